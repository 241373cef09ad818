import type { Semantics } from '@weft-lang/model';
import { acceptanceOf, policyForm } from './acceptance.js';
import { analyseFaultTree, causeForm, probabilityMember } from './causes.js';
import { hazardVerdict } from './hazard-verdict.js';

export const semantics: Semantics = {
  forms: [causeForm, policyForm],
  members: [probabilityMember],
  verdicts: [hazardVerdict],
  answers: { faultTree: analyseFaultTree, acceptance: acceptanceOf },
};
