// [satisfies WEFT-2]

import Fraction from 'fraction.js';
import { ArithmeticFault, Underflow } from './arithmetic-fault.js';

export { ArithmeticFault };

/**
 * An exact rational, or a finite float for a result that is irrational or has more than `MAX_DIGITS` digits above or
 * below the line, as `0.999 ^ 10000` has.
 */
export type Real = Fraction | number;

/** fraction.js reduces every result with Euclid's algorithm, whose time grows with the square of this. */
export const MAX_DIGITS = 1000;
export const MAX_EXACT = 10n ** BigInt(MAX_DIGITS);

/** Floats this close, relative to their size, differ only by rounding: `sqrt(2) ^ 2 == 2`. */
const FLOAT_TOLERANCE = 1e-14;
const SMALLEST_FULL_FLOAT = 2 ** -1022;
const UNDERFLOW_BOUND = 1e-307;

export const ZERO: Real = new Fraction(0n);
export const ONE: Real = new Fraction(1n);
const HALF: Real = new Fraction(1n, 2n);

/** Reads a decimal such as `12`, `-0.5` or `1.5e-3`. */
export function parseReal(digits: string): Real {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/.exec(digits);
  const [, sign, whole = '', decimals = '', exponent = '0'] = match ?? [];
  const all = whole + decimals;
  if (all === '') throw new ArithmeticFault('evaluation', `'${digits}' is not a number`);
  const start = all.search(/[1-9]/);
  if (start < 0) return ZERO;
  let end = all.length;
  while (all[end - 1] === '0') end--;
  const shift = Number(exponent) + whole.length - end;
  if (Math.abs(shift) > MAX_DIGITS || end - start + Math.max(shift, 0) > MAX_DIGITS + 1) {
    throw new ArithmeticFault('limit-exceeded', `Written out, this number has more than ${MAX_DIGITS} digits`);
  }
  return bounded(decimalFraction(BigInt(sign + all.slice(start, end)), shift));
}

export function integerReal(n: number | bigint): Real {
  return bounded(new Fraction(BigInt(n)));
}

export function add(a: Real, b: Real): Real {
  if (typeof a !== 'number' && typeof b !== 'number') return bounded(a.add(b));
  const [x, y] = [toNumber(a), toNumber(b)];
  return nearlyEqual(x, -y) ? 0 : float(x + y);
}

export function subtract(a: Real, b: Real): Real {
  return typeof a !== 'number' && typeof b !== 'number' ? bounded(a.sub(b)) : add(a, negate(b));
}

export function multiply(a: Real, b: Real): Real {
  if (typeof a !== 'number' && typeof b !== 'number') return bounded(a.mul(b));
  return isZero(a) || isZero(b) ? ZERO : float(toNumber(a) * toNumber(b));
}

export function divide(a: Real, b: Real): Real {
  if (isZero(b)) throw divisionByZero();
  if (typeof a !== 'number' && typeof b !== 'number') return bounded(a.div(b));
  return isZero(a) ? ZERO : float(toNumber(a) / toNumber(b));
}

export function negate(x: Real): Real {
  return typeof x === 'number' ? 0 - x : x.neg();
}

export function abs(x: Real): Real {
  return isNegative(x) ? negate(x) : x;
}

export function sqrt(x: Real): Real {
  if (isNegative(x)) throw new ArithmeticFault('evaluation', 'A negative number has no square root');
  return power(x, HALF);
}

/** Avoids the `pow` of fraction.js, which factorises its base for a root and sets no bound on its result. */
export function power(base: Real, exponent: Real): Real {
  if (isZero(exponent)) return ONE;
  if (isZero(base)) {
    if (isNegative(exponent)) throw divisionByZero();
    return ZERO;
  }
  const ratio = toFraction(exponent);
  if (isNegative(base)) {
    if (ratio.d % 2n === 0n || (typeof exponent === 'number' && ratio.d !== 1n)) {
      throw new ArithmeticFault('evaluation', 'A negative number has no such root, so this power has no value');
    }
    return ratio.n % 2n === 0n ? power(negate(base), exponent) : negated(() => power(negate(base), exponent));
  }
  return (typeof base === 'number' ? undefined : exactPower(base, ratio)) ?? floatPower(base, exponent);
}

function negated(compute: () => Real): Real {
  try {
    return negate(compute());
  } catch (fault) {
    throw fault instanceof Underflow ? new Underflow(-fault.bound) : fault;
  }
}

/** A float within a rounding error of a whole number counts as that number. */
export function floor(x: Real): Real {
  const nearest = round(x);
  return compare(nearest, x) > 0 ? subtract(nearest, ONE) : nearest;
}

export function ceil(x: Real): Real {
  return negate(floor(negate(x)));
}

/** Rounds halves away from zero, as a spreadsheet does. Negative `places` round to tens, hundreds and so on. */
export function round(x: Real, places: Real = 0): Real {
  if (!isInteger(places)) throw new ArithmeticFault('evaluation', 'The number of decimal places must be whole');
  const shift = toNumber(places);
  if (Math.abs(shift) > MAX_DIGITS) {
    throw new ArithmeticFault('limit-exceeded', `A number can be rounded to at most ${MAX_DIGITS} places`);
  }
  return bounded(decimalFraction(shiftAndRound(toFraction(x), shift), -shift));
}

