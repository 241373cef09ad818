import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { readBytes, readWithin, WeftError } from '@weft-lang/workspace';
import type { Source } from './delivery/source.js';
import { MAX_BYTES, MAX_BYTES_TEXT } from './files/limits.js';
import { readSource } from './read-source.js';
import type { TableOptions } from './table/sheet.js';
import type { Remarks } from './wording.js';

/** `usual` is what an earlier import of a table chose. */
export async function readFile(
  file: string,
  options: TableOptions,
  usual: TableOptions,
  remarks: Remarks,
): Promise<{ source: Source; bytes: Uint8Array }> {
  const status = statSync(file, { throwIfNoEntry: false });
  if (status?.isDirectory()) {
    return aboutFile(file, async () => {
      if ((options.idColumn ?? options.textColumn ?? options.sheets ?? options.encoding) !== undefined)
        throw new WeftError('--id-column, --text-column, --sheet and --encoding are for files, and this is a folder');
      return (await import('./folder/read-folder.js')).readFolder(file, remarks);
    });
  }
  const bytes = (status?.size ?? 0) > MAX_BYTES ? undefined : readBytes(file);
  return aboutFile(file, async () => {
    if (!bytes) throw new WeftError(`it is larger than the limit of ${MAX_BYTES_TEXT}`);
    const beside = (path: string): Uint8Array | undefined => readWithin(dirname(file), path);
    return { bytes, source: await readSource(bytes, { name: basename(file), options, usual, beside, remarks }) };
  });
}

/** Names the file in whatever a step refuses. */
export async function aboutFile<T>(file: string, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof WeftError
      ? new WeftError(`Cannot import ${basename(file)}: ${error.message}`, error.hint)
      : error;
  }
}
