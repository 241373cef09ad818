import { DIMENSIONLESS, GAIN, namedDimension } from '../../data/quantities/dimension.js';
import { fromDecibels, toDecibels } from '../../data/quantities/logarithms.js';
import { across } from '../../data/quantities/range.js';
import { compare, ONE } from '../../data/quantities/real.js';
import { builtInUnit } from '../../data/quantities/unit.js';
import { unitToShow } from './value-text.js';
import type { NumberValue } from './value.js';

export const POWER = namedDimension('Power');

/** The name of the operation that the checker puts around a level which is compared with a power. */
export const AS_POWER = 'as power';

/** A ratio as a gain, or a power as a level. */
export function inDecibels(value: NumberValue): NumberValue {
  const point = value.dimension === POWER;
  const unit = !point
    ? builtInUnit('dB')!
    : (value.units.find(({ dimension, offset }) => dimension === GAIN && offset !== undefined) ??
      builtInUnit(compare(unitToShow(value).scale, ONE) < 0 ? 'dBm' : 'dBW')!);
  return {
    form: 'number',
    ...across(toDecibels, value),
    dimension: GAIN,
    point,
    units: [unit],
  };
}

/** A gain as a ratio, or a level as a power. A power remembers the level's unit, for the way back. */
export function linear(value: NumberValue): NumberValue {
  const [dimension, units] = value.point ? [POWER, [unitToShow(value)]] : [DIMENSIONLESS, []];
  return {
    form: 'number',
    ...across(fromDecibels, value),
    dimension,
    point: false,
    units,
  };
}
