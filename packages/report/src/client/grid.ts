import { shortened } from '@weft-lang/model/prose';
import type { Entry } from '../catalogue.js';
import { sign } from '../html/marks.js';
import { type Content, markup } from '../html/markup.js';
import { scrolling } from '../html/table.js';
import type { Register } from './register.js';

/** What fits on a sheet of paper. */
const [MOST_ROWS, MOST_COLUMNS] = [40, 24];

function chunks<Value>(values: Value[], size: number): Value[][] {
  return Array.from({ length: Math.ceil(values.length / size) }, (_, index) =>
    values.slice(index * size, (index + 1) * size),
  );
}

/** Targets down and sources across. A whole grid is nearly empty, so each block has only the columns that its rows use. */
export function grids(register: Register, targets: Entry[], type: string): Content {
  const legend = markup`<p class="legend">A dot marks a <b>${type}</b> link from the column to the row, and a question mark a suspect one. A row in italics has none.</p>`;
  const blocks = chunks(targets, MOST_ROWS).flatMap((rows) => {
    const links = new Map(
      rows.map((row) => [
        row,
        new Map(register.incoming(row).flatMap((step) => (step.type === type ? [[step.node, step] as const] : []))),
      ]),
    );
    const sources = [...new Set([...links.values()].flatMap((steps) => [...steps.keys()]))];
    return (sources.length > 0 ? chunks(sources, MOST_COLUMNS) : [[]]).map((columns, index) => {
      const shown = rows.filter(
        (row) => (index === 0 && links.get(row)!.size === 0) || columns.some((column) => links.get(row)!.has(column)),
      );
      const head = columns.map(
        (column) => markup`<th scope="col"><span>${register.end({ type, node: column })}</span></th>`,
      );
      const body = shown.map((row) => {
        const cells = columns.map((column) => {
          const step = links.get(row)!.get(column);
          if (!step) return markup`<td></td>`;
          const words = `${column.id} ${type} ${row.id}${step.suspect ? ', suspect' : ''}`;
          return markup`<td class="linked"><span role="img" aria-label="${words}" title="${words}">${step.suspect ? '?' : '●'}</span></td>`;
        });
        return markup`<tr><th scope="row"${links.get(row)!.size === 0 && markup` class="bare"`}>
          ${sign(row.verdict)}${register.link(row)} ${shortened(row.title ?? '', 40)}
        </th>${cells}</tr>`;
      });
      return scrolling(
        `Grid of ${type}`,
        markup`<table class="grid"><thead><tr><td></td>${head}</tr></thead><tbody>${body}</tbody></table>`,
      );
    });
  });
  return [legend, blocks];
}
