import { createWeftServices, type WeftServices, type WeftSharedServices } from '@weft-lang/services';
import type { DefaultSharedCoreModuleContext } from 'langium';
import { definitions } from './language.js';

/** Langium's services for this language alone. `createWeftServices` joins it with others. */
export function createDefinitionsServices(context?: DefaultSharedCoreModuleContext): {
  shared: WeftSharedServices;
  Definitions: WeftServices;
} {
  const { shared, languages } = createWeftServices([definitions], context);
  return { shared, Definitions: languages.definitions };
}
