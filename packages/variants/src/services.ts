import { createWeftServices, type WeftServices, type WeftSharedServices } from '@weft-lang/services';
import type { DefaultSharedCoreModuleContext } from 'langium';
import { variants } from './language.js';

/** Langium's services for this language alone. `createWeftServices` joins it with others. */
export function createVariantsServices(context?: DefaultSharedCoreModuleContext): {
  shared: WeftSharedServices;
  Variants: WeftServices;
} {
  const { shared, languages } = createWeftServices([variants], context);
  return { shared, Variants: languages.variants };
}
