import { posix } from 'node:path';
import { type Entry, linkTest } from '../delivery/delivery.js';
import { Whereabouts } from '../delivery/locate.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import type { Source } from '../delivery/source.js';
import { elementsOf, nameIn, type Value } from '../delivery/value.js';
import { Offers } from '../export/offers.js';
import { some } from '../wording.js';
import { spareAccepted, yieldMerged } from './accepted.js';
import { startFromAnswer } from './answered.js';
import type { Changes } from './changes.js';
import { spareEdits } from './corrections.js';
import { deliver, type Delivered, type Destination, earlierRecord } from './deliver.js';
import { markDoubtfulRows } from './doubtful-rows.js';
import { demandReadable, Drafts } from './drafts.js';
import { filledInDoubt } from './guessed-columns.js';
import { noteLostColumns } from './lost-columns.js';
import { Meanings } from './meanings.js';
import { mergeDefinitions } from './merge-definitions.js';
import { mergeDocuments, type Update } from './merge-documents.js';
import { baseOfReturned, noteAwaitedRows } from './merged-rows.js';
import { followNewIds, newIdsOf } from './new-ids.js';
import { spareOffered, spareRemoved } from './offered.js';
import { noteOmitted, withOmitted } from './omitted.js';
import { noteKept, outlivedEdits } from './outlived.js';
import { mapOwnValues } from './own-values.js';
import { pairEntries } from './pairing.js';
import { notePrivateLinks } from './private-links.js';
import { spareRemapped } from './remapped.js';
import { removeEntries } from './remove-entries.js';
import { restoreEntries } from './restore-entries.js';
import { asJoinedHere } from './targets.js';

export interface Plan {
  delivery: Delivered;
  earlier?: ImportRecord;
  /** From an entry of the delivery to the earlier one. */
  pairs: Map<Entry, Entry>;
  retired: Entry[];
  /** The exports of this project that the file has stamps of. */
  answers?: string[];
  /** What is left of them after this delivery. */
  offers: Offers;
  /** The attributes with values of the user's that may now belong to another column. */
  inDoubt: string[];
  /** The new text of each file that changes, by its path from the root. An empty one is to be deleted. */
  texts: Map<string, string>;
  /** Those of them that start from nothing. */
  created: string[];
  changes: Changes;
}

