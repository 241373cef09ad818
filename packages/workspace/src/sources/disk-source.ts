import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { canonicalPath, foldersUpward, MAX_PATH } from '../files/paths.js';
import type { FileSource, FileStatus, FolderEntry } from './file-source.js';

/** The disk, with the texts that are open in an editor laid over it. */
export class DiskSource implements FileSource {
  /** The folders in which a change could alter an answer that was given: to any entry, or to those named. */
  readonly consulted = new Map<string, Set<string> | 'all'>();
  private readonly open = new Map<string, { text: string; stamp: string }>();
  private edits = 0;

  /** Without a text, the disk counts again. */
  overlay(path: string, text?: string): void {
    if (text === undefined) this.open.delete(path);
    else this.open.set(path, { text: text.replace(/^\uFEFF/, ''), stamp: `edit ${++this.edits}` });
  }

  realPath(path: string): string | undefined {
    this.consult(path);
    const real = canonicalPath(path);
    return this.status(real) && real;
  }

  status(path: string): FileStatus | undefined {
    this.consult(path);
    const open = this.open.get(path);
    if (open) return { kind: 'file', size: Buffer.byteLength(open.text), stamp: open.stamp };
    const stats = statsOf(path);
    if (!stats) return this.unsavedIn(path).length > 0 ? { kind: 'folder', size: 0, stamp: '' } : undefined;
    // Reading a pipe or a device could block for ever.
    if (!stats.isFile() && !stats.isDirectory()) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    return { kind: stats.isFile() ? 'file' : 'folder', size: stats.size, stamp };
  }

  list(folder: string): FolderEntry[] {
    this.consult(folder);
    this.consulted.set(folder, 'all');
    const entries = new Map(this.unsavedIn(folder).map((entry) => [entry.name, entry]));
    if (entries.size > 0 && !statsOf(folder)?.isDirectory()) return [...entries.values()];
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      const kind = entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() && 'link';
      if (kind) entries.set(entry.name, { name: entry.name, kind });
    }
    return [...entries.values()];
  }

  read(path: string, length?: number): Uint8Array | string {
    const open = this.open.get(path);
    if (open) return open.text;
    if (length === undefined) return fs.readFileSync(path);
    const descriptor = fs.openSync(path, 'r');
    try {
      const head = Buffer.alloc(length);
      return head.subarray(0, fs.readSync(descriptor, head));
    } finally {
      fs.closeSync(descriptor);
    }
  }

  private consult(path: string): void {
    const names = this.consulted.get(dirname(path)) ?? new Set<string>();
    if (names === 'all' || dirname(path) === path) return;
    if (names.size === 0 && path.length <= MAX_PATH && !statsOf(dirname(path))) this.consult(dirname(path));
    this.consulted.set(dirname(path), names.add(basename(path)));
  }

  /** An open text counts even where its file, or the file's folder, is not on the disk. */
  private unsavedIn(folder: string): FolderEntry[] {
    const entries: FolderEntry[] = [];
    for (const path of this.open.keys()) {
      if (!path.startsWith(folder)) continue;
      for (const part of foldersUpward(path)) {
        if (join(folder, basename(part)) !== part || part === folder) continue;
        entries.push({ name: basename(part), kind: part === path ? 'file' : 'folder' });
      }
    }
    return entries;
  }
}

function statsOf(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
