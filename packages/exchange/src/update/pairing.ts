import { type Document, type Entry, valueOf } from '../delivery/delivery.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';

/** For each entry of a delivery, the one of the earlier delivery that it continues: by its key, or else by its ID. */
export function pairEntries(documents: Document[], earlier: ImportRecord | undefined): Map<Entry, Entry> {
  const pairs = new Map<Entry, Entry>();
  if (!earlier) return pairs;
  const used = new Set<Entry>();
  const pair = <T extends Entry>(now: T[], before: T[], likeness: (entry: T) => unknown): void => {
    const free = new Map(before.filter((entry) => !used.has(entry)).map((entry) => [likeness(entry), entry]));
    free.delete(undefined);
    for (const entry of now) {
      const match = pairs.has(entry) ? undefined : free.get(likeness(entry));
      if (!match || used.has(match)) continue;
      pairs.set(entry, match);
      used.add(match);
    }
  };
  const [now, before] = [entriesOf(documents), [...earlier.retired, ...entriesOf(earlier.documents)]];
  pair(now, before, ({ key }) => key);
  pair(now, before, ({ id }) => id);
  pair(documents, earlier.documents, ({ path }) => path);
  return pairs;
}

/** The entries that keep their order among those that both lists have: a longest rising run of their earlier places. */
export function inOrder<T>(entries: T[], earlierPlace: (entry: T) => number | undefined): Set<T> {
  const ends: { entry: T; place: number; previous?: (typeof ends)[number] }[] = [];
  for (const entry of entries) {
    const place = earlierPlace(entry);
    if (place === undefined) continue;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle].place < place) low = middle + 1;
      else high = middle;
    }
    ends[low] = { entry, place, previous: ends[low - 1] };
  }
  const kept = new Set<T>();
  for (let link = ends.at(-1); link; link = link.previous) kept.add(link.entry);
  return kept;
}

/** What people call an entry in a report. */
export function labelOf(entry: Entry): string {
  return entry.id ?? `${entry.kind} "${entry.title ?? valueOf(entry, 'uid') ?? ''}"`;
}