export function compare(a: Real, b: Real): -1 | 0 | 1 {
  if (typeof a === 'number' || typeof b === 'number') {
    const x = toNumber(a);
    if (x !== 0 && nearlyEqual(x, toNumber(b))) return 0;
  }
  return toFraction(a).compare(toFraction(b)) as -1 | 0 | 1;
}

export function isInteger(x: Real): boolean {
  return typeof x === 'number' ? Number.isInteger(x) : x.d === 1n;
}

export function isZero(x: Real): boolean {
  return typeof x === 'number' ? x === 0 : x.n === 0n;
}

/** The nearest float: infinite or zero for an exact value beyond the range of floats. */
export function toNumber(x: Real): number {
  if (typeof x === 'number') return x;
  const [n, d] = [Number(x.n), Number(x.d)];
  if (Number.isSafeInteger(n) && Number.isSafeInteger(d)) return (Number(x.s) * n) / d;
  const shift = 25 - digitCount(x.n) + digitCount(x.d);
  return Number(`${shiftAndRound(x, shift)}e${-shift}`);
}

/** A float counts as the shortest decimal that names it. */
export function toFraction(x: Real): Fraction {
  return typeof x === 'number' ? (parseReal(String(x)) as Fraction) : x;
}

/** `digits * 10 ^ shift`, of any size. */
export function decimalFraction(digits: bigint, shift: number): Fraction {
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? new Fraction(digits, scale) : new Fraction(digits * scale);
}

/** The whole number nearest to `x * 10 ^ shift`. */
export function shiftAndRound(x: Fraction, shift: number): bigint {
  const scale = 10n ** BigInt(Math.abs(shift));
  const [n, d] = shift < 0 ? [x.n, x.d * scale] : [x.n * scale, x.d];
  return x.s * ((2n * n + d) / (2n * d));
}

export function digitCount(n: bigint): number {
  return n.toString().length;
}

function isNegative(x: Real): boolean {
  return typeof x === 'number' ? x < 0 : x.s < 0n && x.n !== 0n;
}

function nearlyEqual(x: number, y: number): boolean {
  return Math.abs(x - y) <= FLOAT_TOLERANCE * Math.min(Math.abs(x), Math.abs(y));
}

function bounded(x: Fraction): Real {
  return x.n <= MAX_EXACT && x.d <= MAX_EXACT ? x : float(toNumber(x));
}

/** Only for a result known not to be zero, so that a zero here is an underflow. */
export function float(x: number): number {
  if (!Number.isFinite(x)) throw new ArithmeticFault('limit-exceeded', 'The result is too large to compute');
  if (Math.abs(x) < SMALLEST_FULL_FLOAT) throw new Underflow(1 / x < 0 ? -UNDERFLOW_BOUND : UNDERFLOW_BOUND);
  return x;
}

function divisionByZero(): ArithmeticFault {
  return new ArithmeticFault('evaluation', 'Division by zero');
}

function exactPower(base: Fraction, exponent: Fraction): Real | undefined {
  if (base.n === base.d) return ONE;
  const n = exactRoot(base.n, exponent.d);
  const d = exactRoot(base.d, exponent.d);
  if (n === undefined || d === undefined) return undefined;
  if (log10(n > d ? n : d) * Number(exponent.n) > MAX_DIGITS + 1) return undefined;
  const [above, below] = exponent.s < 0n ? [d, n] : [n, d];
  return bounded(new Fraction(above ** exponent.n, below ** exponent.n));
}

/** The whole number whose power `degree` is `n`, if there is one, by Newton's method from just above it. */
function exactRoot(n: bigint, degree: bigint): bigint | undefined {
  if (n === 1n || degree === 1n) return n;
  const rootBits = log10(n) / Math.log10(2) / Number(degree);
  if (rootBits < 0.99) return undefined;
  const lowBits = Math.max(0, Math.floor(rootBits) - 30);
  let root = BigInt(Math.ceil(2 ** (rootBits - lowBits)) + 1) << BigInt(lowBits);
  for (;;) {
    const next = ((degree - 1n) * root + n / root ** (degree - 1n)) / degree;
    if (next >= root) return root ** degree === n ? root : undefined;
    root = next;
  }
}

function floatPower(base: Real, exponent: Real): number {
  const [x, y] = [toNumber(base), toNumber(exponent)];
  if (typeof base === 'number') return float(x ** y);
  // Rounding a base near 1 first would lose the digits that a large exponent magnifies.
  if (Math.abs(x - 1) < 0.5 && Math.abs(y) > 1) return float(Math.exp(y * Math.log1p(toNumber(base.sub(1n)))));
  if (x >= SMALLEST_FULL_FLOAT && x < Infinity) return float(x ** y);
  return float(10 ** (y * (log10(base.n) - log10(base.d))));
}

export function log10(n: bigint): number {
  const digits = n.toString();
  return Math.log10(Number(digits.slice(0, 17))) + Math.max(0, digits.length - 17);
}
