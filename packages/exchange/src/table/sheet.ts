/** A grid of cells as text. */
export interface Sheet {
  /** Absent for a CSV file. */
  name?: string;
  /** With the empty ones, so that a row's number is the one that a spreadsheet shows. */
  rows: string[][];
  /** Its numbers were stored as numbers, so a point in one is surely a decimal point. */
  typed?: boolean;
}

/** What the user may say in place of a guess. */
export interface TableOptions {
  idColumn?: string;
  textColumn?: string;
  /** By name or number; `*` stands for all that hold requirements. */
  sheets?: string[];
}

export function cleanCell(cell: string): string {
  return cell
    .split(/\r\n?|[\n\v]/)
    .map((line) => line.trimEnd())
    .join('\n')
    .trim();
}

export function filledCells(row: string[]): number {
  return row.filter((cell) => cell !== '').length;
}

/** `A`, `B`, ... `AA`, from 0. */
export function columnLetter(index: number): string {
  return (index >= 26 ? columnLetter(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
