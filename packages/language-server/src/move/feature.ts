import { WeftError } from '@weft-lang/workspace/portable';
import {
  MessageType,
  type RenameFilesParams,
  ShowMessageNotification,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import type { Feature, Server } from '../feature.js';
import { Refusal } from '../rename/refusal.js';
import { pathOf } from '../session/uris.js';
import { plannedEdit } from '../workspace-edit.js';
import { fileLeaving, settingsLeaving } from './leaving.js';
import { Moves } from './moves.js';
import { planMove } from './plan-move.js';

/** The client applies the edit before it moves the files, so the edit names them by their old paths. */
export const fileMoves: Feature = (server) => {
  if (!server.client.workspace?.fileOperations?.willRename) return {};
  server.connection.workspace.onWillRenameFiles((params) => server.inTurn(() => editFor(server, params)));
  const filters = [{ scheme: server.disk.host.store ? undefined : 'file', pattern: { glob: '**/*' } }];
  return { workspace: { fileOperations: { willRename: { filters } } } };
};

async function editFor(server: Server, { files }: RenameFilesParams): Promise<WorkspaceEdit | null> {
  const { projects, disk } = server;
  const pairs = files.flatMap(({ oldUri, newUri }): [string, string][] => {
    const [from, to] = [oldUri, newUri].map((uri) => pathOf(uri, disk.host));
    return from && to ? [[from, to]] : [];
  });
  // A server cannot stop a move, and clients show no error of this request.
  const warn = (message: string): Promise<void> =>
    server.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });

  await server.catchUp();
  const moves = new Moves(disk, pairs);
  return projects.withRelated(
    pairs.map(([from]) => from),
    async (workspaces) => {
      const partial = workspaces.find(({ root, missingParts }) => missingParts.length > 0 && moves.startIn(root));
      if (partial)
        await warn(`Paths in a missing part of the project are not updated. ${partial.missingParts[0].message}.`);
      const behind = workspaces.flatMap((one) => (moves.startIn(one.root) ? one.movedSubmodules : []));
      if (behind.length > 0)
        await warn(
          `The submodule ${behind[0]} is not at the commit that git records, so paths in that commit are not updated.`,
        );
      for (const warning of workspaces.flatMap((workspace) => settingsLeaving(workspace, moves))) await warn(warning);
      try {
        const plan = await planMove(projects, workspaces, moves);
        for (const workspace of workspaces) {
          const leaving = await fileLeaving(projects, workspace, moves, plan);
          if (leaving)
            await warn(`This move takes ${leaving} out of the project. To keep it, add its new place to weft.json.`);
        }
        return plan.files.size > 0 ? plannedEdit(server, workspaces[0], plan) : null;
      } catch (error) {
        if (!(error instanceof Refusal || error instanceof WeftError)) throw error;
        await warn(`Weft has updated no path for this move. ${error.message}`);
        return null;
      }
    },
  );
}
