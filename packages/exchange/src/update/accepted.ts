import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { fullName } from '../delivery/surroundings.js';
import { readValue, readValues, sameValue } from '../delivery/value.js';
import { partOf, setPart } from './corrections.js';
import { differences } from './merge-item.js';

/**
 * A partner who takes over a value of our last answer has not changed it themselves, so it is no conflict if we have
 * edited it again since. `asSent` has the names of such values, by the items' full IDs.
 */
export function spareAccepted(
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
  asSent: Map<string, Set<string>>,
): void {
  for (const [entry, base] of pairs) {
    const local = whereabouts.items.get(base);
    const names = local && asSent.get(fullName(local));
    if (!names) continue;
    const ours = readValues(local.fact, local.file.text);
    if (local.fact.title) ours.set('title', readValue(local.fact.title, local.file.text));
    for (const name of differences(base, entry))
      if (names.has(name) && !sameValue(ours.get(name), partOf(base, name))) setPart(base, name, partOf(entry, name));
  }
}
