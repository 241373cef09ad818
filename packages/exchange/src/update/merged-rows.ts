import { type Entry, REFINES } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { fullName, type LocalItem } from '../delivery/surroundings.js';
import { elementsOf, sameValue, type Value, wordsOf } from '../delivery/value.js';
import type { Additions } from '../export/shared.js';
import { printIn, wasSent } from '../merge/stamp.js';
import { some } from '../wording.js';
import { isPrinted, partsOf } from './accepted.js';
import { UNKNOWN } from './answered.js';
import { partOf, setPart } from './corrections.js';
import type { Delivered } from './deliver.js';

/**
 * What stands for the earlier delivery of an item that has none. It has what the partner wrote into their answer, so the
 * delivery may change or empty that. Whatever else differs counts as a change on both sides.
 */
export function baseOfReturned(entry: Entry, local: LocalItem, delivery: Delivered, additions?: Additions): Entry {
  const base: Entry = { ...entry, id: local.fact.name!.text, title: undefined, values: [] };
  const [theirs, mixed] = [additions?.values, additions?.mixed].map(
    (list) => list?.find(([id]) => id === fullName(local))?.[1] ?? '',
  );
  for (const [name, mine] of partsOf(local)) {
    const delivered = partOf(entry, name);
    if (printIn(theirs + mixed, name) === undefined || sameValue(mine, delivered)) continue;
    if (delivered === undefined && !hasPlace(delivery, entry, name, mine)) continue;
    const isAsMerged = Array.isArray(mine) ? wasSent(theirs, name, wordsOf(mine)) : isPrinted(theirs, name, mine);
    if (isAsMerged) setPart(base, name, mine);
    else if (delivered === undefined) setPart(base, name, UNKNOWN);
    else if (Array.isArray(mine) && !mine.every((each) => elementsOf(delivered).some((it) => sameValue(it, each))))
      delivery.remarks.push(`${base.id} ${name} keeps entries that the delivery lacks. Ask whether they still hold`);
  }
  return base;
}

/** A column that we share with the partner stays ours, whatever their copy of it has. */
function hasPlace(
  { defines, definitions, names, echoed }: Delivered,
  entry: Entry,
  name: string,
  mine: Value,
): boolean {
  const declared = [...definitions.attributes.map((each) => each.name), ...names.map(([, each]) => each)];
  const isTheirs = ['title', 'text', ...declared, ...(entry.statements ?? []), REFINES].includes(name);
  return isTheirs && !echoed?.includes(name) && defines?.(entry, name, mine) !== false;
}

/** Names the items that the partner added to an answer, and that neither this delivery nor an earlier one has. */
export function noteAwaitedRows({ returned }: Delivered, whereabouts: Whereabouts, { items }: Additions): string[] {
  const [added, delivered] = [new Set(items), new Set([...whereabouts.items.values(), ...returned.values()])];
  const awaited = whereabouts.named.filter((item) => added.has(fullName(item)) && !delivered.has(item));
  if (awaited.length === 0) return [];
  return [
    'The delivery lacks these items, which you merged from the same partner. They stay, so ask whether they ' +
      `still hold, or are there in other words: ${some(awaited.map(fullName), Infinity)}`,
  ];
}
