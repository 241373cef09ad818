import fs from 'node:fs';
import type { Files, FileStatus, FolderEntry } from '../host.js';
import { errorCode } from '../weft-error.js';
import { writeFiles } from './atomic-write.js';

export const diskFiles: Files = { realPath, status, list, read, write: (files) => writeFiles(files, { force: true }) };

/** Only the system knows a name's true case, but it cannot answer for every kind of drive. */
function realPath(path: string): string | undefined {
  for (const resolve of [fs.realpathSync.native, fs.realpathSync]) {
    try {
      return resolve(path);
    } catch (error) {
      if (errorCode(error) === 'ENOENT') break;
    }
  }
  return undefined;
}

function status(path: string): FileStatus | undefined {
  try {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    // Reading a pipe or a device could block for ever.
    if (!stats?.isFile() && !stats?.isDirectory()) return undefined;
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
    return { kind: stats.isFile() ? 'file' : 'folder', size: stats.size, stamp };
  } catch {
    return undefined;
  }
}

function list(folder: string): FolderEntry[] {
  const entries: FolderEntry[] = [];
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const kind = entry.isFile() ? 'file' : entry.isDirectory() ? 'folder' : entry.isSymbolicLink() && 'link';
    if (kind) entries.push({ name: entry.name, kind });
  }
  return entries;
}

function read(path: string, length?: number): Uint8Array {
  if (length === undefined) return fs.readFileSync(path);
  const descriptor = fs.openSync(path, 'r');
  try {
    const head = Buffer.alloc(length);
    return head.subarray(0, fs.readSync(descriptor, head));
  } finally {
    fs.closeSync(descriptor);
  }
}
