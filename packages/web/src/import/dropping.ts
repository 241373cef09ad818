import { attempt } from '../shell/attempt.js';
import type { Page } from '../shell/view.js';
import { showFolder } from '../storage/folders.js';
import type { Shelf } from '../storage/shelf.js';
import { offerImport } from './import-dialog.js';

type Dropped = DataTransferItem & { getAsFileSystemHandle?(): Promise<FileSystemDirectoryHandle> };

/** Imports a file or opens a folder that is dropped on the page. The editor would otherwise paste it in, and the browser leave for it. */
export function listenForDrops(page: Page, shelf: Shelf): void {
  const on = (type: 'dragover' | 'dragleave' | 'drop', take?: (transfer: DataTransfer) => void): void =>
    addEventListener(
      type,
      (event) => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        document.body.classList.toggle('dropping', type === 'dragover');
        take?.(event.dataTransfer);
      },
      { capture: true },
    );
  on('dragover');
  on('dragleave');
  on('drop', ({ files, items }) => {
    if (document.querySelector('dialog[open]')) return;
    if (files.length !== 1) return page.say('Drop one file at a time.');
    const [file] = files;
    const item: Dropped = [...items].find(({ kind }) => kind === 'file')!;
    if (item.webkitGetAsEntry()?.isDirectory) {
      const folder = item.getAsFileSystemHandle?.();
      if (!folder) return page.say('For a folder, choose "Open folder" in the menu "Project".');
      return void attempt(async () => showFolder(shelf, await folder));
    }
    void attempt(() => offerImport(page, file));
  });
}
