import type { Rule } from '@weft-lang/model';
import { invalidProbability } from './invalid-probability.js';
import { unacceptableRisk } from './unacceptable-risk.js';
import { unmitigatedHazard } from './unmitigated-hazard.js';
import { unratedHazard } from './unrated-hazard.js';

export const rules: Rule[] = [unacceptableRisk, unratedHazard, unmitigatedHazard, invalidProbability];
