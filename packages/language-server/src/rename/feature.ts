import { WeftError } from '@weft-lang/workspace/portable';
import { MessageType, type RenameParams, ShowMessageNotification, type WorkspaceEdit } from 'vscode-languageserver';
import type { Feature, Server } from '../feature.js';
import { offsetOf, rangeOf } from '../positions.js';
import { itemsWithId } from '../renumber/sides.js';
import { plannedEdit } from '../workspace-edit.js';
import { absentNeighbours } from './blind-spots.js';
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
  const { workspace, project } = document;
  const twins = target.form === 'item' ? itemsWithId(project, target.id) : [];
  const isShared = twins.length > 1 && twins.some((twin) => project.occurrences(twin).length > 1);
  const plan = await planRename(server.projects, workspace, target, newName);
  const warn = (message: string): Promise<void> =>
    server.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  if (isShared) {
    const message = `${target.name} is declared twice, so check which item each of its uses means. After a merge, "weft rename" can tell that from git.`;
    await warn(message);
  }
  const caveat = absentNeighbours(server.projects, workspace);
  if (caveat) await warn(caveat);
  return plannedEdit(server, workspace, plan);
}
