import type { FileInput, Name } from '@weft-lang/model';
import { createFactReader } from '@weft-lang/services';
import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import { itemsIn, type LocalItem, packageOf } from '../delivery/surroundings.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { elementsOf, externalIn } from '../delivery/value.js';
import { allOf } from '../tree.js';
import { some } from '../wording.js';
import { Citations } from './citations.js';
import type { Delivered, Destination } from './deliver.js';
import { Meanings } from './meanings.js';
import { withNames } from './references.js';
import { type NewNames, Respelling } from './respelling.js';
import { staleTests } from './stale-tests.js';

/**
 * For each earlier entry whose item must be renamed, the new ID. A removed item makes way where the delivery has given
 * its ID to another, so that nothing which was meant for the one comes to count for the other.
 */
export function newIdsOf(
  delivery: Delivered,
  earlier: ImportRecord | undefined,
  pairs: Map<Entry, Entry>,
  whereabouts: Whereabouts,
): Map<Entry, string> {
  const newIds = new Map<Entry, string>();
  if (!earlier) return newIds;
  const hasItsId = (base: Entry): boolean =>
    base.id !== undefined && whereabouts.items.get(base)?.fact.name?.text === base.id;
  for (const [{ id }, base] of pairs) if (id !== undefined && id !== base.id && hasItsId(base)) newIds.set(base, id);

  const delivered = new Set(entriesOf(delivery.documents).flatMap(({ id }) => id ?? []));
  const before = [...entriesOf(earlier.documents), ...earlier.retired];
  const continued = new Set(pairs.values());
  const displaced = before.filter((base) => !continued.has(base) && hasItsId(base) && delivered.has(base.id!));
  if (displaced.length === 0) return newIds;
  const names = new UniqueNames([...delivered, ...whereabouts.named.map(({ fact }) => fact.name!.text)]);
  for (const base of displaced) newIds.set(base, names.claim(`${base.id}_removed`));
  return newIds;
}

/**
 * Renames the items, and all that names them: in Weft files, tags and test results. A name that a new ID would
 * take over gets its package. Gives the files that change, and the conflicts for old IDs that tests still have.
 */
export function followNewIds(
  newIds: Map<Entry, string>,
  whereabouts: Whereabouts,
  to: Destination,
  delivery: Delivered,
): { renamed: Map<FileInput, FileInput>; stale: Map<string, string[]> } {
  const renamed = new Map<FileInput, FileInput>();
  const { remarks, documents } = delivery;
  const items = new Map<LocalItem, string>([...newIds].map(([base, id]) => [whereabouts.items.get(base)!, id]));
  const names = newNamesOf(delivery, items, whereabouts);
  const respelling = new Respelling(new Meanings(to.files, to.languages), names);
  if (respelling.concerned.size === 0) return { renamed, stale: new Map() };
  const read = createFactReader(to.languages);
  const qualified = new Set<string>();
  const citations = new Citations(whereabouts.named, items);
  for (const file of to.files) {
    const language = to.languages.find(({ name }) => name === file.language);
    if (!language) {
      respelling.demandSameIn(file, citations);
      const cited = citations.renamedIn(file);
      if (cited) renamed.set(file, cited);
      continue;
    }
    const places = respelling.placesIn(file);
    const own = allOf(itemsIn(file)).flatMap(({ fact }): [Name, string][] =>
      names.renumbered.has(fact) ? [[fact.name!, names.renumbered.get(fact)!]] : [],
    );
    if (places.length + own.length === 0) continue;
    for (const [, path] of places) if (path.length > 1) qualified.add(`${path.join('.')} in ${file.path}`);
    const text = withNames(file.text, [...places, ...own]);
    renamed.set(file, { ...file, text, facts: read(language, text) });
  }
  const cited = [...renamed.keys()].flatMap(({ path, language }) => (language ? [] : path));
  if (cited.length > 0) remarks.push(`Tags and test results follow the new IDs: ${some(cited, 30)}`);
  if (qualified.size > 0)
    remarks.push(`These names now have their package, since another item has the same ID: ${some([...qualified], 30)}`);
  if (items.size > 0 && to.files.some(({ results }) => results))
    remarks.push(
      'Before the tests run again, change the old IDs in any test that "sources" in weft.json does not list',
    );
  const delivered = new Set(entriesOf(documents).map(({ id }) => id));
  return { renamed, stale: staleTests(to.files, citations, items, delivered) };
}

function newNamesOf(delivery: Delivered, items: Map<LocalItem, string>, whereabouts: Whereabouts): NewNames {
  const scope = delivery.package ?? '';
  const arriving = new Set(entriesOf(delivery.documents).flatMap(({ id }) => id ?? []));
  for (const item of whereabouts.named)
    if (packageOf(item.file) === scope && !items.has(item)) arriving.delete(item.fact.name!.text);
  const entries = new Map([...whereabouts.items].map(([entry, { fact }]) => [fact, entry]));
  return {
    scope,
    arriving,
    renumbered: new Map([...items].map(([{ fact }, id]) => [fact, id])),
    isDelivered: (within, id) =>
      entries.get(within!)?.values.some(([, value]) => elementsOf(value).some((each) => externalIn(each) === id)) ??
      false,
  };
}
