import { createWeftServices, type WeftServices, type WeftSharedServices } from '@weft-lang/services';
import type { DefaultSharedCoreModuleContext } from 'langium';
import { requirements } from './language.js';

/** Langium's services for this language alone. `createWeftServices` joins it with others. */
export function createRequirementsServices(context?: DefaultSharedCoreModuleContext): {
  shared: WeftSharedServices;
  Requirements: WeftServices;
} {
  const { shared, languages } = createWeftServices([requirements], context);
  return { shared, Requirements: languages.requirements };
}
