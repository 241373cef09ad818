import type { Review } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { latin1Bytes, textOfUnits } from '../files/code-units.js';
import { readBytes, readText } from '../files/read-file.js';
import type { FileWrite, Host } from '../host.js';
import { placedMessage, WeftError } from '../weft-error.js';
import { formatLock, linkOf, LOCK_FILE, parseLock } from './lock.js';

/**
 * Replaces the reviews in the project's `weft.lock`, unless that has lines which would be lost.
 *
 * Two branches that add neighbouring lines to a sorted file conflict, whatever its layout. So the first lock comes
 * with a line in `.gitattributes` that has git keep the lines of both.
 */
export function writeLock(host: Host, root: string, reviews: readonly Review[], options: LockOptions = {}): void {
  const path = host.paths.join(root, LOCK_FILE);
  if (!host.files.status(path))
    return host.files.write([{ path, content: formatLock(reviews) }, ...mergeAttribute(host, root)]);
  const { text } = readText(host, path);
  const { reviews: recorded, problems } = parseLock(text);
  if (problems.length > 0) throw new WeftError(placedMessage(LOCK_FILE, text, problems[0]), problems[0].hint);
  const content = formatLock(options.exact ? reviews : completed(reviews, recorded));
  host.files.write([{ path, content: content.replaceAll('\n', lineEndOf(text)) }]);
}

export interface LockOptions {
  /** Writes just these lines, and keeps none of the records of results that the file has besides. */
  exact?: boolean;
}

/** A program that knows only the first version copies four fields, and takes the record of a result for a lost link. */
function completed(reviews: readonly Review[], recorded: readonly Review[]): Review[] {
  const firstFields = (review: Review): string => `${linkOf(review)} ${review.fingerprint}`;
  const fuller = groupBy(recorded, firstFields);
  const isPin = ({ fingerprint }: Review): boolean => fingerprint.startsWith('-');
  const pins = reviews.some(isPin) ? [] : recorded.filter(isPin);
  return reviews
    .flatMap((review) => (review.meanings ? review : (fuller.get(firstFields(review)) ?? review)))
    .concat(pins);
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
