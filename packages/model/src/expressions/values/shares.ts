import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { abs, compare, integerReal, ONE, parseReal, type Real } from '../../data/quantities/real.js';
import { NO_UNIT, type Unit } from '../../data/quantities/unit.js';
import type { NumberValue } from './value.js';

// `5 %` is a plain number. Only the units of its figures tell a share from an amount or a count.

export const PERCENT = parseReal('0.01');

const isShareUnit = ({ dimension, scale }: Unit): boolean => dimension === DIMENSIONLESS && compare(scale, ONE) < 0;

/** `%`, `ppm`, and rates of these such as `ppm/K`. */
export const holdsShare = (unit: Unit): boolean =>
  isShareUnit(unit) || (unit.factors?.some((factor) => factor.power > 0 && isShareUnit(factor.unit)) ?? false);

/** The `ppm` of `ppm` and of `ppm/K`. */
export const shareUnitsIn = (unit: Unit): Unit[] =>
  unit.factors?.flatMap((factor) => (factor.power > 0 ? shareUnitsIn(factor.unit) : [])) ??
  (isShareUnit(unit) && !unit.namesQuotient ? [unit] : []);

/** `mg/kg`, `mV/V` */
export const isQuotientUnit = (unit: Unit): boolean =>
  unit.namesQuotient ??
  (unit.dimension === DIMENSIONLESS && unit.factors !== undefined && shareUnitsIn(unit).length === 0);

/** Nobody thinks of a multiple from here on as a percentage. */
const isMultiple = (real: Real): boolean => compare(abs(real), integerReal(2)) >= 0;

/** A part of a count, as `4095 * 80 %`. Divided by the count, it is a share again. */
export function isCount({ isPartOfCount, real }: NumberValue): boolean {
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

/** Whether it is printed in `%`, or leads to a ratio that is, as `100 % * used` does. */
export function showsShare(value: NumberValue): boolean {
  return !value.isPastShare && value.units.some(isShareUnit);
}

/** `x * 100 %` and `x * 1 %` only put a number into percent. */
function onlyConverts(share: NumberValue): boolean {
  return [NO_UNIT, ...share.units].some(({ scale }) => share.isWrittenShare && compare(scale, share.real) === 0);
}

/** A share of a share is one, and so is `2 * 5 %`. A share of a quantity or of a count is not, nor is `x * (1 + 10 %)`. */
function staysShare(share: NumberValue, other: NumberValue, result: NumberValue): boolean {
  if (!showsShare(share)) return false;
  if (share.dimension !== DIMENSIONLESS || onlyConverts(share)) return true;
  const isMarkUp = !share.isWrittenShare && compare(share.real, ONE) > 0;
  return other.dimension === DIMENSIONLESS && (showsShare(other) || !(isMarkUp || isCount(result)));
}

function takesPartOf(count: NumberValue, share: NumberValue): boolean {
  if (count.dimension !== DIMENSIONLESS || isShare(count) || !isMultiple(count.real) || !isShare(share)) return false;
  return !onlyConverts(share);
}

function isRateTimesSpan(rate: NumberValue, result: NumberValue): boolean {
  return rate.isWrittenShare === true && rate.dimension !== DIMENSIONLESS && result.dimension === DIMENSIONLESS;
}

/** In `ppm`, `mg/kg` or the like. One of these divided by another is a plain ratio. */
function isFineRatio({ dimension, real, units }: NumberValue): boolean {
  const isFine = (unit: Unit): boolean => isShareUnit(unit) && compare(unit.scale, PERCENT) < 0;
  return dimension === DIMENSIONLESS && compare(abs(real), PERCENT) < 0 && units.some(isFine);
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
  if ((operator === '*' || operator === '/') && result.units.some(isShareUnit)) {
    const stays = staysShare(a, b, result) || (operator === '*' && staysShare(b, a, result));
    if (!stays || (operator === '/' && isFineRatio(a) && isFineRatio(b))) result.isPastShare = true;
  }
  return result;
}
