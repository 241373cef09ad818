import type { CellChange, TableChange, TablePlace, TableRow } from '@weft-lang/language-server/internal/table';
import { HEAD, type Sheet } from './sheet.js';

/** What a person's command asks of the server. A string says why there is nothing to ask. */
export type Wish = TableChange | string;

const NO_ROW = 'Select a row first.';

export function setting(sheet: Sheet, row: TableRow | undefined, column: string, value: CellChange['value']): Wish {
  return row
    ? { cells: [cellChange(row, column, value)] }
    : { add: atEnd(sheet, 1), cells: [{ row: 0, column, value }] };
}

export function clearing(sheet: Sheet): Wish {
  const cells = sheet.selectedRows.flatMap((row) =>
    sheet.selectedColumns
      .filter((column) => column.key !== 'id' && row.cells[column.key] && sheet.inputAt(row, column))
      .map(({ key }) => cellChange(row, key, '')),
  );
  return cells.length > 0 ? { cells } : 'There is nothing to clear here.';
}

/** One cell fills the selection. A block starts at its corner, and gets the rows that it lacks. */
export function pasting(sheet: Sheet, pasted: string[][]): Wish {
  const { top, bottom, left, right } = sheet.selection;
  if (top === HEAD) return NO_ROW;
  if (pasted.length === 0) return 'There is no text to paste.';
  const isOne = pasted.length === 1 && pasted[0].length === 1;
  const height = Math.max(1, Math.min(bottom, sheet.rows.length - 1) - top + 1);
  const block = isOne ? Array<string[]>(height).fill(Array<string>(right - left + 1).fill(pasted[0][0])) : pasted;
  const room = sheet.columns.length - left;
  if (block.some((values) => values.slice(room).some(Boolean)))
    return `Nothing was pasted, since the table has only ${room} of these columns from here. "Columns" shows more.`;
  const cells = block.flatMap((values, down) =>
    values.slice(0, room).flatMap((value, across): CellChange | [] => {
      const [row, { key }] = [sheet.rows[top + down], sheet.columns[left + across]];
      if (key === 'verdict') return [];
      return row ? cellChange(row, key, value) : { row: top + down - sheet.rows.length, column: key, value };
    }),
  );
  const count = top + block.length - sheet.rows.length;
  return { cells, add: count > 0 ? atEnd(sheet, count) : undefined, isPasted: true };
}

/** Below the row of the cursor. A section goes after the one that the cursor is in. */
export function adding(sheet: Sheet): Wish {
  const { row, newKind: kind, table } = sheet;
  if (!row) return { add: atEnd(sheet, 1), cells: [] };
  const isSection = kind === 'section';
  const beside = isSection && !row.role ? (holderOf(table.rows, row) ?? row) : row;
  const where = row.role === 'section' && !isSection ? 'into' : 'after';
  return { add: { row: beside.key, where, kind, count: 1 }, cells: [] };
}

/** Past the next row. At the edge of a section, that is into it or out of it. */
export function moving(sheet: Sheet, direction: 'up' | 'down'): Wish {
  const { rows, selectedRows } = sheet;
  const [first] = selectedRows;
  if (!first) return NO_ROW;
  if (sheet.isArranged) return 'Rows move only while the table is neither sorted nor filtered.';
  if (selectedRows.some(({ depth }) => depth < first.depth)) return 'Select rows of one section to move them.';
  const to = direction === 'up' ? placeAbove(rows, first) : placeBelow(rows, first, selectedRows.at(-1)!);
  return to
    ? { move: selectedRows.map(({ key }) => key), to }
    : `That is the ${direction === 'up' ? 'top' : 'end'} already.`;
}

/** A dropped item stays in the text, so its ID is never used again. */
export function dropping({ selectedRows }: Sheet): Wish {
  if (selectedRows.length === 0) return NO_ROW;
  return { cells: selectedRows.map((row) => cellChange(row, 'attribute:status', 'dropped')) };
}

export function deleting({ selectedRows }: Sheet): Wish {
  return selectedRows.length > 0 ? { remove: selectedRows.map(({ key }) => key) } : NO_ROW;
}

function cellChange({ key, cells }: TableRow, column: string, value: CellChange['value']): CellChange {
  return { row: key, column, value, was: cells[column]?.source ?? cells[column]?.text ?? '' };
}

function atEnd({ rows, table, newKind: kind }: Sheet, count: number): TablePlace & { kind: string; count: number } {
  const last = rows.at(-1);
  const isInSection = last && (holderOf(table.rows, last)?.role ?? 'section') === 'section';
  if (!last || !isInSection || kind === 'section') return { where: 'after', kind, count };
  return { row: last.key, where: last.role === 'section' ? 'into' : 'after', kind, count };
}

function holderOf(rows: TableRow[], row: TableRow): TableRow | undefined {
  return rows.slice(0, rows.indexOf(row)).findLast(({ depth }) => depth < row.depth);
}

function placeAbove(rows: TableRow[], first: TableRow): TablePlace | undefined {
  const above = rows.slice(0, rows.indexOf(first));
  const neighbour = above.findLast(({ depth }) => depth <= first.depth);
  if (!neighbour || neighbour.role === 'document') return undefined;
  if (neighbour.depth < first.depth || neighbour.role !== 'section' || first.role)
    return { row: neighbour.key, where: 'before' };
  const last = above.slice(above.indexOf(neighbour)).findLast(({ depth }) => depth === first.depth + 1);
  return last ? { row: last.key, where: 'after' } : { row: neighbour.key, where: 'into' };
}

function placeBelow(rows: TableRow[], first: TableRow, last: TableRow): TablePlace | undefined {
  const next = rows.slice(rows.indexOf(last) + 1).find(({ depth }) => depth <= first.depth);
  if (next?.depth === first.depth)
    return { row: next.key, where: next.role === 'section' && !first.role ? 'into' : 'after' };
  const holder = holderOf(rows, first);
  return holder && { row: holder.key, where: 'after' };
}
