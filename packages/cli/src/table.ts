import { displayWidth, oneLine } from './terminal.js';

/** One very long cell must not push the others of its column off the screen. */
const MAX_PADDED = 60;
const GAP = 2;

/** Rows of users' text in aligned columns. A column that is empty throughout takes no room. */
export function table(rows: string[][]): string {
  const cells = rows.map((row) => row.map(oneLine));
  const widths: number[] = [];
  for (const row of cells)
    row.forEach(
      (cell, index) => (widths[index] = Math.max(widths[index] ?? 0, Math.min(displayWidth(cell), MAX_PADDED))),
    );
  const pad = (cell: string, index: number): string =>
    widths[index] === 0 ? '' : cell + ' '.repeat(Math.max(widths[index] - displayWidth(cell), 0) + GAP);
  return cells.map((row) => row.map(pad).join('').trimEnd()).join('\n');
}
