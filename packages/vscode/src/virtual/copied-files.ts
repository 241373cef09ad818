import {
  encodeText,
  type Files,
  type FileStatus,
  type FileWrite,
  type FolderEntry,
  type Paths,
  WeftError,
} from '@weft-lang/workspace/portable';
import type { Sight } from './messages.js';

export interface Copy extends Sight {
  /** The content was asked for. */
  whole: boolean;
  stamp: string;
}

/** What has been copied of a store. A question that it cannot answer yet fails, and is noted in `missing`. */
export class CopiedFiles implements Files {
  readonly copies = new Map<string, Copy>();
  /** By path, whether the content is wanted too. */
  readonly missing = new Map<string, boolean>();
  /** What is still to go to the store. */
  readonly written = new Map<string, Uint8Array>();
  private readonly listings = new WeakMap<Copy, Map<string, FolderEntry['kind']>>();
  private stamps = 0;

  constructor(private readonly paths: Paths) {}

  realPath(path: string): string | undefined {
    return this.status(path) && this.paths.resolve(path);
  }

  status(given: string): FileStatus | undefined {
    const path = this.paths.resolve(given);
    const { kind, size = 0, stamp } = this.copies.get(path) ?? this.listed(path) ?? this.miss(path, false);
    return kind === 'file' || kind === 'folder' ? { kind, size, stamp } : undefined;
  }

  list(folder: string): FolderEntry[] {
    // Nothing tells where a link leads, so it could lead around in a circle.
    if (this.entryOf(this.paths.resolve(folder)) === 'link')
      throw new Error('it is a link, which Weft cannot follow here');
    const { entries } = this.contentOf(folder);
    if (!entries) throw new Error('it is no folder');
    return entries.map(({ name, kind }) => ({ name, kind: kind === 'file' ? kind : 'folder' }));
  }

  read(path: string, length?: number): Uint8Array {
    const { bytes } = this.contentOf(path);
    if (!bytes) throw new Error('it is a folder');
    return bytes.slice(0, length);
  }

  write(files: Iterable<FileWrite>): void {
    if (this.missing.size > 0) throw new WeftError('The project is still being read.');
    for (const { path, content } of files)
      this.written.set(this.paths.resolve(path), typeof content === 'string' ? encodeText(content) : content);
  }

  /** The stamp stays while the content does, so that the file is not parsed again. */
  keep(path: string, sight: Sight, whole: boolean): void {
    const { bytes: old, stamp } = this.copies.get(path) ?? {};
    const isSame =
      old && old.length === sight.bytes?.length && old.every((byte, index) => byte === sight.bytes![index]);
    this.copies.set(path, { ...sight, whole, stamp: isSame ? stamp! : String(++this.stamps) });
  }

  private contentOf(given: string): Copy {
    const path = this.paths.resolve(given);
    const known = this.copies.get(path) ?? this.listed(path);
    const copy = known?.whole || known?.kind === 'absent' ? known : this.miss(path, true);
    if (copy.kind === 'absent') throw new Error('there is no such file or folder');
    if (copy.failure !== undefined) throw new Error(copy.failure);
    return copy;
  }

  /** What the listing of its folder says of a path. */
  private listed(path: string): Copy | undefined {
    const kind = this.entryOf(path);
    return kind && { kind: kind === 'link' ? 'folder' : kind, whole: false, stamp: 'unread' };
  }

  private entryOf(path: string): FolderEntry['kind'] | 'absent' | undefined {
    const folder = path === '/' ? undefined : this.copies.get(this.paths.dirname(path));
    if (!folder?.entries || /^\/@\d+$/.test(path)) return undefined;
    if (!this.listings.has(folder))
      this.listings.set(folder, new Map(folder.entries.map(({ name, kind }) => [name, kind])));
    return this.listings.get(folder)!.get(this.paths.basename(path)) ?? 'absent';
  }

  private miss(path: string, whole: boolean): Copy {
    this.missing.set(path, whole || this.missing.get(path) === true);
    return { whole, stamp: 'unread', failure: 'it is still being read' };
  }
}
