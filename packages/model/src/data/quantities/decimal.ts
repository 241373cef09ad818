import type Fraction from 'fraction.js';
import { DIMENSIONLESS } from './dimension.js';
import { decimalFraction, digitCount, ONE, shiftAndRound, toFraction, type Real } from './real.js';
import type { Unit } from './unit.js';

const EXACT_DIGITS = 10;
export const ROUNDED_DIGITS = 6;
const GAP_DIGITS = 2;
/** A float this near to 1 may be 1, as `sin(x)^2 + cos(x)^2` is. */
const FLOAT_NOISE = 2 * Number.EPSILON;
/** The powers of ten between which a number is written without an exponent. */
const PLAIN_FROM = -6;
const PLAIN_BELOW = 15;
/** Up to here a whole number keeps all its digits, so that `2 ^ 64` can be read off. */
const WHOLE_BELOW = 21;

/** `digits * 10 ^ shift` */
export interface Decimal {
  digits: bigint;
  shift: number;
}

/** Free of the bounds on arithmetic, so that every value can be shown in every unit. */
export function inUnit(siValue: Real, unit: Unit): Fraction {
  const value = toFraction(siValue);
  const scale = toFraction(unit.scale);
  if (scale.n === 0n) return scale;
  return (unit.offset === undefined ? value : value.sub(toFraction(unit.offset))).div(scale);
}

export function shownDecimal(siValue: Real, unit: Unit, precision = ROUNDED_DIGITS): Decimal {
  const value = inUnit(siValue, unit);
  if (value.n === 0n) return { digits: 0n, shift: 0 };
  const magnitude = leadingPowerOfTen(value);
  const rounded = (count: number): Decimal => {
    const shift = magnitude + 1 - count;
    return { digits: shiftAndRound(value, -shift), shift };
  };
  if (typeof siValue !== 'number' && typeof unit.scale !== 'number') {
    if (value.d === 1n && magnitude < WHOLE_BELOW) return rounded(magnitude + 1);
    const full = rounded(Math.max(EXACT_DIGITS, precision));
    if (decimalFraction(full.digits, full.shift).equals(value)) return full;
  }
  // Rounding never puts zeros in place of digits before the point.
  const short = rounded(magnitude < PLAIN_BELOW ? Math.max(precision, magnitude + 1) : precision);
  const gap = gapHiddenBy(short, siValue, unit);
  return gap ? rounded(magnitude - leadingPowerOfTen(gap) + GAP_DIGITS) : short;
}

/** How far a ratio is from the 1 or 100 % that it rounds to. A reliability of 1 would say that nothing can fail. */
function gapHiddenBy({ digits, shift }: Decimal, siValue: Real, unit: Unit): Fraction | undefined {
  if (unit.dimension !== DIMENSIONLESS) return undefined;
  const whole = inUnit(ONE, unit);
  if (!decimalFraction(digits, shift).equals(whole)) return undefined;
  if (typeof siValue === 'number' && Math.abs(siValue - 1) <= FLOAT_NOISE) return undefined;
  const gap = inUnit(siValue, unit).sub(whole);
  return gap.n === 0n ? undefined : gap;
}

function leadingPowerOfTen({ n, d }: Fraction): number {
  const guess = digitCount(n) - digitCount(d);
  const scale = 10n ** BigInt(Math.abs(guess));
  return (guess < 0 ? n * scale >= d : n >= d * scale) ? guess : guess - 1;
}

export function decimalText({ digits, shift }: Decimal): string {
  if (digits === 0n) return '0';
  if (digits < 0n) return `-${decimalText({ digits: -digits, shift })}`;
  const padded = digits.toString();
  const magnitude = padded.length - 1 + shift;
  const text = padded.replace(/(?<!0)0+$/, '');
  const pointAfter = (count: number): string =>
    text.length > count ? `${text.slice(0, count)}.${text.slice(count)}` : text.padEnd(count, '0');
  const plainBelow = text.length > EXACT_DIGITS ? WHOLE_BELOW : PLAIN_BELOW;
  if (magnitude < PLAIN_FROM || magnitude >= plainBelow) return `${pointAfter(1)}e${magnitude}`;
  return magnitude < 0 ? `0.${'0'.repeat(-magnitude - 1)}${text}` : pointAfter(magnitude + 1);
}
