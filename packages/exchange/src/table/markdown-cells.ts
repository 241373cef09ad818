import { fromPlain, plainOf } from '../markdown/plain.js';
import { printOf, printsOf, readStamps } from '../merge/stamp.js';
import type { Sheet } from './sheet.js';

// An exported cell has Markdown if its text has markup, and else bare characters. `2*3*4` may be either, so the stamp tells.

/** No attribute has this name. */
const LITERAL = ' literal';

function looksMarkedUp(text: string): boolean {
  return fromPlain(text) !== text && plainOf(text) === undefined;
}

/** The further prints of a row, for the cells that only look like Markdown. */
export function literalPrints(cells: Iterable<{ text: string; isMarkdown?: boolean }>): string {
  return printsOf(
    [...cells].filter(({ text, isMarkdown }) => !isMarkdown && looksMarkedUp(text)).map((cell) => [LITERAL, cell]),
  );
}

/** Reads as Markdown the cells that were exported so, and that nobody has edited since. `stamps` has one for each row. */
export function withMarkdown(sheet: Sheet, stamps: string[]): Sheet {
  const details = sheet.rows.map((cells, row) => {
    const prints = readStamps(stamps[row]).at(-1)?.prints ?? '';
    return cells.map((cell, column) => {
      const [text, detail] = [cell.normalize(), sheet.details?.[row]?.[column]];
      const isMarkdown =
        looksMarkedUp(text) && prints.includes(printOf(text)) && !prints.includes(literalPrints([{ text }]));
      return isMarkdown ? { markdown: text, ...detail } : detail;
    });
  });
  return { ...sheet, details };
}
