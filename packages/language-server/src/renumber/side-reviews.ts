import type { Review } from '@weft-lang/model';
import { formatLock, parseLock } from '@weft-lang/workspace/portable';
import { difference, type Replacement } from '../text-edits.js';
import type { Sides } from './sides.js';

/**
 * The edit to `weft.lock` that gives the new ID to the reviews that one side made of the old one. Their fingerprints
 * stay, so a link is suspect if the other side has changed one of its ends.
 */
export function carrySideReviews(lock: string, sides: Sides, side: number, old: string, id: string): Replacement[] {
  // The link's other end may have been renumbered before, so a line goes by all but that end's name.
  const keyOf = (review: Review): string =>
    JSON.stringify({ ...review, source: review.source === old, target: review.target === old });
  const [ours, theirs] = sides.map((one) => new Set(one?.workspace.reviews.map(keyOf)));
  if (sides[1]?.isOnTop) for (const line of ours) theirs.delete(line);
  const [own, other] = side === 0 ? [ours, theirs] : [theirs, ours];
  const renamed = (name: string): string => (name === old ? id : name);
  const { reviews } = parseLock(lock);
  const carried = reviews.flatMap((review): Review[] => {
    const line = keyOf(review);
    if (!own.has(line)) return [review];
    const moved = { ...review, source: renamed(review.source), target: renamed(review.target) };
    // Where both sides wrote the same line, the merge has kept one.
    return other.has(line) ? [review, moved] : [moved];
  });
  const updated = formatLock(carried);
  if (updated === formatLock(reviews)) return [];
  return difference(lock, lock.includes('\r\n') ? updated.replaceAll('\n', '\r\n') : updated);
}
