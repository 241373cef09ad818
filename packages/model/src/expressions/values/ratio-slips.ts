import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { abs, compare, ONE, type Real } from '../../data/quantities/real.js';
import type { Unit } from '../../data/quantities/unit.js';
import { isBare } from '../checker/ratio-notation.js';
import { type Applied, isApplied, sourceOf } from '../checker/sources.js';
import type { Term } from '../checker/term.js';
import { kindOfUnit } from './ratio-kinds.js';
import { PERCENT } from './shares.js';
import type { Slip } from './slips.js';
import { unitToShow } from './value-text.js';
import { isNumber, type NumberValue, type Value } from './value.js';

// `2 mg/kg` is the number 0.000002, so no type stops a formula that takes it for 2.

/** The unit of a figure that is shown in `%`, `ppm`, `mg/kg` or the like, and is less than a whole. */
function smallUnitOf(value: Value): Unit | undefined {
  if (!isNumber(value) || value.dimension !== DIMENSIONLESS || value.units.length === 0) return undefined;
  if (compare(abs(value.real), ONE) >= 0 || (value.isPartOfCount && !value.shownIn)) return undefined;
  const unit = unitToShow(value);
  return compare(unit.scale, ONE) < 0 ? unit : undefined;
}

const isFine = (unit: Unit | undefined): unit is Unit => unit !== undefined && compare(unit.scale, PERCENT) < 0;

const bareFigures = (part: Term): Real[] =>
  isApplied(part, '..', '±')
    ? part.operands.flatMap(bareFigures)
    : isBare(part) && part.op === 'constant'
      ? [(part.value as NumberValue).real]
      : [];

/** `Dose <= 2.1` and `Dose ± 0.2`. `Strain < 0.002`, `1 - Error` and `1 ± Error` are meant as they stand. */
export function lostUnit({ name, operands }: Applied, values: Value[]): Slip | undefined {
  const unit = (name === '±' ? [values[0]] : values).map(smallUnitOf).find(isFine);
  if (!unit) return undefined;
  const limit = name === '±' || name === '..' ? PERCENT : ONE;
  const bare = operands.filter((_, i) => !smallUnitOf(values[i])).flatMap(bareFigures);
  if (!bare.some((figure) => compare(abs(figure), limit) > 0)) return undefined;
  return {
    code: 'ambiguous-notation',
    message: `A number without a unit stands beside a figure in ${unit.symbol}, and is not taken in ${unit.symbol}`,
    hint: `Write \`${unit.symbol}\` after the number. If the plain number is meant, write it in \`%\`.`,
  };
}

/** `round(2.4 mg/kg)` is 0. `ceil(Load)` may well count the units that a load in `%` needs. */
export function roundsUnitAway({ name, operands }: Applied, values: Value[]): Slip | undefined {
  const unit = values.length === 1 ? smallUnitOf(values[0]) : undefined;
  if (!unit) return undefined;
  const isMeantInUnit =
    kindOfUnit(unit) !== 'percent' ||
    (values[0] as NumberValue).shownIn ||
    (name === 'round' && sourceOf(operands[0]).op === 'constant');
  if (!isMeantInUnit) return undefined;
  const one = `1 ${unit.symbol}`;
  return {
    code: 'ambiguous-notation',
    message: `\`${name}\` gives a whole plain number here, and not a whole number of ${unit.symbol}`,
    hint: `Write \`${name === 'round' ? 'round(x, 0)' : `${name}(x / ${one}) * ${one}`}\`.`,
  };
}
