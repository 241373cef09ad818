import { compare, isInteger } from '../../data/quantities/real.js';
import { isRatioOfRatio } from '../checker/range-operators.js';
import type { Term } from '../checker/term.js';
import { bringsItsOwnPi, omitsRadians } from './rotation.js';
import { elementsOf, isNumber, type Value } from './value.js';

/** A likely mistake that only the values show. Those that the text shows are in `checker/misreadings.ts`. */
export interface Slip {
  code: string;
  message: string;
  hint: string;
  /** Whether the rest of the formula makes up for it. */
  isExcused?(root: Term): boolean;
}

const TURNS_FOR_RADIANS: Slip = {
  code: 'missing-radians',
  message: '`rpm` counts turns, not radians, so each speed here is off by 2π',
  hint: 'Write `speed * 1 rev / 1 rad` in place of the speed, or `2 * pi * speed`.',
  isExcused: bringsItsOwnPi,
};

export const LIST_FOR_RANGE: Slip = {
  code: 'ambiguous-notation',
  message: '`[a, b]` is a list of two values, and what lies between them is not `in` it',
  hint: 'Write `x in a .. b` for a range, or `x == a or x == b` for these two values.',
};

const PERCENT_OF_PERCENT: Slip = {
  code: 'ambiguous-notation',
  message: 'This tolerance could be in percentage points or a share of the percentage. Weft takes the wider one',
  hint: 'For 80 % ± 5 %, write `75 % .. 85 %` or `80 % * (1 ± 5 %)`.',
};

export function slipIn({ name, operands }: Term & { op: 'apply' }, values: Value[]): Slip | undefined {
  switch (name) {
    case '*':
    case '/':
      return omitsRadians(name, values) ? TURNS_FOR_RADIANS : undefined;
    case 'in':
      return operands[1].op === 'list' && liesBetween(values[0], elementsOf(values[1])) ? LIST_FOR_RANGE : undefined;
    case '±':
      return values.every(isNumber) && isRatioOfRatio(values[0], values[1]) ? PERCENT_OF_PERCENT : undefined;
    default:
      return undefined;
  }
}

/** Whole numbers without a unit are mostly codes or counts, of which a list is meant. */
function liesBetween(value: Value, ends: readonly Value[]): boolean {
  if (!isNumber(value) || ends.length !== 2 || !ends.every(isNumber) || ends.some(({ range }) => range)) return false;
  const isMeasure = !isInteger(value.real) || ends.some(({ units }) => units.length > 0);
  return isMeasure && compare(ends[0].real, value.real) < 0 && compare(value.real, ends[1].real) < 0;
}
