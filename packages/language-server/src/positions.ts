import type { ProjectFile, Span } from '@weft-lang/model';
import type { Position, Range } from 'vscode-languageserver';

type Text = Pick<ProjectFile, 'lines'>;

export function positionOf({ lines }: Text, offset: number): Position {
  const { line, column } = lines.positionAt(offset);
  return { line: line - 1, character: column - 1 };
}

export function rangeOf(file: Text, { start, end }: Span): Range {
  return { start: positionOf(file, start), end: positionOf(file, end) };
}

export function offsetOf({ lines }: Text, { line, character }: Position): number {
  return lines.offsetAt({ line: line + 1, column: character + 1 });
}

export function spanOf(file: Text, { start, end }: Range): Span {
  return { start: offsetOf(file, start), end: offsetOf(file, end) };
}
