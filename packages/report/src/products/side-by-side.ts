import { type Option, type OptionValue, type ProductView } from '@weft-lang/model';
import { type Content, markup } from '../html/markup.js';
import { type Column, table } from '../html/table.js';
import type { Scene } from '../scene.js';
import { nameOf } from './marks.js';

/** A column for each product. An empty cell says that the product lacks the row. */
export function productColumns<Row>(
  views: readonly ProductView[],
  cell: (row: Row, view: ProductView) => Content,
): Column<Row>[] {
  return views.map((view) => ({
    heading: nameOf(view),
    cell: (row) => cell(row, view) || markup`<span class="quiet">absent</span>`,
    style: 'per-product',
  }));
}

function valueOf(value: OptionValue | undefined): Content {
  if (typeof value === 'string') return markup`<code>${value}</code>`;
  return value ? markup`<b>yes</b>` : markup`<span class="quiet">${value === false ? 'no' : 'not chosen'}</span>`;
}

export function optionTable({ views }: Scene, options: readonly Option[]): Content {
  const about = ({ id, title, parent }: Option): Content =>
    markup`<code>${id}</code> ${title}${parent && markup`<div class="detail">needs <code>${parent.id}</code></div>`}`;
  return table('Options', options, [
    { heading: 'Option', cell: about, style: 'wide' },
    ...productColumns<Option>(views, ({ id }, { project }) => valueOf(project.family.viewpoint!.configuration.get(id))),
  ]);
}
