import { indentWidth, plainName, unitPattern } from '@weft-lang/common';
import type { Problem, Span } from '@weft-lang/model';
import type { TokenType } from 'chevrotain';
import { withoutConflicts } from './conflict-markers.js';
import type { Lexicon } from './lexicon.js';
import { type Quoted, scanMisquotedText, scanQuotedName, scanText } from './quotes.js';
import { endOfLine, is, makeToken, syntaxProblem, type Token } from './token.js';

export interface Scan {
  /** Without line ends: each line's first token has its `indent`. */
  tokens: Token[];
  comments: Span[];
  problems: Problem[];
}

/** What people write from habit or paste from a word processor, and what Weft has for it. */
const lookalikes = new Map(
  Object.entries({
    '===': '==',
    '!==': '!=',
    '&&': 'and',
    '||': 'or',
    '<>': '!=',
    '=<': '<=',
    ':=': '=',
    '**': '^',
    '!': 'not',
    '&': 'and',
    '|': 'or',
    '≤': '<=',
    '≥': '>=',
    '≠': '!=',
    '×': '*',
    '÷': '/',
    '−': '-',
    '–': '-',
    '…': '..',
    '→': '->',
    '：': ':',
  }),
);

const asciiName = /[A-Za-z_]\w*(?:-\w+)*/y;
const number = /\d{4}-\d\d-\d\d(?![\w-])|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const otherSpace = /[\s\u200b\u2060]/;
const nextLine = /(?:\r\n?|\n)([^\S\r\n]*)([^\r\n]*)/y;
let anyName: RegExp | undefined;
let unit: RegExp | undefined;

/** Never fails. What is no token becomes UNKNOWN, and the parser reports it in its context. */
export function scan(source: string, lexicon: Lexicon): Scan {
  const problems: Problem[] = [];
  const scanner = new Scanner(withoutConflicts(source, problems), lexicon, problems);
  scanner.run();
  return { tokens: scanner.tokens, comments: scanner.comments, problems };
}

class Scanner {
  readonly tokens: Token[] = [];
  readonly comments: Span[] = [];
  private position = 0;
  private lineStart = 0;
  private lineIndent = 0;
  private isLineEmpty = true;

  constructor(
    private readonly text: string,
    private readonly lexicon: Lexicon,
    private readonly problems: Problem[],
  ) {}

