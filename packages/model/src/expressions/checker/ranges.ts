import type { CallExpression, MemberExpression } from '../../data/facts/expressions.js';
import { GAIN } from '../../data/quantities/dimension.js';
import { rangeOf } from '../../data/quantities/range.js';
import { formatType, listOf, NUMBER, numeric, quantity, type Type } from '../../meaning/types/type.js';
import { elementsOf, isNumber, listValue, type Value } from '../values/value.js';
import type { Checker } from './checker.js';
import { withFigure } from './operation.js';
import { applyOverload } from './operations.js';
import { rangeOverload } from './range-operators.js';
import { faulty, term, type Term } from './term.js';

/** `a ± b` and `a .. b`. */
export function inferRange(checker: Checker, call: CallExpression, operator: '±' | '..', hints: readonly Type[]): Term {
  const left = checker.infer(call.arguments[0], hints);
  const right = checker.infer(call.arguments[1], [left.type]);
  const result = applyOverload(operator, [rangeOverload(operator)], call, [left, right]);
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
  else if (other && left.at.form === 'number' && !left.at.unit) blame(left, right.type, subject);
  else if (operator === '..') blame(right, left.type, subject);
  else {
    const width = quantity(value.dimension);
    const orShare = value.point || value.dimension === GAIN ? '' : ' or a share in `%`';
    blame(right, width, 'The tolerance', formatType(width) + orShare);
  }
  return faulty(call, [left, right]);
}

/** The right side of `in`. */
export function asLimits(range: Term): Term {
  if (range.op !== 'apply' || (range.name !== '±' && range.name !== '..')) return range;
  return { ...range, overload: rangeOverload(range.name, true) };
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
