import type { Files, Host, Watcher } from '../host.js';
import { FileTree } from './file-tree.js';
import { memoryPaths as paths } from './memory-paths.js';

export interface MemoryFiles extends Files {
  /** Removes a file, or a folder with all that is in it. */
  remove(path: string): void;
}

export interface MemoryHost extends Host {
  readonly files: MemoryFiles;
}

/**
 * A host whose files are in memory, and which reports each change to its watchers. It has no git and runs no plugins.
 * @param contents By path. Paths are written with `/`, and a relative one starts at `/`.
 */
export function memoryHost(contents: Record<string, string | Uint8Array> = {}): MemoryHost {
  const listeners = new Set<(changed: string[]) => void>();
  const files = new FileTree((changed) => listeners.forEach((listener) => listener(changed)));
  files.write(Object.entries(contents).map(([path, content]) => ({ path, content })));

  function watch(report: (paths: string[]) => void): Watcher {
    let watched = new Set<string>();
    const listener = (changed: string[]): void => {
      const seen = changed.filter((path) => watched.has(path) || watched.has(paths.dirname(path)));
      if (seen.length > 0) report(seen);
    };
    listeners.add(listener);
    return {
      watch(folders) {
        const before = watched;
        watched = new Set(folders);
        return [...watched].filter((folder) => !before.has(folder));
      },
      dispose: () => void listeners.delete(listener),
    };
  }

  return { paths, files, watch };
}
