import type { Page } from '../shell/view.js';
import { Signal } from '../signal.js';
import type { Step } from './cell-editor.js';
import type { Wish } from './changes.js';
import { Editing } from './editing.js';
import { Grid } from './grid.js';
import { makeChange, tableOf } from './requests.js';
import { Sheet, type Spot } from './sheet.js';
import { Turns } from './turns.js';

/** The table on the page: the sheet that is shown, kept up to date with the text. */
export class TableSession {
  /** The sheet or its cursor has changed. */
  readonly changed = new Signal();
  readonly grid = new Grid();
  readonly editing = new Editing(this);
  readonly turns = new Turns(
    ({ message }) => this.page.say(message),
    () => (this.grid.element.ariaBusy = String(this.turns.isBusy)),
  );
  sheet = new Sheet('');
  /** Of the files, when the table was asked for. */
  private revision: number | undefined;

  constructor(readonly page: Page) {}

  get isStale(): boolean {
    return this.revision !== this.page.files.revision;
  }

  use(sheet: Sheet): void {
    if (sheet === this.sheet) return;
    this.editing.editor?.leave();
    [this.sheet, this.revision] = [sheet, undefined];
  }

  async refresh(): Promise<void> {
    const { files } = this.page;
    while (this.isStale) {
      const [{ sheet }, { revision }] = [this, files];
      const table = await tableOf(this.page, sheet.path);
      if (sheet !== this.sheet) continue;
      sheet.take(table);
      this.revision = revision;
    }
    this.redraw();
  }

  redraw(): void {
    this.grid.show(this.sheet);
    this.changed.emit();
  }

  goTo(spot: Spot, extend = false): void {
    const { sheet } = this;
    sheet.goTo(spot, extend);
    this.grid.reveal();
    this.changed.emit();
    if (sheet.row) this.page.pointed.emit({ path: sheet.path, line: sheet.row.position.line + 1 });
  }

  step([rows, columns]: Step, extend = false): void {
    const { row, column } = this.sheet.cursor;
    this.goTo({ row: row + rows, column: column + columns }, extend);
  }

  /** The cursor goes to a row that came, and stays on those that moved. Throws if the change is refused. */
  async change(wish: Wish, sheet = this.sheet): Promise<void> {
    if (typeof wish === 'string') throw new Error(wish);
    const { top, bottom } = sheet.selection;
    const { row, remarks } = await makeChange(this.page, sheet.path, wish);
    await this.refresh();
    const more = remarks.length > 3 ? [`The same goes for ${remarks.length - 3} more.`] : [];
    if (remarks.length > 0) this.page.say([...remarks.slice(0, 3), ...more].join(' '));
    if (row === undefined || sheet !== this.sheet) return;
    const { column } = sheet.cursor;
    const first = sheet.rows.indexOf(sheet.table.rows[row]);
    sheet.goTo({ row: first + ('move' in wish ? bottom - top : 0), column });
    this.goTo({ row: first, column }, true);
  }
}
