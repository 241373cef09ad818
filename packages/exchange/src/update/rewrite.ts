import { existsSync } from 'node:fs';
import { decodeText, encodeText, type FileWrite, readBytes, WeftError, writeFiles } from '@weft-lang/workspace';

/** A file's new text. Windows-1252 gives way to UTF-8 where the text gains characters that it may lack. */
export function inItsEncoding(path: string, text: string): Uint8Array {
  const { encoding, text: before } = decodeText(readBytes(path));
  const known = new Set(encoding === 'windows-1252' ? before : []);
  const mayLack =
    encoding === 'windows-1252' && [...text].some((character) => character > '~' && !known.has(character));
  return encodeText(text, mayLack ? 'utf-8' : encoding);
}

/** Writes all or nothing. Of the files that exist, only `own` may be replaced. A dry run refuses what a real one would. */
export function rewrite(writes: FileWrite[], own: Set<string>, options: { force?: boolean; dryRun?: boolean }): void {
  const { force, dryRun } = options;
  if (!dryRun) return writeFiles(writes, { force, isOwn: (_, path) => own.has(path) });
  const foreign = writes.find(
    ({ path, content }) => !own.has(path) && existsSync(path) && !Buffer.from(content).equals(readBytes(path)),
  );
  if (foreign && !force) {
    throw new WeftError(
      `${foreign.path} exists already, and may hold someone's work. Nothing was written.`,
      'Choose another place, or add --force to overwrite.',
    );
  }
}
