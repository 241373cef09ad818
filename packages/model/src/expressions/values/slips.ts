import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { compare, isInteger, isZero } from '../../data/quantities/real.js';
import { isRatioOfRatio } from '../checker/range-operators.js';
import { isWrittenZero, readingOf } from '../checker/ranges.js';
import { type Applied, isApplied, sourceOf } from '../checker/sources.js';
import { subterms, type Term } from '../checker/term.js';
import { bringsItsOwnPi, convertsTurns, omitsRadians } from './rotation.js';
import { comesFromShare, isShare } from './shares.js';
import { hasFurtherFactors, isPerTurn, mixesTurnsWithRadians, spanTimesTurns } from './turns.js';
import { elementsOf, isNumber, type NumberValue, type Value } from './value.js';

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
  hint: 'Write `speed * 1 rev / 1 rad` in place of the speed, or `2 * pi * speed`. For the lead of a screw, write `5 mm/rev` and `speed * 1 rev`.',
  isExcused: convertsTurns,
};

const RADIANS_FOR_TURNS: Slip = {
  code: 'missing-radians',
  message: 'This speed counts radians, but `rpm` counts turns, so it is off by 2π',
  hint: 'Divide `power / torque` or `speed / radius` by `2 * pi`. Divide an angular speed by `1 rev`, and not by `1 rad`. If the length is the way of one turn, write `speed / (5 mm/rev) / 1 rev`.',
  isExcused: bringsItsOwnPi,
};

const RIM_SPEEDS: Record<'radius' | 'diameter' | 'unknown', Slip> = {
  radius: TURNS_FOR_RADIANS,
  unknown: {
    code: 'missing-radians',
    message: '`rpm` counts turns, so this is off by 2π if the length is a radius',
    hint: 'For a radius, write `2 * pi * radius * speed`. For the way of one turn, write `5 mm/rev * speed * 1 rev`, or name the length as a circumference, a pitch or a lead.',
    isExcused: convertsTurns,
  },
  diameter: {
    code: 'missing-radians',
    message: 'One turn covers π times the diameter, so this is too small for the speed of the rim',
    hint: 'Write `pi * diameter * speed`.',
    isExcused: (root) => convertsTurns(root) || hasFurtherFactors(root),
  },
};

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

/** The first of the places of a slip that nothing makes up for. A factor in one addend does not mend the next. */
export function firstUnexcused({ isExcused }: Slip, places: Iterable<Term>, root: Term): Term | undefined {
  const addendWith = (place: Term, outer: Term): Term => {
    const joins = isApplied(outer, '+', '-', 'sum') || ['list', 'record', 'and', 'or', 'if'].includes(outer.op);
    const inner = joins && outer.operands.find((one) => subterms(one).includes(place));
    return inner ? addendWith(place, inner) : outer;
  };
  return [...places].find((place) => !isExcused?.(addendWith(place, root)));
}

export function slipIn(part: Applied, values: Value[]): Slip | undefined {
  const { name, operands } = part;
  switch (name) {
    case '*':
    case '/': {
      if (omitsRadians(name, values)) return operands.some(isPerTurn) ? undefined : TURNS_FOR_RADIANS;
      if (name === '/') return mixesTurnsWithRadians(part, values) ? RADIANS_FOR_TURNS : undefined;
      const span = spanTimesTurns(part, values);
      return span && RIM_SPEEDS[span];
    }
    case '±':
      if (!values.every(isNumber)) return undefined;
      if (isShareOfZero(operands[0], values[0], values[1])) return SHARE_OF_ZERO;
      return isRatioOfRatio(values[0], values[1]) && readingOf(name, operands) !== 'amount'
        ? PERCENT_OF_PERCENT
        : undefined;
    default:
      if (
        name === 'in' &&
        (operands[1].asWritten ?? operands[1]).op === 'list' &&
        liesBetween(values[0], elementsOf(values[1]))
      )
        return LIST_FOR_RANGE;
      return mixesTurnsWithRadians(part, values) ? RADIANS_FOR_TURNS : undefined;
  }
}

/** `0 V ± 5 %`, or a name for a plain `0`. A figure that only happens to be zero rightly has no tolerance. */
function isShareOfZero(written: Term, value: NumberValue, width: NumberValue): boolean {
  if (!isZero(value.real) || value.range || isZero(width.real) || !comesFromShare(width)) return false;
  if (value.dimension !== DIMENSIONLESS) return isWrittenZero(written);
  return written.op === 'read' && !isShare(value) && isWrittenZero(sourceOf(written));
}

/** Whole numbers without a unit are mostly codes or counts, of which a list is meant. */
function liesBetween(value: Value, ends: readonly Value[]): boolean {
  if (!isNumber(value) || ends.length !== 2 || !ends.every(isNumber) || ends.some(({ range }) => range)) return false;
  const isMeasure = !isInteger(value.real) || ends.some(({ units }) => units.length > 0);
  return isMeasure && compare(ends[0].real, value.real) < 0 && compare(value.real, ends[1].real) < 0;
}
