import type { SyntaxNode } from '@lezer/common';

// What rustfmt adds or removes as a line gets longer or shorter.

const LEAVES = /^(Return|Break|Continue)Expression$/;

function nextOf(node: SyntaxNode): SyntaxNode | null {
  let next = node.nextSibling;
  while (next?.name.endsWith('Comment')) next = next.nextSibling;
  return next;
}

/** A comma after an arm, a last bound, or a last field or element; and a semicolon after what leaves its block. */
export function isOptional(node: SyntaxNode): boolean {
  const { name, parent, prevSibling } = node;
  if (name === ';') return parent!.name === 'ExpressionStatement' && LEAVES.test(prevSibling?.name ?? '');
  if (name !== ',') return false;
  const next = nextOf(node)?.name;
  if (/^(MatchArm|WhereClause)$/.test(parent!.name)) return next === undefined;
  if (parent!.name === 'TuplePattern') return next === ')' && parent!.firstChild!.name !== '(';
  return (parent!.name === 'ParamList' && next === '|') || (parent!.name === 'BracketedTokens' && next === ']');
}

/** The braces around the one expression of an arm or a closure. */
export function onlyWraps(block: SyntaxNode): boolean {
  if (block.name !== 'Block' || !/^(MatchArm|ClosureExpression)$/.test(block.parent!.name)) return false;
  const statement = nextOf(block.firstChild!);
  if (statement?.name !== 'ExpressionStatement' || nextOf(statement)?.name !== '}') return false;
  return statement.lastChild!.name !== ';' || isOptional(statement.lastChild!);
}
