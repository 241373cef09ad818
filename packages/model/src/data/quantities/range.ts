import { ArithmeticFault, Underflow } from './arithmetic-fault.js';
import { compare, type Real, ZERO } from './real.js';

/** The least and the greatest that a figure can be. */
export interface Range {
  min: Real;
  max: Real;
}

/** A number that may be known only within a range. `real` is then its nominal value. */
export interface Figure {
  real: Real;
  range?: Range;
}

/** An exact figure is a range of one value. */
export function rangeOf({ real, range }: Figure): Range {
  return range ?? { min: real, max: real };
}

export const least = (a: Real, b: Real): Real => (compare(b, a) < 0 ? b : a);
export const greatest = (a: Real, b: Real): Real => (compare(b, a) > 0 ? b : a);

export function isWithin(x: Real, { min, max }: Range): boolean {
  return compare(min, x) <= 0 && compare(x, max) <= 0;
}

/** The figure with this nominal value that reaches all of `others`. */
export function spanning(real: Real, others: readonly Real[]): Figure {
  const [min, max] = [others.reduce(least, real), others.reduce(greatest, real)];
  return compare(min, max) === 0 ? { real } : { real, range: { min, max } };
}

export function endsOf({ real, range }: Figure): Real[] {
  return range ? [range.min, range.max] : [real];
}

/** A function of one or two numbers. */
export type Curve = (x: Real, y: Real) => Real;

/** Places at which a curve turns or has no value. Those outside the range do no harm. */
export type Turns = (range: Range) => Real[];

const UNUSED: Figure = { real: ZERO };

export const AT_ZERO: Turns = () => [ZERO];

/**
 * All that a curve gives over the ranges of its arguments. Between its turns it must only rise or only fall in each
 * argument, so that its extremes are at the ends and the turns.
 */
export function across(curve: Curve, x: Figure, y: Figure = UNUSED, turns?: Turns): Figure {
  const nominal = valueAt(curve, x.real, y.real);
  if (!x.range && !y.range) return nominal;
  const placesIn = (figure: Figure): Real[] => {
    const { range } = figure;
    return [...endsOf(figure), ...(range && turns ? turns(range).filter((turn) => isWithin(turn, range)) : [])];
  };
  try {
    const results = placesIn(x).flatMap((a) => placesIn(y).flatMap((b) => endsOf(valueAt(curve, a, b))));
    return spanning(nominal.real, results);
  } catch (fault) {
    if (!(fault instanceof ArithmeticFault)) throw fault;
    throw new ArithmeticFault(fault.code, `For a part of the range there is no result. ${fault.message}`);
  }
}

/** A result too small for a float is not zero. As a range it vanishes in `1 - x`, and stays honest elsewhere. */
function valueAt(curve: Curve, x: Real, y: Real): Figure {
  try {
    return { real: curve(x, y) };
  } catch (fault) {
    if (fault instanceof Underflow) return spanning(ZERO, [fault.bound]);
    throw fault;
  }
}
