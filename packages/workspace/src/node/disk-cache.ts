import { createHash, randomUUID } from 'node:crypto';
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type { Cache } from '../facts/cache.js';

const CACHE_FOLDER = '.weft-cache';

const IGNORE_ALL = '*\n';
const ENTRY = /^([0-9a-f]{64}|[0-9a-f-]{36}\.tmp)$/;

/** Results on the disk, one to a file. A checksum tells if an entry is damaged or is another key's. */
export class DiskCache implements Cache {
  private readonly folder: string;
  private readonly used = new Set<string>();
  private writable: boolean | undefined;

  constructor(
    root: string,
    private readonly reader: string,
  ) {
    this.folder = join(root, CACHE_FOLDER);
  }

  keyOf(topic: string, texts: string[]): string {
    const hash = createHash('sha256').update(`${this.reader}\0${topic}\0`);
    for (const text of texts) hash.update(text);
    const key = hash.digest('hex');
    this.used.add(key);
    return key;
  }

  read<T>(key: string, name = key): T | undefined {
    try {
      const bytes = readFileSync(join(this.folder, name));
      const body = bytes.subarray(4);
      return bytes.readUInt32LE(0) === crc32(body, crc32(key)) ? (deserialize(body) as T) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, value: unknown, name = key): void {
    if (!(this.writable ??= this.prepare())) return;
    const body = serialize(value);
    const checksum = Buffer.alloc(4);
    checksum.writeUInt32LE(crc32(body, crc32(key)));
    try {
      this.replace(name, Buffer.concat([checksum, body]));
    } catch {
      // The disk may be full. The next `prune` takes away what is left of the attempt.
    }
  }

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
