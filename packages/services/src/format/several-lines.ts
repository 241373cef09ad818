import { indentWidth } from '@weft-lang/common';
import { lineEnds } from './marked-tokens.js';

const marginOf = (line: string): number => line.search(/[^ \t\u00a0]|$/);
const isBlank = (line: string): boolean => marginOf(line) === line.length;

export function leadingWidth(line: string): number {
  return indentWidth(line, 0, line.search(/\S|$/));
}

/** The lines of an outline, one level deeper for each level of nesting. A comment goes with the step below it. */
export function indentSteps(outline: string, indent: number): string[] {
  const lines = outline.split(lineEnds).slice(1);
  const open: number[] = [];
  const levels = lines.map((line) => {
    if (/^\s*(\/\/|$)/.test(line)) return undefined;
    const width = leadingWidth(line);
    while (open.length > 0 && open.at(-1)! >= width) open.pop();
    return open.push(width);
  });
  for (let i = lines.length - 1; i >= 0; i--) levels[i] ??= levels[i + 1] ?? 1;
  return lines
    .map((line, i) => line.trim() && ' '.repeat(indent + 2 * levels[i]!) + line.trim())
    .filter((line, i, all) => line || all[i - 1]);
}

/**
 * The lines of a text whose first line moves from one indentation to another. Only the margin changes, which is no
 * part of the text, and only if the text hangs below its opening quotes.
 */
export function moveText(literal: string, from: number, to: number): string[] {
  const [first, ...rest] = literal.split(lineEnds);
  const filled = rest.filter((line, i) => !isBlank(i === rest.length - 1 ? line.slice(0, -3) : line));
  const hangs = first.trimEnd() === '"""' && filled.every((line) => leadingWidth(line) >= from);
  if (from === to || !hangs) return [first, ...rest];
  const margin = filled.reduce((least, line) => Math.min(least, marginOf(line)), Infinity);
  const indent = ' '.repeat(to + 2);
  const moved = rest.map((line, i) => {
    if (i === rest.length - 1 && isBlank(line.slice(0, -3))) return indent + line.slice(-3);
    return isBlank(line) ? '' : indent + line.slice(margin);
  });
  return [first, ...moved];
}

/** The lines of a comment keep their places relative to its first one, as far as the margin allows. */
export function moveComment(comment: string, from: number, to: number): string[] {
  const [first, ...rest] = comment.split(lineEnds).map((line) => line.trimEnd());
  if (from === to) return [first, ...rest];
  const moved = rest.map((line) => line && ' '.repeat(Math.max(0, leadingWidth(line) + to - from)) + line.trimStart());
  return [first, ...moved];
}
