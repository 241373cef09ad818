import type { Rule } from '@weft-lang/model';
import { budgetGap } from './budget-gap.js';
import { hiddenParts } from './hidden-parts.js';
import { initialMode } from './initial-mode.js';
import { lostValues } from './lost-values.js';
import { missingValue } from './missing-value.js';
import { oneOfMany } from './one-of-many.js';
import { portMismatch } from './port-mismatch.js';
import { unconnectedPort } from './unconnected-port.js';
import { unreachableMode } from './unreachable-mode.js';

export const rules: Rule[] = [
  budgetGap,
  hiddenParts,
  lostValues,
  missingValue,
  oneOfMany,
  portMismatch,
  unconnectedPort,
  initialMode,
  unreachableMode,
];
