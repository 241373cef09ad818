import type { Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import type { Store } from '../core/store.js';
import type { Review } from '../data/inputs.js';
import { fingerprintOf } from './fingerprint.js';
import { changedEnds, endOf, holding, isSameOccasion, itemEnd, type Side, SIDES } from './review/ends.js';
import { followedReviews } from './review/following.js';
import { namesOf, recordedReviews, reviewKey } from './review/recorded.js';
import { pinRuleFor, reviewSemanticsOf } from './review/semantics.js';

export type ReviewState = 'unreviewed' | 'reviewed' | 'suspect';

/** What `weft.lock` says of a link. */
export interface Standing {
  state: ReviewState;
  /** The lines that speak of it. After a rename or a move, they may have other names than the link. */
  reviews: readonly Review[];
  /** The one of them that holds, if it is reviewed. */
  holding: Review | undefined;
  /** The ends that have changed, if it is suspect. */
  changed: readonly Side[];
}

const UNREVIEWED: Standing = { state: 'unreviewed', reviews: [], holding: undefined, changed: [] };

/** The line of `weft.lock` that would record this link as reviewed now. An external or broken link has none. */
export function reviewFor(link: Link): Review | undefined {
  if (!link.target) return undefined;
  const meanings = { source: endOf(link, 'source').mark(), target: endOf(link, 'target').mark() };
  // The first version of the lock knew no pins, so nothing compares their fingerprints.
  return { ...namesOf(link), fingerprint: pinRuleFor(link) ? '-' : fingerprintOf(link.target), meanings };
}

export function reviewStateOf(link: Link): ReviewState {
  return standingOf(link).state;
}

// [satisfies WEFT-6]
export function standingOf(link: Link): Standing {
  const { store, library } = link.source.file;
  const recorded = recordedReviews.of(store).get();
  if (recorded.size === 0 || !link.target || library) return UNREVIEWED;
  const own = standingBy(link, recorded.get(reviewKey(namesOf(link))));
  if (own.state === 'reviewed' && isSameOccasion(link, own.reviews)) return own;
  const followed = followedReviews(store)?.get(link);
  return followed ? standingBy(link, followed) : own;
}

function standingBy(link: Link, reviews: readonly Review[] | undefined): Standing {
  if (!reviews) return UNREVIEWED;
  const held = holding(link, reviews);
  if (held.length > 0)
    return { state: 'reviewed', reviews, holding: held.find((one) => one.reason) ?? held[0], changed: [] };
  const latest = reviews.findLast(({ meanings }) => meanings) ?? reviews[0];
  return { state: 'suspect', reviews, holding: undefined, changed: changedEnds(link, latest) };
}

/** @param itemNamed Finds an item by its full name. */
export function changedSince(review: Review, store: Store, itemNamed: (id: string) => Item | undefined): Item[] {
  const { meanings, type } = review;
  const pin = reviewSemanticsOf(store).pins.find((rule) => rule.type === type);
  return (pin || !meanings ? (['target'] as const) : SIDES).flatMap((side) => {
    const item = itemNamed(review[side]);
    if (!item) return [];
    const agrees = meanings
      ? itemEnd(item, pin?.extent).agrees(meanings[side])
      : fingerprintOf(item) === review.fingerprint;
    return agrees ? [] : item;
  });
}

/** `SYS-1 has changed since this link was reviewed`, where the caller gives the words for the link. */
export function describeSuspicion(link: Link, words: string): string {
  const { reviews, changed } = standingOf(link);
  const names = namesOf(link);
  const [{ source, type, target }] = reviews;
  if (reviewKey(reviews[0]) !== reviewKey(names))
    return `What was reviewed is "${source} ${type} ${target}", and ${words} does not mean the same`;
  return `${changed.map((side) => names[side]).join(' and ')} ${changed.length > 1 ? 'have' : 'has'} changed since ${words} was reviewed`;
}
