import type { Range } from 'vscode-languageserver';
import { h } from '../dom.js';
import type { Page, View } from '../shell/view.js';
import { foot } from './foot.js';
import { listenForInput } from './input.js';
import { TableSession } from './session.js';
import { Sheet } from './sheet.js';
import { toolbar } from './toolbar.js';

/** A file's items as rows, and their values as columns. */
export function tableView(page: Page): View {
  const session = new TableSession(page);
  const { grid, turns } = session;
  const tools = toolbar(session);
  const element = h('div', { class: 'table-view' }, tools.element, grid.scroller, foot(session));
  /** Each file keeps its cursor, its filter and its columns. */
  const sheets = new Map<string, Sheet>();
  let isShown = false;

  listenForInput(session);
  element.addEventListener('keydown', (event) => {
    if (event.key !== 'f' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    tools.filter.focus();
    tools.filter.select();
  });
  page.files.loaded.listen(() => sheets.clear());
  page.files.changed.listen(() => turns.take(() => isShown && session.isStale && session.refresh()));

  function goTo({ start }: Range): void {
    const { sheet } = session;
    const isAbove = ({ position }: Sheet['rows'][number]): boolean =>
      (position.line - start.line || position.character - start.character) <= 0;
    const row = sheet.table.rows.findLast(isAbove) ?? sheet.table.rows[0];
    if (!sheet.rows.includes(row)) sheet.arrange('', sheet.sorting);
    session.redraw();
    session.goTo({ row: Math.max(sheet.rows.indexOf(row), 0), column: sheet.cursor.column });
  }

  return {
    label: 'Table',
    element,
    takes: (path) => /\.(req|tst|risk|arch|defs)$/i.test(path),
    show(path, range) {
      isShown = true;
      if (!sheets.has(path)) sheets.set(path, new Sheet(path));
      session.use(sheets.get(path)!);
      grid.element.focus({ preventScroll: true });
      turns.first(async () => {
        await session.refresh();
        if (range && session.sheet.path === path) goTo(range);
        else grid.reveal();
      });
    },
    hide() {
      session.editing.editor?.leave();
      isShown = false;
    },
  };
}
