import { type Element, select } from '../files/xml.js';

/** What a browser allows. */
const MAX_COLSPAN = 1000;

/** The cells of a table by row and column. A merged cell stands at its first place, and at each other as `covered`. */
export function gridOf(table: Element): ({ cell: Element; covered?: 'below' | 'beside' } | undefined)[][] {
  // A foot is written before the body and shown after it. No cell reaches out of its group of rows.
  const groups = [...select(table, 'thead'), ...select(table, 'tbody'), table, ...select(table, 'tfoot')];
  return groups.flatMap((group) => {
    const rows = select(group, 'tr');
    const grid = rows.map((): ReturnType<typeof gridOf>[number] => []);
    rows.forEach((row, top) => {
      let left = 0;
      for (const cell of select(row, '*')) {
        while (grid[top][left]) left++;
        const { rowspan = '1', colspan = '1' } = cell.attributes;
        const width = Math.min(Number(colspan) || 1, MAX_COLSPAN);
        grid.slice(top, top + (Number(rowspan) || rows.length)).forEach((places, down) => {
          for (let across = 0; across < width; across++)
            places[left + across] = { cell, covered: across > 0 ? 'beside' : down > 0 ? 'below' : undefined };
        });
      }
    });
    return grid;
  });
}
