import { encodeText } from '../files/encoding.js';
import { foldersUpward } from '../files/paths.js';
import type { Files, FileStatus, FileWrite, FolderEntry } from '../host.js';
import { systemError, unwritten } from '../weft-error.js';
import { memoryPaths as paths } from './memory-paths.js';

type Entry = { kind: 'file'; bytes: Uint8Array; stamp: string } | { kind: 'folder'; names: Set<string> };

/** Files and folders in memory, without links. Bytes are copied on the way in and out, so none change unnoticed. */
export class FileTree implements Files {
  private readonly entries = new Map<string, Entry>([['/', { kind: 'folder', names: new Set() }]]);
  private writes = 0;

  /** @param changed Is told of each file and folder that was created, changed or removed. */
  constructor(private readonly changed: (paths: string[]) => void) {}

  realPath(path: string): string | undefined {
    const absolute = paths.resolve(path);
    return this.entries.has(absolute) ? absolute : undefined;
  }

  status(path: string): FileStatus | undefined {
    const entry = this.entries.get(paths.resolve(path));
    if (entry?.kind === 'file') return { kind: 'file', size: entry.bytes.length, stamp: entry.stamp };
    return entry && { kind: 'folder', size: 0, stamp: '' };
  }

  list(folder: string): FolderEntry[] {
    const entry = this.entries.get(paths.resolve(folder));
    if (entry?.kind !== 'folder') throw systemError(entry ? 'ENOTDIR' : 'ENOENT');
    return [...entry.names].map((name) => ({ name, kind: this.entries.get(paths.resolve(folder, name))!.kind }));
  }

  read(path: string, length?: number): Uint8Array {
    const entry = this.entries.get(paths.resolve(path));
    if (entry?.kind !== 'file') throw systemError(entry ? 'EISDIR' : 'ENOENT');
    return entry.bytes.slice(0, length);
  }

  write(files: Iterable<FileWrite>): void {
    const planned = new Map<string, Uint8Array>();
    for (const { path, content } of files) {
      planned.set(paths.resolve(path), typeof content === 'string' ? encodeText(content) : new Uint8Array(content));
    }
    const isFile = (path: string): boolean => planned.has(path) || this.entries.get(path)?.kind === 'file';
    for (const path of planned.keys()) {
      const folders = [...foldersUpward(paths, paths.dirname(path))];
      if (this.entries.get(path)?.kind === 'folder') throw unwritten(path, systemError('EISDIR'));
      if (folders.some(isFile)) throw unwritten(path, systemError('ENOTDIR'));
    }
    this.changed(
      [...planned].flatMap(([path, bytes]) => this.put(path, { kind: 'file', bytes, stamp: `${++this.writes}` })),
    );
  }

  remove(path: string): void {
    const absolute = this.realPath(path);
    if (absolute !== undefined) this.changed(this.take(absolute));
  }

  /** Gives the path, after those of the folders that had to be created for it. */
  private put(path: string, entry: Entry): string[] {
    const parent = paths.dirname(path);
    const created = this.entries.has(parent) ? [] : this.put(parent, { kind: 'folder', names: new Set() });
    this.namesIn(parent).add(paths.basename(path));
    this.entries.set(path, entry);
    return [...created, path];
  }

  /** Gives all the paths that went. */
  private take(path: string): string[] {
    const inner = [...this.namesIn(path)].flatMap((name) => this.take(paths.join(path, name)));
    if (path === '/') return inner;
    this.namesIn(paths.dirname(path)).delete(paths.basename(path));
    this.entries.delete(path);
    return [...inner, path];
  }

  private namesIn(path: string): Set<string> {
    const entry = this.entries.get(path);
    return entry?.kind === 'folder' ? entry.names : new Set();
  }
}
