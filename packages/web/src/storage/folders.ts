import { counted } from '@weft-lang/model/prose';
import { h } from '../dom.js';
import { differencesIn } from '../project/differences.js';
import { showDialog } from '../shell/dialog.js';
import type { Page } from '../shell/view.js';
import { pickFiles } from './pick-files.js';
import { readFolder, readUploaded } from './read-folder.js';
import { demandAccess, saveTo } from './save-folder.js';
import type { Shelf } from './shelf.js';

declare const showDirectoryPicker: ((options: { mode: string }) => Promise<FileSystemDirectoryHandle>) | undefined;

export async function openFolder(page: Page, shelf: Shelf): Promise<void> {
  if (typeof showDirectoryPicker !== 'function') {
    const files = await pickFiles({ webkitdirectory: true });
    if (files.length === 0) return;
    const [name] = files[0].webkitRelativePath.split('/');
    await shelf.load({ id: `copy/${name}`, name, ...(await readUploaded(files)) });
    return page.say('This browser cannot save to a folder. Download your changes as a zip or as a patch.');
  }
  await showFolder(shelf, await showDirectoryPicker({ mode: 'readwrite' }));
}

/** A folder that was open before gets its unsaved work back. */
export async function showFolder(shelf: Shelf, folder: FileSystemDirectoryHandle): Promise<void> {
  const matches = await Promise.all(shelf.projects.map((project) => project.folder?.isSameEntry(folder)));
  const id = shelf.projects[matches.indexOf(true)]?.id ?? `folder/${Date.now()}`;
  await shelf.load({ id, name: folder.name, folder, ...(await readFolder(folder)) });
}

export async function readFolderAgain({ files: { project } }: Page, shelf: Shelf): Promise<void> {
  await demandAccess(project.folder!);
  await shelf.load({ ...project, ...(await readFolder(project.folder!)) });
}

export async function saveFolder(page: Page, shelf: Shelf): Promise<void> {
  const { project } = page.files;
  await demandAccess(project.folder!);
  const differences = differencesIn(page.files);
  const clashes = await saveTo(project.folder!, differences, ({ path, after }) =>
    after ? project.files.set(path, after) : project.files.delete(path),
  ).finally(() => shelf.keep());
  if (clashes.length === 0)
    return page.say(differences.length > 0 ? `Saved ${counted(differences.length, 'file')}.` : 'All is saved.');
  const body = [
    h('p', {}, 'These files have changed on the disk since the page read them:'),
    h(
      'ul',
      {},
      clashes.map((path) => h('li', {}, path)),
    ),
    h('p', {}, 'Read the folder again. Your version of each is then put beside it, and your other changes stay.'),
  ];
  showDialog('Nothing was saved', body, [
    { label: 'Cancel' },
    { label: 'Read the folder again', main: true, run: () => readFolderAgain(page, shelf) },
  ]);
}
