import { type Child, fill, h } from '../dom.js';
import type { Project, Tour } from '../project/project.js';
import { openFolder } from '../storage/folders.js';
import { attempt } from './attempt.js';
import { showDialog } from './dialog.js';
import { type MenuContext, pickImport } from './project-menu.js';

const LIMITS = [
  'It has no git. It cannot commit, compare with a baseline, or read an import or a result that names a revision.',
  'It runs no plugins and no tests. It reads the test results that are in the project.',
  'In a folder, it does not see what is behind a symbolic link.',
  'If it finds that it lacks a part of the project, it says so at the top, and shows nothing as passed.',
];

/** For a project that brings no suggestions of its own. */
function usualTours({ files, root }: Project): Tour[] {
  const own = [...files.keys()].filter((path) => path.startsWith(root)).sort();
  const path = own.find((one) => one.endsWith('.req')) ?? own.find((one) => /\.(arch|risk|tst|defs)$/.test(one));
  if (path === undefined) return [];
  return [
    {
      title: 'Change a text or a figure',
      text: 'Weft checks the whole project as you type. The document beside the text follows.',
      path,
      view: 'Text',
      beside: 'Document',
    },
    {
      title: 'Work in a table',
      text: 'Edit the same items in rows and columns, as in a spreadsheet.',
      path,
      view: 'Table',
    },
    {
      title: 'See what has not passed',
      text: 'Each verdict says why. Choose one to go to its item.',
      path,
      beside: 'Verdicts',
    },
  ];
}

function whereItIs({ folder, read }: Project): string {
  if (read === undefined)
    return 'Your changes stay in this browser, also after a reload. "Save" downloads them. Nothing is sent anywhere.';
  const time = new Date(read).toLocaleString('en-GB', { dateStyle: 'long', timeStyle: 'short' });
  return `The page read this folder on ${time}. "Save" ${folder ? 'writes your changes to it' : 'downloads your changes'}. Nothing is sent anywhere.`;
}

/** Tells a newcomer what to try, and what the page cannot do. */
export function drawFirstScreen(element: HTMLElement, { page, shelf }: MenuContext, start: (tour: Tour) => void): void {
  const { project } = page.files;
  const card = (title: string, text: string, run: () => unknown): HTMLElement =>
    h('button', { class: 'card', onclick: () => attempt(run) }, h('b', {}, title), h('span', {}, text));
  const section = (title: string, style: string, body: Child): Child => [
    h('h2', {}, title),
    h('div', { class: style }, body),
  ];
  const tours = project.tours ?? usualTours(project);
  const notices = (): unknown =>
    showDialog(
      'Licences',
      h('pre', { tabindex: 0 }, (document.getElementById('notices') as HTMLTemplateElement).content.textContent!),
    );
  fill(
    element,
    h('h1', {}, project.name),
    h('p', { class: 'lead' }, 'Requirements, architecture, risks and tests, checked as you type. ', whereItIs(project)),
    tours.length > 0 &&
      section(
        'Try this',
        'cards tours',
        tours.map((tour) => card(tour.title, tour.text, () => start(tour))),
      ),
    section('Bring your own', 'cards own', [
      card('Open a folder', 'A Weft project on your computer', () => openFolder(page, shelf)),
      card('Import a file', 'ReqIF, Excel or CSV. Or drop it here.', () => pickImport(page)),
    ]),
    section(
      'What this page cannot do',
      'quiet',
      h(
        'ul',
        {},
        LIMITS.map((limit) => h('li', {}, limit)),
      ),
    ),
    h('button', { class: 'link', onclick: notices }, 'Licences of the libraries in this page'),
  );
}
