import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS, GAIN } from '../../data/quantities/dimension.js';
import { across, AT_ZERO, type Figure, greatest, type Range, rangeOf, spanning } from '../../data/quantities/range.js';
import {
  abs,
  add,
  compare,
  divide,
  integerReal,
  isZero,
  multiply,
  ONE,
  type Real,
  subtract,
  ZERO,
} from '../../data/quantities/real.js';
import { commonType } from '../../meaning/types/relations.js';
import { INTEGER, numeric, type Type } from '../../meaning/types/type.js';
import type { Limits } from '../values/relations.js';
import { comesFromShare, isShare } from '../values/shares.js';
import { formatValue } from '../values/value-text.js';
import type { NumberValue } from '../values/value.js';
import { numberFrom, type Overload } from './operation.js';

/** The two ends of a range, each of which may be a range itself. */
interface Ends {
  low: Figure;
  high: Figure;
  nominal: Real;
}

interface RangeOperator {
  result: Overload['result'];
  ends(a: NumberValue, b: NumberValue, reading: Reading): Ends;
}

/** What the formula shows of a tolerance in `%` on a plain number. Without it, the values must show it. */
export type Reading = 'amount' | 'either' | undefined;

/** `80 % ± 5 %`. The two readings differ unless it is 100 %, and a share of 0 % cannot be meant. */
export function isRatioOfRatio(value: NumberValue, tolerance: NumberValue): boolean {
  return isShare(value) && comesFromShare(tolerance) && compare(value.real, ONE) !== 0 && !isZero(value.real);
}

const tolerance: RangeOperator = {
  result([a, b]): Type | undefined {
    const [value, width] = [numeric(a), numeric(b)];
    if (!value || !width || width.point) return undefined;
    if (a.form === 'integer' && b.form === 'integer') return INTEGER;
    // A share of a temperature or of decibels would depend on where their scale starts.
    const mayBeShare = width.dimension === DIMENSIONLESS && !value.point && value.dimension !== GAIN;
    return width.dimension === value.dimension || mayBeShare ? value : undefined;
  },
  ends(value, width, reading) {
    if (compare(rangeOf(width).min, ZERO) < 0)
      throw new ArithmeticFault('evaluation', `A tolerance cannot be negative, but this is ${formatValue(width)}`);
    const isRelative = comesFromShare(width) && reading !== 'amount';
    if (width.dimension !== value.dimension && !isRelative) {
      const message = `The tolerance ${formatValue(width)} has no unit. Give it that of the value, or write a share in \`%\``;
      throw new ArithmeticFault('evaluation', message);
    }
    // In `Factor ± Factor * 5 %` the tolerance is an amount, and in `Factor ± 2 * 5 %` it is a share.
    if (
      value.dimension === DIMENSIONLESS &&
      isRelative &&
      (!width.isWrittenShare || reading === 'either') &&
      compare(value.real, ONE) !== 0
    ) {
      const message =
        'This tolerance could be an amount or a share. Write `x * (1 ± share)`, or `x - amount .. x + amount`';
      throw new ArithmeticFault('evaluation', message);
    }
    const sizeAt = (x: Real): Real => (!isRelative ? ONE : isShare(value) ? greatest(abs(x), ONE) : abs(x));
    const moved = (step: typeof add): Figure =>
      across((x, by) => step(x, multiply(sizeAt(x), by)), value, width, AT_ZERO);
    return { low: moved(subtract), high: moved(add), nominal: value.real };
  },
};

const between: RangeOperator = {
  result: ([a, b]) => (numeric(a) && numeric(b) ? commonType(a, b) : undefined),
  ends(low, high) {
    if (compare(low.real, high.real) > 0) {
      const message = `A range starts at its lower end, but ${formatValue(low)} is above ${formatValue(high)}`;
      throw new ArithmeticFault('evaluation', message);
    }
    return { low, high, nominal: divide(add(low.real, high.real), integerReal(2)) };
  },
};

/**
 * @param isLimit It stands right after `in`. A tolerance on an end of `..`, or on the width after `±`, then narrows what
 * is surely inside. A range before `±` is widened, as it is anywhere else.
 */
export function rangeOverload(operator: '±' | '..', reading?: Reading, isLimit = false): Overload {
  const { result, ends } = operator === '±' ? tolerance : between;
  return {
    result,
    compute(values, type): Limits {
      const [a, b] = values as NumberValue[];
      const { low, high, nominal } = ends(a, b, reading);
      const [lows, highs] = [rangeOf(low), rangeOf(high)];
      const whole = spanning(nominal, [lows.min, lows.max, highs.min, highs.max]);
      const value = numberFrom(
        whole,
        type,
        operator === '±' && !(reading === 'amount' && isZero(a.real)) ? [a] : values,
      );
      if (!isLimit) return value;
      if (operator === '±') {
        if (!b.range) return value;
        const widenedBy = (real: Real): Range => {
          const moved = ends(a, { ...b, real, range: undefined }, reading);
          return { min: rangeOf(moved.low).min, max: rangeOf(moved.high).max };
        };
        return { ...value, narrowest: widenedBy(b.range.min), nominally: widenedBy(b.real) };
      }
      if (!low.range && !high.range) return value;
      return { ...value, narrowest: { min: lows.max, max: highs.min }, nominally: { min: low.real, max: high.real } };
    },
  };
}
