import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { fullName, type LocalItem } from '../delivery/surroundings.js';
import { readValue, readValues, sameValue, type Value, wordsOf } from '../delivery/value.js';
import { markdownValueOf, toCharacters, toPlain } from '../markdown/plain.js';
import { wasSent } from '../merge/stamp.js';
import { partOf, setPart } from './corrections.js';
import { differences } from './merge-item.js';
import { labelOf } from './pairing.js';

/**
 * A partner who takes over a value of our last answer has not changed it themselves, so it is no conflict if we have
 * edited it again since, or if ours has mentions and `{{ }}` values where theirs has what these gave. By the items' full
 * IDs, `sent` has the prints of that answer, and `asSent` the values that a file from Weft repeats. Gives the values that stay.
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
  return kept;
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

export function partsOf({ fact, file }: LocalItem): Map<string, Value> {
  const parts = readValues(fact, file.text);
  return fact.title ? parts.set('title', readValue(fact.title, file.text)) : parts;
}

/** Never so for a list, which merges without a conflict. */
export function isPrinted(prints: string, name: string, value: Value | undefined, under = name): boolean {
  if (value === undefined || Array.isArray(value)) return false;
  return textsOf(name, value).some((text) => text !== '' && wasSent(prints, under, text));
}

/** What an export may have had for a value. */
export function textsOf(name: string, value: Value): string[] {
  const markdown = typeof value === 'string' && name !== 'title' ? markdownValueOf(name, value) : undefined;
  return markdown === undefined ? [wordsOf(value)] : [toPlain(markdown), toCharacters(markdown)];
}
