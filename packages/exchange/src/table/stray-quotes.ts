import { WeftError } from '@weft-lang/workspace';
import type { Finding } from './sheet.js';

export const DITTO = '"';

const STRAY = 'Quotation marks that do not enclose a whole cell are kept as text';
const SWALLOWED = 'Cells in quotation marks hold lines that look like rows; if these are rows, remove the marks';

/**
 * Splits a table that was typed by hand and breaks the rules of CSV. A quotation mark counts only where it encloses a
 * whole cell. The lenient modes of the libraries read on to the next mark, however many rows lie before it.
 */
export function splitTyped(
  text: string,
  separator: string,
  most = Infinity,
): { rows: string[][]; findings: Finding[] } {
  const mark = `\\u{${separator.codePointAt(0)!.toString(16)}}`;
  const blanks = `(?:(?!${mark})[ \\t])*`;
  const [opening, ending] = [new RegExp(`${blanks}"`, 'uy'), new RegExp(`${blanks}(?=${mark}|[\\r\\n]|$)`, 'uy')];
  const bare = new RegExp(`[^${mark}\\r\\n]*`, 'uy');
  // As in `"a 5" disk, or more"`: within one line, and not up to the opening mark of another cell.
  const undoubled = new RegExp(`((?:(?!${mark}${blanks}")[^\\r\\n])*?)"${ending.source}`, 'uy');
  const matchAt = (pattern: RegExp, start: number): RegExpExecArray | null => {
    pattern.lastIndex = start;
    return pattern.exec(text);
  };

  const [rows, findings]: [string[][], Finding[]] = [[[]], []];
  const cellsIn = (line: string): number => line.replace(/"[^"]+"(?<!"[,;|\t]")/g, '').split(separator).length;
  const restOfLine = /[^\r\n]*/y;
  let width = 0;
  /** A mark on its own stands for the cell above, unless it is plain that it opens a cell. */
  const isDitto = (inside: number, closing: number, column: number): boolean => {
    if (!matchAt(ending, inside)) return false;
    if (closing < 0) return /\S/.test(text.slice(inside)) || rows.some((row) => row.includes(DITTO));
    if (!matchAt(ending, closing + 1)) return true;
    const lines = text.slice(inside, closing).split(/\r\n?|\n/);
    const before = lines.at(-1)!.split(separator);
    if (before.at(-1)!.trim() !== '') return false;
    const [first, after] = [
      column + lines[0].split(separator).length,
      cellsIn(matchAt(restOfLine, closing + 1)![0]) - 1,
    ];
    if (lines.length === 1) return before.length > 1 && first + after === width;
    return (
      (column > 0 && before.length === column + 1) || (width > 1 && first === width && before.length + after === width)
    );
  };
  const readCell = (start: number): [cell: string, end: number] => {
    const place = { row: rows.length - 1, column: rows.at(-1)!.length };
    if (matchAt(opening, start)) {
      const inside = opening.lastIndex;
      const closing = closingMark(text, inside);
      if (isDitto(inside, closing, place.column)) return [DITTO, inside + matchAt(ending, inside)![0].length];
      if (closing >= 0 && matchAt(ending, closing + 1))
        return [text.slice(inside, closing).replaceAll('""', '"'), ending.lastIndex];
      if (closing < 0 && separator !== '\t')
        throw new WeftError(
          `row ${rows.length} opens a quotation mark that is never closed`,
          'Close or delete the mark. The file may also be cut short.',
        );
      findings.push({ remark: STRAY, ...place });
      const enclosed = matchAt(undoubled, inside);
      if (enclosed?.[1].includes(separator)) return [enclosed[1], undoubled.lastIndex];
    }
    return [matchAt(bare, start)![0], bare.lastIndex];
  };
  for (let position = 0; position < text.length && rows.length <= most;) {
    const [cell, end] = readCell(position);
    width = Math.max(width, rows.at(-1)!.push(cell));
    if (!text.startsWith(separator, end)) rows.push([]);
    position = end + (text.startsWith('\r\n', end) ? 2 : 1);
  }
  return { rows, findings };
}

/** Whether a quotation mark has a place between two separators to itself. */
export function hasLoneMark(text: string, separator: string): boolean {
  const mark = `\\u{${separator.codePointAt(0)!.toString(16)}}`;
  return new RegExp(`"(?<=(^|${mark}) *") *(${mark}|$)`, 'mu').test(text);
}

function closingMark(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Two stray marks can make a cell that is sound CSV, and yet holds the rows between them. */
export function swallowedRows(rows: string[][], separator: string): Finding[] {
  const shape = (cell: string): string => cell.trim().replace(/\d+/g, '0');
  return rows.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      if (!cell.includes('\n') && !cell.includes('\r')) return [];
      const isRow = (line: string): boolean =>
        line
          .split(separator)
          .some(
            (part, at, parts) =>
              at < column && at < parts.length - 1 && /\d/.test(part) && shape(part) === shape(cells[at]),
          );
      return cell
        .split(/[\r\n]+/)
        .slice(1)
        .some(isRow)
        ? { remark: SWALLOWED, row, column }
        : [];
    }),
  );
}
