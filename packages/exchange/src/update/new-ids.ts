import type { FileInput, Name } from '@weft-lang/model';
import { createFactReader } from '@weft-lang/services';
import type { Entry } from '../delivery/delivery.js';
import type { Whereabouts } from '../delivery/locate.js';
import { entriesOf, type ImportRecord } from '../delivery/record.js';
import { itemsIn, type LocalItem, packageOf } from '../delivery/surroundings.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { allOf } from '../tree.js';
import { some } from '../wording.js';
import { Citations } from './citations.js';
import type { Delivered, Destination } from './deliver.js';
import { referencesIn, withNames } from './references.js';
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
 * Renames the items, and all that names them: in Weft files, tags and test results. Gives the files that change,
 * and the conflicts for old IDs that tests still have.
 */
export function followNewIds(
  newIds: Map<Entry, string>,
  whereabouts: Whereabouts,
  to: Destination,
  { remarks, documents }: Delivered,
): { renamed: Map<FileInput, FileInput>; stale: Map<string, string[]> } {
  const renamed = new Map<FileInput, FileInput>();
  if (newIds.size === 0) return { renamed, stale: new Map() };
  const items = new Map<LocalItem, string>([...newIds].map(([base, id]) => [whereabouts.items.get(base)!, id]));
  const declared = new Set([...items.keys()].map(({ fact }) => fact.name!));
  const names = new Map([...items].map(([{ fact }, id]) => [fact.name!.text, id]));
  const read = createFactReader(to.languages);
  const namesakes = whereabouts.named.filter(({ fact }) => names.has(fact.name!.text) && !declared.has(fact.name!));
  const shadowed = new Set(namesakes.map(({ file, fact }) => `${packageOf(file)} ${fact.name!.text}`));
  const citations = new Citations(whereabouts.named, items);
  for (const file of to.files) {
    const language = to.languages.find(({ name }) => name === file.language);
    if (!language) {
      const cited = citations.renamedIn(file);
      if (cited) renamed.set(file, cited);
      continue;
    }
    const means = ({ text, start }: Name): boolean =>
      names.has(text) && (file.text[start - 1] === '.' || !shadowed.has(`${packageOf(file)} ${text}`));
    const places = referencesIn(file)
      .map(({ name }) => name)
      .filter(means);
    const own = allOf(itemsIn(file)).flatMap(({ fact }) => (fact.name && declared.has(fact.name) ? fact.name : []));
    if (places.length + own.length === 0) continue;
    const text = withNames(
      file.text,
      [...places, ...own].map((name) => [name, names.get(name.text)!]),
    );
    renamed.set(file, { ...file, text, facts: read(language, text) });
  }
  const cited = [...renamed.keys()].flatMap(({ path, language }) => (language ? [] : path));
  if (cited.length > 0) remarks.push(`Tags and test results follow the new IDs: ${some(cited, 30)}`);
  if (to.files.some(({ results }) => results))
    remarks.push(
      'Before the tests run again, change the old IDs in any test that "sources" in weft.json does not list',
    );
  const delivered = new Set(entriesOf(documents).map(({ id }) => id));
  return { renamed, stale: staleTests(to.files, citations, items, delivered) };
}
