import { attempt } from '../shell/attempt.js';
import type { Page } from '../shell/view.js';
import { offerImport } from './import-dialog.js';

/** Imports a file that is dropped anywhere on the page. The editor would otherwise paste it in, and the browser leave for it. */
export function listenForDrops(page: Page): void {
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
    if (items[0]?.webkitGetAsEntry()?.isDirectory)
      return page.say('For a folder, choose "Open folder" in the menu "Project".');
    if (files.length !== 1) return page.say('Drop one file at a time.');
    const [file] = files;
    void attempt(() => offerImport(page, file));
  });
}
