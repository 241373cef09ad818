import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { abs, compare, ONE } from '../../data/quantities/real.js';
import type { Unit } from '../../data/quantities/unit.js';
import { comesFromShare, isCount, isQuotientUnit, isShare, PERCENT, shareUnitsIn } from './shares.js';
import { unitToShow } from './value-text.js';
import type { NumberValue } from './value.js';

/**
 * What a number without a dimension is to its writer. `ppm` stands for any share that is finer than `%`, a `quotient`
 * has a unit such as `mg/kg`, and a `computed` ratio comes from quantities, as `Bolus / Patient` does.
 */
export type RatioKind = 'plain' | 'percent' | 'ppm' | 'quotient' | 'computed';

const shareKind = ({ scale }: Unit): RatioKind => (compare(scale, PERCENT) < 0 ? 'ppm' : 'percent');

export function kindOfUnit(unit: Unit): RatioKind {
  if (isQuotientUnit(unit)) return 'quotient';
  return compare(unit.scale, ONE) < 0 ? shareKind(unit) : 'plain';
}

/** The kinds of all the shares and quotients that went into a number. */
export function kindsIn({ units }: NumberValue): Set<RatioKind> {
  return new Set(units.flatMap((unit) => (isQuotientUnit(unit) ? ['quotient'] : shareUnitsIn(unit).map(shareKind))));
}

export function kindOfRatio(value: NumberValue): RatioKind {
  const shown = kindOfUnit(unitToShow(value));
  if (shown === 'quotient') return shown;
  const kinds = kindsIn(value);
  const isComputed = kinds.has('quotient') || value.units.some(({ dimension }) => dimension !== DIMENSIONLESS);
  if (isCount(value) || !comesFromShare(value) || (value.isPastShare && isComputed))
    return isComputed ? 'computed' : 'plain';
  const share = shown !== 'plain' ? shown : kinds.has('ppm') ? 'ppm' : 'percent';
  // Nobody thinks of `1 + 20 ppm` in ppm, or of a count that has drifted in percent.
  return compare(abs(value.real), ONE) < 0 || (share === 'percent' && isShare(value)) ? share : 'plain';
}
