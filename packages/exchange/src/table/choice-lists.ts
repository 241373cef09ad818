import { append } from '@weft-lang/model/multimap';
import { escapeText } from '../files/xml.js';
import type { ReviewCell } from './review-table.js';
import { columnLetter } from './sheet.js';

export const LISTS_SHEET = 'Choices';

/** Excel takes a longer list for a damaged file, unless it stands in cells. */
const MAX_INLINE = 255;

/**
 * The `dataValidations` element that offers each cell the values of its enum, and the lists that it expects in the
 * columns of a further sheet. The rows stand below a header.
 */
export function choiceLists(rows: ReviewCell[][]): { xml: string; lists: string[][] } {
  const ranges = new Map<string, string[]>();
  for (let column = 0; column < (rows[0]?.length ?? 0); column++) {
    const keys = rows.map(({ [column]: { choices } }) =>
      choices?.all.length ? JSON.stringify([choices.multiple, choices.all]) : '',
    );
    let first = 0;
    keys.forEach((key, row) => {
      if (key === keys[row + 1]) return;
      if (key) append(ranges, key, `${columnLetter(column)}${first + 2}:${columnLetter(column)}${row + 2}`);
      first = row + 1;
    });
  }
  const lists: string[][] = [];
  const rules = [...ranges].map(([key, cells]) => {
    const [multiple, all] = JSON.parse(key) as [boolean, string[]];
    // Within the rule, a comma would part a value, and what looks like a number or a formula would become one.
    const isInline = all.join().length <= MAX_INLINE && all.every((label) => /^\p{L}[^,;"]*$/u.test(label));
    const letter = isInline ? '' : columnLetter(lists.push(all) - 1);
    const formula = isInline ? `"${all.join()}"` : `${LISTS_SHEET}!$${letter}$1:$${letter}$${all.length}`;
    // A cell that takes several values must take more than the list has.
    const attributes = `type="list" allowBlank="1" showErrorMessage="${multiple ? 0 : 1}" sqref="${cells.join(' ')}"`;
    return `<dataValidation ${attributes}><formula1>${escapeText(formula)}</formula1></dataValidation>`;
  });
  const xml = rules.length > 0 ? `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>` : '';
  return { xml, lists };
}
