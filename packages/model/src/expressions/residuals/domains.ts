import { compare, isInteger, isZero, parseReal, ZERO } from '../../data/quantities/real.js';
import { NUMBER } from '../../meaning/types/type.js';
import { isNumber, type NumberValue, plainNumber } from '../values/value.js';
import { allOf, anyOf, constant, negation, operation, type Residual, TRUE } from './residual.js';
import type { Reduced } from './reduced.js';

// Where Weft reports an error, floats go on with infinity or NaN. These conditions tell the inputs that have a result.

const number = (digits: string): Residual => constant(plainNumber(parseReal(digits)));
const is = (x: Residual, order: string, digits: string): Residual => operation(order, [x, number(digits)], NUMBER);
const size = (x: Residual): Residual => operation('abs', [x]);

export const knownNumber = (x: Residual): NumberValue | undefined =>
  x.op === 'constant' && isNumber(x.value) ? x.value : undefined;

function isNotZero(x: Residual): Residual {
  const known = knownNumber(x);
  return known ? constant(!isZero(known.real)) : is(size(x), '>', '0');
}

function isNotNegative(x: Residual): Residual {
  const known = knownNumber(x);
  return known ? constant(compare(known.real, ZERO) >= 0) : is(x, '>=', '0');
}

/** False for NaN, too. */
const isFinite = (x: Residual): Residual => is(size(x), '<', '1e308');

function domainOf(name: string, [a, b]: Residual[], result: Residual): Residual {
  switch (name) {
    case '/':
      return isNotZero(b);
    case 'sqrt':
      return isNotNegative(a);
    case '±':
      return isNotNegative(b);
    case '..':
      return operation('<=', [a, b], NUMBER);
    case 'ln':
    case 'log10':
    case 'dB':
      return is(a, '>', '0');
    case 'asin':
    case 'acos':
      return is(size(a), '<=', '1');
    case 'atan2':
      return anyOf([isNotZero(a), isNotZero(b)]);
    case 'tan':
      // No float is exactly a right angle.
      return is(size(result), '<', '1e14');
    case 'kelvin':
      return is(result, '>=', '0');
    case 'exp':
    case 'linear':
      return isFinite(result);
    case '^': {
      const exponent = knownNumber(b)?.real;
      return exponent !== undefined && isInteger(exponent) && compare(exponent, ZERO) >= 0 ? TRUE : isFinite(result);
    }
    default:
      return TRUE;
  }
}

/** Whether an operation gives no error. It gives none for an operand that is `none`. */
export function hasResult(name: string, operands: Reduced[], result: Reduced): Residual {
  const values = operands.map(({ value }) => value);
  return anyOf([negation(allOf(operands.map(({ given }) => given))), domainOf(name, values, result.value)]);
}
