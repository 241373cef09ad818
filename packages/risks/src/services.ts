import { createWeftServices, type WeftServices, type WeftSharedServices } from '@weft-lang/services';
import type { DefaultSharedCoreModuleContext } from 'langium';
import { risks } from './language.js';

/** Langium's services for this language alone. `createWeftServices` joins it with others. */
export function createRisksServices(context?: DefaultSharedCoreModuleContext): {
  shared: WeftSharedServices;
  Risks: WeftServices;
} {
  const { shared, languages } = createWeftServices([risks], context);
  return { shared, Risks: languages.risks };
}
