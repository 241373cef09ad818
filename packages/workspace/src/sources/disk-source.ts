import { encodeText } from '../files/encoding.js';
import { canonicalPath, foldersUpward, MAX_PATH } from '../files/paths.js';
import type { FileStatus, FolderEntry, Host, Paths } from '../host.js';
import { CheckoutGaps } from './checkout-gaps.js';
import type { FileSource, Gap } from './file-source.js';

/** The host's files, with the texts that are open in an editor laid over it. */
export class DiskSource implements FileSource {
  readonly paths: Paths;
  /** The folders in which a change could alter an answer that was given: to any entry, or to those named. */
  readonly consulted = new Map<string, Set<string> | 'all'>();
  private readonly open = new Map<string, { text: string; stamp: string; size?: number }>();
  private readonly checkout: CheckoutGaps;
  private edits = 0;

  constructor(private readonly host: Host) {
    this.paths = host.paths;
    this.checkout = new CheckoutGaps(this, host.git);
  }

  /** Without a text, the disk counts again. */
  overlay(path: string, text?: string): void {
    if (text === undefined) this.open.delete(path);
    else this.open.set(path, { text: text.replace(/^\uFEFF/, ''), stamp: `edit ${++this.edits}` });
  }

  realPath(path: string): string | undefined {
    this.consult(path);
    const real = canonicalPath(this.host, path);
    return this.status(real) && real;
  }

  status(path: string): FileStatus | undefined {
    this.consult(path);
    const open = this.open.get(path);
    if (open) return { kind: 'file', size: (open.size ??= encodeText(open.text).length), stamp: open.stamp };
    const status = this.host.files.status(path);
    return status ?? (this.unsavedIn(path).length > 0 ? { kind: 'folder', size: 0, stamp: '' } : undefined);
  }

  list(folder: string): FolderEntry[] {
    this.consult(folder);
    this.consulted.set(folder, 'all');
    const entries = new Map(this.unsavedIn(folder).map((entry) => [entry.name, entry]));
    if (entries.size > 0 && this.host.files.status(folder)?.kind !== 'folder') return [...entries.values()];
    for (const entry of this.host.files.list(folder)) entries.set(entry.name, entry);
    return [...entries.values()];
  }

  read(path: string, length?: number): Uint8Array | string {
    return this.open.get(path)?.text ?? this.host.files.read(path, length);
  }

  gaps(folder: string): Gap[] {
    return this.checkout.around(folder);
  }

  private consult(path: string): void {
    const folder = this.paths.dirname(path);
    const names = this.consulted.get(folder) ?? new Set<string>();
    if (names === 'all' || folder === path) return;
    if (names.size === 0 && path.length <= MAX_PATH && !this.host.files.status(folder)) this.consult(folder);
    this.consulted.set(folder, names.add(this.paths.basename(path)));
  }

  /** An open text counts even where its file, or the file's folder, is not on the disk. */
  private unsavedIn(folder: string): FolderEntry[] {
    const entries: FolderEntry[] = [];
    for (const path of this.open.keys()) {
      if (!path.startsWith(folder)) continue;
      for (const part of foldersUpward(this.paths, path)) {
        if (this.paths.join(folder, this.paths.basename(part)) !== part || part === folder) continue;
        entries.push({ name: this.paths.basename(part), kind: part === path ? 'file' : 'folder' });
      }
    }
    return entries;
  }
}
