import { type Entry, valueOf } from '../delivery/delivery.js';
import { entriesOf } from '../delivery/record.js';
import { writeValue } from '../delivery/write-weft.js';
import { some } from '../wording.js';
import { markConflict } from './changes.js';
import type { RowMatches } from './match-rows.js';
import type { Update } from './merge-documents.js';
import { differences } from './merge-item.js';
import { referencesIn } from './references.js';
import { wasWorkedOn } from './remove-entries.js';

const DOUBT = 'may now be another row, since no ID tells. Check that what you added, and what refers to it, still fits';

/**
 * Tells where work done here hangs on a row that was matched by likeness: a conflict if the match is in doubt, or else
 * a note. Call it before the delivery's values are merged.
 */
export function markDoubtfulRows(matches: RowMatches, update: Update): string[] {
  const { pairs, whereabouts, localised, drafts, changes, files } = update;
  const guessed = [...matches].flatMap(([entry, match]) => {
    const local = match && pairs.get(entry) === match.base && whereabouts.items.get(match.base);
    if (!local) return [];
    const differs = match.hasMoved || differences(localised(match.base), localised(entry)).length > 0;
    return differs || match.isDoubtful ? { ...match, local } : [];
  });
  // Equal rows tie, but the same table again leaves no doubt.
  const before = entriesOf(update.earlier);
  const isAsBefore = ([entry, base]: [Entry, Entry]): boolean =>
    entry.key === base.key && differences(localised(base), localised(entry)).length === 0;
  const continued = [...pairs].filter(([{ id }]) => id !== undefined);
  const isSameTable = (): boolean =>
    continued.length === before.length && [...matches.values()].every(Boolean) && continued.every(isAsBefore);
  if (guessed.length === 0 || isSameTable()) return [];

  const delivered = new Map([...whereabouts.items].map(([entry, { fact }]) => [fact, entry]));
  const isDelivered = (name: string, source?: Entry): boolean =>
    source !== undefined && JSON.stringify(source.values).includes(JSON.stringify({ name }));
  const referred = new Set(
    files
      .flatMap((file) => [...referencesIn(file)])
      .flatMap(({ name, within }) => (isDelivered(name.text, delivered.get(within!)) ? [] : name.text)),
  );
  const likely: string[] = [];
  for (const { base, local, isDoubtful } of guessed) {
    const id = local.fact.name!.text;
    const block = drafts.blockOf(local.file, local.fact);
    if (!referred.has(id) && !wasWorkedOn(localised(base), local, block)) continue;
    if (!isDoubtful) {
      likely.push(id);
      continue;
    }
    markConflict(block, `this ${DOUBT}. It was:`, writeValue(valueOf(base, 'text') ?? base.title ?? '', ''));
    changes.conflicts.push({ id, message: DOUBT });
  }
  return likely.length > 0
    ? [
        `Changed rows with no ID of their own were matched by likeness, and keep what you added: ${some(likely, Infinity)}`,
      ]
    : [];
}
