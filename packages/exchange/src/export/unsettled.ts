import type { Item } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { some } from '../wording.js';

// What should be settled before an answer goes out, since the partner cannot see that it is open.

/** `added` are the items that came by a merge. An ID that a delivery repeats is the partner's own doing. */
export function clashingIds(held: Item[], added: Set<Item>, idOf: (item: Item) => string): string[] {
  const named = held.filter(({ name }) => name);
  return [...groupBy(named, idOf)].flatMap(([id, items]) =>
    items.length > 1 && items.some((item) => added.has(item))
      ? `The answer has different items under the ID ${id}: ${some(items.map((item) => item.id))}. Ask the partner which one keeps it`
      : [],
  );
}

export function openConflicts(held: Item[]): string[] {
  const places = [...new Set(held.map(({ file }) => file))].flatMap(({ path, text }) =>
    text.split('\n').flatMap((line, at) => (/^\s*\/\/ TODO import conflict:/.test(line) ? `${path}:${at + 1}` : [])),
  );
  return places.length > 0
    ? [`Import conflicts are still open, and the answer has your side of them: ${some(places)}`]
    : [];
}
