import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { toNumber } from '../../data/quantities/real.js';
import { formatValue, unitToShow } from './value-text.js';
import type { Value } from './value.js';

export type JsonValue = null | boolean | number | string | JsonValue[] | { [name: string]: JsonValue };

/** A plain number stays a number if JSON can hold it. Quantities, dates, enum values and items become their text. */
export function valueToJson(value: Value): JsonValue {
  if (value === null || typeof value !== 'object') return value;
  if (value.form === 'list') return value.elements.map(valueToJson);
  if (value.form === 'record')
    return Object.fromEntries([...value.fields].map(([name, field]) => [name, valueToJson(field)]));
  if (value.form === 'number' && !value.range && value.dimension === DIMENSIONLESS && unitToShow(value).symbol === '') {
    const number = toNumber(value.real);
    if (Math.abs(number) <= Number.MAX_SAFE_INTEGER) return number;
  }
  return formatValue(value);
}
