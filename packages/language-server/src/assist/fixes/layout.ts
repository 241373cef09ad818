import type { Item, ProjectFile, Span } from '@weft-lang/model';
import type { Edit } from './fix.js';

export function lineEndOf({ text }: ProjectFile): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** The white space that starts the line of an offset. */
export function indentAt({ lines }: ProjectFile, offset: number): string {
  return /^[ \t]*/.exec(lines.lineText(lines.positionAt(offset).line))![0];
}

export function lineStartOf({ lines }: ProjectFile, offset: number): number {
  return offset - lines.positionAt(offset).column + 1;
}

/** One level of indentation, as the file has it. */
export function indentUnitOf({ text }: ProjectFile): string {
  return /^\S[^\r\n]*\{[ \t]*[\r\n]+([ \t]+)\S/m.exec(text.slice(0, 100_000))?.[1] ?? '  ';
}

/** Lines that are indented with tabs, in a file's own indentation and line ends. */
export function laidOut(lines: string[], like: ProjectFile, indent = ''): string {
  const unit = indentUnitOf(like);
  return lines
    .map((line) => line && indent + line.replace(/^\t+/, (tabs) => unit.repeat(tabs.length)))
    .join(lineEndOf(like));
}

export function insertion(file: ProjectFile, offset: number, text: string): Edit {
  return { file, span: { start: offset, end: offset }, text };
}

/** The end of a span's last line, if no more than a comment follows it there. */
export function endOfLineAfter({ text }: ProjectFile, { end }: Span): number | undefined {
  const rest = /[ \t;]*(?:\/\/[^\r\n]*)?(?=[\r\n]|$)/y;
  rest.lastIndex = end;
  return rest.test(text) ? rest.lastIndex : undefined;
}

/** Adds a member at the end of an item's body, and a body if it has none. */
export function addedMember({ file, fact }: Item, member: string): Edit {
  const { text } = file;
  const [lineEnd, indent] = [lineEndOf(file), indentAt(file, fact.start)];
  const first = Math.min(
    ...[fact.attributes?.[0].name, fact.links?.[0], fact.members?.[0]].map((one) => one?.start ?? Infinity),
  );
  const startsLine = (offset: number): boolean => text.slice(lineStartOf(file, offset), offset).trim() === '';
  const line = (first < Infinity && startsLine(first) ? indentAt(file, first) : indent + indentUnitOf(file)) + member;
  const brace = fact.end - 1;
  if (text[brace] !== '}') return insertion(file, fact.end, ` {${lineEnd}${line}${lineEnd}${indent}}`);
  if (startsLine(brace)) return insertion(file, lineStartOf(file, brace), line + lineEnd);
  const before = text.slice(fact.start, brace).trimEnd();
  const span = { start: fact.start + before.length, end: brace };
  if (before.endsWith('{')) return { file, span, text: lineEnd + line + lineEnd + indent };
  return { file, span, text: `${before.endsWith(';') ? '' : ';'} ${member} ` };
}
