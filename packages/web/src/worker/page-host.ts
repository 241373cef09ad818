import { memoryHost } from '@weft-lang/workspace/memory';
import type { Host } from '@weft-lang/workspace/portable';
import type { Extent } from '../project/project.js';
import { type FileBytes, TOP } from './messages.js';

/** The page's files in memory, as a host for the server or for an import. */
export class PageHost {
  readonly host: Host;
  private readonly memory = memoryHost();
  private readonly unread = new Set<string>();

  /** @param wrote Is told of what is written through `host`. */
  constructor(wrote: (written: FileBytes[]) => void) {
    const { paths, files } = this.memory;
    this.host = {
      ...this.memory,
      files: {
        realPath: (path) => files.realPath(path),
        status: (path) => files.status(path),
        list: (folder) => files.list(folder),
        read: (path, length) => {
          if (this.unread.has(paths.resolve(path))) throw new Error('the page does not have its content');
          return files.read(path, length);
        },
        write([...writes]) {
          files.write(writes);
          wrote(writes.map(({ path }) => [paths.relative(TOP, path), files.read(path)]));
        },
      },
    };
  }

  load(written: FileBytes[], { root, unread = [], emptyFolders = [] }: Extent): void {
    const nothing = new Uint8Array();
    // An empty folder tells of a submodule that is not checked out. It stays when its last file goes.
    const fillers = [root, ...emptyFolders].map((folder) => `${folder}/.filler`);
    this.write([...unread, ...fillers].map((path) => [path, nothing]));
    this.write(fillers.map((path) => [path, undefined]));
    for (const path of unread) this.unread.add(this.absolute(path));
    this.write(written);
  }

  write(written: FileBytes[]): void {
    const { files } = this.memory;
    for (const [path, bytes] of written) {
      this.unread.delete(this.absolute(path));
      if (!bytes) files.remove(this.absolute(path));
    }
    files.write(written.flatMap(([path, content]) => (content ? { path: this.absolute(path), content } : [])));
  }

  absolute(path: string): string {
    return this.memory.paths.join(TOP, path);
  }
}
