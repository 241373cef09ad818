import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import type { ImportRecord } from '../delivery/record.js';
import type { LocalItem } from '../delivery/surroundings.js';
import { allOf } from '../tree.js';
import type { Delivered } from './deliver.js';

/**
 * A built-in link cannot get a prefix, as an attribute does, when a delivery begins to use it too. So each entry notes
 * the links that its item had while no answer showed them. A document does so for the own items in its file.
 */
export function notePrivateLinks(
  delivery: Delivered,
  earlier: ImportRecord,
  pairs: Map<Entry, Entry>,
  { items, files, named }: Whereabouts,
): void {
  const before = namesIn(earlier.documents);
  const fresh = [...namesIn(delivery.documents)].filter((name) => !before.has(name));
  const delivered = new Set([...items.values()].map(({ fact }) => fact));
  const documents = new Map([...files].map(([document, file]) => [file, document]));
  const fileOf = new Map<Entry, unknown>(files);
  const note = (entry: Entry, base: Entry | undefined, holders: LocalItem[]): void => {
    const names = [...new Set([...(base?.privateLinks ?? []), ...fresh])].filter((name) =>
      holders.some(({ fact }) => fact.links?.some(({ type }) => type === name)),
    );
    if (names.length > 0) entry.privateLinks = names;
  };
  for (const [entry, base] of pairs) {
    const own = fileOf.has(base)
      ? named.filter(({ file, fact }) => file === fileOf.get(base) && !delivered.has(fact))
      : [];
    note(entry, base, own.concat(items.get(base) ?? []));
  }
  for (const [entry, item] of delivery.returned) note(entry, documents.get(item.file), [item]);
}

function namesIn(documents: Entry[]): Set<string> {
  return new Set(allOf(documents).flatMap(({ values }) => values.map(([name]) => name)));
}
