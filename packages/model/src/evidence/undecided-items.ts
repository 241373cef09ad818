import type { Item } from '../core/entities/entity.js';
import { Signal } from '../core/incremental/signal.js';
import { Slot } from '../core/slot.js';
import { sameElements, type Store } from '../core/store.js';
import { type Ground, openBecause } from './reasons.js';

type Undecided = ReadonlySet<string> | 'all';

/** In a view that stands for many configurations: the IDs of the items that may fare worse in one that was not checked. */
const undecidedItems = new Slot(({ engine }) => new Signal<Undecided>(engine, new Set()));

export function setUndecidedItems(store: Store, ids: Undecided): void {
  undecidedItems.of(store).set(ids, (a, b) => a === b || (a !== 'all' && b !== 'all' && sameElements([...a], [...b])));
}

export function isDecidedForFamily({ id, file }: Item): Ground[] {
  const undecided = undecidedItems.of(file.store).get();
  if (undecided !== 'all' && !undecided.has(id)) return [];
  const brief = 'It is not known how it fares in every valid configuration';
  return [openBecause('undecided', brief, 'Run "weft check" to see why, or name the products that you build')];
}
