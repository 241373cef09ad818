import { posix } from 'node:path';
import type { FileInput } from '@weft-lang/model';
import { type Language, writeName } from '@weft-lang/services';
import { Declarations } from '../delivery/declarations.js';
import { type Definitions, deliveredNames, type Delivery, type Entry } from '../delivery/delivery.js';
import { type Applicant, assignIds } from '../delivery/item-ids.js';
import { uidOf, type Whereabouts } from '../delivery/locate.js';
import { flatten } from '../delivery/nesting.js';
import { entriesOf, type ImportRecord, type Mapped, type Placed } from '../delivery/record.js';
import { Rereading } from '../delivery/rereading.js';
import type { Echo, Source } from '../delivery/source.js';
import { asName, snakeCase } from '../delivery/spelling.js';
import { fullName, type LocalItem, packageOf, Surroundings } from '../delivery/surroundings.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { readValues, type Value } from '../delivery/value.js';
import type { Offers } from '../export/offers.js';
import type { Additions } from '../export/shared.js';
import { fileName } from '../files/paths.js';
import { applyMap, MapInUse } from '../map/apply-map.js';
import { guessMap } from '../map/guess.js';
import type { ImportMap } from '../map/import-map.js';
import { isMappedToSection } from '../map/kinds.js';
import type { StatusWords } from '../map/statuses.js';
import { Vocabulary } from '../map/vocabulary.js';
import { ownIdentifier } from '../reqif/identifiers.js';
import { asWritten } from '../table/kept-type.js';
import { allOf } from '../tree.js';
import { Remarks } from '../wording.js';
import { matchAdded } from './added-items.js';
import { matchRows, type RowMatches, underNewKeys } from './match-rows.js';

/** Where an import is going. */
export interface Destination {
  /** From the project's root; `.` for the root itself. */
  folder: string;
  /** All of the project's own. */
  files: FileInput[];
  /** Those of the folder. */
  records: ImportRecord[];
  /** Those of the whole project, the folder's among them. */
  imports: Placed[];
  /** The user's map for the delivery of this name. */
  mapFor(name: string): ImportMap | undefined;
  languages: readonly Language[];
  echo?: Echo;
  /** What the partner added to the answers to a delivery. */
  addedBy?(record: ImportRecord): Additions;
  /** What the answers to a delivery share. */
  sharedWith?(record: ImportRecord): string[];
  /** The prints of the last answer to a delivery, by the items' full IDs. */
  sentTo?(record: ImportRecord): Map<string, string>;
  offeredTo?(record: ImportRecord): Offers;
}

export interface Delivered extends Delivery {
  /** That of its record and its `.defs` file. */
  name: string;
  title: string;
  attachmentFolder: string;
  package?: string;
  definitions: Definitions;
  nesting: string[];
  names: [string, string][];
  /** Items that were added here, went out in an export, and have come back. */
  returned: Map<Entry, LocalItem>;
  rows: RowMatches;
  remarks: string[];
  rereading?: Rereading;
  /** Those of the definitions that are for its own `.defs` file. */
  ownPart(definitions: Definitions): Definitions;
  spareFor(name: string): string;
  mapped?: Mapped;
  statusWords?: StatusWords;
  /** The user gave no map, and this is the first delivery. */
  isMapGuessed: boolean;
  /** The earlier delivery was read with another map. */
  isMapNew: boolean;
}

/**
 * The record of the delivery that this one follows: the one that shares most keys with it, or else most of its
 * names, or else its file name.
 */
export function earlierRecord(source: Source, name: string, records: ImportRecord[]): ImportRecord | undefined {
  const alike = records.filter(({ format }) => format === source.format);
  const closest = (likeness: (record: ImportRecord) => number): ImportRecord | undefined => {
    const scores = alike.map(likeness);
    return alike.find((_, index) => scores[index] > 0 && scores[index] === Math.max(...scores));
  };
  const [keys, names] = [new Set(source.keys.concat(source.formerKeys ?? [])), new Set(source.names)];
  return (
    closest(({ documents }) => allOf<Entry>(documents).filter(({ key }) => keys.has(key)).length) ??
    closest(({ documents }) => {
      // Every module of DOORS has the numbers 1, 2 and 3.
      const ids = entriesOf(documents).flatMap(({ id = '', generated }) => (!generated && /\D/.test(id) ? id : []));
      const titles = documents.map(({ title = '' }) => title);
      const rows = (): string[] => entriesOf(documents).map(({ key }) => key);
      const earlier = source.format === 'table' ? rows() : ids.length > 0 ? ids : titles;
      const shared = earlier.filter((each) => names.has(each)).length;
      return shared * 2 >= earlier.length ? shared : 0;
    }) ??
    alike.find((record) => record.name === fileName(name, 'import') && record.part === source.part)
  );
}

