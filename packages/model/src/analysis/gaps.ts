import { type Item, membersOf } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { fileQuery } from '../core/incremental/query.js';
import { Signal } from '../core/incremental/signal.js';
import { Slot } from '../core/slot.js';
import { sameElements, type Store } from '../core/store.js';
import { casesMeantFor } from '../evidence/cases.js';
import { missingFileOf } from '../evidence/own-file.js';
import { isDropped, wordOf } from '../expressions/values/attribute-values.js';
import { kindOf } from '../meaning/declarations/item-shape.js';
import { alternativesOf } from '../meaning/presence/presence.js';
import { linksTo } from '../meaning/trace/graph.js';
import { duplicatesOf } from './duplicates.js';

/** The built-in kinds that a file has items of, and `[verifies]` for a link type that it has tags of. */
const contentsOf = fileQuery('declarations', (file): string[] => {
  const found = new Set<readonly string[] | undefined>();
  for (const entity of file.entities) {
    if (entity.form === 'item') found.add(kindOf(entity)?.builtIns);
    if (entity.form === 'tag') found.add([`[${entity.fact.link.type}]`]);
  }
  return [...new Set([...found].flatMap((names) => names ?? []))];
});

const contents = new Slot(({ engine }) => new Signal<readonly string[]>(engine, []));

/** Call this after every edit. */
export function updateContents(store: Store): void {
  const own = store.files.filter(({ library }) => library === '');
  contents.of(store).set([...new Set(own.flatMap(contentsOf))].sort(), sameElements);
}

/** By default, any one link does. */
type Suffice = (links: readonly Link[]) => boolean;

/** In the whole family a name leads to one of its declarations, and stands for whichever a product has. */
function namesakesOf(item: Item): Item[] {
  return [item, ...alternativesOf(item).filter((one): one is Item => one !== item && one.form === 'item')];
}

/** Whether something that is not dropped has a link of one of these types to an item. Code that is missing satisfies nothing. */
export function isTargetOf(item: Item, types: readonly string[], suffice?: Suffice): boolean {
  const counts = ({ type, source }: Link): boolean =>
    types.includes(type) &&
    (source.form === 'tag' || !isDropped(source)) &&
    (type !== 'satisfies' || missingFileOf(source) === undefined);
  return suffice ? suffice(namesakesOf(item).flatMap(linksTo).filter(counts)) : linksTo(item).some(counts);
}

/** Something refines or verifies it, or its constraints are its proof. */
export function isTested(item: Item, suffice?: Suffice): boolean {
  if (isTargetOf(item, ['verifies', 'refines'], suffice)) return true;
  return (
    (membersOf(item, 'constraint').length > 0 && wordOf(item, 'method') === 'analysis') ||
    (suffice ? namesakesOf(item) : [item]).some((one) => casesMeantFor(one).length > 0)
  );
}

/** Something refines or satisfies it. */
export function isAllocated(item: Item, suffice?: Suffice): boolean {
  return isTargetOf(item, ['satisfies', 'refines'], suffice);
}

/**
 * Whether a gap rule should speak of an item. It is silent for drafts and dropped items, for items with a fault of
 * their own, and while the project has nothing that could close the gap.
 * @param closers Built-in kinds, and `[verifies]` for source tags of a link type.
 */
export function mindsGaps(item: Item, closers: readonly string[]): boolean {
  const present = contents.of(item.file.store).get();
  return closers.some((closer) => present.includes(closer)) && isSettled(item);
}

/** It is the project's own, neither a draft nor dropped, and has no fault of its own. */
export function isSettled(item: Item): boolean {
  if (item.fact.broken || item.file.library) return false;
  return wordOf(item, 'status') !== 'draft' && !isDropped(item) && duplicatesOf(item).length === 0;
}
