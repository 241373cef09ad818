import type { BinaryExpression, Expression, UnaryExpression } from '../../data/facts/expressions.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { toNumber } from '../../data/quantities/real.js';
import { isEnumOfCases } from '../../meaning/declarations/axes.js';
import { explainMismatch } from '../../meaning/types/relations.js';
import { BOOLEAN, formatType, NUMBER, numeric, quantity, type Type } from '../../meaning/types/type.js';
import { is } from '../values/value.js';
import type { Checker } from './checker.js';
import { asPowers } from './conversions.js';
import { withoutAbsent } from './copy-lists.js';
import { inferNumber } from './literals.js';
import type { Overload } from './operation.js';
import { BINARY_OPERATORS, NEGATION, NOT } from './operators.js';
import { needsHint } from './references.js';
import { faulty, isFaulty, term, type Term } from './term.js';

/** Applies the first overload that fits. */
export function applyOverload(
  name: string,
  overloads: readonly Overload[],
  at: Expression,
  operands: Term[],
): Term | undefined {
  if (operands.some(isFaulty)) return faulty(at, operands);
  const types = operands.map(({ type }) => type);
  const constants = name === '^' ? operands.map(literalNumber) : [];
  for (const overload of overloads) {
    const type = overload.result(types, constants);
    if (type) return term({ op: 'apply', name, overload }, type, at, operands);
  }
  return undefined;
}

/** The value of `2`, `-1` or `1 / 3`: an exponent must be known before a dimension can be raised to it. */
function literalNumber(part: Term): number | undefined {
  if (part.op === 'constant') return is(part.value, 'number') ? toNumber(part.value.real) : undefined;
  if (part.op !== 'apply' || part.name !== '/') return undefined;
  const [above, below] = part.operands.map(literalNumber);
  return above !== undefined && below ? above / below : undefined;
}

export function inferUnary(checker: Checker, unary: UnaryExpression, hints: readonly Type[]): Term {
  if (unary.operator === 'not') {
    const operand = checker.expect(unary.operand, { type: BOOLEAN, subject: 'The operand of `not`' });
    return applyOverload('not', [NOT], unary, [operand])!;
  }
  if (unary.operand.form === 'number') return inferNumber(checker, unary.operand, unary);
  const operand = checker.infer(unary.operand, hints);
  const result = applyOverload('negate', [NEGATION], unary, [operand]);
  if (result) return result;
  const message = `The operand of \`-\` must be a number, but ${checker.show(operand.at)} is ${formatType(operand.type)}`;
  checker.mismatch(operand, differenceFor(operand.type), message);
  return faulty(unary, [operand]);
}

export function inferBinary(checker: Checker, binary: BinaryExpression, hints: readonly Type[]): Term {
  const { operator } = binary;
  if (operator === 'and' || operator === 'or' || operator === 'implies') {
    const side = (which: 'left' | 'right'): Term =>
      checker.expect(binary[which], { type: BOOLEAN, subject: `The ${which} operand of \`${operator}\`` });
    return term({ op: operator }, BOOLEAN, binary, [side('left'), side('right')]);
  }
  const scales = operator === '*' || operator === '/' || operator === '^';
  const outer = operator === '+' || operator === '-' ? hints : [];
  let left: Term;
  let right: Term;
  if (!scales && needsHint(checker, binary.left) && !needsHint(checker, binary.right)) {
    right = checker.infer(binary.right, outer);
    left = checker.infer(binary.left, [right.type]);
  } else {
    left = checker.infer(binary.left, outer);
    right = checker.infer(binary.right, scales ? [] : [left.type]);
  }
  if (/^[<>]/.test(operator) && left.type.form === 'enum' && isEnumOfCases(left.type.entity)) {
    const message = `The values of ${formatType(left.type)} have no order, so \`${operator}\` cannot compare them`;
    checker.report('type-mismatch', binary, message, { hint: 'Use `==`, or `in` with a list.' });
    return faulty(binary, [left, right]);
  }
  if (operator === 'in') right = withoutAbsent(right);
  const apply = (sides: Term[] | undefined): Term | undefined =>
    sides && applyOverload(operator, BINARY_OPERATORS[operator], binary, sides);
  const result = apply([left, right]) ?? ('+-*/^'.includes(operator) ? undefined : apply(asPowers([left, right])));
  if (!result) refuse(checker, binary, left, right);
  return result ?? faulty(binary, [left, right]);
}

/** What would have fitted where a temperature point does not. */
function differenceFor(type: Type): Type {
  return type.form === 'quantity' && type.point ? quantity(type.dimension) : NUMBER;
}

function refuse(checker: Checker, { operator }: BinaryExpression, left: Term, right: Term): void {
  const arithmetic = '+-*/^'.includes(operator);
  const blame = (culprit: Term, wanted: Type, need: string): void => {
    const types = `${formatType(left.type)} ${arithmetic ? 'and' : 'with'} ${formatType(right.type)}`;
    const operand = `the ${culprit === left ? 'left' : 'right'} operand ${checker.show(culprit.at)}`.replace(
      / this$/,
      '',
    );
    const message = `\`${operator}\` cannot ${arithmetic ? 'combine' : 'compare'} ${types}: ${operand} must be ${need}`;
    checker.mismatch(culprit, wanted, message + explainMismatch(culprit.type, wanted), [
      culprit === left ? right : left,
    ]);
  };
  const like = (culprit: Term, type: Type): void => blame(culprit, type, formatType(type));
  const [a, b] = [numeric(left.type), numeric(right.type)];

  if (!arithmetic && b && left.op === 'apply' && /^[<>]=?$/.test(left.name)) {
    return checker.report('type-mismatch', left.at, 'Comparisons cannot be chained', {
      hint: 'Write `x in a .. b`, or `a < x and x < b`.',
    });
  }
  if (operator === 'in')
    return right.type.form === 'list' || b
      ? like(left, right.type.form === 'list' ? right.type.element : right.type)
      : blame(right, right.type, 'a list or a range');
  if (!arithmetic) {
    const ordered = a || ['enum', 'date', 'text'].includes(left.type.form);
    if (!ordered && operator !== '==' && operator !== '!=')
      return blame(left, left.type, 'a number, an enum value, a date or a text');
    return left.op === 'constant' && right.op !== 'constant' ? like(left, right.type) : like(right, left.type);
  }
  if (!a && !(operator === '+' && left.type.form === 'text')) return blame(left, b ? right.type : NUMBER, 'a number');
  if (!b) return blame(right, a ? left.type : NUMBER, a ? 'a number' : 'a text or a number');
  if (operator === '+' || operator === '-') {
    return a!.point ? like(right, differenceFor(left.type)) : like(right, left.type);
  }
  const point = a!.point ? left : b.point ? right : undefined;
  if (point) return like(point, differenceFor(point.type));
  if (b.dimension !== DIMENSIONLESS) return blame(right, NUMBER, 'a number without a unit');
  return blame(right, right.type, 'a number, written in place, that gives each unit a whole power');
}
