import type { Row } from './layout.js';
import type { Area, Sheet } from './sheet.js';

/**
 * A merged cell is seen in every row that it reaches, so each of these rows gets its value. Gives the cells that it
 * reaches to its right the same where `spreads` admits their column, and empties them otherwise.
 */
export function fillMerged(sheet: Sheet, rows: Row[], spreads: (column: number) => boolean): void {
  const byIndex = new Map(rows.map((row) => [row.number - 1, row]));
  for (const { top, left, bottom, right } of sheet.merges ?? []) {
    if (!byIndex.has(top)) continue;
    const [value, detail] = [sheet.rows[top][left] ?? '', sheet.details?.[top]?.[left]];
    for (let index = top; index <= Math.min(bottom, sheet.rows.length); index++) {
      const row = byIndex.get(index);
      if (!row) continue;
      [row.cells, row.details] = [[...row.cells], [...(row.details ?? [])]];
      for (let column = left; column <= Math.min(right, row.cells.length - 1); column++) {
        if (index === top && column === left) continue;
        const stored = sheet.details?.[index]?.[column]?.stored ?? sheet.rows[index][column];
        const isReached = column === left || (spreads(left) && spreads(column));
        row.cells[column] = isReached ? value : '';
        row.details[column] = { ...(isReached && detail), stored };
      }
    }
  }
}

/** The merged cells that reach into a row, which counts from 0. */
export function mergesIn({ merges = [] }: Sheet, row: number): Area[] {
  return merges.filter(({ top, bottom }) => top <= row && row <= bottom);
}
