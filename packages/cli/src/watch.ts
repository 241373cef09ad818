import { FolderWatcher, WeftError, type Workspace } from '@weft-lang/workspace';

/**
 * Keeps the workspace current, and calls `onChange` after each change to the project, until the signal ends it.
 * Only folders that the workspace looked into are watched, so an ignored build tree costs nothing.
 */
export async function watchWorkspace(workspace: Workspace, onChange: () => void, signal?: AbortSignal): Promise<void> {
  const batches: string[][] = [];
  let wake = (): void => {};
  signal?.addEventListener('abort', () => wake());
  const watcher = new FolderWatcher(
    (paths) => {
      batches.push(paths);
      wake();
    },
    { persistent: true },
  );
  try {
    while (!signal?.aborted) {
      // What happened in a folder before its watcher started has raised no event, so everything is looked at.
      const unobserved = watcher.watch(workspace.folders).length > 0;
      if (watcher.exhausted) {
        throw new WeftError(
          'The system cannot watch that many folders',
          'List large folders under "exclude" in weft.json, or raise the limit (fs.inotify.max_user_watches on Linux).',
        );
      }
      const paths = unobserved
        ? []
        : batches.splice(0).flatMap((batch) => batch.filter((path) => workspace.heeds(path)));
      if (!unobserved && paths.length === 0) await new Promise<void>((resolve) => (wake = resolve));
      else if (await workspace.refresh(paths)) onChange();
    }
  } finally {
    watcher.dispose();
  }
}
