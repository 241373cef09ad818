import { typeInto } from './cell-editor.js';
import { clearing, pasting } from './changes.js';
import { readCells, writeCells } from './clipboard.js';
import { COMMANDS, edit } from './commands.js';
import { spotOf } from './row-element.js';
import type { TableSession } from './session.js';
import { HEAD } from './sheet.js';

const FAR = Infinity;

/** Lets keys, the mouse and the clipboard work the table. */
export function listenForInput(session: TableSession): void {
  const { grid, turns, editing } = session;
  grid.scroller.addEventListener('keydown', (event) => {
    if (event.isComposing) return;
    if (editing.editor) return editing.editor.press(event) && event.preventDefault();
    // An accent or an input method needs a field at once, to put its character in.
    if (event.key === 'Dead' || event.key === 'Process')
      return turns.take(() => session.sheet.cursor.row === HEAD || editing.start(''));
    if (!actionFor(session, event) || (!turns.isBusy && leavesGrid(session, event))) return;
    event.preventDefault();
    turns.take(() => press(session, event));
  });

  let pressed = { x: 0, y: 0 };
  grid.element.addEventListener('mousedown', (event) => {
    pressed = event;
    const spot = spotOf(event.target);
    if (!spot || event.button !== 0) return;
    event.preventDefault();
    grid.element.focus({ preventScroll: true });
    turns.take(() => {
      if (event.detail !== 2) session.goTo(spot, event.shiftKey);
      return (event.detail === 2 || spot.row === HEAD) && edit(session);
    });
  });
  grid.element.addEventListener('mousemove', (event) => {
    const spot = event.buttons === 1 && !editing.editor && !turns.isBusy ? spotOf(event.target) : undefined;
    const { cursor, anchor } = session.sheet;
    // A click that scrolls its cell into view brings another under a hand that has hardly moved.
    const isDrag = Math.hypot(event.x - pressed.x, event.y - pressed.y) > 6 && anchor.row !== HEAD;
    if (spot && isDrag && (spot.row !== cursor.row || spot.column !== cursor.column)) session.goTo(spot, true);
  });

  // Without a text selection, a browser may send these to the body.
  for (const type of ['copy', 'cut', 'paste'] as const) {
    document.addEventListener(type, (event) => {
      if (document.activeElement !== grid.element || !event.clipboardData) return;
      event.preventDefault();
      if (type !== 'paste') return copy(session, event.clipboardData, type === 'cut');
      const [cells, text] = [readCells(event.clipboardData), event.clipboardData.getData('text/plain')];
      turns.take(() =>
        editing.editor ? text && typeInto(editing.editor.field, text) : session.change(pasting(session.sheet, cells)),
      );
    });
  }
}

function copy(session: TableSession, clipboard: DataTransfer, cuts: boolean): void {
  if (session.turns.isBusy)
    return session.page.say('Nothing was copied, since the table is still changing. Please try again.');
  const { selectedRows, selectedColumns, selection } = session.sheet;
  const head = selection.top === HEAD ? [selectedColumns.map(({ label }) => label)] : [];
  writeCells(clipboard, [
    ...head,
    ...selectedRows.map(({ cells }) => selectedColumns.map(({ key }) => cells[key]?.text ?? '')),
  ]);
  if (cuts) session.turns.take(() => session.change(clearing(session.sheet)));
}

/** An editor may have opened while the key waited. */
function press(session: TableSession, event: KeyboardEvent): unknown {
  const { editor } = session.editing;
  if (!editor) return actionFor(session, event)?.();
  if (editor.press(event) || !(isCharacter(event) || event.key === 'Backspace')) return undefined;
  return typeInto(editor.field, isCharacter(event) ? event.key : '');
}

function actionFor(session: TableSession, event: KeyboardEvent): (() => unknown) | undefined {
  const { key, shiftKey, altKey } = event;
  const hasControl = event.ctrlKey || event.metaKey;
  if (isCharacter(event)) return () => session.sheet.cursor.row === HEAD || session.editing.start(key);
  const name = [hasControl && 'Control', altKey && 'Alt', shiftKey && 'Shift', key.length > 1 ? key : key.toLowerCase()]
    .filter(Boolean)
    .join('+');
  const command = COMMANDS.find(({ keys }) => keys.includes(name));
  if (command) return () => command.run(session);
  if (name === 'Shift+Enter') return () => session.step([-1, 0]);
  if (altKey || (hasControl && /Tab|Page/.test(key))) return undefined;
  if (key === 'Tab') return () => session.step([0, shiftKey ? -1 : 1]);
  const [one, page, ends] = [hasControl ? FAR : 1, session.grid.rowsInView, hasControl ? FAR : 0];
  const steps: Record<string, [number, number] | undefined> = {
    ArrowUp: [-one, 0],
    ArrowDown: [one, 0],
    ArrowLeft: [0, -one],
    ArrowRight: [0, one],
    PageUp: [-page, 0],
    PageDown: [page, 0],
    Home: [-ends, -FAR],
    End: [ends, FAR],
  };
  const step = steps[key];
  return step && (() => travel(session, step, shiftKey));
}

/** A leap ends at the first or the last item. Only a single step reaches the headings or the empty row. */
function travel(session: TableSession, [down, across]: [number, number], extend: boolean): void {
  const { cursor, rows } = session.sheet;
  const row = Math.abs(down) > 1 ? Math.max(0, Math.min(cursor.row + down, rows.length - 1)) : cursor.row + down;
  session.goTo({ row, column: cursor.column + across }, extend);
}

/** At either end of a row, Tab goes on to the rest of the page. */
function leavesGrid({ sheet }: TableSession, { key, shiftKey }: KeyboardEvent): boolean {
  return key === 'Tab' && sheet.cursor.column === (shiftKey ? 0 : sheet.columns.length - 1);
}

/** Windows reports AltGr as Control and Alt, and a Mac types with Alt alone. */
function isCharacter({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return [...key].length === 1 && !metaKey && (ctrlKey === altKey || (altKey && !/[a-z]/i.test(key)));
}
