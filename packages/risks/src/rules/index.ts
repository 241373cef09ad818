import type { Rule } from '@weft-lang/model';
import { invalidProbability } from './invalid-probability.js';
import { invalidVote } from './invalid-vote.js';
import { leftToCheck } from './left-to-check.js';
import { sharedCause } from './shared-cause.js';
import { unacceptableRisk } from './unacceptable-risk.js';
import { unmitigatedHazard } from './unmitigated-hazard.js';
import { unratedHazard } from './unrated-hazard.js';

export const rules: Rule[] = [
  unacceptableRisk,
  unratedHazard,
  unmitigatedHazard,
  invalidProbability,
  invalidVote,
  sharedCause,
  leftToCheck,
];