/** Works out what a delivery changes in a project. A first import is the update of nothing. */
export function planImport(source: Source, title: string, to: Destination): Plan {
  const { folder } = to;
  const earlier = earlierRecord(source, title, to.records);
  if (earlier)
    to.files
      .filter(({ path, language }) => language && (folder === '.' || path.startsWith(`${folder}/`)))
      .forEach(demandReadable);
  const whereabouts = new Whereabouts(to.files, earlier, folder);
  const delivery = deliver(source, title, to, earlier, whereabouts);
  const joined = asJoinedHere(to.files, to.imports, earlier);
  const pairs = pairEntries(delivery.documents, earlier, delivery.rows);
  if (earlier) notePrivateLinks(delivery, earlier, pairs, whereabouts);
  if (delivery.rereading) delivery.remarks.push(...spareEdits(pairs, whereabouts, delivery.rereading));
  const additions = earlier && to.addedBy?.(earlier);
  const taken = new Map(additions?.values);
  const offers = (earlier && to.offeredTo?.(earlier)) ?? new Offers();
  const inDoubt = earlier ? filledInDoubt(delivery, earlier, whereabouts, offers) : [];
  const exchange = { pairs, whereabouts, offers, taken };
  const echoed = spareOffered(delivery, exchange, to.echo?.editors);
  if (earlier) spareRemoved(earlier, exchange);
  yieldMerged(pairs, whereabouts, taken);
  const sent = earlier && to.sentTo?.(earlier);
  const repeated = earlier ? spareAccepted(pairs, whereabouts, sent, to.echo?.asSent) : [];
  const changedHere = to.echo ? startFromAnswer(delivery, pairs, whereabouts, to.echo, joined) : [];
  const outlived = additions ? outlivedEdits(delivery, pairs, whereabouts, additions, sent) : [];
  const awaited = additions ? noteAwaitedRows(delivery, whereabouts, additions) : [];
  delivery.remarks.push(...awaited, ...noteKept(outlived, [...echoed, ...repeated], changedHere));
  if (earlier) delivery.remarks.push(...noteLostColumns(delivery, earlier, exchange));
  offers.follow(pairs);
  const omitted = noteOmitted(delivery, pairs, earlier);
  if (omitted.length > 0)
    delivery.remarks.push(`Attributes and links that this delivery does not define stay as they are: ${some(omitted)}`);

  for (const [entry, local] of delivery.returned) {
    const base = baseOfReturned(entry, local, delivery, additions);
    pairs.set(entry, base);
    whereabouts.items.set(base, local);
  }
  const newIds = newIdsOf(delivery, earlier, pairs, whereabouts);
  const { renamed, stale } = followNewIds(newIds, whereabouts, to, delivery);
  const files = to.files.map((file) => renamed.get(file) ?? file);
  if (renamed.size > 0) whereabouts.follow(renamed);

  const drafts = new Drafts(delivery.package);
  const changes: Changes = { added: [], changed: [], removed: [], conflicts: [] };
  const spelled = localiser(delivery, earlier, pairs, whereabouts, newIds);
  const localised = (entry: Entry): Entry => joined(spelled(entry), whereabouts.items.get(pairs.get(entry) ?? entry));
  const back = new Set(pairs.values());
  const update: Update = {
    folder,
    files,
    earlier: earlier?.documents ?? [],
    pairs,
    newIds,
    stale,
    restored: new Set(earlier?.retired.filter((entry) => back.has(entry))),
    whereabouts,
    localised,
    sent,
    spareFor: delivery.spareFor,
    drafts,
    changes,
  };
  if (earlier && delivery.mapped) spareRemapped(delivery, earlier, update);
  const path = posix.join(folder, `${delivery.name}.defs`);
  mergeDefinitions(earlier && delivery.ownPart(earlier.definitions), delivery.ownPart(delivery.definitions), {
    path,
    files,
    drafts,
    changes,
  });
  delivery.remarks.push(...markDoubtfulRows(delivery.rows, update));
  restoreEntries(update);
  mergeDocuments(delivery.documents, update);
  const retired = [
    ...(earlier?.retired ?? []).flatMap((entry) =>
      back.has(entry) ? [] : { ...entry, id: newIds.get(entry) ?? entry.id },
    ),
    ...removeEntries(update, delivery.definitions, new Meanings(files, to.languages)),
  ];
  const texts = new Map([...[...renamed.values()].map(({ path, text }) => [path, text] as const), ...drafts.texts()]);
  if (earlier && delivery.mapped)
    for (const [file, text] of mapOwnValues(delivery, earlier, update, to, texts)) texts.set(file, text);
  return { delivery, earlier, pairs, retired, offers, inDoubt, texts, created: drafts.createdPaths(), changes };
}

/** Spells the links of an entry, of this delivery or the earlier one, by the names that their targets have here. */
function localiser(
  delivery: Delivered,
  earlier: ImportRecord | undefined,
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
  newIds: Map<Entry, string>,
): Update['localised'] {
  const isLink = linkTest(delivery.definitions);
  const [now, before] = [new Map<string | undefined, string>(), new Map<string | undefined, string>()];
  for (const [entry, base] of pairs) {
    const name = whereabouts.items.get(base)?.fact.name?.text ?? entry.id;
    if (name !== entry.id) now.set(entry.id, name!);
    if (name !== base.id) before.set(base.id, name!);
  }
  for (const [{ id }, name] of newIds) before.set(id, name);
  if (now.size + before.size === 0) return withOmitted;
  const earlierEntries = new Set(earlier && [...entriesOf(earlier.documents), ...earlier.retired]);
  return (entry) => {
    const names = earlierEntries.has(entry) ? before : now;
    const whole = withOmitted(entry);
    const spell = (target: Value): Value =>
      nameIn(target) && names.has(nameIn(target)) ? { name: names.get(nameIn(target))! } : target;
    return {
      ...whole,
      values: whole.values.map(([name, value]) => [name, isLink(entry, name) ? elementsOf(value).map(spell) : value]),
    };
  };
}