  run(): void {
    const { text, lexicon } = this;
    while (this.position < text.length) {
      const start = this.position;
      const code = text.charCodeAt(start);
      if (code === 32 || code === 9) this.position++;
      else if (code === 10 || code === 13) {
        this.lineStart = ++this.position;
        this.isLineEmpty = true;
      } else if (code === 47 && (text[start + 1] === '/' || text[start + 1] === '*')) this.comment(start);
      else if (lexicon.terminals.length > 0 && this.ownTerminal(start)) continue;
      else if (lexicon.hidden.length > 0 && this.ownComment(start)) continue;
      else if ((code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95) this.word(start);
      else if (code === 34) this.addQuoted(lexicon.types.STRING, scanText(text, start, this.lineIndent));
      else if (code >= 48 && code <= 57) this.number(start);
      else if (code === 96) this.addQuoted(lexicon.types.ID, scanQuotedName(text, start));
      else if (code === 59) this.add(lexicon.types.EOL, ';', start + 1);
      else if (!this.symbol(start, code)) this.other(start);
    }
  }

  private add(type: TokenType, image: string, end: number, problem?: Problem): void {
    const token = makeToken(type, image, this.position, end, problem);
    if (this.isLineEmpty) {
      token.indent = this.lineIndent = indentWidth(this.text, this.lineStart, this.position);
      this.isLineEmpty = false;
    }
    this.tokens.push(token);
    this.position = end;
  }

  private addQuoted(type: TokenType, { image, end, problem }: Quoted): void {
    this.add(type, image, end, problem);
  }

  private matchEnd(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : start;
  }

  private word(start: number): boolean {
    const { text, lexicon } = this;
    let end = this.matchEnd(asciiName, start);
    if (text.charCodeAt(end) > 127 || text.charCodeAt(end) === 45) {
      end = this.matchEnd((anyName ??= new RegExp(plainName, 'uy')), start);
      if (end > start && this.dashedWord(start, end)) return true;
    }
    if (end === start) return false;
    const image = text.slice(start, end);
    const keyword = lexicon.words.get(image);
    this.add(keyword ?? lexicon.types.ID, keyword ? keyword.name : image, end);
    if (image === 'as' && lexicon.operators.has(image)) this.unitAfterAs();
    return true;
  }

  /** A unit such as `km/h` or `%` becomes one name. `as` may itself be a name, so the plain ones are read as ever. */
  private unitAfterAs(): void {
    const start = this.matchEnd(/[^\S\r\n]*/y, this.position);
    const end = this.matchEnd((unit ??= new RegExp(unitPattern, 'uy')), start);
    if (end <= this.matchEnd((anyName ??= new RegExp(plainName, 'uy')), start)) return;
    const image = this.text.slice(start, end);
    if (/^`[^`]*`$/.test(image)) return;
    this.position = start;
    this.add(this.lexicon.types.ID, image, end);
  }

  /** `SYS–1`, with a dash where the hyphen should be. */
  private dashedWord(start: number, wordEnd: number): boolean {
    const end = this.matchEnd(/(?:[-\u2010-\u2014][\p{L}\p{N}_]+)+/uy, wordEnd);
    if (end === wordEnd) return false;
    const image = this.text.slice(start, end).replace(/[\u2010-\u2014]/g, '-');
    const problem = syntaxProblem({ start, end }, 'This name has a typographic dash', `Use a hyphen: ${image}`, image);
    this.add(this.lexicon.types.ID, image, end, problem);
    return true;
  }

  private number(start: number): void {
    const { text, lexicon } = this;
    const end = this.matchEnd(number, start);
    const image = text.slice(start, end);
    const isDate = image.length === 10 && image[4] === '-' && image[7] === '-';
    this.add(isDate ? lexicon.types.DATE : lexicon.types.NUMBER, image, end);
    const unitStart = this.matchEnd(/[^\S\r\n]*/y, end);
    if (isDate || !(text.charCodeAt(unitStart) > 35)) return;
    const unitEnd = this.matchEnd((unit ??= new RegExp(unitPattern, 'uy')), unitStart);
    const name = text.slice(unitStart, unitEnd);
    if (!name || lexicon.connectives.has(name) || text[unitEnd] === ':') return;
    if (lexicon.afterCounts.has(name) && this.startsOperand(unitEnd)) return;
    this.position = unitStart;
    this.add(lexicon.types.UNIT, name, unitEnd);
  }

  /** Whether a `(` or a name comes next on the line, which no unit has after it. */
  private startsOperand(from: number): boolean {
    const start = this.matchEnd(/[^\S\r\n]*/y, from);
    const next = this.text.slice(start, this.matchEnd(/\(|[\p{L}\p{N}_-]+/uy, start));
    return /^[(\p{L}]/u.test(next) && !this.lexicon.connectives.has(next);
  }

  private symbol(start: number, code: number): boolean {
    const { text, lexicon } = this;
    const type = lexicon.symbols.get(code)?.find(({ name }) => text.startsWith(name, start));
    if (!type) return false;
    const end = start + type.name.length;
    const next = text.charCodeAt(end);
    if ((next === 42 || (next >= 60 && next <= 62)) && this.lookalike(start, type.name.length + 1)) return true;
    this.add(type, type.name, end);
    if (code === 58 && lexicon.outlines.has(this.tokens.at(-2)?.image ?? '')) this.outline();
    return true;
  }

  private lookalike(start: number, length: number): boolean {
    const written = this.text.slice(start, start + length);
    const meant = lookalikes.get(written);
    const type = meant && this.lexicon.types[meant];
    if (!type) return false;
    const end = start + written.length;
    const pad = (offset: number): string => (/^\w/.test(meant) && /[\w)]/.test(this.text[offset] ?? '') ? ' ' : '');
    const replacement = pad(start - 1) + meant + pad(end);
    this.add(
      type,
      meant,
      end,
      syntaxProblem({ start, end }, `Write \`${meant}\` for \`${written}\``, undefined, replacement),
    );
    return true;
  }

