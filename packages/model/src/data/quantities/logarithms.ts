import { ArithmeticFault } from './arithmetic-fault.js';
import {
  add,
  compare,
  divide,
  float,
  integerReal,
  isZero,
  log10 as digitsOf,
  multiply,
  ONE,
  power,
  type Real,
  subtract,
  toFraction,
  toNumber,
  ZERO,
} from './real.js';

const TEN = integerReal(10);

/** Nearer to 1 than this, a float would lose digits that `1 - x` shows. */
export const NEAR_ONE = 1e-3;

export function exp(x: Real): Real {
  const exponent = toNumber(x);
  return Math.abs(exponent) < NEAR_ONE ? add(ONE, toFraction(Math.expm1(exponent))) : float(Math.exp(exponent));
}

export function ln(x: Real): Real {
  if (compare(x, ZERO) <= 0) throw new ArithmeticFault('evaluation', 'Only a number above zero has a logarithm');
  const beyondOne = subtract(x, ONE);
  if (isZero(beyondOne)) return ZERO;
  if (Math.abs(toNumber(beyondOne)) < 0.5) return float(Math.log1p(toNumber(beyondOne)));
  const near = toNumber(x);
  // An exact number may be beyond the range of floats.
  if (typeof x === 'number' || (near > 1e-300 && near < 1e300)) return Math.log(near);
  return (digitsOf(x.n) - digitsOf(x.d)) * Math.LN10;
}

/** Exact for a power of ten, so that 100 mW is 20 dBm. */
export function log10(x: Real): Real {
  const result = toNumber(ln(x)) / Math.LN10;
  const whole = integerReal(Math.round(result));
  return compare(power(TEN, whole), x) === 0 ? whole : result;
}

export function toDecibels(ratio: Real): Real {
  return multiply(TEN, log10(ratio));
}

export function fromDecibels(decibels: Real): Real {
  return power(TEN, divide(decibels, TEN));
}
