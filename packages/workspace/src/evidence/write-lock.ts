import type { Review } from '@weft-lang/model';
import { latin1Bytes, textOfUnits } from '../files/code-units.js';
import { readBytes, readText } from '../files/read-file.js';
import type { FileWrite, Host } from '../host.js';
import { placedMessage, WeftError } from '../weft-error.js';
import { formatLock, LOCK_FILE, parseLock } from './lock.js';

/**
 * Replaces the reviews in the project's `weft.lock`, unless that has lines which would be lost.
 *
 * Two branches that add neighbouring lines to a sorted file conflict, whatever its layout. So the first lock comes
 * with a line in `.gitattributes` that has git keep the lines of both.
 */
export function writeLock(host: Host, root: string, reviews: readonly Review[]): void {
  const path = host.paths.join(root, LOCK_FILE);
  const content = formatLock(reviews);
  if (!host.files.status(path)) return host.files.write([{ path, content }, ...mergeAttribute(host, root)]);
  const { text } = readText(host, path);
  const [problem] = parseLock(text).problems;
  if (problem) throw new WeftError(placedMessage(LOCK_FILE, text, problem), problem.hint);
  host.files.write([{ path, content: content.replaceAll('\n', lineEndOf(text)) }]);
}

function mergeAttribute(host: Host, root: string): FileWrite[] {
  const path = host.paths.join(root, '.gitattributes');
  // Latin-1 carries any bytes through unchanged.
  const old = host.files.status(path) ? textOfUnits(readBytes(host, path)) : '';
  if (/^\S*weft\.lock\s.*\bmerge\b/m.test(old)) return [];
  const end = lineEndOf(old);
  const text = `${old}${old === '' || old.endsWith('\n') ? '' : end}${LOCK_FILE} merge=union${end}`;
  return [{ path, content: latin1Bytes(text) }];
}

function lineEndOf(text: string): string {
  return text.includes('\r\n') ? '\r\n' : '\n';
}
