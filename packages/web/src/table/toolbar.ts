import { fill, h } from '../dom.js';
import { type Command, COMMANDS } from './commands.js';
import type { TableSession } from './session.js';

/** The buttons above the table, with the filter and the choice of columns. */
export function toolbar(session: TableSession): { element: HTMLElement; filter: HTMLInputElement } {
  const { grid, turns } = session;
  const toGrid = (): void => grid.element.focus({ preventScroll: true });
  const button = (command: Command): HTMLButtonElement =>
    h(
      'button',
      {
        title: command.keys[0].replace('Control', 'Ctrl').replace('Arrow', '').replace(/\+z$/, '+Z'),
        'aria-keyshortcuts': command.keys.join(' '),
        onclick: () => (toGrid(), turns.take(() => command.run(session))),
      },
      command.label,
    );
  const [add, ...others] = COMMANDS.filter(({ label }) => label).map(button);
  const kind: HTMLSelectElement = h('select', {
    'aria-label': 'Kind of new rows',
    onchange: () => (session.sheet.chosenKind = kind.value),
  });
  const filter = h('input', {
    type: 'search',
    'aria-label': 'Filter',
    placeholder: 'Filter: word, status:draft',
    oninput: () =>
      turns.take(() => {
        session.sheet.arrange(filter.value, session.sheet.sorting);
        grid.scroller.scrollTop = 0;
        session.redraw();
      }),
    onkeydown: (event: KeyboardEvent) => {
      if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      toGrid();
      turns.take(() => grid.reveal());
    },
  });
  const columns = h('div', { class: 'column-choice', popover: 'auto', role: 'group', 'aria-label': 'Columns' });
  const opener: HTMLButtonElement = h('button', { onclick: () => offerColumns(session, columns, opener) }, 'Columns');
  opener.popoverTargetElement = columns;

  session.changed.listen(() => {
    const { sheet } = session;
    const { kinds, locked } = sheet.table;
    if ([...kind.options].map(({ value }) => value).join() !== kinds.join())
      fill(
        kind,
        kinds.map((value) => h('option', { value }, value)),
      );
    kind.value = sheet.newKind;
    if (document.activeElement !== filter) filter.value = sheet.filter;
    for (const control of [add, kind, ...others.slice(0, -1)]) control.disabled = locked !== undefined;
  });
  const element = h(
    'div',
    { class: 'sheet-tools', role: 'group', 'aria-label': 'Table' },
    add,
    kind,
    others,
    filter,
    opener,
    columns,
  );
  return { element, filter };
}

function offerColumns(session: TableSession, list: HTMLElement, opener: HTMLElement): void {
  const { sheet } = session;
  const { bottom, right } = opener.getBoundingClientRect();
  list.style.inset = `${bottom + 4}px ${innerWidth - right}px auto auto`;
  const offered = sheet.table.columns.filter(({ key }) => key !== 'id');
  const boxes = offered.map((column) => {
    const box = h('input', { type: 'checkbox', checked: sheet.columns.includes(column) });
    box.addEventListener('change', () => {
      sheet.showColumn(column.key, box.checked);
      session.redraw();
      session.grid.reveal();
    });
    return h('label', {}, box, column.label);
  });
  fill(list, boxes);
}
