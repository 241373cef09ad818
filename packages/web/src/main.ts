// The script of the page. scripts/page.mjs bundles it.
import { fill, h } from './dom.js';
import { startWorker } from './embedded.js';
import { Files } from './project/files.js';
import { packedProjects } from './project/packed.js';
import { Server } from './server/server.js';
import { Notice } from './shell/notice.js';
import { listenForUndo } from './shell/undo-keys.js';
import type { Page } from './shell/view.js';
import { WorkArea } from './shell/work-area.js';

const files = new Files();
const server = new Server(files, () => startWorker('server'));
const notice = new Notice();
const page: Page = { files, server, open: (...place) => work.open(...place), say: (message) => notice.say(message) };
const work = new WorkArea(page, h('div', { class: 'first-screen' }, h('h1', {}, 'Weft')));
const list = h('nav', { class: 'file-list', 'aria-label': 'Files' });

server.said.listen(page.say);
listenForUndo(page);
fill(document.body, h('div', { class: 'shell' }, list, work.element, notice.element));
files.load(packedProjects()[0]);
fill(
  list,
  files.paths.map((path) => h('button', { title: path, onclick: () => page.open(path) }, path)),
);
// For tests, and for whoever opens the browser's console.
Object.assign(window, { weft: page });
