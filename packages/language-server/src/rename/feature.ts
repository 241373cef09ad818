import { WeftError } from '@weft-lang/workspace/portable';
import { MessageType, type RenameParams, ShowMessageNotification, type WorkspaceEdit } from 'vscode-languageserver';
import type { Feature, Server } from '../feature.js';
import { offsetOf, rangeOf } from '../positions.js';
import { plannedEdit } from '../workspace-edit.js';
import { caveatsOf } from './caveats.js';
import { Refusal } from './refusal.js';
import { planRename, requireOwn } from './rename.js';

export const rename: Feature = (server) => {
  server.connection.onPrepareRename(
    server.atCursor(({ project, file, offset }) => {
      const found = project.nameAt(file, offset);
      if (!found) return null;
      requireOwn(found.target);
      return { range: rangeOf(file, found.name), placeholder: found.name.text };
    }),
  );
  server.connection.onRenameRequest((params) =>
    server
      .inTurn(() => renameAt(server, params))
      .catch((error: unknown) => {
        throw error instanceof WeftError ? new Refusal(error.message) : error;
      }),
  );
  return { renameProvider: server.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
};

async function renameAt(
  server: Server,
  { textDocument, position, newName }: RenameParams,
): Promise<WorkspaceEdit | null> {
  // An edit at the offsets of a text that has changed unannounced would overwrite other characters.
  await server.catchUp();
  const document = server.documentAt(textDocument.uri);
  const target = document?.project.nameAt(document.file, offsetOf(document.file, position))?.target;
  if (!document || !target) return null;
  const { workspace } = document;
  const plan = await planRename(server.projects, workspace, target, newName);
  for (const message of caveatsOf(server.disk, workspace, plan))
    await server.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  return plannedEdit(server, workspace, plan);
}
