import type { Item } from '@weft-lang/model';
import type { FileWrite } from '@weft-lang/workspace';
import { type Value, valueKey } from '../delivery/value.js';
import type { Import } from '../export/imports.js';
import { listOfAdditions, readAdditions } from '../export/shared.js';
import { oneLine } from '../wording.js';
import type { Author } from './author.js';
import type { Edit } from './edits.js';
import type { Match, Matching } from './matching.js';
import { printsOf, wasSent, withPrints } from './stamp.js';

/** The names for two more prints of an edit: the value as the merge wrote it, with its `{{ }}`, and the one before. */
export const asMerged = (name: string): string => `${name} as merged`;
export const asReplaced = (name: string): string => `${name} as replaced`;

/**
 * What a partner adds to the answer to their delivery is theirs: it goes back to them, and to no other partner. Gives
 * the lists that say so. `isNew` tells the rows that have just become items, and `written` gives a
 * value that the merge has written.
 */
export function listAdditions(
  { matches, whole }: Matching,
  edits: Map<Match, Edit[]>,
  isNew: (match: Match) => boolean,
  attributes: string[],
  author: Author,
  written: (item: Item, name: string) => Value | undefined,
): FileWrite[] {
  const senders = matches.flatMap(({ item }) => (item && whole.importOf(item)) ?? []);
  const fresh = new Set(matches.flatMap((match) => (isNew(match) ? (match.item ?? []) : [])));
  const items = new Map<Import, string[]>(author.isPartner ? senders.map((from) => [from, []]) : []);
  const ids = new Map<string, string>();
  const known = new Set(matches.flatMap((match) => (match.item && !isNew(match) ? match.row.id : [])));
  let above = senders[0];
  for (const { row, item, stamp } of matches) {
    if (!item) continue;
    above = whole.importOf(item) ?? above;
    // A row with a stamp was ours to send, and has been deleted here since.
    if (!fresh.has(item) || stamp) continue;
    items.get(above)?.push(item.id);
    // A copied row has the ID of its original by mistake.
    if (row.id !== '' && row.id !== item.name && !known.has(row.id)) ids.set(item.id, oneLine(row.id));
    known.add(row.id);
  }
  const headers = new Map<string, string>();
  for (const { name, theirs } of [...edits.values()].flat())
    if (theirs.header && theirs.header !== name && attributes.includes(name)) headers.set(name, theirs.header);
  const columns = [...author.columns].flatMap(([name, column]) =>
    attributes.includes(name) ? [[column, name] as [string, string]] : [],
  );
  return whole.imports.flatMap((from) => {
    const before = readAdditions(whole.root, from);
    // An ID such as NEW-1 is free again once its item has a real one, and may now be another partner's.
    const waiting = [...from.added].flatMap((item) => (fresh.has(item) ? [] : item.id));
    const [values, mixed] = [new Map(before.values), new Map(before.mixed)];
    for (const [{ item }, all] of items.has(from) ? edits : []) {
      const taken = all.filter(({ by, theirs }) => by === 'partner' && theirs.text !== '');
      if (!item?.name || taken.length === 0) continue;
      const isAdded = items.get(from)!.includes(item.id);
      if (!isAdded && whole.senderOf(item) !== from) continue;
      const changed = whole.changesIn(item);
      for (const { name, ours, theirs } of taken) {
        const wasTheirs = isAdded || !changed.has(name) || wasSent(values.get(item.id) ?? '', name, ours.text);
        const list = wasTheirs ? values : mixed;
        const value = written(item, name);
        const cells = new Map([[name, { text: theirs.text }]]);
        if (value !== undefined) cells.set(asMerged(name), { text: valueKey(value) }).set(asReplaced(name), ours);
        list.set(item.id, withPrints(list.get(item.id) ?? '', printsOf(cells)));
      }
    }
    const after = {
      items: [...waiting, ...(items.get(from) ?? [])],
      attributes: [...before.attributes, ...(items.has(from) ? columns : [])],
      ids: [
        ...before.ids.filter(([id]) => waiting.includes(id)),
        ...[...ids].filter(([id]) => items.get(from)?.includes(id)),
      ],
      headers: [...before.headers, ...(items.has(from) ? headers : [])],
      values: [...values],
      mixed: [...mixed],
    };
    return JSON.stringify(after) === JSON.stringify(before) ? [] : listOfAdditions(whole.root, from, after);
  });
}
