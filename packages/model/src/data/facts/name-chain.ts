import type { Expression } from './expressions.js';
import type { QualifiedName } from './source.js';

/** The segments of an expression that is just `a` or `a.b.c`. */
export function nameChain(expression: Expression): QualifiedName | undefined {
  const names: QualifiedName = [];
  let current = expression;
  for (; current.form === 'member'; current = current.target) names.push(current.name);
  if (current.form !== 'name') return undefined;
  names.push(current);
  return names.reverse();
}
