import { type RunningServer, startServer } from '@weft-lang/language-server/portable';
import type { Language } from '@weft-lang/services';
import { memoryHost } from '@weft-lang/workspace/memory';
import { lacksOf, type Workspace } from '@weft-lang/workspace/portable';
import { type Connection, MessageType, ShowMessageNotification } from 'vscode-languageserver';
import { CopiedFiles } from './copied-files.js';
import { EditorStore } from './store.js';

/** Serves a workspace whose files only the editor can reach. */
export function serveVirtual(connection: Connection, languages: readonly Language[]): RunningServer {
  const { paths } = memoryHost();
  const files = new CopiedFiles(paths);
  const store = new EditorStore(connection, files, paths);
  const told = new Set<string>();

  function doubt(workspace: Workspace): string | undefined {
    const [lack] = lacksOf(workspace, 'A virtual workspace', store.faults);
    // Settings are wrong for a moment whenever somebody types in them.
    const isMistake = workspace.faults.some(({ message }) => message === lack);
    // What is only not copied yet will be there before anybody gets an answer.
    if (lack !== undefined && !isMistake && files.missing.size === 0 && !told.has(workspace.root)) {
      told.add(workspace.root);
      const message = `${lack.replace(/\.?$/, '.')} So no item of ${paths.basename(workspace.root) || 'the project'} passes here.`;
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    }
    return lack;
  }

  return startServer(connection, { host: { paths, files, store }, languages, doubt });
}
