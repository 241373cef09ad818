import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { endsOf, isWithin } from '../../data/quantities/range.js';
import { isInteger } from '../../data/quantities/real.js';
import { formatType, type Type } from '../../meaning/types/type.js';
import { isUncertain } from './truth.js';
import { is, type Value } from './value.js';

/** Refuses a value from a language that is not of the type it stated. It would be compared and shown as a wrong figure. */
export function ofStatedType<Given extends Value | undefined>(value: Given, type: Type, source: string): Given {
  if (value === undefined || conforms(value, type)) return value;
  const message = `${source} must be ${formatType(type)}, but its language computes something else. Tell the language's author`;
  throw new ArithmeticFault('evaluation', message);
}

function conforms(value: Value, type: Type): boolean {
  if (value === null) return true;
  // A language that knows nothing of ranges may copy one from a figure, and change only the nominal value.
  if (is(value, 'number') && value.range && !isWithin(value.real, value.range)) return false;
  switch (type.form) {
    case 'boolean':
      return typeof value === 'boolean' || isUncertain(value);
    case 'text':
      return typeof value === 'string';
    case 'integer':
      return is(value, 'number') && value.dimension === DIMENSIONLESS && endsOf(value).every(isInteger);
    case 'quantity':
      return is(value, 'number') && value.dimension === type.dimension && value.point === type.point;
    case 'enum':
      return is(value, 'literal') && value.literal.parent === type.entity;
    case 'item':
      return is(value, 'item') || is(value, 'external');
    case 'list':
      return is(value, 'list') && value.elements.every((element) => conforms(element, type.element));
    case 'date':
    case 'record':
      return is(value, type.form);
    default:
      return false;
  }
}
