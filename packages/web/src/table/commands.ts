import { takeBack } from '../shell/undo-keys.js';
import { adding, clearing, deleting, dropping, moving } from './changes.js';
import type { TableSession } from './session.js';
import { HEAD } from './sheet.js';

export interface Command {
  /** On its button. Without one, it has only keys. */
  label?: string;
  /** `Control` stands for the Command key too. */
  keys: string[];
  run(session: TableSession): unknown;
}

export const COMMANDS: Command[] = [
  { label: 'Add row', keys: ['Control+Enter', 'Insert'], run: addRow },
  { label: 'Up', keys: ['Alt+ArrowUp'], run: (session) => session.change(moving(session.sheet, 'up')) },
  { label: 'Down', keys: ['Alt+ArrowDown'], run: (session) => session.change(moving(session.sheet, 'down')) },
  {
    label: 'Drop',
    keys: ['Control+Delete', 'Control+Backspace'],
    run: (session) => session.change(dropping(session.sheet)),
  },
  { label: 'Delete', keys: ['Alt+Delete', 'Alt+Backspace'], run: deleteRows },
  { label: 'Undo', keys: ['Control+z'], run: (session) => undo(session, 'undo') },
  { keys: ['Control+y', 'Control+Shift+z'], run: (session) => undo(session, 'redo') },
  { keys: ['Enter', 'F2'], run: edit },
  { keys: ['Delete', 'Backspace'], run: (session) => session.change(clearing(session.sheet)) },
  { keys: ['Alt+Enter'], run: showInText },
  { keys: ['Control+a'], run: selectAll },
  { keys: ['F8'], run: nextProblem },
  { keys: ['Escape'], run: (session) => session.goTo(session.sheet.cursor) },
];

/** On a heading, it sorts: upward, downward, and then as in the text again. */
export function edit(session: TableSession): unknown {
  const { sheet } = session;
  if (sheet.cursor.row !== HEAD) return session.editing.start();
  const [column, { sorting }] = [sheet.column.key, sheet];
  const isSorted = sorting?.column === column;
  sheet.arrange(sheet.filter, isSorted && sorting.isDescending ? undefined : { column, isDescending: isSorted });
  session.grid.scroller.scrollTop = 0;
  return session.redraw();
}

async function addRow(session: TableSession): Promise<void> {
  const { sheet } = session;
  await session.change(adding(sheet));
  session.goTo({ ...sheet.cursor, column: sheet.columns.findIndex(({ key }) => key === 'title') });
}

async function deleteRows(session: TableSession): Promise<void> {
  const { selectedRows: rows, selection, cursor } = session.sheet;
  await session.change(deleting(session.sheet));
  session.goTo({ row: selection.top, column: cursor.column });
  session.page.say(
    `${rows.length === 1 ? 'One row is' : `${rows.length} rows are`} deleted. Undo brings ${rows.length === 1 ? 'it' : 'them'} back.`,
  );
}

function undo(session: TableSession, direction: 'undo' | 'redo'): Promise<void> {
  takeBack(session.page, direction);
  return session.refresh();
}

function showInText({ page, sheet: { row, path } }: TableSession): void {
  const position = row?.position ?? { line: 0, character: 0 };
  page.open(path, { start: position, end: position }, 'Text');
}

function selectAll(session: TableSession): void {
  const { sheet } = session;
  sheet.goTo({ row: Math.max(sheet.rows.length - 1, 0), column: sheet.columns.length - 1 });
  session.goTo({ row: 0, column: 0 }, true);
}

function nextProblem(session: TableSession): void {
  const { rows, columns, cursor } = session.sheet;
  const spots = rows.flatMap(({ cells }, row) =>
    columns.flatMap(({ key }, column) => (cells[key]?.problems ? { row, column } : [])),
  );
  const next = spots.find(({ row, column }) => (row - cursor.row || column - cursor.column) > 0) ?? spots[0];
  if (next) session.goTo(next);
  else session.page.say('No cell that is shown has a problem.');
}
