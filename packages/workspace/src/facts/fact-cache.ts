import { createHash, randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { EncodedFacts } from './fact-codec.js';

const CACHE_FOLDER = '.weft-cache';

const IGNORE_ALL = '*\n';
const ENTRY = /^([0-9a-f]{64}|[0-9a-f-]{36}\.tmp)$/;

/**
 * Facts on the disk, one file for each text. An entry's name is a hash of all that its facts depend on, so it can be
 * missing but not stale; a checksum tells if it is damaged. No failure here is a failure of the run.
 */
export class FactCache {
  private readonly folder: string;
  private readonly used = new Set<string>();
  private writable: boolean | undefined;

  /** @param reader Stands for the code that reads, and for the languages that it knows of. */
  constructor(
    root: string,
    private readonly reader: string,
  ) {
    this.folder = join(root, CACHE_FOLDER);
  }

  keyOf(language: string, text: string): string {
    const key = createHash('sha256').update(`${this.reader}\0${language}\0`).update(text).digest('hex');
    this.used.add(key);
    return key;
  }

  read(key: string): EncodedFacts | undefined {
    try {
      const bytes = readFileSync(join(this.folder, key));
      const body = bytes.subarray(4);
      return bytes.readUInt32LE(0) === crc32(body, crc32(key)) ? (deserialize(body) as EncodedFacts) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, facts: EncodedFacts): void {
    if (!(this.writable ??= this.prepare())) return;
    const body = serialize(facts);
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(body, crc32(key)));
    try {
      this.replace(key, Buffer.concat([checksum, body]));
    } catch {
      // The disk may be full. The next `prune` takes away what is left of the attempt.
    }
  }

  /** Removes the entries that this run has had no use for. */
  prune(): void {
    if (this.used.size === 0 || !(this.writable ??= this.prepare())) return;
    try {
      for (const name of readdirSync(this.folder)) {
        if (ENTRY.test(name) && !this.used.has(name)) rmSync(join(this.folder, name), { force: true, recursive: true });
      }
    } catch {
      // They only take up room.
    }
  }

  /** Another run sees the old file or the new one, never a part. */
  private replace(name: string, content: string | Uint8Array): void {
    const temporary = join(this.folder, `${randomUUID()}.tmp`);
    writeFileSync(temporary, content);
    renameSync(temporary, join(this.folder, name));
  }

  private prepare(): boolean {
    try {
      // The superuser could write to a read-only folder, but its owner has asked for it to be left alone.
      if ((statSync(dirname(this.folder)).mode & 0o222) === 0) return false;
      mkdirSync(this.folder, { recursive: true });
      // Through a link we would write to, and delete from, a folder that is not ours.
      if (!lstatSync(this.folder).isDirectory()) return false;
      const size = lstatSync(join(this.folder, '.gitignore'), { throwIfNoEntry: false })?.size;
      if (size !== IGNORE_ALL.length || readFileSync(join(this.folder, '.gitignore'), 'utf8') !== IGNORE_ALL)
        this.replace('.gitignore', IGNORE_ALL);
      return true;
    } catch {
      return false;
    }
  }
}
