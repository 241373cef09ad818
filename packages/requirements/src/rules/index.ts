import type { Rule } from '@weft-lang/model';
import { unallocated } from './unallocated.js';
import { unjustified } from './unjustified.js';
import { unrefinedGoal } from './unrefined-goal.js';
import { untested } from './untested.js';

export const rules: Rule[] = [untested, unallocated, unrefinedGoal, unjustified];
