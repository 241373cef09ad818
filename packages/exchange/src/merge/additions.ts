import type { FileWrite } from '@weft-lang/workspace';
import type { Import } from '../export/imports.js';
import { withAdditions } from '../export/shared.js';
import type { Match, Matching } from './matching.js';

/**
 * What a partner adds to the answer to their delivery is theirs: it goes back to them, and to no other partner. Gives
 * the lists that say so. `isNew` tells the rows that have just become items.
 */
export function listAdditions(
  { matches, whole }: Matching,
  isNew: (match: Match) => boolean,
  attributes: string[],
): FileWrite[] {
  const senders = matches.flatMap(({ item }) => (item && whole.importOf(item)) ?? []);
  const stamps = matches.flatMap(({ stamp }) => stamp ?? []);
  const isAnswer =
    stamps.length > 0
      ? stamps.some((stamp) => stamp.isAnswer)
      : new Set(senders.map(({ folder }) => folder)).size === 1;
  if (!isAnswer || senders.length === 0) return [];
  const items = new Map<Import, string[]>(senders.map((from) => [from, []]));
  let above = senders[0];
  for (const match of matches) {
    if (!match.item) continue;
    above = whole.importOf(match.item) ?? above;
    // A row with a stamp was ours to send, and has been deleted here since.
    if (isNew(match) && !match.stamp) items.get(above)!.push(match.item.id);
  }
  return [...items].flatMap(([from, ids]) =>
    ids.length + attributes.length > 0 ? withAdditions(whole.root, from, { items: ids, attributes }) : [],
  );
}
