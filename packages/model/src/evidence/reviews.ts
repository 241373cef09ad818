import { type Link, sourceIdOf } from '../core/entities/link.js';
import { Signal } from '../core/incremental/signal.js';
import { Slot } from '../core/slot.js';
import type { Review } from '../data/inputs.js';
import { fingerprintOf } from './fingerprint.js';

export type ReviewState = 'unreviewed' | 'reviewed' | 'suspect';

/** The fingerprints that were reviewed, by `reviewKey`. */
export const recordedReviews = new Slot(({ engine }) => new Signal<ReadonlyMap<string, string[]>>(engine, new Map()));

export function reviewKey({ source, type, target }: Omit<Review, 'fingerprint'>): string {
  return `${source}\0${type}\0${target}`;
}

/** The line of `weft.lock` that would record this link as reviewed now. An external or broken link has none. */
export function reviewFor(link: Link): Review | undefined {
  return (
    link.target && {
      source: sourceIdOf(link),
      type: link.type,
      target: link.targetId,
      fingerprint: fingerprintOf(link.target),
    }
  );
}

// [satisfies WEFT-6]
/** After a merge a link may have two reviews. It is enough that one saw the target as it is now. */
export function reviewStateOf(link: Link): ReviewState {
  const { store, library } = link.source.file;
  const reviews = recordedReviews.of(store).get();
  if (reviews.size === 0 || !link.target || library) return 'unreviewed';
  const seen = reviews.get(reviewKey({ source: sourceIdOf(link), type: link.type, target: link.targetId }));
  return !seen ? 'unreviewed' : seen.includes(fingerprintOf(link.target)) ? 'reviewed' : 'suspect';
}
