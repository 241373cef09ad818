import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { applyRename } from '../server/workspace-edit.js';
import { askFor } from '../shell/dialog.js';
import { ask, atCursor, type Session } from './session.js';

export async function rename(session: Session): Promise<void> {
  const { page } = session;
  const cursor = atCursor(session);
  const found = await ask<{ placeholder: string }>(session, 'textDocument/prepareRename', cursor);
  if (!found) return page.say('Put the cursor on the name that you want to change.');
  askFor(`Rename ${found.placeholder} in all files`, 'New name', found.placeholder, 'Rename', async (newName) => {
    const edit = await ask<WorkspaceEdit>(session, 'textDocument/rename', { ...cursor, newName });
    if (!edit) throw new Error('The text has changed meanwhile. Try again.');
    applyRename(page, edit);
  });
}

export async function format(session: Session): Promise<void> {
  const { page, path } = session;
  if (path === undefined) return;
  const edits = await ask<TextEdit[]>(session, 'textDocument/formatting', {
    options: { tabSize: 2, insertSpaces: true },
  });
  if (edits?.length) page.files.change([{ path, edits }]);
  else page.say(edits ? 'The layout needs no change.' : "Weft lays out only the project's own Weft files.");
}
