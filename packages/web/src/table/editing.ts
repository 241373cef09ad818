import type { TableRow } from '@weft-lang/language-server/internal/table';
import { type CellEditor, type Done, type Step, textEditor, typeInto } from './cell-editor.js';
import { setting } from './changes.js';
import { picker } from './picker.js';
import { choicesOf, rename } from './requests.js';
import type { TableSession } from './session.js';

/** The edit of the cell under the cursor, from its first key to its last. */
export class Editing {
  editor: CellEditor | undefined;

  /** How many edits have ended, and are not yet in the text. */
  private underWay = 0;

  constructor(private readonly session: TableSession) {
    addEventListener('beforeunload', (event) => (this.editor || this.underWay > 0) && event.preventDefault());
  }

  /** @param typed Takes the place of what the cell has. */
  start(typed?: string): Promise<void> | void {
    const { page, sheet } = this.session;
    const { row, column, cell, path } = sheet;
    const input = sheet.inputAt(row, column);
    if (!input) return page.say(whyFixed(this.session));
    const label = `${column.label} of ${row ? row.cells.id?.text || row.kind : 'a new row'}`;
    const done: Done = (value, step) => this.end(row, column.key, value, step);
    if (input !== 'choice' && input !== 'choices')
      return this.open(textEditor(label, cell?.source ?? cell?.text ?? '', typed !== undefined, done), typed);
    const { cursor } = sheet;
    return choicesOf(page, path, row ?? sheet.model!, column.key).then((choices) => {
      if (this.session.sheet !== sheet || sheet.cursor !== cursor) return;
      const isLink = column.key.startsWith('link:');
      this.open(
        picker({ label, choices, chosen: cell?.values ?? [], isMultiple: input === 'choices', isLink }, done),
        typed,
      );
    });
  }

  private open(editor: CellEditor, typed: string | undefined): void {
    const { grid } = this.session;
    grid.reveal();
    const [cell, all] = [grid.cursorElement, grid.element].map((element) => element.getBoundingClientRect());
    const { style } = editor.element;
    [style.top, style.left] = [`${cell.top - all.top}px`, `${cell.left - all.left}px`];
    style.setProperty('--cell-width', `${cell.width}px`);
    style.setProperty('--cell-height', `${cell.height}px`);
    this.editor = editor;
    grid.scroller.append(editor.element);
    editor.field.focus({ preventScroll: true });
    editor.element.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    // Another window may have the focus for a moment, as when one copies something from there.
    editor.field.addEventListener('blur', () => this.editor === editor && document.hasFocus() && editor.leave());
    if (typed) typeInto(editor.field, typed);
  }

  private end(row: TableRow | undefined, column: string, value: string | string[] | undefined, step?: Step): void {
    const { session } = this;
    const { page, sheet, grid, turns } = session;
    const { element, field } = this.editor!;
    this.editor = undefined;
    if (document.activeElement === field) grid.element.focus({ preventScroll: true });
    element.remove();
    if (value === undefined) return step && session.step(step);
    const shown = grid.cursorElement;
    shown.classList.add('pending');
    shown.textContent = [value].flat().join(', ');
    const { cursor } = sheet;
    this.underWay++;
    turns.first(async () => {
      try {
        if (row && column === 'id') await rename(page, sheet.path, row, String(value).trim());
        else await session.change(setting(sheet, row, column, value), sheet);
      } catch (error) {
        await session.refresh();
        // What was typed is not lost with the refusal.
        const isThere = session.sheet === sheet && sheet.row?.key === row?.key && sheet.cursor.column === cursor.column;
        if (isThere && step && typeof value === 'string') await this.start(value);
        throw error;
      } finally {
        this.underWay--;
      }
      await session.refresh();
      if (step && session.sheet === sheet) session.step(step);
    });
  }
}

/** Why the cell under the cursor cannot be edited. */
export function whyFixed({ sheet }: TableSession): string {
  const { table, cell, column, row } = sheet;
  if (table.locked) return table.locked;
  if (column.key === 'verdict') return 'Weft works out the verdict.';
  const isForText = cell || column.key.startsWith('member:') || !column.key.includes(':');
  if (isForText) return `${cell?.locked ?? ''} Change this in the text: Alt+Enter goes there.`.trim();
  return `An item of the kind ${row?.kind ?? sheet.newKind} has no "${column.label}".`;
}
