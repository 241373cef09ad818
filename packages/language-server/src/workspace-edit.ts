import { LineIndex } from '@weft-lang/model';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Server } from './feature.js';
import { rangeOf } from './positions.js';
import type { Plan } from './rename/plan.js';

/** With the version of each open document where the client takes that, so that it can refuse an edit that comes late. */
export function workspaceEdit(server: Server, byUri: [string, TextEdit[]][]): WorkspaceEdit {
  if (!server.client.workspace?.workspaceEdit?.documentChanges) return { changes: Object.fromEntries(byUri) };
  return {
    documentChanges: byUri.map(([uri, edits]) => ({ textDocument: { uri, version: server.versionOf(uri) }, edits })),
  };
}

export function plannedEdit(server: Server, workspace: Workspace, plan: Plan): WorkspaceEdit {
  const byUri = [...plan.files].map(([path, { text }]): [string, TextEdit[]] => {
    const lines = new LineIndex(text);
    const edits = plan.replacementsIn(path).map((one) => ({ range: rangeOf({ lines }, one), newText: one.text }));
    return [server.uriOfPath(workspace, path), edits];
  });
  return workspaceEdit(server, byUri);
}
