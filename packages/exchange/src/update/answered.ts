import { type Entry, linkTest } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import type { Echo } from '../delivery/source.js';
import { fullName, type LocalItem } from '../delivery/surroundings.js';
import { elementsOf, readValue, readValues, sameValue, type Value } from '../delivery/value.js';
import { partOf, setPart } from './corrections.js';
import type { Delivered } from './deliver.js';

/** Equal to no value of either side, so that both count as having changed it. */
export const UNKNOWN = { source: '?' };

/**
 * A delivery with the stamps of our answer goes on from that answer, and not from the delivery before it. Brings the
 * earlier entries up to date, so that the merge takes just what the partner edited. Gives the values of ours that stay.
 */
export function startFromAnswer(
  delivery: Delivered,
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
  { editors }: Echo,
  joined: (entry: Entry, local: LocalItem) => Entry,
): string[] {
  if (editors.size === 0) return [];
  const isLink = linkTest(delivery.definitions);
  const declared = new Set(['title', 'text', ...delivery.names.map(([, name]) => name)]);
  // Links name their targets by ID, so those of two deliveries cannot be mixed once IDs have changed.
  const isRenumbered = [...pairs].some(([entry, base]) => entry.id !== base.id);
  const kept: string[] = [];
  for (const [entry, base] of pairs) {
    const local = whereabouts.items.get(base);
    const edited = local?.fact.name && editors.get(fullName(local));
    if (!edited) continue;
    const ours = readValues(local.fact, local.file.text);
    if (local.fact.title) ours.set('title', readValue(local.fact.title, local.file.text));
    for (const [name, by] of edited) {
      const [was, mine, delivered] = [partOf(base, name), ours.get(name), partOf(entry, name)];
      const isTheirs =
        (was ?? delivered) !== undefined ||
        ((declared.has(name) || isLink(entry, name)) && !delivery.echoed?.includes(name));
      if (!isTheirs || (name === 'status' && (entry.withdrawn ?? base.withdrawn))) continue;
      const isALink = isLink(entry, name) || isLink(base, name);
      if (isALink && isRenumbered) continue;
      if (by === 'us') {
        if (!sameValue(was, delivered)) kept.push(`${entry.id} ${name}`);
        setPart(base, name, delivered);
      } else if (isALink) {
        // The delivery lacks the links that were added here. One that we removed and the partner has put back is new.
        const spelled = elementsOf(partOf(joined(base, local), name));
        const stillHere = elementsOf(was).filter((_, at) =>
          elementsOf(mine).some((each) => sameValue(each, spelled[at])),
        );
        if (by === 'partner') setPart(base, name, stillHere);
      } else if (by === 'partner' && !isWorkedOut(mine)) setPart(base, name, mine);
      else if (!Array.isArray(delivered ?? was ?? mine)) setPart(base, name, UNKNOWN);
    }
  }
  return kept;
}

/** A formula, or a text with mentions or `{{ }}` values, which the partner's bare value must not replace unasked. */
function isWorkedOut(value: Value | undefined): boolean {
  return typeof value === 'object' && 'source' in value && !/^(-?\d[\d.e+-]*|true|false)$/.test(value.source);
}
