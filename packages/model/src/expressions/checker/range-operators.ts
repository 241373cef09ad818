import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS, GAIN } from '../../data/quantities/dimension.js';
import {
  across,
  AT_ZERO,
  type Curve,
  type Figure,
  greatest,
  type Range,
  rangeOf,
  spanning,
  type Window,
  windowOf,
  withWindow,
} from '../../data/quantities/range.js';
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
import { kindsIn } from '../values/ratio-kinds.js';
import { meaningOf, type Reading } from '../values/tolerance-meaning.js';
import { formatValue } from '../values/value-text.js';
import type { NumberValue } from '../values/value.js';
import { numberFrom, type Overload } from './operation.js';

/** The two ends of a range, each of which may be a range itself. */
interface Ends {
  low: Figure;
  high: Figure;
  nominal: Real;
  window?: Window | 'lost';
}

interface RangeOperator {
  result: Overload['result'];
  ends(a: NumberValue, b: NumberValue, reading: Reading): Ends;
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
    if (compare(rangeOf(width).min, ZERO) < 0) {
      const fault = `A tolerance cannot be negative, but this is ${formatValue(width)}`;
      const advice =
        'For a drift with a sign, write `x * (1 + share)` or `x + amount`. For both directions, write `x ± abs(drift)`';
      throw new ArithmeticFault('evaluation', `${fault}. ${advice}`);
    }
    const meaning = meaningOf(value, width, reading);
    const sizeAt = (x: Real): Real =>
      meaning === 'amount' ? ONE : meaning === 'share' ? abs(x) : greatest(abs(x), ONE);
    const down: Curve = (x, by) => subtract(x, multiply(sizeAt(x), by));
    const up: Curve = (x, by) => add(x, multiply(sizeAt(x), by));
    const [low, high] = [down, up].map((curve) => across(curve, value, width, AT_ZERO));
    const ends = { low, high, nominal: value.real };
    // A range before `±` is widened. Only a tolerance on the width, or on an end of that range, makes the ends unsure.
    if (!width.range && !value.range?.window) return ends;
    const window = windowOf(value);
    if (window === 'lost') return { ...ends, window };
    const widened = ({ min, max }: Range, by: Real): Range => ({ min: down(min, by), max: up(max, by) });
    const narrowest = widened(window.narrowest, rangeOf(width).min);
    return { ...ends, window: { narrowest, nominally: widened(window.nominally, width.real) } };
  },
};

const between: RangeOperator = {
  result: ([a, b]) => (numeric(a) && numeric(b) ? commonType(a, b) : undefined),
  ends(low, high) {
    if (compare(low.real, high.real) > 0) {
      const message = `A range starts at its lower end, but ${formatValue(low)} is above ${formatValue(high)}`;
      throw new ArithmeticFault('evaluation', message);
    }
    const ends = { low, high, nominal: divide(add(low.real, high.real), integerReal(2)) };
    if (!low.range && !high.range) return ends;
    const narrowest = { min: rangeOf(low).max, max: rangeOf(high).min };
    return { ...ends, window: { narrowest, nominally: { min: low.real, max: high.real } } };
  },
};

export function rangeOverload(operator: '±' | '..', reading?: Reading): Overload {
  const { result, ends } = operator === '±' ? tolerance : between;
  return {
    result,
    compute(values, type): NumberValue {
      const [a, b] = values as NumberValue[];
      const { low, high, nominal, window } = ends(a, b, reading);
      const [lows, highs] = [rangeOf(low), rangeOf(high)];
      const whole = spanning(nominal, [lows.min, lows.max, highs.min, highs.max]);
      // `0 ± 20 ppm` and `Bolus / Patient ± 0.2 mg/kg` are shown in the unit of their tolerance.
      const lendsUnit =
        (reading === 'amount' && isZero(a.real)) || (a.dimension === DIMENSIONLESS && kindsIn(b).has('quotient'));
      const value = numberFrom(whole, type, operator === '±' && !lendsUnit ? [a] : values);
      return window ? withWindow(value, window) : value;
    },
  };
}
