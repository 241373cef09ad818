import { counted } from '@weft-lang/model/prose';
import { fill, h } from '../dom.js';
import { offerImport } from '../import/import-dialog.js';
import { downloadPatch, downloadReport, downloadZip } from '../storage/exports.js';
import { openFolder, readFolderAgain, saveFolder } from '../storage/folders.js';
import { pickFiles } from '../storage/pick-files.js';
import type { Shelf } from '../storage/shelf.js';
import { attempt } from './attempt.js';
import { choose, moveAmongButtons, showDialog } from './dialog.js';
import { addFile, moveFile, removeFile } from './file-commands.js';
import type { Page } from './view.js';

type Entry = [label: string, run: () => unknown];

export interface MenuContext {
  page: Page;
  shelf: Shelf;
  current(): string | undefined;
  extensions(): string[];
}

export async function pickImport(page: Page): Promise<void> {
  const [file] = await pickFiles({ accept: '.reqif,.reqifz,.xlsx,.csv,.tsv,.json,.xml,.zip' });
  if (file) await offerImport(page, file);
}

/** The groups of what can be done at the moment. */
function entriesFor({ page, shelf, current, extensions }: MenuContext): (Entry | false)[][] {
  const { folder, read } = page.files.project;
  const path = current();
  shelf.work.flush();
  return [
    [
      ['Open folder…', () => openFolder(page, shelf)],
      !!folder && ['Read the folder again', () => readFolderAgain(page, shelf)],
      read !== undefined && ['Close the folder', () => beforeLosing(shelf, () => shelf.closeFolder())],
      ['Import ReqIF or a workbook…', () => pickImport(page)],
    ],
    [
      ['New file…', () => addFile(page, path, extensions())],
      path !== undefined && ['Rename or move this file…', () => moveFile(page, path)],
      path !== undefined && ['Remove this file', () => removeFile(page, path)],
    ],
    [
      ['Download the changes as a patch', () => downloadPatch(page)],
      ['Download the project as a zip', () => downloadZip(page)],
      ['Download the report', () => downloadReport(page, path)],
    ],
    [shelf.work.paths.size > 0 && ['Discard all changes…', () => beforeLosing(shelf, () => shelf.discardChanges())]],
  ];
}

function beforeLosing({ work }: Shelf, run: () => unknown): unknown {
  if (work.paths.size === 0) return run();
  const warning = `Your changes to ${counted(work.paths.size, 'file')} will be lost. This cannot be undone.`;
  return showDialog('Discard your changes?', h('p', {}, warning), [{ label: 'Keep them' }, { label: 'Discard', run }]);
}

export function projectMenu(context: MenuContext): HTMLElement[] {
  const button = ([label, run]: Entry): HTMLElement =>
    h('button', { onclick: () => (menu.hidePopover(), attempt(run)) }, label);
  function draw({ newState }: ToggleEvent): void {
    if (newState !== 'open') return;
    const groups = entriesFor(context).map((group) => group.filter((entry) => entry !== false));
    fill(
      menu,
      groups.map((group) => group.length > 0 && h('div', {}, group.map(button))),
    );
    menu.querySelector('button')!.autofocus = true;
  }
  const menu = h('div', {
    id: 'project-menu',
    class: 'menu',
    popover: true,
    onbeforetoggle: draw,
    onkeydown: moveAmongButtons,
  });
  return [h('button', { class: 'opens', popovertarget: menu.id }, 'Project'), menu];
}

/** Saves to the folder if there is one, and otherwise offers the downloads. */
export function save({ page, shelf }: MenuContext): unknown {
  if (page.files.project.folder) return saveFolder(page, shelf);
  const entry = (title: string, purpose: string, run: (page: Page) => void): Parameters<typeof choose>[1][number] => ({
    label: [h('b', {}, title), h('span', { class: 'quiet' }, purpose)],
    run: () => attempt(() => run(page)),
  });
  return choose('Your changes are only in this browser', [
    entry('Download the changes as a patch', 'Send it to whoever keeps the project in git.', downloadPatch),
    entry('Download the project as a zip', 'It holds all files, with your changes.', downloadZip),
  ]);
}
