import { Signal } from '../../core/incremental/signal.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';

/** They say how an item is managed, and not what it means. */
const ALWAYS = ['status', 'owner', 'issues', 'uid', 'rationale'];

/** Those under `review.ignore` in the settings. */
export const ignoredAttributes = new Slot(({ engine }) => new Signal<readonly string[]>(engine, []));

/** @param count How many of the project's own choices apply. By default, all. */
export function unreviewedAttributes(store: Store, count?: number): string[] {
  return [...ALWAYS, ...ignoredAttributes.of(store).get().slice(0, count)];
}
