import { type Link, sourceIdOf } from '../../core/entities/link.js';
import { Signal } from '../../core/incremental/signal.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import type { Review } from '../../data/inputs.js';
import { reviewSemanticsOf } from './semantics.js';

/** The lines of the lock, by `reviewKey`. */
export const recordedReviews = new Slot(
  ({ engine }) => new Signal<ReadonlyMap<string, readonly Review[]>>(engine, new Map()),
);

export function reviewKey({ source, type, target }: Omit<Review, 'fingerprint'>): string {
  return `${source}\0${type}\0${target}`;
}

export function namesOf(link: Link): Pick<Review, 'source' | 'type' | 'target'> {
  return { source: sourceIdOf(link), type: link.type, target: link.targetId };
}

export function pinsIn(store: Store): Link[] {
  return reviewSemanticsOf(store).pins.flatMap((rule) => rule.all(store.builtIns));
}
