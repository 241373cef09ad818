import { formatValue, type Item, type Value } from '@weft-lang/model';
import type { Page } from './page.js';

const MOST_ROWS = 40;

/** `total(property)` in a component, as a table of its parts. */
export function budgetTable({ project, markup, linkTo }: Page, component: Item, property: string): string | undefined {
  const lines = project.breakdown(component, property);
  if (lines.length === 0) return undefined;
  const shown = (value: Value | undefined): string =>
    value === undefined ? 'unknown' : value === null ? 'not given' : markup.text(formatValue(value));
  const rows = lines.slice(0, MOST_ROWS).map(({ part, component: inner, count, each, subtotal, gaps }) => {
    const name = `${markup.text(part.name)}${inner ? `: ${linkTo(inner.name, inner.file, inner.nameSpan)}` : ''}`;
    return [name, shown(count), shown(each), shown(subtotal) + (subtotal && gaps.length > 0 ? ' (incomplete)' : '')];
  });
  if (lines.length > MOST_ROWS) rows.push([`and ${lines.length - MOST_ROWS} more`, '', '', '']);
  return markup.table(['Part', 'Count', 'Each', markup.text(`total(${property})`)], rows);
}
