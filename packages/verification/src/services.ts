import { createWeftServices, type WeftServices, type WeftSharedServices } from '@weft-lang/services';
import type { DefaultSharedCoreModuleContext } from 'langium';
import { verification } from './language.js';

/** Langium's services for this language alone. `createWeftServices` joins it with others. */
export function createVerificationServices(context?: DefaultSharedCoreModuleContext): {
  shared: WeftSharedServices;
  Verification: WeftServices;
} {
  const { shared, languages } = createWeftServices([verification], context);
  return { shared, Verification: languages.verification };
}
