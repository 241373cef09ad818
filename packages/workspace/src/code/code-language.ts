import type { Parser, SyntaxNode } from '@lezer/common';
import type { CodeScope, SourceCode, Span } from '@weft-lang/model';

/** A scope as a language describes it. Its span is that of its node, unless given. */
export interface Described
  extends Pick<CodeScope, 'form' | 'name' | 'head' | 'titled' | 'shownAs' | 'bodiless'>, Partial<Span> {
  /** In place of the names of the scopes around it. */
  within?: string[];
  /** It cannot stand in a function. If it seems to, the parser has missed that function's end. */
  outermost?: true;
}

/** How to find the scopes in the files of one programming language. */
export interface CodeLanguage {
  name: NonNullable<SourceCode['language']>;
  parser: Parser;
  /** What the parser is given in place of a text. All offsets must stay. */
  prepare?(text: string): string;
  /** @param outer The scope that the node stands in. */
  describe(node: SyntaxNode, text: string, outer: CodeScope): Described | undefined;
  /** The nodes that may come before a file's code, such as imports. */
  preamble: RegExp;
  /** Whether a node is prose about what it stands in, as a Python docstring is. */
  documentsOuter?(node: SyntaxNode, text: string): boolean;
  /** Whether a node may stand between a comment and what that is about. */
  isPassedOver?(node: SyntaxNode, text: string): boolean;
}

export function textOf(node: SyntaxNode | null | undefined, text: string): string {
  return node ? text.slice(node.from, node.to) : '';
}

/** Nothing if a syntax error has left the scope without a name. */
export function named(
  form: Described['form'],
  name: SyntaxNode | null | undefined,
  text: string,
): Described | undefined {
  if (!name || name.from === name.to) return undefined;
  return { form, name: textOf(name, text).normalize(), head: { start: name.from, end: name.to } };
}

/** A string literal without its quotes, and with the commonest escapes undone. */
export function unquoted(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(["'`\\])/g, '$1')
    .normalize();
}
