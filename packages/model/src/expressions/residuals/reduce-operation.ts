import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { rangeOf } from '../../data/quantities/range.js';
import { parseReal } from '../../data/quantities/real.js';
import { formatType, NUMBER, numeric, type Type } from '../../meaning/types/type.js';
import type { Term } from '../checker/term.js';
import { AS_POWER } from '../values/decibels.js';
import { mayBeShare } from '../values/tolerance-meaning.js';
import { isNumber, plainNumber } from '../values/value.js';
import { knownNumber } from './domains.js';
import { ABOUT_RANGES, elementsIn, Inexpressible, isNothing, NOTHING, type Reduced, sure, truth } from './reduced.js';
import { allOf, anyOf, choice, constant, FALSE, negation, operation, type Residual } from './residual.js';

const number = (digits: string): Residual => constant(plainNumber(parseReal(digits)));
const [ZERO, TEN] = [number('0'), number('10')];

const ORDERINGS = new Set(['<', '<=', '>', '>=']);
const ROUNDINGS = new Set(['round', 'floor', 'ceil']);

type Formula = (...operands: Residual[]) => Residual;

const fromDecibels: Formula = (x) => operation('^', [TEN, operation('/', [x, TEN])]);

/** A negative number has an odd root, but `pow` gives NaN for it. */
function raised(base: Residual, exponent: Residual): Residual {
  const known = knownNumber(exponent)?.real;
  if (typeof known !== 'object' || known.d === 1n || known.d % 2n === 0n) return operation('^', [base, exponent]);
  const size = operation('^', [operation('abs', [base]), exponent]);
  return known.n % 2n === 0n ? size : choice(operation('<', [base, ZERO], NUMBER), operation('negate', [size]), size);
}

/** On numbers in coherent units: angles in radians, temperatures in degC, and levels in dBW. */
const FORMULAS = new Map<string, Formula>([
  ...'+ - * / negate abs sqrt exp log10 sin cos tan asin acos atan round floor ceil'
    .split(' ')
    .map((name): [string, Formula] => [name, (...operands) => operation(name, operands)]),
  // An input is exact, and has no unit to be shown in.
  ...['.min', '.max', '.nominal', 'as'].map((name): [string, Formula] => [name, (x) => x]),
  ['^', raised],
  ['ln', (x) => operation('log', [x])],
  // Floats have a negative zero, whose direction would be -180 deg. Adding zero removes it.
  ['atan2', (y, x) => operation('atan2', [operation('+', [y, ZERO]), x])],
  ['kelvin', (x) => operation('+', [x, number('273.15')])],
  ['dB', (x) => operation('*', [TEN, operation('log10', [x])])],
  ['linear', fromDecibels],
  [AS_POWER, fromDecibels],
]);

