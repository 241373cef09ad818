import { type FSWatcher, watch } from 'node:fs';
import { join, sep } from 'node:path';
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
  let refreshing = false;
  let wake = (): void => {};
  signal?.addEventListener('abort', () => wake());
  const close = (isObsolete: (folder: string) => boolean): void => {
    for (const [folder, watcher] of watchers) if (isObsolete(folder) && watchers.delete(folder)) watcher.close();
  };
  const notice = (folder: string, name: string): void => {
    // During a refresh, the workspace does not know yet what it will look at.
    if (name !== '' && !refreshing && !workspace.heeds(folder, name)) return;
    const path = join(folder, name);
    // A watcher stays with its folder when that is moved or deleted, and misses another that takes its place.
    if (watchers.has(path)) close((watched) => watched === path || watched.startsWith(path + sep));
    changed.add(path);
    wake();
  };
  const follow = (): boolean => {
    const wanted = new Set(workspace.folders);
    close((folder) => !wanted.has(folder));
    const before = watchers.size;
    for (const folder of wanted) {
      const watcher = watchers.get(folder) ?? watchFolder(folder, (name) => notice(folder, name));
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
      refreshing = true;
      const isChanged = !signal?.aborted && (await workspace.refresh(paths));
      refreshing = false;
      if (isChanged) onChange();
    }
  } finally {
    for (const watcher of watchers.values()) watcher.close();
  }
}

function watchFolder(folder: string, notice: (name: string) => void): FSWatcher | undefined {
  try {
    return watch(folder, (_, name) => notice(name ?? '')).on('error', () => notice(''));
  } catch (error) {
    // Any other failure is of a folder that is missing or unreadable, whose parent is watched.
    if (!['ENOSPC', 'EMFILE'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw new WeftError(
      'The system cannot watch that many folders',
      'List large folders under "exclude" in weft.json, or raise the limit (fs.inotify.max_user_watches on Linux).',
    );
  }
}
