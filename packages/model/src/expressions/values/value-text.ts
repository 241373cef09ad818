import { DIMENSIONLESS, namedDimension } from '../../data/quantities/dimension.js';
import { doseRateUnit } from '../../data/quantities/dose-rate.js';
import { choosePointUnit, chooseUnit, formatApart, formatQuantity } from '../../data/quantities/quantity-text.js';
import { isZero, ZERO } from '../../data/quantities/real.js';
import { isOddProduct, torqueUnitFor } from '../../data/quantities/unit-choice.js';
import { NO_UNIT, type Unit } from '../../data/quantities/unit.js';
import type { Type } from '../../meaning/types/type.js';
import { is, type NumberValue, type Value } from './value.js';

const FREQUENCY = namedDimension('Frequency');

/** The unit that a number is shown in. */
export function unitToShow(value: NumberValue): Unit {
  if (value.shownIn) return value.shownIn;
  if (value.isPastShare && value.dimension === DIMENSIONLESS) return NO_UNIT;
  const unit = (value.dimension === FREQUENCY && doseRateUnit(value.units)) || unitFromFigures(value);
  if (value.units.includes(unit) || !isOddProduct(unit)) return unit;
  return unitFromFigures({ ...value, units: [chooseUnit(ZERO, value.dimension)] });
}

/** The unit that those of its figures lead to. */
export function unitFromFigures({ real, range, dimension, point, units }: NumberValue): Unit {
  return point
    ? choosePointUnit(units, dimension)
    : chooseUnit(range && isZero(real) ? range.max : real, dimension, units);
}

/** A torque has the dimension of an energy. Only its declared type tells that it must not be shown in joules. */
export function shownAsDeclared(value: Value, type: Type): Value {
  if (type.form !== 'quantity' || !type.torque || !is(value, 'number') || value.shownIn) return value;
  const shownIn = torqueUnitFor(unitToShow(value));
  return shownIn ? { ...value, shownIn } : value;
}

/** The value of a formula that must have this type. An `Energy` that comes from a torque is in joules again. */
export function shownAsDemanded(value: Value, type: Type): Value {
  const isFromTorque = is(value, 'number') && value.shownIn !== undefined && !value.units.includes(value.shownIn);
  const isEnergy = type.form === 'quantity' && !type.torque && type.dimension === namedDimension('Energy');
  return isFromTorque && isEnergy ? { ...value, shownIn: undefined } : shownAsDeclared(value, type);
}

/** A value as a person would write it: `78.2 g`, `approved`, `[G-1, G-2]`. Text is quoted only inside a list or record. */
export function formatValue(value: Value): string {
  if (value === null) return 'none';
  if (typeof value !== 'object') return String(value);
  switch (value.form) {
    case 'number':
      return value.range
        ? formatApart(value.range.min, value.range.max, unitToShow(value)).join(' .. ')
        : formatQuantity(value.real, unitToShow(value));
    case 'date':
      return value.iso;
    case 'literal':
      return value.literal.name;
    case 'item':
      return value.item.id;
    case 'external':
      return value.id;
    case 'list':
      return `[${value.elements.map(quoteValue).join(', ')}]`;
    case 'record':
      return `{ ${[...value.fields].map(([name, field]) => `${name}: ${quoteValue(field)}`).join(', ')} }`;
  }
}

/** The same, with text in quotes. */
export function quoteValue(value: Value): string {
  return typeof value === 'string' ? JSON.stringify(value) : formatValue(value);
}
