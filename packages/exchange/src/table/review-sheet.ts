import { ID, KIND } from '../merge/returned-file.js';
import { printIn, printOf, readStamps } from '../merge/stamp.js';
import { FIRST_HEADERS, LAST_HEADERS, STAMP_HEADER } from './review-table.js';
import type { Sheet } from './sheet.js';

/** A sheet that Weft exported, whatever has become of it since. */
export interface ReviewSheet {
  sheet: Sheet;
  /** From 0, as are the columns. One that is missing is -1. */
  headerRow: number;
  idColumn: number;
  stampColumn: number;
}

const HEADER_WITHIN = 50;
const SAMPLE = 50;

/** An answer has the partner's header above its IDs. Without stamps, it is found only if that is among `idHeaders`. */
export function findReviewSheet(sheets: Sheet[], idHeaders: string[] = []): ReviewSheet | undefined {
  const found = sheets.flatMap((sheet) => {
    const theirIds = (cells: string[]): number => cells.findIndex((cell) => idHeaders.includes(cell));
    const headerRow = sheet.rows
      .slice(0, HEADER_WITHIN)
      .findIndex((cells) => isReviewHeader(cells) || (theirIds(cells) >= 0 && columnOf(KIND, cells) >= 0));
    if (headerRow < 0) return [];
    const headers = sheet.rows[headerRow];
    const place = { sheet, headerRow, stampColumn: columnOf(STAMP_HEADER, headers) };
    const idColumn = [stampedColumn(place, ID), columnOf(ID, headers), theirIds(headers)].find((column) => column >= 0);
    return idColumn === undefined ? [] : { ...place, idColumn };
  });
  return found.find(({ sheet }) => !sheet.isHidden) ?? found[0];
}

/** The column that has the values which the stamps give for a name, whatever its header is. */
export function stampedColumn({ sheet, headerRow, stampColumn }: Omit<ReviewSheet, 'idColumn'>, name: string): number {
  if (stampColumn < 0) return -1;
  const [headers, rows] = [sheet.rows[headerRow], sheet.rows.slice(headerRow + 1)];
  const prints = new Set(rows.map((cells) => printIn(readStamps(cells[stampColumn] ?? '').at(-1)?.prints ?? '', name)));
  const counts = headers.map((_, column) => {
    const values = new Set(rows.slice(0, SAMPLE).map((cells) => cells[column] ?? ''));
    return [...values].filter((value) => prints.has(printOf(value.normalize()))).length;
  });
  const usual = columnOf(name, headers);
  // A column of links has IDs too, so it must not win where the partner has edited some.
  if (usual === 0 || counts[usual] === Math.max(...counts)) return usual;
  return Math.max(...counts) > 0 ? counts.indexOf(Math.max(...counts)) : -1;
}

export function columnOf(header: string, cells: string[]): number {
  return cells.findIndex((cell) => cell.length === header.length && cell.toLowerCase() === header.toLowerCase());
}

/** The first release wrote no stamps, and people delete columns. */
export function isReviewHeader(cells: string[]): boolean {
  const has = (header: string): boolean => columnOf(header, cells) >= 0;
  return has(STAMP_HEADER) || (FIRST_HEADERS.every(has) && LAST_HEADERS.some(has));
}
