import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join, posix } from 'node:path';
import { decodeText, readBytes, readWithin, WeftError } from '@weft-lang/workspace';
import { MAX_BYTES, MAX_BYTES_TEXT, MAX_ENTRIES } from '../files/limits.js';
import { textOf } from '../files/text.js';
import type { Remarks } from '../wording.js';

const SKIPPED = /^(\..*|node_modules|venv|__pycache__)$/;

export function faultAt(path: string, line: number, message: string, hint?: string): WeftError {
  return new WeftError(`${path}:${line}: ${message}`, hint);
}

/** A folder that is imported. Its paths have `/`. */
export class Folder {
  readonly paths: string[] = [];
  private readonly hash = createHash('sha256');

  constructor(
    private readonly root: string,
    private readonly remarks: Remarks,
  ) {
    this.list('.');
  }

  /** With `\n` for line ends. */
  text(path: string): string {
    const text = this.decoded(path, textOf);
    const conflict = /^<{7} [^]*?^={7}$[^]*?^>{7} /m.exec(text);
    if (conflict)
      throw faultAt(
        path,
        text.slice(0, conflict.index).split('\n').length,
        'a merge conflict starts here',
        'Settle it, and import again.',
      );
    if (text.startsWith('version https://git-lfs'))
      throw faultAt(path, 1, 'this is a Git LFS pointer, not the file itself', 'Run: git lfs pull');
    this.hash.update(`${path}\0${text}\0`);
    return text;
  }

  /** The text of a file that may turn out to be no part of the delivery, and so is not refused for its encoding. */
  peek(path: string): string {
    return this.decoded(path, decodeText);
  }

  /** Nothing for a file that is missing, hidden or outside the folder. */
  bytes(path: string): Uint8Array | undefined {
    return readWithin(this.root, path);
  }

  /** Stands for all the texts that have been read. */
  digest(): Uint8Array {
    return this.hash.copy().digest();
  }

  private decoded(path: string, decode: (bytes: Uint8Array) => { text: string }): string {
    const whole = join(this.root, path);
    try {
      if (statSync(whole).size > MAX_BYTES) throw new WeftError(`it is larger than the limit of ${MAX_BYTES_TEXT}`);
      return decode(readBytes(whole)).text.replace(/\r\n?/g, '\n');
    } catch (error) {
      throw new WeftError(`${path}: ${(error as Error).message}`, (error as WeftError).hint);
    }
  }

  private list(folder: string): void {
    let entries;
    try {
      entries = readdirSync(join(this.root, folder), { withFileTypes: true });
    } catch (error) {
      throw new WeftError(`cannot read ${folder}: ${(error as Error).message}`);
    }
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = posix.join(folder, entry.name);
      const status = entry.isSymbolicLink() ? statSync(join(this.root, path), { throwIfNoEntry: false }) : entry;
      if (status?.isFile()) this.paths.push(path);
      else if (!status?.isDirectory() || SKIPPED.test(entry.name)) continue;
      else if (entry.isSymbolicLink()) this.remarks.add('Links to other folders are not followed', path);
      else this.list(path);
      if (this.paths.length > MAX_ENTRIES)
        throw new WeftError(
          `it has more than ${MAX_ENTRIES.toLocaleString('en')} files`,
          'Name the folder that holds the documents.',
        );
    }
  }
}
