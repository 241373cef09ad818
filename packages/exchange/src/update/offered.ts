import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import type { Echo } from '../delivery/source.js';
import { fullName } from '../delivery/surroundings.js';
import { sameValue, type Value, wordsOf } from '../delivery/value.js';
import type { Offers } from '../export/offers.js';
import { WORDING } from '../export/ownership.js';
import { isPrinted, partsOf, textsOf } from './accepted.js';
import { UNKNOWN } from './answered.js';
import { partOf, setPart } from './corrections.js';
import type { Delivered } from './deliver.js';
import { differences } from './merge-item.js';
import { labelOf } from './pairing.js';

interface Exchange {
  pairs: Map<Entry, Entry>;
  whereabouts: Whereabouts;
  offers: Offers;
  /** The prints of the values that a merge took from the partner, by the items' full IDs. */
  taken: Map<string, string>;
}

/**
 * A value that the partner has from an answer is still ours. A delivery that brings it back changes nothing here, even if
 * we have withdrawn it, and one that empties it makes a conflict. Where stamps tell the `editors`, they decide. Gives the
 * values that stay.
 */
export function spareOffered(
  { defines }: Delivered,
  { pairs, whereabouts, offers, taken }: Exchange,
  editors: Echo['editors'] | undefined,
): string[] {
  const kept: string[] = [];
  for (const [entry, base] of pairs) {
    const local = offers.covers(base) && whereabouts.items.get(base);
    if (!local) continue;
    const ours = partsOf(local);
    for (const name of differences(base, entry)) {
      const [was, mine, delivered] = [partOf(base, name), ours.get(name), partOf(entry, name)];
      if (delivered === undefined && defines?.(entry, name, was!) === false) continue;
      const [wasOurs, isOurs] = [was, delivered].map((value) => isOffered(offers, base, name, value));
      // The partner has gone on from it, so it is their own doing if it comes again.
      if (!isOurs) for (const text of spellingsOf(name, was)) offers.delete(base, name, text);
      if (editors?.get(fullName(local))?.has(name) || isPrinted(taken.get(fullName(local)) ?? '', name, mine)) continue;
      if (isOurs) {
        setPart(base, name, delivered);
        if (!sameValue(mine, delivered)) kept.push(`${labelOf(entry)} ${name}`);
      } else if (wasOurs && delivered === undefined && !Array.isArray(was)) setPart(base, name, UNKNOWN);
    }
  }
  return kept;
}

/** Makes an item that the delivery removes count as commented, if it has values that came from an answer. */
export function spareRemoved(earlier: ImportRecord, { pairs, offers }: Exchange): void {
  const staying = new Set(pairs.values());
  for (const base of entriesOf(earlier.documents).filter((each) => !staying.has(each) && offers.covers(each)))
    for (const [name, value] of base.values)
      if (!WORDING.includes(name) && isOffered(offers, base, name, value)) setPart(base, name, undefined);
}

export function isOffered(offers: Offers, base: Entry, name: string, value: Value | undefined): boolean {
  return spellingsOf(name, value).some((text) => offers.has(base, name, text));
}

function spellingsOf(name: string, value: Value | undefined): string[] {
  if (value === undefined) return [''];
  return Array.isArray(value) ? [value.map(wordsOf).join(', ')] : textsOf(name, value);
}
