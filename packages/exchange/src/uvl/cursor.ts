import type { WeftError } from '@weft-lang/workspace';
import { quoted } from '../wording.js';
import { fault, type Line, type Token } from './lines.js';

/** A name, after those of the imports that lead to it. */
export interface Reference {
  path: string[];
  line: number;
}

/** Reads the tokens of one line from left to right. */
export class Cursor {
  private at = 0;

  constructor(private readonly line: Line) {}

  peek(ahead = 0): Token | undefined {
    return this.line.tokens[this.at + ahead];
  }

  next(): Token {
    return this.line.tokens[this.at++];
  }

  /** Whether this sign or keyword is next. A name in quotes is never a keyword. */
  sees(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token?.text === text && (token.sort === 'sign' || token.sort === 'word');
  }

  seesName(ahead = 0): boolean {
    return this.peek(ahead)?.sort === 'word' || this.peek(ahead)?.sort === 'name';
  }

  takes(text: string): boolean {
    return this.sees(text) && Boolean(this.next());
  }

  expect(text: string): void {
    if (!this.takes(text)) throw this.expected(`"${text}"`);
  }

  expectEnd(hint?: string): void {
    if (this.peek()) throw this.expected('the end of the line', hint);
  }

  reference(): Reference {
    const line = this.peek()?.line ?? this.line.number;
    const path: string[] = [];
    do {
      if (!this.seesName()) throw this.expected('a name');
      path.push(this.next().text);
    } while (this.takes('.'));
    return { path, line };
  }

  expected(what: string, hint?: string): WeftError {
    const token = this.peek();
    const found = token ? quoted(token.text) : 'the end of the line';
    return fault((token ?? this.line.tokens.at(-1)!).line, `expected ${what}, but found ${found}`, hint);
  }
}
