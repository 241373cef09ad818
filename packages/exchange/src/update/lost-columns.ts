import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import type { ImportRecord } from '../delivery/record.js';
import { sameValue } from '../delivery/value.js';
import type { Offers } from '../export/offers.js';
import { deliveredHeaders } from '../export/partner-words.js';
import { quoted, some } from '../wording.js';
import { partsOf } from './accepted.js';
import { partOf } from './corrections.js';
import type { Delivered } from './deliver.js';
import { isOffered } from './offered.js';
import { withOmitted } from './omitted.js';

/** Notes on the columns that were filled here, and that the delivery no longer has. The partner may have renamed them. */
export function noteLostColumns(
  { defines, definitions }: Delivered,
  earlier: ImportRecord,
  { pairs, whereabouts, offers }: { pairs: Map<Entry, Entry>; whereabouts: Whereabouts; offers: Offers },
): string[] {
  const headers = new Map(deliveredHeaders({ record: earlier }).toReversed());
  const known = new Set(earlier.definitions.attributes.map(({ name }) => name));
  const lost = new Set<string>();
  for (const [entry, base] of pairs) {
    const local = whereabouts.items.get(base);
    const isGone = (name: string): boolean =>
      known.has(name) && headers.has(name) && defines?.(entry, name, partOf(base, name) ?? '') === false;
    if (!local?.fact.attributes?.some(({ name }) => isGone(name.text))) continue;
    for (const [name, mine] of partsOf(local))
      if (isGone(name) && (!sameValue(mine, partOf(withOmitted(base), name)) || isOffered(offers, base, name, mine)))
        lost.add(name);
  }
  const fresh = [...new Set(definitions.attributes.map(({ name }) => name))].filter((name) => !known.has(name));
  return [...lost].map(
    (name) =>
      `The delivery no longer has ${quoted(headers.get(name)!)}, but your answers still give your values under that name. ` +
      `If it was renamed, move them from ${name} to the new attribute${fresh.length > 0 ? `: ${some(fresh)}` : ''}`,
  );
}
