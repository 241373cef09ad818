import { type Content, type Markup, markup } from './markup.js';

export interface Column<Row> {
  heading: Content;
  cell(row: Row): Content;
  style?: string;
  /** Left out when it would be empty in every row. */
  optional?: boolean;
}

/** What may be wider than the page scrolls by itself, and so must be reachable by keyboard. */
export function scrolling(label: string, content: Content): Markup {
  return markup`<div class="scroll" tabindex="0" role="group" aria-label="${label}">${content}</div>`;
}

/** The first column names each row. */
export function table<Row>(label: string, rows: readonly Row[], columns: Column<Row>[], footer?: Content): Markup {
  const filled = columns
    .map((column) => ({ ...column, cells: rows.map((row) => markup`${column.cell(row)}`) }))
    .filter(({ optional, cells }) => !optional || cells.some(({ html }) => html !== ''))
    .map((column) => ({
      ...column,
      style: column.style && markup` class="${column.style}"`,
      // On a phone each row stands alone, and its cells name themselves.
      label: typeof column.heading === 'string' && markup` data-label="${column.heading}"`,
    }));
  const head = filled.map(({ heading, style }) => markup`<th scope="col"${style}>${heading}</th>`);
  const body = rows.map(
    (_, row) =>
      markup`<tr>${filled.map(({ cells, style, label }, index) =>
        index === 0
          ? markup`<th scope="row"${style}>${cells[row]}</th>`
          : markup`<td${style}${label}>${cells[row]}</td>`,
      )}</tr>`,
  );
  return scrolling(
    label,
    markup`<table class="data">
      <thead><tr>${head}</tr></thead><tbody>${body}</tbody>${footer && markup`<tfoot>${footer}</tfoot>`}
    </table>`,
  );
}
