import {
  type Host,
  loadWorkspace,
  WeftError,
  type Workspace,
  type WorkspaceOptions,
} from '@weft-lang/workspace/portable';
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';

/** What the program around the server knows about reading projects. */
export type Loading = Pick<WorkspaceOptions, 'languages' | 'worker' | 'doubt'>;

/** A client that does not answer gets its diagnostics without a progress bar. */
const PATIENCE_MS = 1000;

/** Shows its progress. Gives nothing for a folder that is not there. */
export async function loadProject(
  connection: Connection,
  options: WorkspaceOptions & { host: Host },
): Promise<Workspace | undefined> {
  let progress = options.only ? undefined : await askForProgress(connection);
  progress?.begin('Weft', 0, `Loading ${options.host.paths.basename(options.root)}`);
  const onProgress = (done: number, total: number): void =>
    progress?.report(Math.floor((100 * done) / total), `${done} of ${total} files`);
  try {
    return await loadWorkspace({ ...options, onProgress, isInteractive: true });
  } catch (error) {
    if (error instanceof WeftError) return undefined;
    throw error;
  } finally {
    progress?.done();
    // The workspace goes on calling back whenever it reads an edit.
    progress = undefined;
  }
}

function askForProgress({ window }: Connection): Promise<WorkDoneProgressServerReporter | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve(undefined), PATIENCE_MS);
    void window
      .createWorkDoneProgress()
      .then(resolve, () => resolve(undefined))
      .finally(() => clearTimeout(timer));
  });
}
