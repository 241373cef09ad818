import type { BinaryOperator } from '../../data/facts/expressions.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import {
  DIMENSIONLESS,
  divideDimensions,
  multiplyDimensions,
  namedDimension,
  powerDimension,
} from '../../data/quantities/dimension.js';
import { across, AT_ZERO, rangeOf, type Turns } from '../../data/quantities/range.js';
import {
  add,
  compare,
  divide,
  integerReal,
  multiply,
  negate,
  power,
  type Real,
  subtract,
  ZERO,
} from '../../data/quantities/real.js';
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
import { isEqual, isInside, isOrdered } from '../values/relations.js';
import { withShareMarks } from '../values/shares.js';
import { forAny, not } from '../values/truth.js';
import { formatValue } from '../values/value-text.js';
import { elementsOf, isNumber, type NumberValue, type Value } from '../values/value.js';
import { along, numberFrom, numberOf, type Overload, withFigure } from './operation.js';

function arithmetic(
  operator: string,
  combine: (a: Real, b: Real) => Real,
  result: (a: QuantityType, b: QuantityType) => Type | undefined,
  keepsIntegers = true,
  turns?: Turns,
): Overload {
  const compute = along(combine, turns);
  return {
    result: ([a, b]) => {
      if (keepsIntegers && a.form === 'integer' && b.form === 'integer') return INTEGER;
      const [left, right] = [numeric(a), numeric(b)];
      return left && right && result(left, right);
    },
    compute: (values, type) =>
      withShareMarks(
        operator,
        values[0] as NumberValue,
        values[1] as NumberValue,
        compute(values, type) as NumberValue,
      ),
  };
}

function ordering(holds: (order: number) => boolean): Overload[] {
  const hasOrder = ({ form }: Type): boolean => ['integer', 'quantity', 'enum', 'date', 'text'].includes(form);
  return [
    {
      result: ([a, b]) => (hasOrder(a) && (isSubtype(a, b) || isSubtype(b, a)) ? BOOLEAN : undefined),
      compute: ([a, b]) => isOrdered(a, b, holds),
      takesNone: true,
    },
  ];
}

function equality(equal: boolean): Overload[] {
  const compute = ([a, b]: Value[]): Value => (equal ? isEqual(a, b) : not(isEqual(a, b)));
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
  compute: (values, type) => {
    const [base, exponent] = values as NumberValue[];
    if (exponent.range && compare(rangeOf(base).min, ZERO) < 0)
      throw new ArithmeticFault('evaluation', 'A negative number cannot be raised to a range of powers');
    return numberFrom(across(power, base, exponent, AT_ZERO), type, [base]);
  },
};

export const membership: Overload = {
  result: ([a, b]) => (b.form === 'list' && isComparable(a, b.element) ? BOOLEAN : undefined),
  compute: ([a, b]) =>
    forAny(elementsOf(b), (element) => (isNumber(a) && isNumber(element) ? isInside(a, element) : isEqual(a, element))),
  takesNone: true,
};

const containment: Overload = {
  result: ([a, b]) => (numeric(a) && numeric(b) && isComparable(a, b) ? BOOLEAN : undefined),
  compute: ([a, b]) => isNumber(a) && isNumber(b) && isInside(a, b),
  takesNone: true,
};

export type LogicalOperator = 'and' | 'or' | 'implies';

/** The logical operators are not here, because they may leave their right side unevaluated. */
export const BINARY_OPERATORS: Record<Exclude<BinaryOperator, LogicalOperator>, Overload[]> = {
  '+': [
    arithmetic('+', add, (a, b) =>
      a.dimension === b.dimension && !(a.point && b.point) ? quantity(a.dimension, a.point || b.point) : undefined,
    ),
    concatenation,
  ],
  '-': [
    arithmetic('-', subtract, (a, b) =>
      a.dimension === b.dimension && (a.point || !b.point) ? quantity(a.dimension, a.point !== b.point) : undefined,
    ),
    timeBetweenDates,
  ],
  '*': [
    arithmetic('*', multiply, (a, b) =>
      a.point || b.point ? undefined : quantity(multiplyDimensions(a.dimension, b.dimension)),
    ),
  ],
  '/': [
    arithmetic(
      '/',
      divide,
      (a, b) => (a.point || b.point ? undefined : quantity(divideDimensions(a.dimension, b.dimension))),
      false,
      AT_ZERO,
    ),
  ],
  '^': [raising],
  '<': ordering((order) => order < 0),
  '<=': ordering((order) => order <= 0),
  '>': ordering((order) => order > 0),
  '>=': ordering((order) => order >= 0),
  '==': equality(true),
  '!=': equality(false),
  in: [membership, containment],
};

export const NEGATION: Overload = {
  result: ([type]) => (numeric(type)?.point === false ? type : undefined),
  compute: ([value]) => withFigure(value as NumberValue, across(negate, value as NumberValue)),
};

export const NOT: Overload = { result: () => BOOLEAN, compute: ([value]) => not(value), takesNone: true };
