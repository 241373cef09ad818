import type { WorkspaceEdit } from 'vscode-languageserver';
import { FileState } from '../project/file.js';
import { newPathFault } from '../project/paths.js';
import { applyEdit } from '../server/workspace-edit.js';
import { askFor } from './dialog.js';
import type { Page } from './view.js';

const TOP = { line: 0, character: 0 };

function demandFree({ files }: Page, path: string): void {
  const fault = newPathFault(path, [...files.paths, ...(files.project.unread ?? [])]);
  if (fault) throw new Error(fault);
}

/** @param beside A file in whose folder the new one is likely to belong. */
export function addFile(page: Page, beside: string | undefined, extensions: string[]): void {
  const { root } = page.files.project;
  const folder = beside?.replace(/[^/]*$/, '') ?? (root && `${root}/`);
  askFor('New file', `Path. Weft files end in ${extensions.join(', ')}.`, `${folder}new.req`, 'Create', (path) => {
    demandFree(page, path);
    page.files.change([{ path, file: FileState.ofText('') }]);
    // The dialog gives the focus back as it closes.
    setTimeout(() => page.open(path, { start: TOP, end: TOP }, 'Text'));
  });
}

/** The paths that lead to the file, and those in it, follow. */
export function moveFile(page: Page, from: string): void {
  const { files, server } = page;
  askFor(`Rename or move ${from}`, 'New path', from, 'Rename', async (path) => {
    demandFree(page, path);
    const moves = [{ oldUri: server.uriOf(from), newUri: server.uriOf(path) }];
    const edit = await server.request<WorkspaceEdit>('workspace/willRenameFiles', { files: moves });
    const { revision } = files;
    if (edit) applyEdit(page, edit);
    const changes = [
      { path, file: files.get(from) },
      { path: from, file: undefined },
    ];
    files.change(changes, { continues: files.revision !== revision });
    page.open(path);
  });
}

export function removeFile(page: Page, path: string): void {
  page.files.change([{ path, file: undefined }]);
  page.say(`Removed ${path}. Undo brings it back.`);
}
