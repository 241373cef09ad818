import type { Semantics } from '@weft-lang/model';
import { acceptanceOf, policyForm } from './acceptance.js';
import { analyseFaultTree } from './analysis.js';
import { causeForm } from './cause-form.js';
import { hazardVerdict } from './hazard-verdict.js';
import { missionDependencies } from './mission-dependencies.js';
import { probabilityMembers } from './probability-members.js';

export const semantics: Semantics = {
  forms: [causeForm, policyForm],
  members: probabilityMembers,
  dependencies: missionDependencies,
  verdicts: [hazardVerdict],
  answers: { faultTree: analyseFaultTree, acceptance: acceptanceOf },
};
