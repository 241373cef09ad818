import { RE2JS } from 're2js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { powerDimension } from '../../data/quantities/dimension.js';
import { across, AT_ZERO, greatest, least } from '../../data/quantities/range.js';
import { abs, integerReal, round, sqrt } from '../../data/quantities/real.js';
import { commonType } from '../../meaning/types/relations.js';
import { BOOLEAN, INTEGER, numeric, quantity, type Type } from '../../meaning/types/type.js';
import { compareValues, elementsOf, isNumber, type NumberValue, plainNumber, type Value } from '../values/value.js';
import { along, type Overload, sumOf, withFigure } from './operation.js';
import { membership } from './operators.js';
import { roundingBy } from './rounding.js';

export interface BuiltInFunction {
  description: string;
  /** One list of parameters for each way to call it. */
  signatures: string[][];
  /** Empty for those that the checker treats apart, because they take a lambda. */
  overloads: Overload[];
  /** What to write, if it is given something that it cannot take. */
  advice?: string;
}

/** The type of what `sum`, `min` and `max` go over: one list, or their arguments. */
function elementType(types: Type[]): Type | undefined {
  if (types.length === 1) return types[0].form === 'list' ? types[0].element : undefined;
  return types.reduce<Type | undefined>((common, type) => common && commonType(common, type), types[0]);
}

const given = (values: Value[]): Value[] => values.flatMap(elementsOf).filter((value) => value !== null);

/** An empty list adds nothing, but `sum(a, b)` is as unknown as `a + b` while one of them is not set. */
const lacksOne = (values: Value[]): boolean => values.length > 1 && values.includes(null);

const scalable = (type: Type | undefined): Type | undefined =>
  type && numeric(type)?.point === false ? type : undefined;

function further(a: Value, b: Value, sign: number): Value {
  const winner = compareValues(b, a)! * sign > 0 ? b : a;
  if (!isNumber(a) || !isNumber(b) || (!a.range && !b.range)) return winner;
  return withFigure(winner as NumberValue, across(sign > 0 ? greatest : least, a, b));
}

function extreme(sign: number): Overload {
  return {
    result: (types) => {
      const type = elementType(types);
      return type && (numeric(type) || type.form === 'enum' || type.form === 'date') ? type : undefined;
    },
    compute: (values) =>
      lacksOne(values)
        ? null
        : given(values).reduce((best, value) => (best === null ? value : further(best, value, sign)), null),
    takesNone: true,
  };
}

function onTexts(holds: (text: string, other: string) => boolean): Overload {
  return {
    result: (types) => (types.length === 2 && types.every(({ form }) => form === 'text') ? BOOLEAN : undefined),
    compute: ([text, other]) =>
      typeof text === 'string' && typeof other === 'string' && holds(text.normalize(), other.normalize()),
    takesNone: true,
  };
}

let lastPattern: RE2JS | undefined;

/** RE2 takes time in proportion to the text, so no pattern can make a check hang. */
function matches(text: string, pattern: string): boolean {
  try {
    if (lastPattern?.pattern() !== pattern) lastPattern = RE2JS.compile(pattern);
  } catch (error) {
    const reason = (error as Error).message.replace(/^error parsing regexp: /, '');
    throw new ArithmeticFault('evaluation', `${JSON.stringify(pattern)} is not a regular expression: ${reason}`);
  }
  return lastPattern.test(text);
}

const lambda = [['list', 'element => condition']];

export const CORE_FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map(
  Object.entries<BuiltInFunction>({
    sum: {
      description: 'Adds up numbers or quantities.',
      signatures: [['list'], ['a', 'b', '...']],
      overloads: [
        {
          result: (types) => (elementType(types)?.form === 'none' ? INTEGER : scalable(elementType(types))),
          compute: (values, type) => (lacksOne(values) ? null : sumOf(given(values) as NumberValue[], type)),
          takesNone: true,
        },
      ],
    },
    min: {
      description: 'The least value, or none of an empty list.',
      signatures: [['list'], ['a', 'b', '...']],
      overloads: [extreme(-1)],
    },
    max: {
      description: 'The greatest value, or none of an empty list.',
      signatures: [['list'], ['a', 'b', '...']],
      overloads: [extreme(1)],
    },
    count: {
      description: 'How many elements a list has.',
      signatures: [['list']],
      overloads: [
        {
          result: (types) =>
            types.length === 1 && (types[0].form === 'list' || types[0].form === 'item') ? INTEGER : undefined,
          compute: ([list]) => plainNumber(integerReal(elementsOf(list).length)),
          takesNone: true,
        },
      ],
    },
    abs: {
      description: 'A number or quantity without its sign.',
      signatures: [['number']],
      overloads: [
        {
          result: (types) => (types.length === 1 ? scalable(types[0]) : undefined),
          compute: along(abs, AT_ZERO),
        },
      ],
    },
    sqrt: {
      description: 'The square root of a number, or of a quantity such as an area.',
      signatures: [['number']],
      overloads: [
        {
          result: (types) => {
            const dimension =
              types.length === 1 && scalable(types[0]) && powerDimension(numeric(types[0])!.dimension, 0.5);
            return dimension ? quantity(dimension) : undefined;
          },
          compute: along(sqrt),
        },
      ],
    },
    round: {
      description: 'Rounds to a whole number or to some decimal places, in the unit that the value is shown in.',
      signatures: [['number'], ['number', 'places']],
      overloads: roundingBy(round, { takesPlaces: true }),
    },
    contains: {
      description: 'Whether a text holds another, or a list holds a value.',
      signatures: [
        ['text', 'part'],
        ['list', 'element'],
      ],
      overloads: [
        onTexts((text, part) => text.includes(part)),
        {
          result: (types) => (types.length === 2 ? membership.result(types.toReversed(), []) : undefined),
          compute: (values, type) => membership.compute(values.toReversed(), type),
          takesNone: true,
        },
      ],
    },
    startsWith: {
      description: 'Whether a text begins with another.',
      signatures: [['text', 'beginning']],
      overloads: [onTexts((text, beginning) => text.startsWith(beginning))],
    },
    matches: {
      description: 'Whether a regular expression is found in a text. Use ^ and $ to match all of it.',
      signatures: [['text', 'pattern']],
      overloads: [onTexts(matches)],
    },
    all: {
      description: 'Whether a condition holds for every element. It does for an empty list.',
      signatures: lambda,
      overloads: [],
    },
    any: { description: 'Whether a condition holds for at least one element.', signatures: lambda, overloads: [] },
    map: {
      description: 'The value of an expression for each element.',
      signatures: [['list', 'element => value']],
      overloads: [],
    },
    items: {
      description: 'All items of a kind that are not dropped.',
      signatures: [['kind']],
      overloads: [],
    },
    filter: { description: 'The elements for which a condition holds.', signatures: lambda, overloads: [] },
  }),
);
