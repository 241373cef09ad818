import type { Span } from '@weft-lang/model';
import type { Lexicon } from './lexicon.js';
import { withLineEnds } from './line-ends.js';
import { scan } from './scanner.js';
import { is, isWord, type Token } from './token.js';

export interface SourceToken extends Span {
  /**
   * A `keyword` is a word of the grammar, even where it serves as a name. An `outline` is the lines below a keyword and a colon,
   * from the line end before them, with any comments among them. `unknown` is what only a syntax error can hold.
   */
  kind:
    'name' | 'keyword' | 'symbol' | 'number' | 'unit' | 'date' | 'text' | 'outline' | 'comment' | 'other' | 'unknown';
  /** As written. */
  text: string;
  /** Set on the first token of a line that goes on with the statement above. */
  continues?: true;
}

const kinds = new Map<string, SourceToken['kind']>([
  ['ID', 'name'],
  ['NUMBER', 'number'],
  ['UNIT', 'unit'],
  ['DATE', 'date'],
  ['STRING', 'text'],
  ['OUTLINE', 'outline'],
  ['UNKNOWN', 'unknown'],
]);

export function sourceTokens(text: string, lexicon: Lexicon): SourceToken[] {
  const { tokens, comments } = scan(text, lexicon);
  const kindOf = (token: Token): SourceToken['kind'] =>
    kinds.get(token.tokenType.name) ??
    (isWord(token) ? 'keyword' : lexicon.terminals.some(({ type }) => type === token.tokenType) ? 'other' : 'symbol');
  const continuing = new Set(
    withLineEnds(tokens, lexicon, text.length).filter(
      (token, i, all) => token.indent >= 0 && i > 0 && !is(all[i - 1], 'EOL') && !is(all[i - 1], '{'),
    ),
  );
  const written = [
    ...tokens.map((token) => ({
      kind: kindOf(token),
      start: token.start,
      end: token.end,
      continues: continuing.has(token),
    })),
    ...comments.map((comment) => ({ kind: 'comment' as const, ...comment, continues: false })),
  ].sort((a, b) => a.start - b.start);

  const result: SourceToken[] = [];
  let position = 0;
  // The scanner passes over merge-conflict markers and `#` lines, once it has reported them.
  const addSkipped = (end: number): void => {
    for (const { 0: word, index } of text.slice(position, end).matchAll(/[^\s\u200b\u2060]+/g)) {
      result.push({ kind: 'unknown', start: position + index, end: position + index + word.length, text: word });
    }
  };
  for (const { continues, ...token } of written) {
    if (token.start < position) continue;
    if (token.start > position) addSkipped(token.start);
    result.push({ ...token, text: text.slice(token.start, token.end), ...(continues ? { continues } : {}) });
    position = token.end;
  }
  addSkipped(text.length);
  return result;
}
