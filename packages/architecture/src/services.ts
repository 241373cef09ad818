import { createWeftServices, type WeftServices, type WeftSharedServices } from '@weft-lang/services';
import type { DefaultSharedCoreModuleContext } from 'langium';
import { architecture } from './language.js';

/** Langium's services for this language alone. `createWeftServices` joins it with others. */
export function createArchitectureServices(context?: DefaultSharedCoreModuleContext): {
  shared: WeftSharedServices;
  Architecture: WeftServices;
} {
  const { shared, languages } = createWeftServices([architecture], context);
  return { shared, Architecture: languages.architecture };
}
