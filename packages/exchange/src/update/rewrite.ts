import { existsSync } from 'node:fs';
import { decodeText, encodeText, type FileWrite, readBytes, WeftError, writeFiles } from '@weft-lang/workspace';

/** A file's new text. Windows-1252 gives way to UTF-8, since it may lack the partner's characters. */
export function inItsEncoding(path: string, text: string): Uint8Array {
  const { encoding } = decodeText(readBytes(path));
  return encodeText(text, encoding === 'windows-1252' ? 'utf-8' : encoding);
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
