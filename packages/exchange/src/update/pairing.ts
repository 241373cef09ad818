import { groupBy } from '@weft-lang/model/multimap';
import { type Document, type Entry, valueOf } from '../delivery/delivery.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import { areAlike, subjectWords } from './likeness.js';
import type { RowMatches } from './match-rows.js';

/**
 * For each entry of a delivery, the one of the earlier delivery that it continues: by its ReqIF identifier, by a wording
 * that has moved to another ID, as `rows` say, or else by its key or ID.
 */
export function pairEntries(
  documents: Document[],
  earlier: ImportRecord | undefined,
  rows: RowMatches,
): Map<Entry, Entry> {
  const pairs = new Map<Entry, Entry>();
  if (!earlier) return pairs;
  const used = new Set<Entry>();
  const pair = <T extends Entry>(
    now: T[],
    before: T[],
    likeness: (entry: T) => unknown,
    fits: (entry: T, match: T) => boolean = () => true,
  ): number => {
    const free = new Map(before.filter((entry) => !used.has(entry)).map((entry) => [likeness(entry), entry]));
    free.delete(undefined);
    const count = pairs.size;
    for (const entry of now) {
      const match = pairs.has(entry) ? undefined : free.get(likeness(entry));
      if (!match || used.has(match) || !fits(entry, match)) continue;
      pairs.set(entry, match);
      used.add(match);
    }
    return pairs.size - count;
  };
  const [now, before] = [entriesOf(documents), [...earlier.retired, ...entriesOf(earlier.documents)]];
  const kept = earlier.format === 'reqif' ? pair(now, before, ({ key }) => key) : 0;
  // A tool that keeps its identifiers means another object by a new one.
  const keepsIdentifiers = kept > 0 && [...pairs.keys()].some(({ key }) => !/^( |weft-)/.test(key));
  const moved = keepsIdentifiers
    ? 0
    : pair(
        withOwnWording(now),
        withOwnWording(before),
        wordingOf,
        (entry, match) => !entry.generated && entry.id !== match.id && isTelling(wordingOf(entry)),
      );
  // An equal ID is no proof where IDs have moved, or once its item has been removed.
  const retired = new Set(earlier.retired);
  const fits = (entry: Entry, match: Entry): boolean =>
    (moved === 0 && !keepsIdentifiers && !retired.has(match)) || mayBeEdit(wordingOf(match), wordingOf(entry));
  for (const [entry, match] of rows) {
    if (!match || pairs.has(entry) || used.has(match.base) || !(entry.generated || fits(entry, match.base))) continue;
    pairs.set(entry, match.base);
    used.add(match.base);
  }
  pair(
    now.filter((entry) => !rows.has(entry)),
    before,
    ({ key }) => key,
    fits,
  );
  pair(now, before, ({ id }) => id, fits);
  pair(documents, earlier.documents, ({ path }) => path);
  return pairs;
}

function wordingOf(entry: Entry): string {
  const text = valueOf(entry, 'text');
  return `${entry.title ?? ''}\n${typeof text === 'string' ? text : ''}`.trim();
}

/** The entries with an ID whose wording no other has. */
function withOwnWording(entries: Entry[]): Entry[] {
  const named = entries.filter(({ id }) => id !== undefined);
  return [...groupBy(named, wordingOf).values()].flatMap((alike) => (alike.length === 1 ? alike : []));
}

/** "Deleted" or "To be defined" may stand under any ID. */
function isTelling(wording: string): boolean {
  const { size } = subjectWords(wording);
  return size >= 6 || (size >= 2 && wording.length >= 16);
}

/** The record keeps no wording of an item that has been deleted. */
function mayBeEdit(before: string, now: string): boolean {
  return before === now || before === '' || now === '' || areAlike(subjectWords(before), subjectWords(now));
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
