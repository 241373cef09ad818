import { ArithmeticFault, Underflow } from './arithmetic-fault.js';
import { compare, type Real, ZERO } from './real.js';

/** The least and the greatest that a figure can be. */
export interface Range {
  min: Real;
  max: Real;
  /** @internal Set if its ends have tolerances of their own. It is `lost` after a formula that cannot follow them. */
  window?: Window | 'lost';
}

/**
 * What `in` needs to know of a range such as `(6 V ± 5 %) .. (8.5 V ± 5 %)`.
 * @internal
 */
export interface Window {
  /** What lies between the ends wherever they are. Its `min` is above its `max` if nothing does. */
  narrowest: Range;
  nominally: Range;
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

/** @internal */
export function windowOf(figure: Figure): Window | 'lost' {
  const range = rangeOf(figure);
  return range.window ?? { narrowest: range, nominally: range };
}

/** @internal */
export function withWindow<F extends Figure>(figure: F, window: Window | 'lost'): F {
  return figure.range ? { ...figure, range: { ...figure.range, window } } : figure;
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
    const whole = spanning(nominal.real, results);
    return x.range?.window || y.range?.window ? withWindow(whole, windowAcross(curve, x, y, turns)) : whole;
  } catch (fault) {
    if (!(fault instanceof ArithmeticFault)) throw fault;
    throw new ArithmeticFault(fault.code, `For a part of the range there is no result. ${fault.message}`);
  }
}

/** Beside a second range, it is open whether that one widens the window or makes its ends less sure. */
function windowAcross(curve: Curve, x: Figure, y: Figure, turns?: Turns): Window | 'lost' {
  const window = windowOf(x.range ? x : y);
  if (window === 'lost' || (x.range && y.range)) return 'lost';
  const image = ({ min, max }: Range): Range => {
    const part = spanning(min, [max]);
    return rangeOf(x.range ? across(curve, part, y, turns) : across(curve, x, part, turns));
  };
  const [{ min, max }, nominally] = [image(window.narrowest), image(window.nominally)];
  if (compare(window.narrowest.min, window.narrowest.max) <= 0) return { narrowest: { min, max }, nominally };
  return compare(min, max) < 0 ? { narrowest: { min: max, max: min }, nominally } : 'lost';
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
