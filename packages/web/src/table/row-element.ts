import type { TableCell, TableColumn, TableRow } from '@weft-lang/language-server/internal/table';
import { type Child, h } from '../dom.js';
import { HEAD, type Sheet, type Spot } from './sheet.js';

const WIDTHS = new Map([
  ['kind', 6.75],
  ['title', 11],
  ['attribute:text', 22],
  ['attribute:rationale', 16],
  ['verdict', 8],
  ['attribute:status', 7.5],
]);

export function cellId({ row, column }: Spot): string {
  return `cell_${row}_${column}`;
}

export function spotOf(target: EventTarget | null): Spot | undefined {
  const [, row, column] = (target as Element).closest('[id^="cell_"]')?.id.split('_').map(Number) ?? [];
  return row === undefined ? undefined : { row, column };
}

/** In `rem`. Only that of the IDs depends on the rows, so that the columns stand still during an edit. */
export function widthsOf({ columns, table }: Sheet): number[] {
  const longest = table.rows.reduce((most, { cells }) => Math.max(most, cells.id?.text.length ?? 0), 7);
  const widthOf = ({ key }: TableColumn): number => WIDTHS.get(key) ?? (key.startsWith('member:') ? 20 : 9);
  return columns.map((column) => (column.key === 'id' ? Math.min(1.75 + longest * 0.5, 13) : widthOf(column)));
}

export function headElement({ columns, sorting }: Sheet): HTMLElement {
  const order = sorting?.isDescending ? 'descending' : 'ascending';
  return h(
    'div',
    { role: 'row', 'aria-rowindex': 1 },
    columns.map(({ key, label }, column) =>
      h(
        'div',
        {
          role: 'columnheader',
          'data-column': key,
          id: cellId({ row: HEAD, column }),
          'aria-sort': sorting?.column === key && order,
        },
        label,
      ),
    ),
  );
}

export function rowElement(sheet: Sheet, index: number): HTMLElement {
  const row: TableRow | undefined = sheet.rows[index];
  const elsewhere = row && reasonsIn(sheet, row).find(({ key }) => key !== 'id' && key !== 'verdict');
  const cells = sheet.columns.map((column, at) => {
    const cell = row?.cells[column.key];
    const worst = worstOf([cell]);
    const input = sheet.inputAt(row, column);
    const attributes = {
      role: column.key === 'id' ? 'rowheader' : 'gridcell',
      id: cellId({ row: index, column: at }),
      'data-column': column.key,
      'data-input': input,
      'data-problem': worst,
      'aria-readonly': !input && 'true',
      'aria-invalid': worst === 'error' && 'true',
    };
    if (!row) return h('div', attributes, column.key === 'id' && h('span', { class: 'quiet' }, 'New row'));
    const problems = cell?.problems?.filter(({ severity }) => severity !== 'info') ?? [];
    return h(
      'div',
      attributes,
      cell && h('div', { class: cell.isDefault ? 'value quiet' : 'value' }, contentOf(column, cell)),
      problems.map(({ severity, message }) => h('div', { class: `cell-problem ${severity}` }, message.split('\n')[0])),
      cell?.failure && h('div', { class: 'cell-problem error' }, cell.failure),
      column.key === 'id' &&
        elsewhere &&
        h('div', { class: `cell-problem ${elsewhere.severity}`, title: elsewhere.message }, `See ${elsewhere.label}`),
    );
  });
  const element = h(
    'div',
    { role: 'row', 'aria-rowindex': index + 2, 'data-role': row?.role, 'data-dropped': row?.isDropped },
    cells,
  );
  // The ID stays in view, so it tells of a problem in a column that does not.
  element.dataset.worst = worstOf(Object.values(row?.cells ?? {})) ?? '';
  if (!sheet.isArranged) element.style.setProperty('--depth', String(row?.depth ?? 0));
  return element;
}

/** Why a row is marked, errors first. Its columns may be hidden, or out of view. */
export function reasonsIn(
  { table }: Sheet,
  { cells }: TableRow,
): { key: string; label: string; severity: string; message: string }[] {
  const all = table.columns.flatMap(({ key, label }) => {
    const { problems = [], failure } = cells[key] ?? {};
    const failures = failure ? [{ severity: 'error', message: failure }] : [];
    return [...problems, ...failures].map((problem) => ({ key, label, ...problem }));
  });
  return ['error', 'warning'].flatMap((wanted) => all.filter(({ severity }) => severity === wanted));
}

function worstOf(cells: (TableCell | undefined)[]): string | undefined {
  const severities = cells.flatMap((cell) => cell?.problems ?? []).map(({ severity }) => severity);
  return (['error', 'warning', 'info'] as const).find((severity) => severities.includes(severity));
}

function contentOf({ key }: TableColumn, { text, marks = [] }: TableCell): Child {
  if (key === 'verdict') return h('span', { class: `badge ${text}` }, text);
  const pieces = marks.map(([start, end], index) => [
    text.slice(marks[index - 1]?.[1] ?? 0, start),
    h('span', { class: 'filled-in' }, text.slice(start, end)),
  ]);
  return [pieces, text.slice(marks.at(-1)?.[1] ?? 0)];
}
