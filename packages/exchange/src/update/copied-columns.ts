import type { Entry } from '../delivery/delivery.js';
import { fullName } from '../delivery/surroundings.js';
import { sameValue, type Value, wordsOf } from '../delivery/value.js';
import { writeValue } from '../delivery/write-weft.js';
import { toPlain } from '../markdown/plain.js';
import { isPrinted, partsOf } from './accepted.js';
import { markConflict } from './changes.js';
import type { Update } from './merge-documents.js';
import type { Block } from './outline.js';

/**
 * A column that we share stays ours when the partner copies it into a delivery. Marks a conflict for each cell of it
 * that is not what we have, what we last sent, or what their earlier delivery had. `sent` has prints by full IDs.
 */
export function markEditedCopies(entry: Entry, block: Block, update: Update): void {
  if (!entry.copied) return;
  const base = update.pairs.get(entry);
  const local = base && update.whereabouts.items.get(base);
  const [ours, before] = [local && partsOf(local), new Map(base?.copied)];
  const prints = (local && update.sent?.get(fullName(local))) ?? '';
  const shown = (value?: Value): string | undefined =>
    typeof value === 'string' ? toPlain(value) : value && wordsOf(value);
  for (const [name, value] of entry.copied) {
    if (sameValue(value, before.get(name)) || shown(value) === shown(ours?.get(name))) continue;
    if (isPrinted(prints, name, value)) continue;
    const place = block.body!.blocks.find(({ member }) => member === name) ?? block;
    markConflict(place, `${name} is yours, but the delivery has:`, writeValue(value, ''));
    update.changes.conflicts.push({ id: entry.id!, message: `${name} is yours, but the delivery has another value` });
  }
}
