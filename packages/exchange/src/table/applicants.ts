import type { Declarations } from '../delivery/declarations.js';
import { REFINES } from '../delivery/delivery.js';
import { type Applicant, prefixFor } from '../delivery/item-ids.js';
import { meansParent } from '../delivery/refinement.js';
import { bareLabel } from '../delivery/spelling.js';
import { type Part, spareNames } from './attributes.js';
import type { Sheet } from './sheet.js';

/** The rows as they ask for their IDs. Their cells go by the names that the earlier delivery gave the columns. */
export function applicantsOf(parts: Part[], keyOf: (sheet: Sheet) => string, { names }: Declarations): Applicant[] {
  const spare = spareNames(parts);
  return parts.flatMap(({ table, lines }) => {
    const sheet = keyOf(table.sheet);
    const columns = table.columns.flatMap((column) => {
      const wanted = spare.get(column);
      if (wanted === undefined) return [];
      const usual = meansParent(bareLabel(column.header)) ? REFINES : wanted;
      const name = [wanted, `${wanted}_value`].map((each) => names.get(`attribute ${each} requirement`)).find(Boolean);
      return { index: column.index, name: name ?? usual };
    });
    return lines.map(({ entry, wanted, cells }) => ({
      entry,
      wanted,
      prefix: prefixFor(entry.kind),
      row: { sheet, cells: columns.map(({ index, name }): [string, string] => [name, cells[index] ?? '']) },
    }));
  });
}
