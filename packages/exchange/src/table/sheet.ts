import { fromPlain } from '../markdown/plain.js';

/** A grid of cells, each with the characters that a spreadsheet shows. */
export interface Sheet {
  /** Absent for a CSV file. */
  name?: string;
  /** With the empty ones, so that a row's number is the one that a spreadsheet shows. Struck-out words are left out. */
  rows: string[][];
  /** Its numbers were stored as numbers, so a point in one is surely a decimal point. */
  typed?: boolean;
  /** By row and column, for the cells that have more to them than their characters. */
  details?: (Detail | undefined)[][];
  merges?: Area[];
  isHidden?: boolean;
  hiddenColumns?: Set<number>;
  /** The places where Weft cannot show what a spreadsheet shows. They are named if the sheet is imported. */
  findings?: Finding[];
}

export interface Detail {
  /** The cell with its struck, raised or emphasised words. */
  markdown?: string;
  /** Its value without regard to formats, fonts and code pages, where that differs. */
  stored?: string;
  /** All of it is struck out. Its characters are kept in that case. */
  isStruck?: boolean;
  /** Its formula adds up other cells. */
  isSum?: boolean;
}

/** Rows and columns count from 0, and the last ones belong to it. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

/** A remark about a cell, or else a whole row or column. */
export interface Finding {
  remark: string;
  row?: number;
  column?: number;
}

/** What the user may say in place of a guess. */
export interface TableOptions {
  idColumn?: string;
  textColumn?: string;
  /** By name or number; `*` stands for all that hold requirements. */
  sheets?: string[];
  /** That of a text file, such as `windows-1250`. */
  encoding?: string;
}

/** What an import chose, for the next one into the same folder. */
export interface TableOrigin extends TableOptions {
  /** Its sheets were hidden, and the user chose them all the same. */
  takesHidden?: boolean;
  /** The headers behind `ID`, `title`, `text`, attributes and links. Those of earlier deliveries come last. */
  headers?: [name: string, header: string][];
  /** For each table, the columns that became attributes. */
  columns?: KnownColumn[][];
  /** The columns that the first release read without their format, and what that adds to a number, such as `mA`. */
  unformatted?: [name: string, unit: string][];
  /** Only for a merge, and never stored: the headers that the project's deliveries have above their IDs. */
  idHeaders?: string[];
}

/** What tells a column from others of the same header in the next delivery. */
export interface KnownColumn {
  name: string;
  /** In lower case, as is `after`. */
  header: string;
  /** The nearest header to its left that is not repeated. */
  after: string;
  /** A hash of its cells, if it has any. */
  print?: string;
  sheet?: string;
  /** The last delivery lacked it. */
  isGone?: true;
}

/** The apostrophe that keeps a spreadsheet from working out a cell of a CSV file. */
export const GUARD = /^'(?='*[=+\-@])/;

export function cleanCell(cell: string): string {
  return cell
    .split(/\r\n?|[\n\v]/)
    .map((line) => line.trimEnd())
    .join('\n')
    .trim();
}

/** A cell as the text of an item. */
export function markdownOf(cell: string, detail?: Detail): string {
  return detail?.markdown ?? fromPlain(cell);
}

export function filledCells(row: string[]): number {
  return row.filter((cell) => cell !== '').length;
}

/** `A`, `B`, ... `AA`, from 0. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
