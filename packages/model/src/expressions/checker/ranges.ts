import type { CallExpression, MemberExpression } from '../../data/facts/expressions.js';
import { DIMENSIONLESS, GAIN } from '../../data/quantities/dimension.js';
import { rangeOf } from '../../data/quantities/range.js';
import { isZero, subtract } from '../../data/quantities/real.js';
import { formatType, listOf, NUMBER, numeric, quantity, type Type } from '../../meaning/types/type.js';
import type { Reading } from '../values/tolerance-meaning.js';
import { elementsOf, isNumber, listValue, type NumberValue, type Value } from '../values/value.js';
import { checkDefinition } from './check.js';
import type { Checker } from './checker.js';
import { numberOf, withFigure } from './operation.js';
import { applyOverload } from './operations.js';
import { rangeOverload } from './range-operators.js';
import { refusesLoneUnit } from './ratio-notation.js';
import { isApplied, multipliersOf, sourceOf } from './sources.js';
import { faulty, term, type Term } from './term.js';

/** `a ± b` and `a .. b`. */
export function inferRange(checker: Checker, call: CallExpression, operator: '±' | '..', hints: readonly Type[]): Term {
  const left = checker.infer(call.arguments[0], hints);
  const written = checker.infer(call.arguments[1], [left.type]);
  const right = operator === '±' && numeric(left.type)?.point ? asDifference(written) : written;
  if (refusesLoneUnit(checker, operator, left, right)) return faulty(call, [left, right]);
  const result = applyOverload(operator, [rangeOverload(operator, readingOf(operator, [left, right]))], call, [
    left,
    right,
  ]);
  if (result) return result;
  const [value, other] = [numeric(left.type), numeric(right.type)];
  const blame = (culprit: Term, wanted: Type, subject: string, need = formatType(wanted)): void =>
    checker.mismatch(
      culprit,
      wanted,
      `${subject} must be ${need}, but ${checker.show(culprit.at)} is ${formatType(culprit.type)}`,
    );
  const subject = `Each side of \`${operator}\``;
  if (!value) blame(left, other ? right.type : NUMBER, subject, 'a number');
  // In `3.0 .. 3.6 V`, it is the first that lacks its unit.
  else if (other && lacksUnit(left)) {
    const fault = `${subject} must be ${formatType(right.type)}, but ${checker.show(left.at)} is ${formatType(left.type)}`;
    checker.mismatch(left, right.type, `${fault}. Give both ${operator === '..' ? 'ends' : 'sides'} a unit`);
  } else if (operator === '..') blame(right, left.type, subject);
  else {
    const width = quantity(value.dimension);
    const orShare = value.point || value.dimension === GAIN ? '' : ' or a share in `%`';
    blame(right, width, 'The tolerance', formatType(width) + orShare);
  }
  return faulty(call, [left, right]);
}

function lacksUnit({ at }: Term): boolean {
  const digits = at.form === 'unary' ? at.operand : at;
  return digits.form === 'number' && !digits.unit;
}

/** Data sheets write `25 degC ± 2 degC`. Only a figure that is written out says on which scale its degrees are. */
function asDifference(width: Term): Term {
  const source = width.op === 'read' ? checkDefinition(width.entity) : width;
  const figure = source.op === 'constant' ? source.value : undefined;
  if (!isNumber(figure) || !figure.point || figure.dimension === GAIN) return width;
  const type = quantity(figure.dimension);
  const compute = ([degrees]: Value[]): Value =>
    numberOf(subtract((degrees as NumberValue).real, figure.units[0].offset!), type, []);
  return term({ op: 'apply', name: 'degrees', overload: { result: () => type, compute } }, type, width.at, [width]);
}

export const isWrittenZero = (part: Term): boolean =>
  part.op === 'constant' && isNumber(part.value) && isZero(part.value.real);

const isPlain = ({ type }: Term): boolean => numeric(type)?.dimension === DIMENSIONLESS;

/** In `0 ± 20 ppm` and `Gain ± Gain * 5 %`, the tolerance can only be an amount. */
export function readingOf(operator: string, [value, width]: readonly Term[]): Reading {
  if (operator !== '±' || !isPlain(value)) return undefined;
  if (isWrittenZero(value)) return 'amount';
  const factors = multipliersOf(width);
  const isValue = (factor: Term): boolean =>
    factor.op === value.op &&
    'entity' in factor &&
    'entity' in value &&
    factor.entity === value.entity &&
    factor.op !== 'call';
  if (factors.filter((factor) => factor.op !== 'read').length >= 2) {
    if (factors.some(isValue)) return 'amount';
    if (factors.some((factor) => factor.op !== 'read' && isPlain(factor))) return 'either';
  }
  return isDifference(value) ? 'on a difference' : undefined;
}

/** `Actual / Nominal - 1`, `(Actual - Nominal) / Nominal`: a deviation, whose tolerance may be a deviation too. */
function isDifference(value: Term): boolean {
  const source = sourceOf(value);
  return isApplied(isApplied(source, '/') ? sourceOf(source.operands[0]) : source, '-');
}

export const NUMBER_MEMBERS: ReadonlyMap<string, string> = new Map([
  ['min', 'The least that a figure can be.'],
  ['max', 'The greatest that a figure can be.'],
  ['nominal', 'A figure without its tolerances. For `a .. b` it is the middle.'],
]);

/** The middle of two whole numbers need not be whole. */
export function typeOfNumberMember(name: string, owner: Type): Type {
  return name === 'nominal' ? numeric(owner)! : owner;
}

/** `x.min`, `x.max` or `x.nominal`, of a number or of each number in a list. */
export function selectFromNumber(checker: Checker, target: Term, owner: Type, at: MemberExpression): Term {
  const name = at.name.text as 'min' | 'max' | 'nominal';
  checker.engine.refer(
    at.name,
    checker.formula.file.store.builtIns.entity('built-in member', name, NUMBER_MEMBERS.get(name)),
  );
  const select = (value: Value): Value =>
    isNumber(value) ? withFigure(value, { real: name === 'nominal' ? value.real : rangeOf(value)[name] }) : value;
  const mapped = target.type.form === 'list';
  const type = mapped ? listOf(typeOfNumberMember(name, owner)) : typeOfNumberMember(name, owner);
  const compute = ([value]: Value[]): Value => (mapped ? listValue(elementsOf(value).map(select)) : select(value));
  return term({ op: 'apply', name: `.${name}`, overload: { result: () => type, compute } }, type, at, [target]);
}
