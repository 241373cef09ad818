import { choosePointUnit, chooseUnit, formatQuantity } from '../../data/quantities/quantity-text.js';
import type { Unit } from '../../data/quantities/unit.js';
import type { NumberValue, Value } from './value.js';

/** The unit that a number is shown in. */
export function unitToShow({ real, dimension, point, units }: NumberValue): Unit {
  return point ? choosePointUnit(units) : chooseUnit(real, dimension, units);
}

/** A value as a person would write it: `78.2 g`, `approved`, `[G-1, G-2]`. Text is quoted only inside a list or record. */
export function formatValue(value: Value): string {
  if (value === null) return 'none';
  if (typeof value !== 'object') return String(value);
  switch (value.form) {
    case 'number':
      return formatQuantity(value.real, unitToShow(value));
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
