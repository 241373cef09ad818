import type { Semantics } from '@weft-lang/model';
import { acceptanceOf, policyForm } from './acceptance.js';
import { analyseFaultTree, causeForm, probabilityMember } from './causes.js';

export const semantics: Semantics = {
  forms: [causeForm, policyForm],
  members: [probabilityMember],
  verdicts: [{ kind: 'hazard', evidence: ['mitigates'] }],
  answers: { faultTree: analyseFaultTree, acceptance: acceptanceOf },
};
