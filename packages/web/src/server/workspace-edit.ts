import { counted } from '@weft-lang/model/prose';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FileState } from '../project/file.js';
import type { Change } from '../project/files.js';
import type { Page } from '../shell/view.js';

/** Makes an edit of the server as one step to undo. The caller sees to it that no file has changed since it asked. Gives the changed paths. */
export function applyEdit(
  { files, server }: Pick<Page, 'files' | 'server'>,
  edit: WorkspaceEdit,
  by?: unknown,
): string[] {
  const created = new Set<string>();
  const edits = new Map<string, TextEdit[]>();
  const pathOf = (uri: string): string => {
    const path = server.pathOf(uri);
    if (path === undefined) throw new Error(`This would change a file that is not in the page: ${uri}`);
    return path;
  };
  const add = (uri: string, more: TextEdit[]): unknown =>
    edits.set(pathOf(uri), [...(edits.get(pathOf(uri)) ?? []), ...more]);

  for (const [uri, more] of Object.entries(edit.changes ?? {})) add(uri, more);
  for (const change of edit.documentChanges ?? []) {
    if ('edits' in change) add(change.textDocument.uri, change.edits as TextEdit[]);
    else if (change.kind !== 'create') throw new Error(`The page cannot ${change.kind} a file in an edit.`);
    else if (!files.get(pathOf(change.uri))) created.add(pathOf(change.uri));
  }
  const changes = [...new Set([...edits.keys(), ...created])].map((path): Change => {
    const own = edits.get(path) ?? [];
    if (!created.has(path)) return { path, edits: own };
    return { path, file: FileState.ofText(TextDocument.applyEdits(TextDocument.create('', '', 0, ''), own)) };
  });
  files.change(changes, { by });
  return changes.map(({ path }) => path);
}

/** A rename also reaches source code and results, which nobody expects, so each file is named. */
export function applyRename(page: Page, edit: WorkspaceEdit): void {
  const paths = applyEdit(page, edit).sort();
  if (paths.length > 0) page.say(`Renamed in ${counted(paths.length, 'file')}: ${paths.join(', ')}.`);
}
