import type { BinaryOperator } from '../../data/facts/expressions.js';
import {
  DIMENSIONLESS,
  divideDimensions,
  multiplyDimensions,
  namedDimension,
  powerDimension,
} from '../../data/quantities/dimension.js';
import { add, divide, integerReal, multiply, negate, power, type Real, subtract } from '../../data/quantities/real.js';
import { builtInUnit } from '../../data/quantities/unit.js';
import { isComparable, isSubtype } from '../../meaning/types/relations.js';
import {
  BOOLEAN,
  INTEGER,
  NUMBER,
  numeric,
  quantity,
  type QuantityType,
  TEXT,
  type Type,
} from '../../meaning/types/type.js';
import { formatValue } from '../values/value-text.js';
import { compareValues, elementsOf, type NumberValue, type Value, valuesEqual } from '../values/value.js';
import { numberOf, type Overload, realOf } from './operation.js';

function arithmetic(
  combine: (a: Real, b: Real) => Real,
  result: (a: QuantityType, b: QuantityType) => Type | undefined,
  keepsIntegers = true,
): Overload {
  return {
    result: ([a, b]) => {
      if (keepsIntegers && a.form === 'integer' && b.form === 'integer') return INTEGER;
      const [left, right] = [numeric(a), numeric(b)];
      return left && right && result(left, right);
    },
    compute: (values, type) => numberOf(combine(realOf(values[0]), realOf(values[1])), type, values),
  };
}

function ordering(holds: (order: number) => boolean): Overload[] {
  const isOrdered = ({ form }: Type): boolean => ['integer', 'quantity', 'enum', 'date', 'text'].includes(form);
  return [
    {
      result: ([a, b]) => (isOrdered(a) && (isSubtype(a, b) || isSubtype(b, a)) ? BOOLEAN : undefined),
      compute: ([a, b]) => holds(compareValues(a, b) ?? NaN),
      takesNone: true,
    },
  ];
}

function equality(equal: boolean): Overload[] {
  const compute = ([a, b]: Value[]): boolean => valuesEqual(a, b) === equal;
  return [{ result: ([a, b]) => (isComparable(a, b) ? BOOLEAN : undefined), compute, takesNone: true }];
}

const concatenation: Overload = {
  result: (types) =>
    types.some(({ form }) => form === 'text') && types.every((type) => type.form === 'text' || numeric(type))
      ? TEXT
      : undefined,
  compute: (values) => values.map(formatValue).join(''),
};

const timeBetweenDates: Overload = {
  result: ([a, b]) => (a.form === 'date' && b.form === 'date' ? quantity(namedDimension('Time')) : undefined),
  compute: (values, type) => {
    const [a, b] = values.map((value) => Date.parse(formatValue(value)));
    return { ...numberOf(integerReal((a - b) / 1000), type, []), units: [builtInUnit('d')!] };
  },
};

const raising: Overload = {
  result: ([a, b], [, exponent]) => {
    const base = numeric(a);
    if (!base || base.point || numeric(b)?.dimension !== DIMENSIONLESS) return undefined;
    if (a.form === 'integer' && b.form === 'integer' && exponent !== undefined && exponent >= 0) return INTEGER;
    if (base.dimension === DIMENSIONLESS) return NUMBER;
    const dimension = exponent === undefined ? undefined : powerDimension(base.dimension, exponent);
    return dimension && quantity(dimension);
  },
  compute: ([a, b], type) => numberOf(power(realOf(a), realOf(b)), type, [a]),
};

export const membership: Overload = {
  result: ([a, b]) => (b.form === 'list' && isComparable(a, b.element) ? BOOLEAN : undefined),
  compute: ([a, b]) => elementsOf(b).some((element) => valuesEqual(a, element)),
  takesNone: true,
};

export type LogicalOperator = 'and' | 'or' | 'implies';

/** The logical operators are not here, because they may leave their right side unevaluated. */
export const BINARY_OPERATORS: Record<Exclude<BinaryOperator, LogicalOperator>, Overload[]> = {
  '+': [
    arithmetic(add, (a, b) =>
      a.dimension === b.dimension && !(a.point && b.point) ? quantity(a.dimension, a.point || b.point) : undefined,
    ),
    concatenation,
  ],
  '-': [
    arithmetic(subtract, (a, b) =>
      a.dimension === b.dimension && (a.point || !b.point) ? quantity(a.dimension, a.point !== b.point) : undefined,
    ),
    timeBetweenDates,
  ],
  '*': [
    arithmetic(multiply, (a, b) =>
      a.point || b.point ? undefined : quantity(multiplyDimensions(a.dimension, b.dimension)),
    ),
  ],
  '/': [
    arithmetic(
      divide,
      (a, b) => (a.point || b.point ? undefined : quantity(divideDimensions(a.dimension, b.dimension))),
      false,
    ),
  ],
  '^': [raising],
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
  '==': equality(true),
  '!=': equality(false),
  in: [membership],
};

export const NEGATION: Overload = {
  result: ([type]) => (numeric(type)?.point === false ? type : undefined),
  compute: ([value]) => ({ ...(value as NumberValue), real: negate(realOf(value)) }),
};

export const NOT: Overload = { result: () => BOOLEAN, compute: ([value]) => value !== true, takesNone: true };
