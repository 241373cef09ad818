import type { WeftError } from '@weft-lang/workspace';
import type { Cursor, Reference } from './cursor.js';
import { fault } from './lines.js';

/** Loosest first. All group from the left, so `A => B => C` is `(A => B) => C`. */
const OPERATORS = ['<=>', '=>', '|', '&'] as const;
const ARITHMETIC = ['==', '!=', '<', '<=', '>', '>=', '+', '-', '*', '/', '('];
/** What Weft can read again, with room for the brackets that it adds. */
const DEEPEST = 50;

export type Condition = Reference | { operator: '!' | (typeof OPERATORS)[number]; operands: Condition[] };

export function readConstraint(cursor: Cursor): Condition {
  const line = cursor.peek()?.line ?? 0;
  const nested = (depth: number): number => {
    if (depth < DEEPEST) return depth + 1;
    throw fault(line, `this constraint is nested more than ${DEEPEST} levels deep`, 'Split it into several.');
  };

  const chain = (level: number, depth: number): Condition => {
    if (level === OPERATORS.length) return operand(depth);
    const operator = OPERATORS[level];
    let operands = [chain(level + 1, depth)];
    while (cursor.takes(operator)) {
      if (operator.endsWith('=>') && operands.length === 2)
        [operands, depth] = [[{ operator, operands }], nested(depth)];
      operands.push(chain(level + 1, depth));
    }
    return operands.length > 1 ? { operator, operands } : operands[0];
  };

  const operand = (depth: number): Condition => {
    if (cursor.takes('!')) return { operator: '!', operands: [operand(nested(depth))] };
    if (cursor.takes('(')) {
      const inner = chain(0, nested(depth));
      cursor.expect(')');
      return inner;
    }
    if (['number', 'text'].includes(cursor.peek()?.sort ?? '') || cursor.sees('-'))
      throw notBoolean(line, 'this constraint is about numbers or texts');
    const reference = cursor.reference();
    if (ARITHMETIC.some((sign) => cursor.sees(sign)))
      throw notBoolean(line, 'this constraint is about numbers or texts');
    return reference;
  };

  return chain(0, 0);
}

export function notBoolean(line: number, what: string): WeftError {
  return fault(
    line,
    `${what}, and Weft reads only the Boolean level of UVL`,
    'Without it the family would have other configurations. Take it out, or say it with features that are yes or no.',
  );
}