/** Gives a source its names in a project, such that nothing there is disturbed. */
export function deliver(
  source: Source,
  title: string,
  to: Destination,
  earlier: ImportRecord | undefined,
  whereabouts: Whereabouts,
): Delivered {
  const lowerCase = (path: string): string => path.toLowerCase();
  const others = to.records.filter((record) => record !== earlier);
  const name =
    earlier?.name ??
    new UniqueNames(
      others.map((record) => record.name),
      lowerCase,
    ).claim(fileName(title, 'import'));
  const paths = new UniqueNames(
    to.records.flatMap(({ documents }) => documents.map(({ path }) => path)),
    lowerCase,
  );
  const earlierEntries = earlier ? [...earlier.retired, ...entriesOf(earlier.documents)] : [];
  const delivered = new Map([...whereabouts.items].map(([entry, item]) => [item, entry]));
  const ours = whereabouts.named.filter((item) => !delivered.has(item));
  const definitionsFile = posix.join(to.folder, `${name}.defs`);
  const surroundings = new Surroundings(
    to.files.filter(({ path }) => path !== definitionsFile),
    ours,
    to.languages,
  );
  const prefix = snakeCase(to.folder === '.' ? name : posix.basename(to.folder), 'imported');
  const additions = earlier && to.addedBy?.(earlier);
  const declarations = new Declarations(
    surroundings,
    prefix,
    earlier && { ...earlier, definitions: earlier.mapped?.definitions ?? earlier.definitions },
    earlier && attributesAddedHere(earlier, whereabouts),
    new Map(additions?.attributes),
  );
  const given = to.mapFor(name) ?? earlier?.mapped?.map;
  const said = new MapInUse(given ?? {});
  const identified = new Map(
    [...ours, ...delivered.keys()]
      .map((item) => [uidOf(item) ?? ownIdentifier('item', fullName(item)), item] as const)
      .filter(([identifier, item]) => delivered.has(item) || !to.echo?.strangers.has(identifier)),
  );
  const [remarks, returned] = [new Remarks(), new Map<Entry, LocalItem>()];
  const deliveredIds = new Set<string>();
  let packageName = earlier?.package;
  let rows: RowMatches = new Map();

  const giveIds = (applicants: Applicant[]): void => {
    for (const applicant of earlier && source.format === 'reqif' ? applicants : []) {
      const item = identified.get(applicant.entry.key);
      if (!item || delivered.has(item)) continue;
      returned.set(applicant.entry, item);
      applicant.wanted = item.fact.name!.text;
    }
    if (earlier && source.format === 'table') rows = matchRows(applicants, earlier);
    const predecessors = rows.size > 0 ? underNewKeys(earlierEntries, rows) : earlierEntries;
    if (earlier && source.format !== 'reqif') {
      const added = new Set(additions?.items);
      const waiting = ours.filter((item) => added.has(fullName(item)));
      const files = new Set(whereabouts.files.values());
      const beside = ours.filter(({ file }) => files.has(file));
      const known = new Set(predecessors.map(({ key }) => key));
      const fresh = applicants.filter(({ entry }) => !known.has(entry.key));
      for (const [{ entry }, item] of matchAdded(fresh, waiting, beside)) returned.set(entry, item);
    }
    const back = new Set(returned.values());
    const takenIn = (scope = ''): Set<string> =>
      new Set(
        ours.filter((item) => packageOf(item.file) === scope && !back.has(item)).map(({ fact }) => fact.name!.text),
      );
    const taken = takenIn(packageName);
    if (
      !earlier &&
      applicants.some(({ wanted = '' }) => taken.has(asName(wanted)) || surroundings.names.has(asName(wanted)))
    ) {
      packageName = new UniqueNames(to.files.map(packageOf)).claim(prefix);
      remarks.add(`The project has some of these IDs already, so the items are in the package ${packageName}`);
    }
    // An item keeps its ID even if a namesake has been added here since. That clash is for `weft check` to report.
    const kept = new Set([...delivered.values()].map(({ id }) => id));
    assignIds(
      applicants,
      predecessors,
      [...takenIn(packageName)].filter((id) => !kept.has(id)),
      remarks,
    );
    for (const { entry } of applicants) deliveredIds.add(entry.id!);
    declarations.avoid([...deliveredIds]);
  };
  const earlierPaths = new Map(earlier?.documents.map(({ key, path }) => [key, path]));
  const currentKeys = new Set(source.keys);
  const vacated = new Set(
    source.format === 'reqif'
      ? earlier?.documents.filter(({ key }) => !currentKeys.has(key)).map(({ path }) => path)
      : [],
  );
  const attachmentFolder = earlier?.attachmentFolder ?? (others.length > 0 ? `attachments/${name}` : 'attachments');
  const rereading = earlier && earlier.reading === undefined ? new Rereading(earlierEntries) : undefined;
  const shared = (earlier && to.sharedWith?.(earlier)) ?? [];
  const delivery = source.deliver({
    rereading,
    name: earlier?.title ?? title,
    declarations,
    remarks,
    isMappedLink: (link) => said.links.get(link) !== undefined,
    isSharedColumn: (column) => shared.includes(column) && declarations.isOursAlone(column),
    assignIds: giveIds,
    pathFor(key, wanted) {
      const stem = wanted
        .slice(-12)
        .map((part) => fileName(part, 'document'))
        .join('/');
      const path = earlierPaths.get(key);
      if (path) vacated.delete(path);
      return path ?? (vacated.delete(`${stem}.req`) ? `${stem}.req` : paths.claim(stem, '.req'));
    },
    attachmentFolder,
    earlierOrigin: earlier?.origin,
    echo: to.echo,
    itemElsewhere(identifier) {
      const item = identified.get(identifier);
      if (!item || delivered.has(item)) return undefined;
      const target = targetFor(item, packageName, deliveredIds);
      return target === undefined ? undefined : { target, kind: surroundings.baseOf(item.fact.kind.text) };
    },
    addedHere(identifier) {
      const item = identified.get(identifier);
      if (!item) return undefined;
      const before = new Map(delivered.get(item)?.values);
      return new Set(
        [...readValues(item.fact, item.file.text).keys(), 'constraints', 'steps'].filter((added) => !before.has(added)),
      );
    },
  });
  const nesting = flatten(
    delivery.documents,
    declarations,
    (entry) => entry.kind === 'section' || isMappedToSection(entry, said.kinds, declarations),
  );
  allOf<Entry>(delivery.documents).forEach(composeAccents);
  for (const entry of allOf<Entry>(delivery.documents)) declarations.fitToAdded(entry);
  const definitions = declarations.finish();
  const reading = {
    delivery,
    definitions,
    declarations,
    surroundings,
    remarks,
    vocabulary: new Vocabulary(to.languages),
  };
  // A peer's file comes back to it as it is, and a folder that was imported without a map keeps what its names meant.
  const isGuessing = !source.byWeft && others.every((record) => record.mapped);
  const map = given ?? (earlier ? undefined : guessMap(reading, delivery.meanings ?? {}, isGuessing));
  return {
    ...delivery,
    name,
    title: earlier?.title ?? title,
    attachmentFolder,
    package: packageName,
    definitions,
    ...(map && applyMap(reading, map, earlier)),
    isMapGuessed: !given && !earlier,
    isMapNew: JSON.stringify(earlier?.mapped?.map) !== JSON.stringify(map),
    nesting,
    names: [...declarations.names],
    returned,
    rows,
    ownPart: (all) => declarations.withoutAdded(all),
    spareFor(name) {
      const spare = asWritten(declarations.fieldBehind(name) ?? name);
      return declarations.names.get(`attribute ${spare} requirement`) ?? spare;
    },
    rereading,
    remarks: remarks.lines(),
  };
}

