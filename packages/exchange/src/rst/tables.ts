import { dedented } from './lines.js';

/** The lines of each cell, row by row. */
export type Cells = string[][][];

export const GRID_BORDER = /^\+(-+\+)+$/;
export const SIMPLE_BORDER = /^=+( +=+)+$/;

/** It starts a row of a simple table, where a blank would continue the one above. */
const EMPTY_CELL = '\\';

/** Nothing, if cells are joined or the lines do not meet. */
export function gridTable(lines: string[]): Cells | undefined {
  const edges = [...lines[0].matchAll(/\+/g)].map(({ index }) => index);
  const rows: Cells = [];
  for (const [index, line] of lines.entries()) {
    const isBorder = /^\+([-=]+\+)+$/.test(line);
    if (line.length !== lines[0].length || edges.some((edge) => line[edge] !== (isBorder ? '+' : '|')))
      return undefined;
    if (!isBorder) rows.at(-1)!.forEach((cell, at) => cell.push(line.slice(edges[at] + 1, edges[at + 1]).trimEnd()));
    else if (index < lines.length - 1) rows.push(edges.slice(1).map(() => []));
  }
  return rows.map((row) => row.map(dedented));
}

/** Nothing, if a cell reaches into the gap between two columns. */
export function simpleTable(lines: string[]): Cells | undefined {
  const starts = [...lines[0].matchAll(/=+/g)].map(({ index }) => index);
  const rows: Cells = [];
  for (const line of lines) {
    if (SIMPLE_BORDER.test(line)) continue;
    if (/^-[- ]+$/.test(line) || starts.slice(1).some((start) => /\S/.test(line[start - 1] ?? ''))) return undefined;
    const parts = starts.map((start, at) => line.slice(start, starts[at + 1]).trimEnd());
    // A line with an empty first column continues the row above.
    if (parts[0] !== '' || rows.length === 0) rows.push(starts.map(() => []));
    rows.at(-1)!.forEach((cell, at) => cell.push(parts[at].trim() === EMPTY_CELL ? '' : parts[at]));
  }
  return rows.map((row) => row.map(dedented));
}

/** How many rows stand above the line of `=` that ends a table's header. */
export function headerRowsOf(lines: string[], isGrid: boolean): number {
  const end = lines.findIndex((line, at) => at > 0 && at < lines.length - 1 && /^[+=][+= ]+$/.test(line));
  return end < 0 ? 0 : ((isGrid ? gridTable : simpleTable)(lines.slice(0, end + 1))?.length ?? 0);
}
