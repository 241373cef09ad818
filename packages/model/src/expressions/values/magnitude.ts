import { inUnit } from '../../data/quantities/decimal.js';
import { DIMENSIONLESS, GAIN } from '../../data/quantities/dimension.js';
import { choosePointUnit, chooseUnit } from '../../data/quantities/quantity-text.js';
import { toNumber, ZERO } from '../../data/quantities/real.js';
import { NO_UNIT, type Unit } from '../../data/quantities/unit.js';
import type { QuantityType } from '../../meaning/types/type.js';
import { unitFromFigures, unitToShow } from './value-text.js';
import type { NumberValue } from './value.js';

/** A number apart from its unit, for programs that have no units. */
export interface Magnitude {
  /** The nearest float, which is infinite if the value is out of their range. */
  float: number;
  /** The exact value, if it is whole. */
  whole: bigint | undefined;
  /** Empty for a plain number. */
  unit: string;
}

type Measured = Pick<QuantityType, 'dimension' | 'point'>;

function coherentUnit({ dimension, point }: Measured): Unit {
  return point ? choosePointUnit([], dimension) : dimension === DIMENSIONLESS ? NO_UNIT : chooseUnit(ZERO, dimension);
}

/** The SI unit without a prefix, `degC` for a temperature, or `dBW` for a level. Arithmetic on such numbers needs no factors. */
export function coherentUnitOf(type: Measured): string {
  return coherentUnit(type).symbol;
}

/**
 * In the coherent unit; or in that of the figures it comes from, which stays the same whatever its size.
 * @param end Of a range. Without it, this is the nominal value.
 */
export function magnitudeOf(value: NumberValue, wanted: 'coherent' | 'written', end?: 'min' | 'max'): Magnitude {
  const written = value.units.find(
    ({ dimension, offset }) => dimension === value.dimension && (offset !== undefined) === value.point,
  );
  const isRatio = value.dimension === DIMENSIONLESS || value.dimension === GAIN;
  // Generated names end in this unit, so it does not follow the way in which a torque, an odd product or a ratio is printed.
  const own = isRatio ? unitToShow({ ...value, isPastShare: undefined }) : (written ?? unitFromFigures(value));
  const unit = wanted === 'coherent' ? coherentUnit(value) : own;
  const number = inUnit((end && value.range?.[end]) ?? value.real, unit);
  return { float: toNumber(number), whole: number.d === 1n ? number.s * number.n : undefined, unit: unit.symbol };
}
