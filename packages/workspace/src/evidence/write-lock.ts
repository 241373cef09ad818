import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Review } from '@weft-lang/model';
import { type FileWrite, writeFiles } from '../files/atomic-write.js';
import { readBytes, readText } from '../files/read-file.js';
import { placedMessage, WeftError } from '../weft-error.js';
import { formatLock, LOCK_FILE, parseLock } from './lock.js';

/**
 * Replaces the reviews in the project's `weft.lock`, unless that has lines which would be lost.
 *
 * Two branches that add neighbouring lines to a sorted file conflict, whatever its layout. So the first lock comes
 * with a line in `.gitattributes` that has git keep the lines of both.
 */
export function writeLock(root: string, reviews: readonly Review[]): void {
  const path = join(root, LOCK_FILE);
  const content = formatLock(reviews);
  if (!existsSync(path)) return writeFiles([{ path, content }, ...mergeAttribute(root)], { force: true });
  const { text } = readText(path);
  const [problem] = parseLock(text).problems;
  if (problem) throw new WeftError(placedMessage(LOCK_FILE, text, problem), problem.hint);
  writeFiles([{ path, content: content.replaceAll('\n', lineEndOf(text)) }], { force: true });
}

function mergeAttribute(root: string): FileWrite[] {
  const path = join(root, '.gitattributes');
  // Latin-1 carries any bytes through unchanged.
  const old = existsSync(path) ? readBytes(path).toString('latin1') : '';
  if (/^\S*weft\.lock\s.*\bmerge\b/m.test(old)) return [];
  const end = lineEndOf(old);
  const text = `${old}${old === '' || old.endsWith('\n') ? '' : end}${LOCK_FILE} merge=union${end}`;
  return [{ path, content: Buffer.from(text, 'latin1') }];
}

function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}
