import type { Rule } from '@weft-lang/model';
import { budgetGap } from './budget-gap.js';
import { initialMode } from './initial-mode.js';
import { portMismatch } from './port-mismatch.js';
import { unconnectedPort } from './unconnected-port.js';
import { unreachableMode } from './unreachable-mode.js';

export const rules: Rule[] = [budgetGap, portMismatch, unconnectedPort, initialMode, unreachableMode];
