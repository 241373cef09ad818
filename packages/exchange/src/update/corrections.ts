import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import type { Rereading } from '../delivery/rereading.js';
import { readValue, readValues, sameValue, type Value } from '../delivery/value.js';
import { differences } from './merge-item.js';
import { labelOf } from './pairing.js';

/**
 * A value that Weft now reads better differs from the record, though the other side has not touched it. The merge
 * brings in such a correction as it does any change. This keeps it from making a conflict with an edit that was made
 * here, by bringing the earlier entries up to date. Gives the notes for the user.
 */
export function spareEdits(pairs: Map<Entry, Entry>, whereabouts: Whereabouts, rereading: Rereading): string[] {
  const spared: string[] = [];
  let corrected = 0;
  for (const [entry, base] of pairs) {
    const local = whereabouts.items.get(base);
    const ours = local && readValues(local.fact, local.file.text).set('kind', local.fact.kind.text);
    if (local?.fact.title) ours!.set('title', readValue(local.fact.title, local.file.text));
    for (const name of differences(base, entry)) {
      const [was, mine, delivered] = [partOf(base, name), ours?.get(name), partOf(entry, name)];
      if (!rereading.stillHolds(entry, name, was, true)) {
        // The delivery brings back an edit that was made here, and only spells it otherwise.
        if (ours && rereading.stillHolds(entry, name, mine, false)) setPart(base, name, mine);
      } else if (ours && sameValue(mine, was)) corrected++;
      else {
        setPart(base, name, delivered);
        if (ours && !sameValue(mine, delivered)) spared.push(`${labelOf(entry)} ${name}`);
      }
    }
  }
  return [
    ...(corrected > 0
      ? [`Of the changed values, ${corrected} are corrections of what an earlier Weft had misread`]
      : []),
    ...(spared.length > 0
      ? [`Weft now reads these values better, but you have edited them, so yours stay: ${spared.join(', ')}`]
      : []),
  ];
}

export function partOf(entry: Entry, name: string): Value | undefined {
  return name === 'kind' || name === 'title' ? entry[name] : entry.values.find(([key]) => key === name)?.[1];
}

export function setPart(entry: Entry, name: string, value: Value | undefined): void {
  entry.omitted &&= entry.omitted.filter(([key]) => key !== name);
  if (name === 'kind' || name === 'title') entry[name] = value as string;
  else {
    entry.values = entry.values.filter(([key]) => key !== name);
    if (value !== undefined) entry.values.push([name, value]);
  }
}
