import { ArithmeticFault } from './arithmetic-fault.js';
import { NEAR_ONE } from './logarithms.js';
import { across, AT_ZERO, type Figure, rangeOf, spanning, type Turns } from './range.js';
import {
  abs,
  add,
  ceil,
  compare,
  divide,
  float,
  integerReal,
  isZero,
  multiply,
  negate,
  ONE,
  parseReal,
  type Real,
  round,
  subtract,
  toFraction,
  toNumber,
  ZERO,
} from './real.js';
import { PI_DIGITS } from './unit-table.js';

// Angles are in radians. This π is the one that defines the degree, so `sin(180 deg)` is exactly zero.

export const PI = parseReal(PI_DIGITS);
const RIGHT_ANGLE = divide(PI, integerReal(2));

/** Beyond this, a float no longer tells where in its turn an angle is. */
const LARGEST_ANGLE = 1e9;

function sineAfter(rightAngles: number, angle: Real): Real {
  if (Math.abs(toNumber(angle)) > (typeof angle === 'number' ? LARGEST_ANGLE : LARGEST_ANGLE ** 1.5))
    throw new ArithmeticFault('limit-exceeded', 'This angle has too many turns to compute');
  const nearest = round(divide(angle, RIGHT_ANGLE));
  const rest = toNumber(subtract(angle, multiply(nearest, RIGHT_ANGLE)));
  const quarter = (((toNumber(nearest) + rightAngles) % 4) + 4) % 4;
  const size = quarter % 2 === 0 ? orZero(Math.sin(rest)) : cosineOfSmall(rest);
  return quarter < 2 ? size : negate(size);
}

function cosineOfSmall(angle: number): Real {
  const drop = 2 * Math.sin(angle / 2) ** 2;
  return drop < NEAR_ONE ? subtract(ONE, toFraction(drop)) : Math.cos(angle);
}

const orZero = (x: number): Real => (x === 0 ? ZERO : float(x));

export const sin = (angle: Real): Real => sineAfter(0, angle);
export const cos = (angle: Real): Real => sineAfter(1, angle);

export function tan(angle: Real): Real {
  const cosine = cos(angle);
  if (isZero(cosine)) throw new ArithmeticFault('evaluation', 'A right angle has no tangent');
  return divide(sin(angle), cosine);
}

/** The first four in a range, which are enough to meet every peak and pole. */
export const AT_RIGHT_ANGLES: Turns = ({ min }) => {
  const first = ceil(divide(min, RIGHT_ANGLE));
  return [0, 1, 2, 3].map((step) => multiply(add(first, integerReal(step)), RIGHT_ANGLE));
};

function ratioOfSides(x: Real): number {
  const order = compare(abs(x), ONE);
  if (order > 0) throw new ArithmeticFault('evaluation', 'A sine or cosine is between -1 and 1');
  return order === 0 ? Math.sign(toNumber(x)) : toNumber(x);
}

export const asin = (x: Real): Real => orZero(Math.asin(ratioOfSides(x)));
export const acos = (x: Real): Real => orZero(Math.acos(ratioOfSides(x)));
export const atan = (x: Real): Real => orZero(Math.atan(toNumber(x)));

function direction(y: Real, x: Real): Real {
  if (isZero(y) && isZero(x)) throw new ArithmeticFault('evaluation', 'The point (0, 0) has no direction');
  return isZero(y) ? (compare(x, ZERO) < 0 ? PI : ZERO) : float(Math.atan2(toNumber(y), toNumber(x)));
}

export function atan2(y: Figure, x: Figure): Figure {
  const result = across(direction, y, x, AT_ZERO);
  const { min, max } = rangeOf(y);
  // Left of the origin, the angle jumps from 180 deg to -180 deg.
  const jumps = compare(min, ZERO) < 0 && compare(max, ZERO) >= 0 && compare(rangeOf(x).min, ZERO) < 0;
  return jumps ? spanning(result.real, [negate(PI), PI]) : result;
}
