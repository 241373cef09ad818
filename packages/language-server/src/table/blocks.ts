import type { Item, ProjectFile, Span } from '@weft-lang/model';
import { endOfLineAfter, indentAt, indentUnitOf, lineEndOf, lineStartOf } from '../assist/fixes/layout.js';
import { countBefore, lastBefore } from '../assist/ordered.js';
import type { Replacement } from '../text-edits.js';

/** How far back to look for blank lines. */
const NEAR = 200;

/** A place between items. Without a `beside`, it is in an empty holder, or at the end of a file without items. */
export interface Gap {
  holder: Item | undefined;
  beside: Item | undefined;
  where: 'before' | 'after';
}

/** An item with the comments that belong to it: the lines just above, and what follows on its last line. */
export function blockOf({ file, fact }: Item): Span {
  const { text, facts } = file;
  let { start, end } = fact;
  const firstAfter = countBefore(facts.comments, end, (comment) => comment.start);
  for (let index = firstAfter; index < facts.comments.length; index++) {
    const comment = facts.comments[index];
    if (!/^[ \t;]*$/.test(text.slice(end, comment.start))) break;
    end = comment.end;
  }
  for (let comment; (comment = lastBefore(facts.comments, start, (one) => one.start)); start = comment.start) {
    const isAttached = /^[ \t]*(\r?\n[ \t]*)?$/.test(text.slice(comment.end, start));
    if (!isAttached || !startsLine(file, comment.start)) break;
  }
  return { start, end };
}

/** The text of a block, for a line that starts with `indent`. A long text means the same if all its lines shift alike. */
export function textOf(item: Item, indent: string): string {
  const { start, end } = blockOf(item);
  const [source, old] = [item.file.text.slice(start, end), indentAt(item.file, start)];
  const [first, ...rest] = source.split('\n');
  const isBlank = (line: string): boolean => /^[ \t\u00a0]*\r?$/.test(line);
  if (!rest.every((line) => isBlank(line) || line.startsWith(old))) return source;
  return [first, ...rest.map((line) => (isBlank(line) ? line : indent + line.slice(old.length)))].join('\n');
}

/** Takes out items that follow each other, with their lines and the blank ones that set them off. */
export function cut(first: Item, last: Item): Replacement {
  const { file } = first;
  const { text } = file;
  const span = { start: blockOf(first).start, end: blockOf(last).end };
  const lineEnd = endOfLineAfter(file, span);
  if (!startsLine(file, span.start) || lineEnd === undefined)
    return { start: span.start, end: span.end + matchAt(/[ \t]*;?[ \t]*/y, text, span.end).length, text: '' };
  let start = lineStartOf(file, span.start);
  let end = lineEnd + matchAt(/\r?\n/y, text, lineEnd).length;
  const before = text.slice(Math.max(0, start - NEAR), start);
  const blankAbove = /(?<=\n)([ \t]*\r?\n)+$/.exec(before)?.[0] ?? '';
  const isFirst = start === 0 || /\{\s*$/.test(before);
  const isLast = end === text.length || matchAt(/\s*(\}|$)/y, text, end) !== '';
  if (isLast) start -= blankAbove.length;
  else if (isFirst || blankAbove) end += matchAt(/([ \t]*\r?\n)+/y, text, end).length;
  return { start, end, text: '' };
}

/** Puts items into a gap, with a blank line between them unless those around have none. `write` is given their indentation. */
export function put(
  file: ProjectFile,
  { holder, beside, where }: Gap,
  write: (indent: string) => string[],
): Replacement {
  const { text } = file;
  const lineEnd = lineEndOf(file);
  const at = (start: number, inserted: string): Replacement => ({ start, end: start, text: inserted });
  const outer = holder ? indentAt(file, holder.fact.start) : '';
  const inner = holder ? outer + indentUnitOf(file) : '';
  const block = beside && blockOf(beside);
  const indent = block && startsLine(file, block.start) ? indentAt(file, block.start) : inner;
  const between = lineEnd.repeat(beside && isCrowded(beside) ? 1 : 2) + indent;
  const items = write(indent).join(between);
  if (block && where === 'before')
    return at(block.start, (startsLine(file, block.start) ? '' : lineEnd + indent) + items + between);
  if (block) {
    const end = endOfLineAfter(file, block);
    const next = block.end + matchAt(/[ \t]*;?/y, text, block.end).length;
    return end === undefined ? at(next, between + items + lineEnd + outer) : at(end, between + items);
  }
  if (!holder)
    return at(text.length, (text.trim() === '' ? '' : text.endsWith('\n') ? lineEnd : between) + items + lineEnd);
  const { end } = holder.fact;
  const line = lineEnd + indent + items;
  if (text[end - 1] !== '}') return at(end, ` {${line}${lineEnd}${outer}}`);
  if (!startsLine(file, end - 1)) return at(end - 1, line + lineEnd + outer);
  return at(lineStartOf(file, end - 1), indent + items + lineEnd);
}

/** Whether another item stands on the very next line, or on the one before. */
function isCrowded(item: Item): boolean {
  const { file, parent } = item;
  const siblings = file.items.filter((other) => other.parent === parent);
  const index = siblings.indexOf(item);
  const [upper, lower] = index > 0 ? [siblings[index - 1], item] : [item, siblings[1]];
  return lower !== undefined && !/\n[ \t]*\r?\n/.test(file.text.slice(upper.fact.end, lower.fact.start));
}

function startsLine(file: ProjectFile, offset: number): boolean {
  return file.text.slice(lineStartOf(file, offset), offset).trim() === '';
}

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}
