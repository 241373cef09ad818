import { type BudgetLine, formatValue, type Item, type Value } from '@weft-lang/model';
import { isNumber, sumOf } from '@weft-lang/model/arithmetic';
import type { Page } from './page.js';

const MOST_ROWS = 40;

/** `total(property)` in a component, as a table of its parts. Where it depends on modes, in those that make it greatest. */
export function budgetTable({ project, markup, linkTo }: Page, component: Item, property: string): string | undefined {
  const worst = project.greatestCase(() => sumOfLines(project.breakdown(component, property)));
  const lines = worst.assuming(() => project.breakdown(component, property));
  if (lines.length === 0) return undefined;
  const shown = (value: Value | undefined): string =>
    value === undefined ? 'unknown' : value === null ? 'not given' : markup.text(formatValue(value));
  const rows = lines.slice(0, MOST_ROWS).map(({ part, component: inner, count, each, subtotal, gaps }) => {
    const name = `${markup.text(part.name)}${inner ? `: ${linkTo(inner.name, inner.file, inner.nameSpan)}` : ''}`;
    return [name, shown(count), shown(each), shown(subtotal) + (subtotal && gaps.length > 0 ? ' (incomplete)' : '')];
  });
  if (lines.length > MOST_ROWS) rows.push([`and ${lines.length - MOST_ROWS} more`, '', '', '']);
  return markup.table(['Part', 'Count', 'Each', markup.text(`total(${property}) ${worst.words}`.trim())], rows);
}

function sumOfLines(lines: BudgetLine[]): Value | undefined {
  const shares = lines.map(({ subtotal }) => subtotal).filter(isNumber);
  const isAlike = shares.length > 0 && shares.every(({ dimension }) => dimension === shares[0].dimension);
  return isAlike ? sumOf(shares, { ...shares[0], form: 'quantity' }) : undefined;
}
