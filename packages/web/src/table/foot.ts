import { type Child, fill, h } from '../dom.js';
import { whyFixed } from './editing.js';
import { reasonsIn } from './row-element.js';
import type { TableSession } from './session.js';
import { HEAD } from './sheet.js';

const HINTS = {
  name: 'Enter renames the item, in all files.',
  text: 'Type, or press Enter to edit. Shift+Enter starts a new line.',
  line: 'Type a value, such as 12 g or 2026-11-03.',
  lines: 'Press Enter to edit. Shift+Enter starts the next entry.',
  choice: 'Type, or press Enter to pick from a list.',
  choices: 'Type, or press Enter to pick from a list.',
};

/** The line below the table: all that is wrong with the cell of the cursor or with its row, or else what can be done there. */
export function foot(session: TableSession): HTMLElement {
  const [about, count] = [h('div', { id: 'about-cell', tabindex: 0 }), h('span', { class: 'whole' })];
  session.grid.element.setAttribute('aria-describedby', about.id);
  session.changed.listen(() => {
    const { rows, table } = session.sheet;
    fill(about, remarkOn(session));
    const all = `${table.rows.length.toLocaleString('en')} ${table.rows.length === 1 ? 'row' : 'rows'}`;
    count.textContent = rows.length === table.rows.length ? all : `${rows.length.toLocaleString('en')} of ${all}`;
  });
  return h('div', { class: 'sheet-foot' }, about, count);
}

function remarkOn(session: TableSession): Child {
  const { sheet } = session;
  const { cursor, row, column, cell, table } = sheet;
  if (table.locked) return h('b', { class: 'error' }, table.locked);
  if (cursor.row === HEAD) return 'Enter sorts by this column. The text keeps its order.';
  if (cell?.problems)
    return cell.problems.map(({ severity, message }) => h('div', { class: `cell-problem ${severity}` }, message));
  const reasons = row ? reasonsIn(sheet, row) : [];
  if (reasons.length > 0)
    return reasons.map(({ label, severity, message }) =>
      h('div', { class: `cell-problem ${severity}` }, `${label}: ${message}`),
    );
  const input = sheet.inputAt(row, column);
  if (!row) return `Type or paste here to add an item of the kind ${sheet.newKind}.`;
  return input ? (cell?.isDefault ? 'This is the default. ' : '') + HINTS[input] : whyFixed(session);
}