/** The attributes that stand in the files of a delivery, though none of its versions had them. */
function attributesAddedHere(earlier: ImportRecord, { items, files, named }: Whereabouts): Set<string> {
  const inFiles = new Set(files.values());
  const near = [...items.values(), ...named.filter(({ file }) => inFiles.has(file))];
  const names = new Set(near.flatMap(({ fact }) => fact.attributes?.map(({ name }) => name.text) ?? []));
  for (const [, name] of earlier.names) names.delete(name);
  for (const name of [...items.keys()].flatMap(deliveredNames)) names.delete(name);
  return names;
}

/** Nothing for an item of no package, if a delivered item hides its name. */
function targetFor(item: LocalItem, from: string | undefined, delivered: Set<string>): Value | undefined {
  const [name, scope] = [item.fact.name!.text, packageOf(item.file)];
  if (scope === (from ?? '') || scope === '') return delivered.has(name) ? undefined : { name };
  return { source: [...item.file.facts.package!, item.fact.name!].map(({ text }) => writeName(text)).join('.') };
}

/** Weft reads its files in NFC, so a decomposed accent could be written only as an escape. */
function composeAccents(entry: Entry): void {
  const composed = (value: Value): Value =>
    typeof value === 'string' ? value.normalize() : Array.isArray(value) ? value.map(composed) : value;
  entry.title &&= entry.title.normalize();
  for (const pair of entry.values) pair[1] = composed(pair[1]);
}
