import { TextDocument } from 'vscode-languageserver-textdocument';
import { h } from '../dom.js';
import { startWorker } from '../embedded.js';
import { listenForDrops } from '../import/dropping.js';
import { codePane } from '../live/code.js';
import { documentPane } from '../live/document.js';
import { problemsPane, verdictsPane } from '../live/lists.js';
import { Panel } from '../live/panel.js';
import { productChoice } from '../live/product-choice.js';
import { Status } from '../live/status.js';
import { Files } from '../project/files.js';
import type { Project, Tour } from '../project/project.js';
import { Server } from '../server/server.js';
import { Signal } from '../signal.js';
import type { Database } from '../storage/database.js';
import { Shelf } from '../storage/shelf.js';
import { fileList } from './file-list.js';
import { drawFirstScreen } from './first-screen.js';
import { head } from './head.js';
import { Notice } from './notice.js';
import type { MenuContext } from './project-menu.js';
import { listenForUndo } from './undo-keys.js';
import type { Page } from './view.js';
import { WorkArea } from './work-area.js';

/** Joins the parts of the page, and shows a project in it. */
export async function startShell(projects: Project[], database: Database | undefined): Promise<Page> {
  const files = new Files();
  const notice = new Notice();
  const page: Page = {
    files,
    server: new Server(files, () => startWorker('server')),
    pointed: new Signal(),
    say: (message) => notice.say(message),
    open: (path, ...rest) => (files.get(path) ? area.open(path, ...rest) : page.say(`${path} is not in the page.`)),
  };
  const shelf = new Shelf(page, projects, database);
  const firstScreen = h('div', { class: 'first-screen' });
  const area = new WorkArea(page, firstScreen);
  const current = (): string | undefined => area.current;

  const status = new Status(page, (label) => panel.show(label));
  const live = documentPane(page, current, status.summed);
  const code = [codePane(page, current, 'C', 'c'), codePane(page, current, 'TypeScript', 'typescript')];
  const panel = new Panel([live, verdictsPane(page), problemsPane(page), ...code], area.moved);

  let extensions: string[] = [];
  status.summed.listen((summary) => (extensions = summary.extensions));
  const context: MenuContext = { page, shelf, current, extensions: () => extensions };

  function startTour({ path, selects = '', view, beside, document, product, text }: Tour): void {
    const lines = TextDocument.create('', '', 0, files.get(path)?.text ?? '');
    const at = lines.getText().indexOf(selects);
    const [start, end] = (at < 0 ? [0, 0] : [at, at + selects.length]).map((offset) => lines.positionAt(offset));
    page.server.pick(product);
    live.suggest(document, path);
    if (beside) panel.show(beside);
    page.open(path, { start, end }, view);
    page.say(text);
  }
  files.loaded.listen(() => drawFirstScreen(firstScreen, context, startTour));
  page.server.said.listen(page.say);
  listenForUndo(page);
  listenForDrops(page, shelf);

  const columns = h('div', { class: 'columns' }, fileList(page, area, shelf.work), area.element, panel.element);
  document.body.append(
    head(context, [productChoice(page, status.summed), status.totals], () => panel.toggle()),
    status.lacks,
    columns,
    notice.element,
  );
  await shelf.start();
  return page;
}
