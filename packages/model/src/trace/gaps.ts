import { type Item, membersOf } from '../entities/entity.js';
import { casesFor } from '../evidence/cases.js';
import { duplicatesOf } from '../names/duplicates.js';
import { isDropped, wordOf } from '../values/attribute-values.js';
import { linksTo } from './graph.js';

/** Whether something that is not dropped has a link of one of these types to an item. */
export function isTargetOf(item: Item, types: readonly string[]): boolean {
  return linksTo(item).some(
    ({ type, source }) => types.includes(type) && (source.form === 'tag' || !isDropped(source)),
  );
}

/** Something refines or verifies it, or its constraints are its proof. */
export function isTested(item: Item): boolean {
  if (isTargetOf(item, ['verifies', 'refines'])) return true;
  return (
    (membersOf(item, 'constraint').length > 0 && wordOf(item, 'method') === 'analysis') || casesFor(item).length > 0
  );
}

/** Something refines or satisfies it. */
export function isAllocated(item: Item): boolean {
  return isTargetOf(item, ['satisfies', 'refines']);
}

/**
 * Whether a gap rule should speak of an item. It is silent for drafts and dropped items, for items with a fault of
 * their own, and while the project has nothing that could close the gap.
 * @param closers Built-in kinds, and `[verifies]` for source tags of a link type.
 */
export function mindsGaps(item: Item, closers: readonly string[]): boolean {
  const contents = item.file.store.contents.get();
  if (item.fact.broken || item.file.library || !closers.some((closer) => contents.includes(closer))) return false;
  return wordOf(item, 'status') !== 'draft' && !isDropped(item) && duplicatesOf(item).length === 0;
}
