import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { fullName } from '../delivery/surroundings.js';
import { sameValue, valueKey } from '../delivery/value.js';
import type { Additions } from '../export/shared.js';
import { asMerged, asReplaced } from '../merge/additions.js';
import { wasSent } from '../merge/stamp.js';
import { some } from '../wording.js';
import { isPrinted, partsOf } from './accepted.js';
import { partOf } from './corrections.js';
import type { Delivered } from './deliver.js';
import { differences } from './merge-item.js';
import { labelOf } from './pairing.js';

/**
 * The edits that a merge took from the partner, and that their delivery lacks. They may have forgotten these, or
 * withdrawn them. Only they can tell. `sent` has the prints of the last answer.
 */
export function outlivedEdits(
  { definitions, defines }: Delivered,
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
  { values, mixed }: Additions,
  sent: Map<string, string> | undefined,
): string[] {
  const lists = [new Map(values), new Map(mixed)];
  const declared = new Set(['title', 'text', ...definitions.attributes.map(({ name }) => name)]);
  return [...pairs].flatMap(([entry, base]) => {
    const local = whereabouts.items.get(base);
    const taken = local ? lists.flatMap((list) => list.get(fullName(local)) ?? []) : [];
    if (!local || taken.length === 0) return [];
    const changed = differences(base, entry);
    return [...partsOf(local)].flatMap(([name, mine]) => {
      const delivered = partOf(entry, name);
      const hasNoPlace = delivered === undefined && (!declared.has(name) || defines?.(entry, name, mine) === false);
      if (changed.includes(name) || sameValue(mine, delivered) || hasNoPlace || Array.isArray(mine)) return [];
      const isAsAnswered = isPrinted(sent?.get(fullName(local)) ?? '', name, delivered);
      const isLacking = (prints: string): boolean => {
        const isMerged = isPrinted(prints, name, mine) || wasSent(prints, asMerged(name), valueKey(mine));
        // An answer after the merge has the edit, though its `{{ }}` values may be others by then.
        const hasEdit = isAsAnswered && !isPrinted(prints, name, delivered, asReplaced(name));
        return isMerged && !hasEdit && !isPrinted(prints, name, delivered);
      };
      return taken.some(isLacking) ? `${labelOf(entry)} ${name}` : [];
    });
  });
}

/** Says why values stay that the delivery has otherwise. Each value gets one reason, the first that holds. */
export function noteKept(outlived: string[], repeated: string[], changedHere: string[]): string[] {
  const named = new Set<string>();
  const note = (reason: string, values: string[]): string[] => {
    const fresh = values.filter((value) => !named.has(value) && named.add(value));
    return fresh.length > 0 ? [`${reason}: ${some(fresh, Infinity)}`] : [];
  };
  return [
    ...note(
      'The delivery lacks these edits, which you merged from the same partner. They stay, so ask which value holds',
      outlived,
    ),
    ...note('The delivery repeats an answer of yours, so yours stays', repeated),
    ...note('Changed here since the export, and kept', changedHere),
  ];
}
