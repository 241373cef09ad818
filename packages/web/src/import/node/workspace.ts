import { type FileWrite, type HostFiles, WeftError } from '@weft-lang/workspace/portable';
import { Buffer } from './buffer.js';
import { disk, files } from './disk.js';

export * from '@weft-lang/workspace/portable';

export const readText: HostFiles['readText'] = (path) => files.readText(path);
export const readWithin: HostFiles['readWithin'] = (folder, path) => files.readWithin(folder, path);

export function readBytes(path: string): Buffer {
  try {
    return Buffer.from(disk.host.files.read(path));
  } catch (error) {
    throw new WeftError(`Cannot read ${path}: ${(error as Error).message}`);
  }
}

export function writeFiles(
  [...writes]: Iterable<FileWrite>,
  policy: { isOwn?(existing: Buffer, path: string): boolean } = {},
): void {
  for (const { path, content } of writes) {
    const existing = files.exists(path) ? readBytes(path) : undefined;
    if (!existing || existing.equals(Buffer.from(content as Uint8Array)) || policy.isOwn?.(existing, path)) continue;
    throw new WeftError(`${path} exists already, and may hold someone's work.`, 'Choose another folder.');
  }
  disk.host.files.write(writes);
}