  /** Takes the lines below that are indented deeper than this one, if nothing but a comment ends this one. */
  private outline(): void {
    const { text } = this;
    const rest = this.matchEnd(/[^\S\r\n]*/y, this.position);
    const start = endOfLine(text, rest);
    if (rest < start && !text.startsWith('//', rest)) return;
    if (rest < start) this.comments.push({ start: rest, end: start });
    let end = (nextLine.lastIndex = start);
    for (let match; (match = nextLine.exec(text));) {
      const [, indent, line] = match;
      if (!line) continue;
      if (indentWidth(indent, 0, indent.length) <= this.lineIndent) break;
      end = nextLine.lastIndex;
      if (line.startsWith('//')) this.comments.push({ start: end - line.length, end });
    }
    this.position = start;
    this.add(this.lexicon.types.OUTLINE, text.slice(start, end), end);
  }

  private comment(start: number): void {
    const { text } = this;
    let end = text[start + 1] === '*' ? text.indexOf('*/', start + 2) + 2 : endOfLine(text, start);
    if (end === 1) {
      end = text.length;
      this.problems.push(syntaxProblem({ start, end: start + 2 }, 'This comment has no `*/` to close it'));
    }
    this.addComment(start, end);
  }

  private ownComment(start: number): boolean {
    const end = this.lexicon.hidden.map((pattern) => this.matchEnd(pattern, start)).find((end) => end > start);
    if (end === undefined) return false;
    // The line end that some patterns take in is left, since it may end a statement.
    this.addComment(start, start + Math.max(1, this.text.slice(start, end).trimEnd().length));
    return true;
  }

  private addComment(start: number, end: number): void {
    this.comments.push({ start, end });
    this.position = end;
    if (/[\r\n]/.test(this.text.slice(start, end))) {
      this.lineStart = end;
      this.isLineEmpty = true;
    }
  }

  private ownTerminal(start: number): boolean {
    for (const { type, pattern } of this.lexicon.terminals) {
      const end = this.matchEnd(pattern, start);
      if (end === start || end < this.matchEnd(asciiName, start)) continue;
      const image = this.text.slice(start, end);
      const keyword = this.lexicon.types[image];
      if (keyword?.CATEGORIES!.includes(type)) return false;
      this.add(type, image, end);
      return true;
    }
    return false;
  }

  private other(start: number): void {
    const { text, lexicon } = this;
    if (otherSpace.test(text[start])) {
      if (start === this.lineStart && text[start] === '\ufeff') this.lineStart++;
      this.position++;
      return;
    }
    if (this.word(start) || this.lookalike(start, 2) || this.lookalike(start, 1)) return;
    // After one stray character, searching on from each further one would take long and find nothing better.
    const quoted =
      is(this.tokens.at(-1), 'UNKNOWN') || is(this.tokens.at(-2), 'UNKNOWN')
        ? undefined
        : scanMisquotedText(text, start);
    if (quoted) return this.addQuoted(lexicon.types.STRING, quoted);
    if (text[start] === '#' && (this.isLineEmpty || /\s#\s/.test(text.slice(start - 1, start + 2)))) {
      this.problems.push(
        syntaxProblem({ start, end: start + 1 }, 'A comment starts with `//`, not `#`', undefined, '//'),
      );
      this.position = endOfLine(text, start);
      return;
    }
    const image = String.fromCodePoint(text.codePointAt(start)!);
    const last = this.tokens.at(-1);
    if (last?.end === start && is(last, 'UNKNOWN')) last.end = this.position += image.length;
    else this.add(lexicon.types.UNKNOWN, image, start + image.length);
  }
}
