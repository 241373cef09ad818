import { groupBy } from '@weft-lang/model/multimap';
import { type Entry, isStatement, linkTest, valueOf } from '../delivery/delivery.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import { elementsOf, nameIn, readValues, sameValue, type Value, valueKey } from '../delivery/value.js';
import { toPlain } from '../markdown/plain.js';
import { setPart } from './corrections.js';
import type { Delivered } from './deliver.js';
import type { Update } from './merge-documents.js';

/** A link as the other tool states it, and how the files say it: `holder { member shown }`. */
interface Stated {
  entry: Entry;
  name: string;
  target: Value;
  holder: Entry;
  member: string;
  shown: Value;
}

/**
 * A map may give a link another name or holder, and a status another word, though the other side has not touched them.
 * The merge would take that for news, and undo what was done here. This brings the earlier entries up to date first.
 */
export function spareRemapped(delivery: Delivered, earlier: ImportRecord, update: Update): void {
  spareDeletedLinks(delivery, earlier, update);
  for (const [entry, base] of update.pairs) {
    const [was, delivered] = [valueOf(base, 'status'), valueOf(entry, 'status')];
    if (sameValue(was, delivered) || !sameValue(ownStatus(base), ownStatus(entry))) continue;
    const local = entry.withdrawn === base.withdrawn && update.whereabouts.items.get(base);
    if (local && !sameValue(readValues(local.fact, local.file.text).get('status'), was))
      setPart(base, 'status', delivered);
  }
}

function ownStatus(entry: Entry): Value | undefined {
  return new Map(entry.hidden).get('status') ?? valueOf(entry, 'status');
}

function spareDeletedLinks(delivery: Delivered, earlier: ImportRecord, update: Update): void {
  const { pairs } = update;
  const [before, now] = [statedIn(earlier), statedIn(delivery)];
  const earlierIds = new Map([...pairs].map(([entry, base]) => [entry.id, base.id]));
  const asEarlier = (target: Value): Value => {
    const name = nameIn(target) && earlierIds.get(nameIn(target));
    return name ? { name } : target;
  };
  const byEnds = groupBy(before, ({ entry, target }) => entry.key + valueKey(target));
  const [oldNames, newNames] = [before, now].map((links) => new Set(links.map(({ name }) => name)));
  // A reader may itself call a link `refines`, and leaves it its own name once the map speaks of it.
  const isRenamed = (was: string, is: string): boolean => delivery.isMapNew && !oldNames.has(is) && !newNames.has(was);

  const deleted = now.filter(({ entry, name, target, holder, member, shown }) => {
    const [base, earlierHolder] = [pairs.get(entry), pairs.get(holder)];
    if (!base || !earlierHolder || indexIn(earlierHolder, member, asEarlier(shown)) >= 0) return false;
    const alike = byEnds.get(base.key + valueKey(asEarlier(target))) ?? [];
    const former = alike.find((each) => each.name === name) ?? alike.find((each) => isRenamed(each.name, name));
    return former ? isDeleted(former, update) : isStruckFromWords(base, name, target, update);
  });
  for (const { holder, member, shown } of deleted) {
    const base = pairs.get(holder)!;
    setPart(base, member, [...elementsOf(valueOf(base, member)), asEarlier(shown)]);
  }
}

function statedIn({ documents, definitions }: Pick<ImportRecord, 'documents' | 'definitions'>): Stated[] {
  const entries = entriesOf(documents);
  const byId = new Map(entries.map((entry) => [entry.id, entry]));
  const isLink = linkTest(definitions);
  const mapped = entries.flatMap((entry) =>
    (entry.mapped ?? []).map(({ name, target, as, reverse }): Stated => {
      const [holder, shown] = reverse ? [byId.get(nameIn(target))!, { name: entry.id! }] : [entry, target];
      return { entry, name, target, holder, member: as, shown };
    }),
  );
  const placeOf = ({ holder, member, shown }: Stated): string => `${holder.key} ${member} ${valueKey(shown)}`;
  const made = new Set(mapped.map(placeOf));
  const others = entries.flatMap((entry) =>
    entry.values.flatMap(([name, value]) =>
      elementsOf(isLink(entry, name) ? value : []).map((target): Stated => ({
        entry,
        name,
        target,
        holder: entry,
        member: name,
        shown: target,
      })),
    ),
  );
  return [...mapped, ...others.filter((link) => !made.has(placeOf(link)))];
}

function indexIn(entry: Entry, member: string, target: Value): number {
  return elementsOf(valueOf(entry, member)).findIndex((each) => sameValue(each, target));
}

function isDeleted({ holder, member, shown }: Stated, { whereabouts, localised }: Update): boolean {
  const local = whereabouts.items.get(holder);
  if (!local) return false;
  const spelled = elementsOf(valueOf(localised(holder), member))[indexIn(holder, member, shown)];
  return !elementsOf(readValues(local.fact, local.file.text).get(member)).some((each) => sameValue(each, spelled));
}

/** A column or field is only words until the map says that it holds links. */
function isStruckFromWords(base: Entry, name: string, target: Value, { whereabouts }: Update): boolean {
  const local = whereabouts.items.get(base);
  // A text cannot have the name of a built-in link.
  const member = [name, `${name}_value`].find((each) => valueOf(base, each) && !isStatement(base, each));
  if (!local || !member) return false;
  const mine = readValues(local.fact, local.file.text).get(member);
  const hasTarget = (value: Value | undefined): boolean => wordsIn(value).includes(wordsIn(target));
  return hasTarget(valueOf(base, member)) && !hasTarget(mine);
}

/** Each word has a space on both sides, so that `R-1` is not found in `R-10`. */
function wordsIn(value: Value | undefined): string {
  const texts = elementsOf(value).map((each) => (typeof each === 'string' ? toPlain(each) : Object.values(each)[0]));
  return ` ${texts.join(' ')} `.replace(/[,;\s]+/g, ' ');
}
