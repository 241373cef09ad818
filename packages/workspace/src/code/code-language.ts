import type { Parser, SyntaxNode, Tree } from '@lezer/common';
import type { CodeScope, SourceCode, Span } from '@weft-lang/model';
import type { Tokens } from './code-digest.js';

/** A scope as a language describes it. Its span is that of its node, unless given. */
export interface Described
  extends
    Pick<
      CodeScope,
      'form' | 'name' | 'head' | 'titled' | 'shownAs' | 'bodiless' | 'parameters' | 'bases' | 'abstract' | 'collected'
    >,
    Partial<Span> {
  /** In place of the names of the scopes around it. */
  within?: string[];
  /** It cannot stand in a function. If it seems to, the parser has missed that function's end. */
  outermost?: true;
}

/** From its `#if` or `#else` to the next of these, or to the `#endif`. */
export interface Branch extends Span {
  /** It is never compiled. */
  isOff: boolean;
  /** Its directive, without layout and comments. Empty for an include guard, which decides nothing. */
  directive: string;
}

/** A section of a test, or the like. It has no title if that is computed. */
export interface TestPart extends Span {
  title: string | undefined;
}

export interface Constant extends Span {
  name: string;
}

export interface Parsed {
  /** The definitions of the constants outside of functions, by name. */
  constants: Map<string, Span[]>;
  tree: Tree;
  tokens: Tokens;
  conditionals: Branch[][];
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
  /** How a function, a class or a test starts. In a comment, that is code which has been commented out. */
  opening: RegExp;
  /** The same for a test inside a test. */
  innerOpening?: RegExp;
  /** The branches of each choice that is made before the code is compiled. */
  conditionals?(text: string): Branch[][];
  /** What decides whether the code that starts with a node is built or defined at all, and with which values. */
  conditionsAround?(first: SyntaxNode, parsed: Parsed, text: string): string[];
  /** What a node declares or defines that is no scope, but may have its definition in another file. */
  variablesIn?(node: SyntaxNode, text: string, outer: CodeScope): Described[];
  /** The constants that a node outside of functions defines. */
  constantsIn?(node: SyntaxNode, text: string): Constant[];
  /** The parts of a test that are no tests themselves, but that a runner may report. In source order. */
  partsOf?(test: CodeScope, parsed: Parsed, text: string): TestPart[];
  /** What counts of a token, where a formatter may write it in several ways. Empty for one that it may leave out. */
  spelling?(token: string, node: SyntaxNode, text: string): string;
  /** Whether a node only wraps another, as brackets that a formatter may add do. */
  isWrapper?(node: SyntaxNode): boolean;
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

/** How many entries a list of parameters has. */
export function lengthOf(list: SyntaxNode | null | undefined, text: string): number {
  return /^\(\s*(void\s*)?\)$/.test(textOf(list, text)) ? 0 : (list?.getChildren(',').length ?? -1) + 1;
}

/** A string literal without its quotes, and with the commonest escapes undone. */
export function unquoted(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(["'`\\])/g, '$1')
    .normalize();
}

export function hasError(node: SyntaxNode): boolean {
  let found = false;
  node.cursor().iterate(({ type }) => !(found ||= type.isError));
  return found;
}
