import { WeftError } from '@weft-lang/workspace';
import { quoted } from '../wording.js';

export interface Token {
  /** `name` is in double quotes, and `text` in single ones. */
  sort: 'word' | 'name' | 'text' | 'number' | 'sign';
  /** Without its quotes. */
  text: string;
  start: number;
  end: number;
  line: number;
}

/** A line with the lines that are indented under it. It goes on for as long as a bracket is open. */
export interface Line {
  number: number;
  tokens: Token[];
  /** Those above it and on it. */
  comments: string[];
  below: Line[];
}

const LETTER = String.raw`\p{L}\p{M}\p{N}_#§%?\\';`;
const PIECE = new RegExp(
  [
    String.raw`(?<end>\r\n?|\n)`,
    String.raw`[^\S\r\n]+`,
    String.raw`//(?<comment>.*)`,
    String.raw`/\*(?<block>[^]*?)\*/`,
    String.raw`"(?<name>[^"]*)"`,
    String.raw`'(?<text>[^']*)'`,
    String.raw`(?<number>\d*\.?\d+(?![${LETTER}]))`,
    String.raw`(?<word>[\p{L}\p{N}_][${LETTER}]*)`,
    String.raw`(?<sign><=>|=>|[=!<>]=|\.\.(?:\d+)?|/(?!\*)|[-!&|<>*+()[\]{},.])`,
  ].join('|'),
  'uy',
);
const SORTS = ['word', 'name', 'text', 'number', 'sign'] as const;
const CLOSERS: Record<string, string | undefined> = { '(': ')', '[': ']', '{': '}' };
const DEEPEST = 1000;

export function fault(line: number, message: string, hint?: string): WeftError {
  return new WeftError(`line ${line}: ${message}`, hint);
}

/** The outermost lines of a UVL file, and the comments after the last. */
export function readLines(source: string): { lines: Line[]; comments: string[] } {
  const lines: Line[] = [];
  const levels: { width: number; lines: Line[] }[] = [];
  const brackets: Token[] = [];
  let [number, lineStart] = [1, 0];
  let [tokens, comments]: [Token[], string[]] = [[], []];

  const finishLine = (): void => {
    const width = widthOf(/^[^\S\r\n]*/.exec(source.slice(lineStart, tokens[0].start))![0]);
    if (levels.length === 0 || width > levels.at(-1)!.width)
      levels.push({ width, lines: levels.at(-1)?.lines.at(-1)!.below ?? lines });
    while (levels.length > 1 && width < levels.at(-1)!.width) levels.pop();
    if (width !== levels.at(-1)!.width)
      throw fault(
        tokens[0].line,
        'this line is indented like none above it',
        'Look for tabs that are mixed with spaces.',
      );
    if (levels.length > DEEPEST) throw fault(tokens[0].line, `lines are nested more than ${DEEPEST} levels deep`);
    levels.at(-1)!.lines.push({ number: tokens[0].line, tokens, comments, below: [] });
    [tokens, comments] = [[], []];
  };

  for (let start = 0; start < source.length; start = PIECE.lastIndex) {
    PIECE.lastIndex = start;
    const match = PIECE.exec(source);
    if (!match) throw unreadable(source.slice(start, start + 2), number);
    const groups: Record<string, string | undefined> = match.groups!;
    const breaks = match[0].match(/\r\n?|\n/g)?.length ?? 0;
    const sort = SORTS.find((sort) => groups[sort] !== undefined);
    if (sort) {
      if (breaks > 0 && brackets[0]?.text !== '{') throw unreadable(match[0], number);
      tokens.push({ sort, text: groups[sort]!, start, end: PIECE.lastIndex, line: number });
      if (sort === 'sign') pair(tokens.at(-1)!, brackets);
    }
    const comment = groups.comment ?? groups.block?.replace(/^\s*\*+/gm, '');
    if (comment) comments.push(...comment.split(/\r\n?|\n/).filter((text) => text.trim()));
    if (groups.end && brackets.length === 0) {
      if (tokens.length > 0) finishLine();
      lineStart = PIECE.lastIndex;
    }
    number += breaks;
  }
  if (brackets.length > 0) throw fault(brackets[0].line, `"${brackets[0].text}" is never closed`);
  if (tokens.length > 0) finishLine();
  return { lines, comments };
}

function pair(sign: Token, brackets: Token[]): void {
  if (CLOSERS[sign.text]) brackets.push(sign);
  else if (')]}'.includes(sign.text) && CLOSERS[brackets.pop()?.text ?? ''] !== sign.text)
    throw fault(sign.line, `"${sign.text}" closes no bracket of its kind`);
}

/** A tab goes on to the next multiple of eight, as in UVL's own parser. */
function widthOf(indentation: string): number {
  return [...indentation].reduce((width, space) => (space === '\t' ? width + 8 - (width % 8) : width + 1), 0);
}

function unreadable(rest: string, line: number): WeftError {
  if (rest.startsWith('/*')) return fault(line, 'this comment is never closed');
  if (/^["']/.test(rest)) return fault(line, 'a quotation mark is not closed on this line');
  return fault(
    line,
    `${quoted([...rest][0])} has no meaning in UVL`,
    'If it is part of a name, put the name in double quotes.',
  );
}