/** An operator or a built-in function, applied to operands of which some read an input. */
export function reduceOperation({ name, type, operands: terms }: Term & { op: 'apply' }, operands: Reduced[]): Reduced {
  const [first, second] = operands;
  const types = terms.map((term) => term.type);
  const given = allOf(operands.map((operand) => operand.given));
  const values = operands.map(({ value }) => value);
  if (name === 'not') return sure(negation(truth(first)));
  if (name === '==') return sure(equality(first, second, types));
  if (name === '!=') return sure(negation(equality(first, second, types)));
  if (name === 'in' && numeric(types[1])) return sure(containment(first, second, types[0]));
  if (name === 'in' || (name === 'contains' && types[0].form === 'list')) {
    const [at, list] = name === 'in' ? [0, second] : [1, first];
    const matches = (element: Reduced): Residual =>
      isRange(element) ? containment(operands[at], element, types[at]) : equality(operands[at], element, [types[at]]);
    return sure(anyOf(elementsIn(list, name).map(matches)));
  }
  if (ORDERINGS.has(name) && types[0].form !== 'text') return sure(allOf([given, operation(name, values, types[0])]));
  if (name === 'contains' || name === 'startsWith') return sure(allOf([given, operation(name, values)]));
  if (name === 'count' && types[0].form === 'list' && first.value.op === 'input')
    return sure(choice(given, operation('count', values), ZERO));
  if (name === '..' || name === '±')
    return {
      value: operation('range', []),
      given,
      ends: name === '..' ? [first.value, second.value] : around(values, types),
    };
  const formula = types.every((operand) => numeric(operand)) && FORMULAS.get(name);
  const needsUnit = ROUNDINGS.has(name) && (types.length > 1 || numeric(type)?.dimension !== DIMENSIONLESS);
  if (needsUnit)
    throw new Inexpressible(
      `rounds an input in the unit that it is shown in, but an input has no such unit. Round a plain number to a whole one, as in \`${name}(x * 10) / 10\` or \`${name}(x / 1 mm)\``,
    );
  if (formula) return given === FALSE ? NOTHING : { value: formula(...values), given };
  if ((name === 'min' || name === 'max' || name === 'sum') && numeric(type)) {
    const step = name === 'sum' ? '+' : name;
    if (types.length === 1)
      return elementsIn(first, name).reduce((a, b) => passingOver(step, a, b), name === 'sum' ? sure(ZERO) : NOTHING);
    if (given === FALSE) return NOTHING;
    // Among several arguments, the figure of a part with a count is a list, which is empty if there is no such part.
    const present = operands.flatMap((one, i) => (types[i].form === 'list' ? elementsIn(one, name) : [one]));
    return { value: present.map(({ value }) => value).reduce((a, b) => operation(step, [a, b])), given };
  }
  throw new Inexpressible(`applies \`${name}\` to an input of the type ${formatType(types[0])}`);
}

/** In a list, `min`, `max` and `sum` pass over what is `none`. Among several arguments they do not. */
function passingOver(name: string, a: Reduced, b: Reduced): Reduced {
  if (isNothing(a) || isNothing(b)) return isNothing(a) ? b : a;
  const both = operation(name, [a.value, b.value]);
  return { value: choice(a.given, choice(b.given, both, a.value), b.value), given: anyOf([a.given, b.given]) };
}

function equality(a: Reduced, b: Reduced, types: Type[]): Residual {
  const type = types.find(({ form }) => form !== 'none')!;
  const neither = allOf([negation(a.given), negation(b.given)]);
  if (type.form !== 'list' && (isNothing(a) || isNothing(b))) return neither;
  if (type.form === 'record' || type.form === 'list')
    throw new Inexpressible(`compares whole ${type.form}s of an input`);
  return anyOf([allOf([a.given, b.given, operation('==', [a.value, b.value], type)]), neither]);
}

function isRange({ value, ends }: Reduced): boolean {
  return ends !== undefined || (value.op === 'constant' && isNumber(value.value) && value.value.range !== undefined);
}

/** The ends of `value ± width`. Between plain numbers, only the units that were written tell a share from a width. */
function around([value, width]: Residual[], types: Type[]): [Residual, Residual] {
  const [own, other] = types.map((type) => numeric(type)!.dimension);
  const known = knownNumber(width);
  const isSure = known && (own === DIMENSIONLESS ? known.units.length === 0 : mayBeShare(known));
  if (other === DIMENSIONLESS && !isSure)
    throw new Inexpressible('has a tolerance on an input that may or may not be a share. Write the two ends with `..`');
  const size = own === other ? width : operation('*', [operation('abs', [value]), width]);
  return [operation('-', [value, size]), operation('+', [value, size])];
}

function containment(figure: Reduced, limits: Reduced, type: Type): Residual {
  const [low, high] = limits.ends ?? endsOf(limits.value);
  const isBelow = (a: Residual, b: Residual): Residual => operation('<=', [a, b], type);
  return allOf([figure.given, limits.given, isBelow(low, figure.value), isBelow(figure.value, high)]);
}

function endsOf(limits: Residual): Residual[] {
  const known = limits.op === 'constant' ? limits.value : undefined;
  if (!isNumber(known)) return [limits, limits];
  if (known.range?.window) throw new Inexpressible(ABOUT_RANGES);
  const { min, max } = rangeOf(known);
  return [min, max].map((real) => constant({ ...known, real, range: undefined }));
}
