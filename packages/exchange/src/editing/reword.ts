import type { Item, Project, TextExpression } from '@weft-lang/model';
import { writeText } from '@weft-lang/services';
import type { Writer } from './file-edits.js';
import { isSameFigure, type Placed } from './same-figure.js';
import { keptWords, wordsOf } from './words.js';

/** How a format writes a mention of an item. */
export type Mention = (name: string, item: Item | undefined) => string;

/** A stretch of a text as a reader sees it. A mention or a `{{ }}` value also has its source. */
export interface Piece {
  text: string;
  source?: string;
}

export function piecesOf(
  project: Project,
  item: Item,
  written: TextExpression,
  mention: Mention = (name) => name,
): Piece[] {
  const sources = written.parts.flatMap((part) =>
    typeof part === 'string' ? [] : item.file.text.slice(part.start, part.end),
  );
  let next = 0;
  return project.textParts(item, written).map((part) => {
    if (part.form === 'literal') return { text: part.text };
    return {
      text: part.form === 'mention' ? mention(part.name.replace(/^`(.*)`$/, '$1'), part.item) : part.text,
      source: sources[next++],
    };
  });
}

/** What may not touch a mention or a value, or else it would be a part of another word or figure: `-5`, `1.5`, `5 000`, `5 g/m`. */
const BEFORE = String.raw`(?<![\p{L}\p{N}_]|\d[.,/–]|\d[\s'’](?=\d{3})|(?<![\p{L}\p{N}])[-−])`;
const AFTER = String.raw`(?![\p{L}\p{N}_^]|[.,/–-]\d|[\s'’]\d{3}(?!\d)|[\/·]\p{L})`;

/**
 * Gives a text another wording. Each mention and `{{ }}` value stays one if its words are still there, even at another
 * place. `lost` has the others.
 */
export function reword(pieces: Piece[], wording: string): { pieces: Piece[]; lost: Piece[] } {
  const inserted = pieces.filter(({ source }) => source !== undefined);
  if (inserted.length === 0) return { pieces: [{ text: wording }], lost: [] };
  const wholes = patternsOf(pieces);
  const before = pieces.flatMap((piece) =>
    piece.source === undefined ? wordsOf(piece.text, wholes).map((text): Piece => ({ text })) : piece,
  );
  const after = wordsOf(wording, wholes).map((text): Piece => ({ text }));
  const kept = keptWords(
    before.map(({ text }) => text),
    after.map(({ text }) => text),
  );
  const isWhole = wholeness(after, wording, wholes);
  const old = new Set(kept.values());
  const lost = before.filter((piece, index) => {
    if (piece.source === undefined) return false;
    const at = kept.get(index) ?? after.findIndex(({ text }, place) => text === piece.text && !old.has(place));
    if (!isWhole(at)) return true;
    if (piece.source.startsWith('{{') && !isSameFigure(around(before, index), around(after, at))) return true;
    after[at] = piece;
    old.add(at);
    return false;
  });
  return { pieces: after, lost };
}

function around(words: Piece[], index: number): Placed {
  const joined = (some: Piece[]): string => some.map(({ text }) => text).join('');
  return { before: joined(words.slice(0, index)), value: words[index].text, after: joined(words.slice(index + 1)) };
}

/** Where the original runs a value into a word, as `{{ N }}th` does, the new wording may too. */
function patternsOf(pieces: Piece[]): string[] {
  const whole = pieces.map(({ text }) => text).join('');
  const holdsAt = (pattern: string, at: number): boolean =>
    Object.assign(new RegExp(pattern, 'uy'), { lastIndex: at }).test(whole);
  let end = 0;
  const patterns = pieces.flatMap(({ text, source }) => {
    const start = end;
    end += text.length;
    if (source === undefined || text === '') return [];
    const [before, after] = [holdsAt(BEFORE, start) ? BEFORE : '(?<!\\d)', holdsAt(AFTER, end) ? AFTER : '(?!\\d)'];
    return { length: text.length, pattern: before + text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&') + after };
  });
  return patterns.sort((a, b) => b.length - a.length).map(({ pattern }) => pattern);
}

/** Tells whether a word was cut out as one of `wholes`. The 5 of `-5` is a word too, but not the value 5. */
function wholeness(words: Piece[], text: string, wholes: string[]): (index: number) => boolean {
  const pattern = new RegExp(wholes.join('|'), 'uy');
  let end = 0;
  const starts = words.map((word) => (end += word.text.length) - word.text.length);
  return (index) => index >= 0 && Object.assign(pattern, { lastIndex: starts[index] }).test(text);
}

/** A text literal with these pieces, laid out like `earlier`, the literal that it replaces. */
export function writePieces(pieces: Piece[], earlier = ''): Writer {
  const sources = pieces.flatMap(({ source }) => source ?? []);
  let slot = 'slot';
  while (pieces.some(({ text }) => text.includes(slot))) slot += 'x';
  const text = pieces.map((piece) => (piece.source === undefined ? piece.text : `_${slot}_`)).join('');
  const [, laidOut, closing] = /^"""[ \t]*\r?\n\s*?([ \t]*)\S[^]*?(\n[ \t]*)?"""$/.exec(earlier) ?? [];
  const needsLines = sources.some((source) => /\n|(?<!\\)"/.test(source));
  return (indent) => {
    const inner = laidOut ?? (needsLines ? `${indent}  ` : undefined);
    // A line end is all that makes `writeText` use triple quotes.
    const lines = inner === undefined ? undefined : writeText(`${text}\n`, inner).replace(/\n\n[ \t]*"""$/, '');
    const end = closing ?? (text.endsWith('"') ? `\n${inner}` : '');
    const literal = lines === undefined ? writeText(text, `${indent}  `) : `${lines}${end}"""`;
    let next = 0;
    return literal.replace(
      new RegExp(String.raw`(\\*)(\{*)_${slot}_`, 'g'),
      (_, backslashes: string, braces: string) => apart(backslashes, braces) + sources[next++],
    );
  };
}

/** A lone backslash would escape the mention or the value after it, and a brace would open the value too early. */
function apart(backslashes: string, braces: string): string {
  if (braces === '') return backslashes.length % 2 === 1 ? `${backslashes}\\` : backslashes;
  return backslashes + (braces.length % 2 === 1 ? `${braces.slice(1)}\\u{7b}` : braces);
}
