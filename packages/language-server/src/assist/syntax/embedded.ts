import type { Language, SourceToken } from '@weft-lang/services';
import { tokensAround } from './site.js';

/** The inside of a `[[ ]]` or `{{ }}` that a cursor is in. */
export interface Embedded {
  opening: '[[' | '{{';
  /** What it lacks to be closed on the cursor's line. */
  closing: string;
  before: SourceToken[];
  token: SourceToken;
}

/** Nothing, if the cursor is in the prose of the text or outline that starts at `from`. */
export function embeddedAt(language: Language, text: string, from: number, offset: number): Embedded | undefined {
  let open: { opening: Embedded['opening']; end: number } | undefined;
  for (const { 0: sign, index } of text.slice(from, offset).matchAll(/\\\\|\\?\[\[(?!\[)|\\?\{\{|\]\]|\}\}|[\r\n]/g)) {
    if (!open && (sign === '[[' || sign === '{{')) open = { opening: sign, end: from + index + 2 };
    else if (sign === (open?.opening === '[[' ? ']]' : '}}') || sign === '\r' || sign === '\n') open = undefined;
  }
  if (!open) return undefined;
  const { opening, end } = open;
  const rest = /^[^\r\n]*/.exec(text.slice(offset, offset + 500))![0];
  const next = /\[\[|\{\{|\]\]|\}\}/.exec(rest);
  const closer = opening === '[[' ? ']]' : '}}';
  const isClosed = next?.[0] === closer;
  const length = isClosed ? next.index : /^[^\s"]*/.exec(rest)![0].length;
  // Between single quotes, a quote is written \". Padding it keeps every offset.
  let quotes = 0;
  const inside = text.slice(end, offset + length).replace(/\\"/g, () => (quotes++ % 2 ? '" ' : ' "'));
  const { tokens, index } = tokensAround(language, inside, 0, offset - end, inside.length);
  if (index < 0) return undefined;
  const token = { ...tokens[index], start: tokens[index].start + end, end: tokens[index].end + end };
  return { opening, closing: isClosed ? '' : closer, before: tokens.slice(0, index), token };
}
