import { groupBy } from '@weft-lang/model/multimap';
import type { Entry } from '../delivery/delivery.js';
import type { Applicant } from '../delivery/item-ids.js';
import type { ImportRecord } from '../delivery/record.js';
import { closestRows, type RowMatch } from './closest-rows.js';
import { type Traits, traitsOf } from './row-traits.js';

/** For each row whose ID is missing or repeated, the earlier row that it continues, if any. */
export type RowMatches = Map<Entry, RowMatch | undefined>;

/** Rows that are the same in every cell, under the same headings, go first. The rest go by likeness. */
export function matchRows(applicants: Applicant[], earlier: ImportRecord): RowMatches {
  const all = traitsOf(applicants, earlier);
  const unsure = new Set(['']);
  for (const rows of all)
    for (const [id, alike] of groupBy(rows, (row) => row.id))
      if (alike.filter(({ chapter }) => chapter !== undefined).length > 1) unsure.add(id);
  const [now, before] = all.map((rows) => rows.filter(({ id }) => unsure.has(id)));
  const matches: RowMatches = new Map(now.map(({ entry }) => [entry, undefined]));
  const above = new Map(all.flatMap((rows) => rows.map((row, at) => [row, rows[at - 1]?.wording] as const)));
  const whole = ({ wording, cells, chapter }: Traits): string => JSON.stringify([wording, cells, chapter]);
  const earlierTwins = groupBy(before, whole);
  const taken = new Set<Traits>();
  for (const [key, twins] of groupBy(now, whole)) {
    const bases = earlierTwins.get(key) ?? [];
    // If one of several equal rows has come or gone, only the row above hints at which.
    const isDoubtful = twins.length !== bases.length;
    for (const hint of [(row: Traits): unknown => isDoubtful && above.get(row), (): unknown => true]) {
      const free = groupBy(bases.filter((base) => !taken.has(base)).reverse(), hint);
      for (const row of twins) {
        const base = matches.get(row.entry) ? undefined : free.get(hint(row))?.pop();
        if (!base) continue;
        matches.set(row.entry, { base: base.entry, isDoubtful, hasMoved: false });
        taken.add(base);
      }
    }
  }
  const repeated = new Set(
    [now, before].flatMap((rows) =>
      [...groupBy(rows, ({ wording }) => wording)].flatMap(([wording, alike]) => (alike.length > 1 ? wording : [])),
    ),
  );
  const rest = closestRows(
    now.filter(({ entry }) => !matches.get(entry)),
    before.filter((base) => !taken.has(base)),
    repeated,
  );
  for (const [entry, match] of rest) matches.set(entry, match);
  return matches;
}

/** The earlier entries as `assignIds` must see them: each under the key of the row that continues it, and of no other. */
export function underNewKeys(earlier: Entry[], matches: RowMatches): Entry[] {
  const keys = new Map([...matches].map(([{ key }, match]) => [match?.base, key]));
  const decided = new Set([...matches.keys()].map(({ key }) => key));
  return earlier.map((entry) => ({
    ...entry,
    key: keys.get(entry) ?? (decided.has(entry.key) ? '' : entry.key),
    generated: undefined,
  }));
}
