import type { Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { fileQuery } from '../../core/incremental/query.js';
import { Signal } from '../../core/incremental/signal.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import { type Cycle, findCycles } from './cycles.js';
import { linksFrom, linksTo } from './graph.js';

const isRefinement = ({ type }: Link): boolean => type === 'refines';

/** Only an item that both refines and is refined can be on a cycle, and most are not. */
const intermediateItems = fileQuery('diagnostics', (file) =>
  file.items.filter((item) => linksTo(item).some(isRefinement) && linksFrom(item).some(isRefinement)),
);

const cycles = new Slot(({ engine }) => new Signal<readonly Cycle<Item>[]>(engine, []));

export function refinementCyclesOf(store: Store): readonly Cycle<Item>[] {
  return cycles.of(store).get();
}

/** Call this after every edit, once the trace graph is up to date. */
export function updateRefinementCycles(store: Store): void {
  const found = findCycles(store.files.flatMap(intermediateItems), (item) =>
    linksFrom(item).flatMap((link) => (isRefinement(link) && link.target) || []),
  );
  cycles.of(store).set(found, (a, b) => a.length + b.length === 0);
}
