import { crc32 } from 'node:zlib';
import { WeftError } from '@weft-lang/workspace';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { quoted } from '../wording.js';
import { MAX_BYTES, MAX_BYTES_TEXT, MAX_ENTRIES } from './limits.js';
import { innerPath } from './paths.js';

const ASK_AGAIN = 'Ask for the file again.';

/** Unpacks a zip archive in memory. Folders and what macOS adds are left out. */
export async function readArchive(bytes: Uint8Array): Promise<Map<string, Uint8Array>> {
  try {
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    const archive = await yauzl.fromBufferPromise(buffer, { decodeStrings: false });
    const members = new Map<string, Uint8Array>();
    for (const [path, entry] of await listEntries(archive)) members.set(path, await unpack(archive, entry, path));
    return members;
  } catch (error) {
    if (error instanceof WeftError) throw error;
    throw new WeftError('the zip archive is damaged or cut short', ASK_AGAIN);
  }
}

async function listEntries(archive: ZipFile): Promise<Map<string, Entry>> {
  if (archive.entryCount > MAX_ENTRIES) throw new WeftError(`the archive has more than ${MAX_ENTRIES} entries`);
  const entries = new Map<string, Entry>();
  let total = 0;
  for await (const entry of archive.eachEntry()) {
    const name = nameOf(entry);
    const path = innerPath(name);
    if (path === undefined) throw new WeftError(`the archive's entry ${quoted(name)} points outside the folder`);
    if (entry.isEncrypted()) throw new WeftError('the archive is protected by a password', 'Unpack it first.');
    total += entry.uncompressedSize;
    if (total > MAX_BYTES) throw new WeftError(`the archive unpacks to more than the limit of ${MAX_BYTES_TEXT}`);
    if (!/\/$|(^|\/)(__MACOSX\/|\.DS_Store$)/.test(name)) entries.set(path, entry);
  }
  return entries;
}

/** Many tools write UTF-8 names without the flag that says so. */
function nameOf(entry: Entry): string {
  const name = entry.fileNameRaw.toString('utf8');
  if (!name.includes('\uFFFD')) return name.replaceAll('\\', '/');
  return yauzl.getFileNameLowLevel(entry.generalPurposeBitFlag, entry.fileNameRaw, entry.extraFields, false);
}

async function unpack(archive: ZipFile, entry: Entry, path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  try {
    // The stream fails as soon as it passes the size that the entry states, so the limit holds for one that lies.
    for await (const chunk of await archive.openReadStreamPromise(entry)) chunks.push(chunk as Buffer);
  } catch {
    throw new WeftError(`the archive's entry ${quoted(path)} is damaged, or not of the size that it states`, ASK_AGAIN);
  }
  const content = Buffer.concat(chunks);
  if (crc32(content) !== entry.crc32) throw new WeftError(`the archive's entry ${quoted(path)} is damaged`, ASK_AGAIN);
  return content;
}
