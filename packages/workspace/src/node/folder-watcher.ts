import { existsSync, type FSWatcher, watch } from 'node:fs';
import paths, { dirname, join } from 'node:path';
import { isWithin } from '../files/paths.js';
import { errorCode } from '../weft-error.js';

/** Long enough for a branch switch to come as a few batches. */
const GATHER_MS = 50;

/** Watches folders, each without those below it, and reports changed paths in batches. */
export class FolderWatcher {
  /** Whether a folder went unwatched because the system had no watcher left. */
  exhausted = false;
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly gathered = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  /** With `persistent`, it keeps the process alive until it is disposed. */
  constructor(
    private readonly report: (paths: string[]) => void,
    private readonly options = { persistent: false },
  ) {}

  /** Gives the folders that were not watched before. One that is not there yet is awaited from above. */
  watch(folders: Iterable<string>): string[] {
    const wanted = new Set<string>();
    for (let folder of folders) {
      while (!this.watchers.has(folder) && !existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
      wanted.add(folder);
    }
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.stop(folder);
    return [...wanted].filter((folder) => !this.watchers.has(folder) && this.start(folder));
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.watch([]);
  }

  private start(folder: string): boolean {
    try {
      const watcher = watch(folder, this.options, (event, name) => {
        const path = name ? join(folder, name) : folder;
        // A watcher stays with a folder that is moved or deleted, and hears nothing of another that takes its place.
        if (event === 'rename' && this.watchers.has(path)) {
          for (const watched of this.watchers.keys()) if (isWithin(paths, path, watched)) this.stop(watched);
        }
        this.gather(path);
      });
      this.watchers.set(
        folder,
        watcher.on('error', () => this.stop(folder)),
      );
      return true;
    } catch (error) {
      // Otherwise the folder has just gone or cannot be read, which shows in the project.
      this.exhausted ||= ['ENOSPC', 'EMFILE'].includes(errorCode(error) ?? '');
      return false;
    }
  }

  private stop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }

  private gather(path: string): void {
    this.gathered.add(path);
    this.timer ??= setTimeout(() => {
      const changed = [...this.gathered];
      this.gathered.clear();
      this.timer = undefined;
      this.report(changed);
    }, GATHER_MS);
  }
}
