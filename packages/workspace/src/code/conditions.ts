import type { SyntaxNode } from '@lezer/common';
import type { Span } from '@weft-lang/model';
import { digestOf } from './code-digest.js';
import type { CodeLanguage, Parsed } from './code-language.js';
import { constantsUsedBy } from './constants.js';

/** A hash of some code, of the constants that it names, and of the conditions under which these are built or defined. */
export function digestAt(span: Span, outline: Parsed & { language: CodeLanguage }, text: string): string {
  const all = [span, ...constantsUsedBy(span, outline)].map((one) => withConditions(one, outline, text));
  return all.length === 1 ? all[0] : digestOf(all.join('\0'));
}

function withConditions(span: Span, outline: Parsed & { language: CodeLanguage }, text: string): string {
  const { language, tokens, tree } = outline;
  const first = tree.resolve(tokens.after(span.start) ?? span.start, 1);
  const conditions = language.conditionsAround?.(first, outline, text) ?? [];
  const own = tokens.digest(span);
  return conditions.length === 0 ? own : digestOf([...conditions, own].join('\0'));
}

/** For a node and for each one around it, the hashes of the nodes that decide on it. */
export function conditionsBy(
  deciding: (node: SyntaxNode) => SyntaxNode[],
  first: SyntaxNode,
  { tokens }: Parsed,
): string[] {
  const all: SyntaxNode[] = [];
  for (let node = first; node.parent; node = node.parent) all.push(...deciding(node));
  return all.map(({ from, to }) => tokens.digest({ start: from, end: to }));
}

/** Where a definition is a statement, and so may stand under an `if`. */
export function conditionsOfIfs(first: SyntaxNode, outline: Parsed): string[] {
  const isBranch = ({ name }: SyntaxNode): boolean => /^(Body|Block)$|Statement$|Comment$/.test(name);
  const deciding = (node: SyntaxNode): SyntaxNode[] => {
    const before: SyntaxNode[] = [];
    if (node.parent!.name !== 'IfStatement') return before;
    for (let one = node.prevSibling; one; one = one.prevSibling) if (!isBranch(one)) before.push(one);
    return before;
  };
  return conditionsBy(deciding, first, outline);
}
