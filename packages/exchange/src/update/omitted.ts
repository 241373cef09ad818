import { type Entry, valueOf } from '../delivery/delivery.js';
import type { ImportRecord } from '../delivery/record.js';
import { sameValue, type Value } from '../delivery/value.js';
import type { Delivered } from './deliver.js';
import { DROPPED } from './remove-entries.js';

/**
 * A delivery that lacks a column or an attribute says nothing about it, whereas one that leaves it empty removes the
 * value. Notes on each entry what was last delivered for those that it lacks, and gives their names.
 */
export function noteOmitted(delivery: Delivered, pairs: Map<Entry, Entry>, earlier?: ImportRecord): string[] {
  const isMadeHere = (name: string): boolean => name === 'uid' || Boolean(earlier?.nesting.includes(name));
  const retired = new Set(earlier?.retired.filter((entry) => sameValue(valueOf(entry, 'status'), DROPPED)));
  const names = new Set<string>();
  for (const [entry, base] of pairs) {
    // The attributes of one kind may not be allowed on another.
    if (entry.kind !== base.kind) continue;
    const given = membersOf(entry);
    // Weft gave it the status `dropped`, and no delivery.
    if (base.withdrawn || retired.has(base)) given.set('status', []);
    const omitted = [...lastDelivered(base)].filter(
      ([name, value]) => !given.has(name) && !isMadeHere(name) && delivery.defines?.(entry, name, value) === false,
    );
    if (omitted.length > 0) entry.omitted = omitted;
    for (const [name] of omitted) names.add(name);
  }
  return [...names];
}

/** An entry with the values that it omits, as they were last delivered. */
export function withOmitted(entry: Entry): Entry {
  if (!entry.omitted) return entry;
  const values = lastDelivered(entry);
  const title = values.get('title') as string | undefined;
  values.delete('title');
  return { ...entry, title, values: [...values], omitted: undefined };
}

function lastDelivered(entry: Entry): Map<string, Value> {
  return new Map([...membersOf(entry), ...(entry.omitted ?? [])]);
}

function membersOf({ title, values }: Entry): Map<string, Value> {
  return new Map(title === undefined ? values : [['title', title], ...values]);
}
