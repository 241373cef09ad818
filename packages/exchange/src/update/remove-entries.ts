import type { ItemFact } from '@weft-lang/model';
import { append } from '@weft-lang/model/multimap';
import type { Definitions, Entry } from '../delivery/delivery.js';
import { mentionedIn } from '../delivery/nesting.js';
import type { LocalItem } from '../delivery/surroundings.js';
import { elementsOf, nameIn, readMembers, readValue, sameValue } from '../delivery/value.js';
import { allOf } from '../tree.js';
import { markConflict } from './changes.js';
import type { Meanings } from './meanings.js';
import type { Update } from './merge-documents.js';
import { setMember } from './merge-item.js';
import { type Block, touch } from './outline.js';
import { labelOf } from './pairing.js';
import { currentBlocks } from './print-outline.js';
import { referencesIn } from './references.js';

export const DROPPED = { name: 'dropped' };
/** How the conflict on an item that stays begins. */
export const REMOVED = 'the delivery removed this';

/**
 * Takes out what the delivery no longer has. An item that was worked on here, or that something here refers to,
 * stays and is dropped. Gives the entries to remember as retired.
 */
export function removeEntries(update: Update, definitions: Definitions, meanings: Meanings): Entry[] {
  const { whereabouts, drafts, changes, localised, newIds } = update;
  const continued = new Set(update.pairs.values());
  const removed = allOf<Entry>(update.earlier).filter((entry) => !continued.has(entry));
  const present = new Map<Entry, { local: LocalItem; block: Block }>();
  for (const entry of removed) {
    const local = whereabouts.items.get(entry);
    if (local) present.set(entry, { local, block: drafts.blockOf(local.file, local.fact) });
    if (entry.id !== undefined)
      changes.removed.push(newIds.has(entry) ? entry.id : (local?.fact.name?.text ?? entry.id));
  }
  const reasons = new Map<Entry, string>();
  for (const [entry, { local, block }] of present) {
    if (wasWorkedOn(localised(entry), local, block)) reasons.set(entry, 'it was changed here');
  }
  if (present.size > 0) keepReferenced(update, new Set(present.keys()), reasons, meanings);

  // Children come first, since one that stays needs its parent.
  for (const [entry, { block }] of [...present].reverse()) {
    const holdsItems = currentBlocks(block.body!).some(({ body }) => body);
    const reason = reasons.get(entry) ?? (holdsItems ? 'it holds items that stay' : undefined);
    if (!reason) {
      block.gone = true;
      touch(block.parent);
    } else if (entry.id !== undefined) {
      const status = block.body!.blocks.find(({ member }) => member === 'status')?.source;
      markConflict(block, `${REMOVED}, but ${reason}.`, typeof status === 'string' ? status : '');
      if (reasons.has(entry) && canDrop(entry.kind, definitions)) setMember(block.body!, 'status', DROPPED);
      changes.conflicts.push({
        id: labelOf(entry),
        message:
          `was removed from the delivery, but stays since ${reason}` +
          (newIds.has(entry) ? `. It is now ${newIds.get(entry)}, because another item has its ID` : ''),
      });
    }
  }
  return removed
    .filter(({ id }) => id !== undefined)
    .map((entry) => {
      const stays = present.has(entry) && !present.get(entry)!.block.gone;
      const values = new Map(stays ? entry.values : []);
      if (reasons.has(entry) && canDrop(entry.kind, definitions)) values.set('status', DROPPED);
      const id = newIds.get(entry) ?? entry.id;
      return { ...entry, id, values: [...values], omitted: stays ? entry.omitted : undefined, children: [] };
    });
}

export function wasWorkedOn(entry: Entry, { fact, file }: LocalItem, block: Block): boolean {
  const values = readMembers(fact, file.text);
  const lines = [block, ...block.body!.blocks.filter(({ body }) => !body)];
  return (
    fact.kind.text !== entry.kind ||
    !sameValue(fact.title && readValue(fact.title, file.text), entry.title) ||
    values.size !== entry.values.length ||
    entry.values.some(([name, value]) => !sameValue(values.get(name), value)) ||
    (fact.members ?? []).some(({ form }) => form !== 'item') ||
    block.body!.beside !== '' ||
    lines.some(({ isComment, above, beside, within }) => isComment || beside !== '' || above.length + within.length > 0)
  );
}

/** The delivery's own links to a removed item go with it. Every other reference keeps it. */
function keepReferenced(
  { files, whereabouts, localised, pairs, newIds }: Update,
  removed: Set<Entry>,
  reasons: Map<Entry, string>,
  meanings: Meanings,
): void {
  const entries = new Map<ItemFact | undefined, Entry>(
    [...whereabouts.items].map(([entry, { fact }]) => [fact, entry]),
  );
  const byName = new Map([...removed].map((entry) => [whereabouts.items.get(entry)!.fact.name?.text, entry]));
  const delivered = new Map<Entry, Set<string | undefined>>();
  const targets = new Map<Entry, Entry[]>();
  const current = new Set(allOf<Entry>([...whereabouts.files.keys()]));
  // A link that the new delivery has no place for stays, and so needs its target.
  const omitted = new Map([...pairs].map(([entry, base]) => [base, entry.omitted && new Map(entry.omitted)]));
  for (const file of files) {
    for (const { name, within } of referencesIn(file)) {
      const [target, source] = [byName.get(name.text), entries.get(within)];
      if (!target || target === source) continue;
      if (!meanings.of(file, name).some(({ fact }) => entries.get(fact) === target)) continue;
      if (source && current.has(source) && !delivered.has(source)) {
        delivered.set(
          source,
          new Set(
            localised(source).values.flatMap(([member, value]) =>
              elementsOf(omitted.get(source)?.has(member) ? [] : value).flatMap(
                (target) => nameIn(target) ?? mentionedIn(target),
              ),
            ),
          ),
        );
      }
      if (source && removed.has(source)) append(targets, source, target);
      else if (!source || !delivered.get(source)?.has(name.text)) {
        reasons.set(target, reasons.get(target) ?? `${within?.name?.text ?? file.path} refers to it`);
      }
    }
  }
  // A Map's iteration reaches what is added on the way.
  for (const source of reasons.keys()) {
    for (const target of targets.get(source) ?? []) {
      if (!reasons.has(target)) reasons.set(target, `${newIds.get(source) ?? labelOf(source)} refers to it`);
    }
  }
}

/** Not where the delivery's status is a text or a number. */
function canDrop(kind: string, { attributes, enums, kinds }: Definitions): boolean {
  const statusOn = (name?: string): string | undefined =>
    attributes.find((attribute) => attribute.name === 'status' && attribute.on === name)?.type;
  const type = statusOn(kind) ?? statusOn(kinds.find(({ name }) => name === kind)?.extends);
  return type === undefined || enums.some(({ name }) => name === type);
}
