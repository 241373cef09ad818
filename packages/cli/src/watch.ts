import { existsSync, type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { WeftError, type Workspace } from '@weft-lang/workspace';

/** An editor's save is several events, and a checkout is thousands. */
const SETTLE_MS = 50;

/**
 * Keeps the workspace current, and calls `onChange` after each change to the project, until the signal ends it.
 * Only folders that the workspace looked into are watched, so an ignored build tree costs nothing.
 */
export async function watchWorkspace(workspace: Workspace, onChange: () => void, signal?: AbortSignal): Promise<void> {
  const watchers = new Map<string, FSWatcher>();
  const changed = new Set<string>();
  let wake = (): void => {};
  signal?.addEventListener('abort', () => wake());

  const notice = (path: string): void => {
    // A watcher does not survive its folder, even if another of the same name takes its place.
    watchers.get(path)?.close();
    watchers.delete(path);
    changed.add(path);
    wake();
  };
  const follow = (): boolean => {
    const wanted = new Set(workspace.folders.map(nearestExisting));
    for (const [folder, watcher] of watchers) if (!wanted.has(folder) && watchers.delete(folder)) watcher.close();
    const before = watchers.size;
    for (const folder of wanted) {
      const watcher = watchers.get(folder) ?? watchFolder(folder, notice);
      if (watcher) watchers.set(folder, watcher);
    }
    return watchers.size > before;
  };

  try {
    while (!signal?.aborted) {
      // What happened in a folder before its watcher started has raised no event.
      const unobserved = follow();
      if (!unobserved && changed.size === 0) await new Promise<void>((resolve) => (wake = resolve));
      await setTimeout(SETTLE_MS);
      const paths = unobserved ? [] : [...changed];
      if (!unobserved) changed.clear();
      if (!signal?.aborted && (await workspace.refresh(paths))) onChange();
    }
  } finally {
    for (const watcher of watchers.values()) watcher.close();
  }
}

function watchFolder(folder: string, notice: (path: string) => void): FSWatcher | undefined {
  try {
    return watch(folder, (_, name) => notice(join(folder, name ?? ''))).on('error', () => notice(folder));
  } catch (error) {
    // Any other failure is of a folder that is gone or unreadable, which the check itself reports.
    if (!['ENOSPC', 'EMFILE'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new WeftError(
      'The system cannot watch that many folders',
      'List large folders under "exclude" in weft.json, or raise the limit (fs.inotify.max_user_watches on Linux).',
    );
  }
}

function nearestExisting(folder: string): string {
  return existsSync(folder) || dirname(folder) === folder ? folder : nearestExisting(dirname(folder));
}
