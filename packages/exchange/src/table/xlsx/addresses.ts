import type { Area } from '../sheet.js';

/** The row and column of `B7`, from 0. */
export function positionOf(address = ''): { row: number; column: number } | undefined {
  const [, letters, digits] = /^\$?([A-Z]{1,3})\$?([1-9]\d{0,6})$/.exec(address.toUpperCase()) ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
  return { row: Number(digits) - 1, column };
}

/** The areas of `A1:B2 D4`. */
export function areasOf(references = ''): Area[] {
  return references.split(' ').flatMap((reference) => {
    const [first, last = first] = reference.split(':').map((address) => positionOf(address));
    return first && last ? { top: first.row, left: first.column, bottom: last.row, right: last.column } : [];
  });
}
