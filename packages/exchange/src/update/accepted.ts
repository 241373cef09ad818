import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { fullName, type LocalItem } from '../delivery/surroundings.js';
import { readValue, readValues, sameValue, type Value, wordsOf } from '../delivery/value.js';
import type { Additions } from '../export/shared.js';
import { markdownValueOf, toCharacters, toPlain } from '../markdown/plain.js';
import { wasSent } from '../merge/stamp.js';
import { some } from '../wording.js';
import { partOf, setPart } from './corrections.js';
import type { Delivered } from './deliver.js';
import { differences } from './merge-item.js';
import { labelOf } from './pairing.js';

/**
 * A partner who takes over a value of our last answer has not changed it themselves, so it is no conflict if we have
 * edited it again since, or if ours has mentions and `{{ }}` values where theirs has what these gave. By the items' full
 * IDs, `sent` has the prints of that answer, and `asSent` the values that a file from Weft repeats. Gives the notes.
 */
export function spareAccepted(
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
  sent: Map<string, string> | undefined,
  asSent: Map<string, Set<string>> | undefined,
): string[] {
  const kept: string[] = [];
  for (const [entry, base] of pairs) {
    const local = whereabouts.items.get(base);
    if (!local) continue;
    const [names, prints = ''] = [asSent?.get(fullName(local)), sent?.get(fullName(local))];
    if (!names && !prints) continue;
    const ours = partsOf(local);
    for (const name of differences(base, entry)) {
      const [mine, delivered] = [ours.get(name), partOf(entry, name)];
      if (sameValue(mine, partOf(base, name)) || !(names?.has(name) || isPrinted(prints, name, delivered))) continue;
      setPart(base, name, delivered);
      if (!sameValue(mine, delivered)) kept.push(`${labelOf(entry)} ${name}`);
    }
  }
  return kept.length > 0 ? [`The delivery repeats your last answer, so yours stays: ${some(kept, Infinity)}`] : [];
}

/**
 * A value that a merge took from the partner's answer, with nothing of ours in it, is for their delivery to change.
 * `taken` has the prints of such values, by the items' full IDs.
 */
export function yieldMerged(pairs: Map<Entry, Entry>, whereabouts: Whereabouts, taken: Map<string, string>): void {
  for (const [entry, base] of pairs) {
    const local = whereabouts.items.get(base);
    const prints = local && taken.get(fullName(local));
    if (!prints) continue;
    const ours = partsOf(local);
    for (const name of differences(base, entry))
      if (isPrinted(prints, name, ours.get(name))) setPart(base, name, ours.get(name));
  }
}

/** The partner may have forgotten their own edit, or withdrawn it. Only they can tell. Gives the notes. */
export function noteOutlived(
  { definitions }: Delivered,
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
  { values, mixed }: Additions,
): string[] {
  const lists = [new Map(values), new Map(mixed)];
  const defined = new Set(definitions.attributes.map(({ name }) => name));
  const kept = [...pairs].flatMap(([entry, base]) => {
    const local = whereabouts.items.get(base);
    const taken = local ? lists.flatMap((list) => list.get(fullName(local)) ?? []) : [];
    if (!local || taken.length === 0) return [];
    const changed = differences(base, entry);
    return [...partsOf(local)].flatMap(([name, mine]) => {
      const delivered = partOf(entry, name);
      if (changed.includes(name) || sameValue(mine, delivered) || (delivered === undefined && !defined.has(name)))
        return [];
      const isLacking = taken.some((prints) => isPrinted(prints, name, mine) && !isPrinted(prints, name, delivered));
      return isLacking ? `${labelOf(entry)} ${name}` : [];
    });
  });
  return kept.length > 0
    ? [
        `The delivery lacks these edits, which you merged from the same partner. They stay, so ask which value holds: ${some(kept, Infinity)}`,
      ]
    : [];
}

function partsOf({ fact, file }: LocalItem): Map<string, Value> {
  const parts = readValues(fact, file.text);
  return fact.title ? parts.set('title', readValue(fact.title, file.text)) : parts;
}

/** Lists need no sparing, since they merge without a conflict. */
function isPrinted(prints: string, name: string, value: Value | undefined): boolean {
  if (value === undefined || Array.isArray(value)) return false;
  const markdown = typeof value === 'string' && name !== 'title' ? markdownValueOf(name, value) : undefined;
  const texts = markdown === undefined ? [wordsOf(value)] : [toPlain(markdown), toCharacters(markdown)];
  return texts.some((text) => text !== '' && wasSent(prints, name, text));
}
