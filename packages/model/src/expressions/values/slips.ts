import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { compare, isInteger, isZero } from '../../data/quantities/real.js';
import { isWrittenZero, readingOf } from '../checker/ranges.js';
import { type Applied, sourceOf } from '../checker/sources.js';
import type { Term } from '../checker/term.js';
import { kindOfRatio } from './ratio-kinds.js';
import { lostUnit, roundsUnitAway } from './ratio-slips.js';
import { isShare } from './shares.js';
import { mayBeShare, meaningOf } from './tolerance-meaning.js';
import { elementsOf, isNumber, type NumberValue, type Value } from './value.js';

/** A likely mistake that only the values show. Those that the text shows are in `checker/misreadings.ts`. */
export interface Slip {
  code: string;
  message: string;
  hint: string;
}

const SHARE_OF_ZERO: Slip = {
  code: 'ambiguous-notation',
  message: 'This tolerance is a share of zero, so there is none',
  hint: 'Give it as an amount, as in `0 V ± 5 mV`, `0 V ± (0.5 % * FullScale)` or `x + (0 ± 20 ppm)`.',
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

const AMOUNT_OR_SHARE: Slip = {
  code: 'ambiguous-notation',
  message: 'This tolerance could be an amount or a share of the ratio. Weft takes the wider one',
  hint: 'For an amount, write `x + (0 ± 20 ppm)`. For a share, write `x * (1 ± 20 ppm)`.',
};

const JOINING = new Set('+ - .. sum min max < <= > >= == != in'.split(' '));
const ROUNDING = new Set(['round', 'floor', 'ceil']);

export function slipIn(part: Applied, values: Value[]): Slip | undefined {
  const { name, operands } = part;
  if (name === '±') return values.every(isNumber) ? slipInTolerance(part, values) : undefined;
  if (name === 'in' && (operands[1].asWritten ?? operands[1]).op === 'list')
    return liesBetween(values[0], elementsOf(values[1])) ? LIST_FOR_RANGE : undefined;
  if (ROUNDING.has(name)) return roundsUnitAway(part, values);
  return JOINING.has(name) ? lostUnit(part, values) : undefined;
}

function slipInTolerance(part: Applied, [value, width]: NumberValue[]): Slip | undefined {
  if (isShareOfZero(part.operands[0], value, width)) return SHARE_OF_ZERO;
  if (meaningOf(value, width, readingOf('±', part.operands)) !== 'wider') return lostUnit(part, [value, width]);
  return kindOfRatio(value) === 'percent' ? PERCENT_OF_PERCENT : AMOUNT_OR_SHARE;
}

/** `0 V ± 5 %`, or a name for a plain `0`. A figure that only happens to be zero rightly has no tolerance. */
function isShareOfZero(written: Term, value: NumberValue, width: NumberValue): boolean {
  if (!isZero(value.real) || value.range || isZero(width.real) || !mayBeShare(width)) return false;
  // A share of `0 mg/kg` is none, while `0 ppm ± 5 ppm` is an amount.
  if (value.dimension === DIMENSIONLESS && isShare(value))
    return isWrittenZero(sourceOf(written)) && written.op === 'read' && meaningOf(value, width, undefined) === 'share';
  if (value.dimension !== DIMENSIONLESS) return isWrittenZero(written);
  return written.op === 'read' && isWrittenZero(sourceOf(written));
}

/** Whole numbers without a unit are mostly codes or counts, of which a list is meant. */
function liesBetween(value: Value, ends: readonly Value[]): boolean {
  if (!isNumber(value) || ends.length !== 2 || !ends.every(isNumber) || ends.some(({ range }) => range)) return false;
  const isMeasure = !isInteger(value.real) || ends.some(({ units }) => units.length > 0);
  return isMeasure && compare(ends[0].real, value.real) < 0 && compare(value.real, ends[1].real) < 0;
}
