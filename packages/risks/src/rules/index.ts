import type { Rule } from '@weft-lang/model';
import { invalidProbability } from './invalid-probability.js';
import { unacceptableRisk } from './unacceptable-risk.js';
import { unmitigatedHazard } from './unmitigated-hazard.js';

export const rules: Rule[] = [unacceptableRisk, unmitigatedHazard, invalidProbability];
