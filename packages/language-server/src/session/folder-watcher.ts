import { existsSync, type FSWatcher, watch } from 'node:fs';
import { dirname, join } from 'node:path';

/** Long enough for a branch switch to come as a few batches. */
const GATHER_MS = 50;

/** Watches the folders that the client does not, each without those below it. */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly gathered = new Set<string>();
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly report: (paths: string[]) => void) {}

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
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        const path = name ? join(folder, name) : folder;
        // A folder that was deleted and made again is another one, of which the old watcher hears nothing.
        if (event === 'rename') this.stop(path);
        this.gather(path);
      });
      this.watchers.set(
        folder,
        watcher.on('error', () => this.stop(folder)),
      );
      return true;
    } catch {
      // It has just gone, or the system has no watcher left. Saving a file still brings its changes in.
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
      const paths = [...this.gathered];
      this.gathered.clear();
      this.timer = undefined;
      this.report(paths);
    }, GATHER_MS).unref();
  }
}
