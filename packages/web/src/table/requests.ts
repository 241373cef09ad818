import {
  TABLE,
  TABLE_CHOICES,
  TABLE_EDIT,
  type Table,
  type TableChange,
  type TableChoice,
  type TableEdit,
  type TableRow,
} from '@weft-lang/language-server/internal/table';
import type { WorkspaceEdit } from 'vscode-languageserver';
import { applyEdit, applyRename } from '../server/workspace-edit.js';
import type { Page } from '../shell/view.js';

const documentAt = ({ server }: Page, path: string): object => ({ textDocument: { uri: server.uriOf(path) } });

export async function tableOf(page: Page, path: string): Promise<Table> {
  const table = await page.server.request<Table>(TABLE, documentAt(page, path));
  return (
    table ?? {
      columns: [{ key: 'id', label: 'ID', isUsed: true }],
      rows: [],
      inputs: {},
      kinds: [],
      locked: 'This file is no part of the project.',
    }
  );
}

export async function choicesOf(page: Page, path: string, row: TableRow, column: string): Promise<TableChoice[]> {
  return (
    (await page.server.request<TableChoice[]>(TABLE_CHOICES, { ...documentAt(page, path), row: row.key, column })) ?? []
  );
}

/** An answer for a text that has changed meanwhile is never applied. The change names its rows, so it can be asked again. */
export async function makeChange(page: Page, path: string, change: TableChange): Promise<TableEdit> {
  const { files, server } = page;
  const { project } = files;
  for (;;) {
    const { revision } = files;
    const answer = await server.request<TableEdit>(TABLE_EDIT, { ...documentAt(page, path), change });
    if (!answer || files.project !== project) throw new Error(`${path} is no longer open, so it was not changed.`);
    if (files.revision !== revision) continue;
    applyEdit(page, answer.edit);
    return answer;
  }
}

/** In all files. */
export async function rename(page: Page, path: string, { key }: TableRow, newName: string): Promise<void> {
  const { revision } = page.files;
  const position = (await tableOf(page, path)).rows.find((row) => row.key === key)?.position;
  const edit =
    position &&
    (await page.server.request<WorkspaceEdit>('textDocument/rename', { ...documentAt(page, path), position, newName }));
  if (!edit || page.files.revision !== revision)
    throw new Error('The text has changed meanwhile, so nothing was renamed.');
  applyRename(page, edit);
}
