import type { Lexeme } from '@weft-lang/common';
import type { Problem, Span } from '@weft-lang/model';
import type { TokenType } from 'chevrotain';

/** What the scanner makes and the parser takes. */
export interface Token extends Lexeme {
  tokenType: TokenType;
  tokenTypeIdx: number;
  /** The width of the line's indentation for its first token, and -1 for the others. */
  indent: number;
  /** The mistake that this token mends. It is reported unless a larger mend replaces the token. */
  problem: Problem | undefined;
}

export function makeToken(tokenType: TokenType, image: string, start: number, end: number, problem?: Problem): Token {
  return { image, start, end, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx!, indent: -1, problem };
}

/** Whether the token is a name, or a keyword that could serve as one. */
export function isWord({ tokenType }: Token): boolean {
  return tokenType.name === 'ID' || tokenType.CATEGORIES![0]?.name === 'ID';
}

/** Whether the token may stand where the grammar has this type. */
export function matches({ tokenType }: Pick<Token, 'tokenType'>, type: TokenType): boolean {
  return tokenType === type || tokenType.name === type.name || tokenType.CATEGORIES!.includes(type);
}

/** Whether the token is this keyword or terminal. */
export function is(token: Token | undefined, name: string): boolean {
  return token?.tokenType.name === name;
}

export function syntaxProblem({ start, end }: Span, message: string, hint?: string, replacement?: string): Problem {
  const problem: Problem = { code: 'syntax', start, end, message };
  if (hint !== undefined) problem.hint = hint;
  if (replacement !== undefined) problem.replacement = replacement;
  return problem;
}

const lineEnd = /[\r\n]|$/g;

export function endOfLine(text: string, offset: number): number {
  lineEnd.lastIndex = offset;
  return lineEnd.exec(text)?.index ?? text.length;
}
