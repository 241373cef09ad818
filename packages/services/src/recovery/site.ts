import type { Problem, Span } from '@weft-lang/model';
import type { SyntaxHints } from '../hints.js';
import type { Lexicon } from '../lexer/lexicon.js';
import { is, makeToken, type Token } from '../lexer/token.js';
import type { Failure } from '../parser/tree-parser.js';

/** A statement that does not parse. */
export interface Site {
  /** From its first token to its EOL, or to the `{` of its body. */
  tokens: Token[];
  /** Its index is in `tokens`. */
  failure: Failure;
  place: 'file' | 'item' | 'block' | 'expression';
  lexicon: Lexicon;
  hints: SyntaxHints;
  /** The language's own kinds of item. */
  kinds: ReadonlyMap<string, unknown>;
  /** The names of the built-in attributes. */
  attributes: ReadonlySet<string>;
  /** The kind that an item here is likely to have. Absent where none may stand. */
  usualKind?: string;
  /** The extension of the files in which the first word is a keyword or a kind, if it is none here. */
  foreignExtension?(): string | undefined;
  source(span: Span): string;
  /** Whether the statement parses when it consists of these tokens. */
  fits(tokens: Token[]): boolean;
}

/** What was probably meant, and what to tell the user. */
export interface Mend {
  tokens: Token[];
  problem: Problem;
  /** The statement parses, but its value may not be the one that was meant. */
  isGuess?: boolean;
}

/** Proposes mends for one kind of mistake. The first with which the statement parses is taken. */
export type Mistake = (site: Site) => Iterable<Mend>;

/** A token of this keyword or terminal that stands for the text of `span`. */
export function standIn({ lexicon }: Site, type: string, span: Span, image = type): Token {
  return makeToken(lexicon.types[type] ?? lexicon.types.UNKNOWN, image, span.start, span.end);
}

export function after({ end }: Span): Span {
  return { start: end, end };
}

export function across(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

export function endsStatement(token: Token): boolean {
  return is(token, 'EOL') || is(token, 'EOF');
}

/** The user's words for a token, cut short if long. */
export function shown(site: Site, span: Span): string {
  const written = site.source(span).replace(/\s+/g, ' ');
  const text = written.length > 40 ? `${written.slice(0, 37)}...` : written;
  return /^["`]/.test(text) ? text : `\`${text}\``;
}
