import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { abs, compare, integerReal, ONE, type Real } from '../../data/quantities/real.js';
import { NO_UNIT, type Unit } from '../../data/quantities/unit.js';
import type { NumberValue } from './value.js';

// `5 %` is a plain number. Only the units of its figures tell a share from an amount or a count.

const isShareUnit = ({ dimension, scale }: Unit): boolean => dimension === DIMENSIONLESS && compare(scale, ONE) < 0;

/** `%`, `ppm`, and rates of these such as `ppm/K`. */
export const holdsShare = (unit: Unit): boolean =>
  isShareUnit(unit) || (unit.factors?.some((factor) => factor.power > 0 && isShareUnit(factor.unit)) ?? false);

/** Nobody thinks of a multiple from here on as a percentage. */
const isMultiple = (real: Real): boolean => compare(abs(real), integerReal(2)) >= 0;

/** A part of a count, as `4095 * 80 %`. Divided by the count, it is a share again. */
function isCount({ isPartOfCount, real }: NumberValue): boolean {
  return isPartOfCount === true && isMultiple(real);
}

/** In `%`, `ppm` or the like. */
export function isShare(value: NumberValue): boolean {
  return value.dimension === DIMENSIONLESS && value.units.some(isShareUnit) && !isCount(value);
}

/** The same, or what is left of a rate, as in `50 ppm/K * 100 K`. */
export function comesFromShare({ dimension, units }: NumberValue): boolean {
  return dimension === DIMENSIONLESS && units.some(holdsShare);
}

/** `x * 100 %` and `x * 1 %` only put a number into percent. */
function takesPartOf(count: NumberValue, share: NumberValue): boolean {
  if (count.dimension !== DIMENSIONLESS || isShare(count) || !isMultiple(count.real) || !isShare(share)) return false;
  return ![NO_UNIT, ...share.units].some(({ scale }) => share.isWrittenShare && compare(scale, share.real) === 0);
}

function isRateTimesSpan(rate: NumberValue, result: NumberValue): boolean {
  return rate.isWrittenShare === true && rate.dimension !== DIMENSIONLESS && result.dimension === DIMENSIONLESS;
}

/** Marks the result of arithmetic with what its operands show it to be. */
export function withShareMarks(operator: string, a: NumberValue, b: NumberValue, result: NumberValue): NumberValue {
  const isWritten =
    operator === '*'
      ? isRateTimesSpan(a, result) || isRateTimesSpan(b, result)
      : operator !== '/' && a.isWrittenShare && b.isWrittenShare;
  if (isWritten) result.isWrittenShare = true;
  const isPart = operator === '*' ? takesPartOf(a, b) || takesPartOf(b, a) : operator === '/' && takesPartOf(a, b);
  if (isPart) result.isPartOfCount = true;
  return result;
}
