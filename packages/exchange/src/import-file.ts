import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { basename, join, parse, posix, relative, sep } from 'node:path';
import type { FileInput, ProjectFile } from '@weft-lang/model';
import { createFactReader, type Language } from '@weft-lang/services';
import { type FileWrite, readBytes, readText, WeftError } from '@weft-lang/workspace';
import { linkTest } from './delivery/delivery.js';
import {
  entriesOf,
  type ImportRecord,
  readRecords,
  type Receipt,
  RECORDS,
  recordsAround,
  VERSION,
  writeRecord,
} from './delivery/record.js';
import { READING } from './delivery/rereading.js';
import type { Source } from './delivery/source.js';
import { inputsOf } from './delivery/surroundings.js';
import { elementsOf, externalIn } from './delivery/value.js';
import {
  type Additions,
  listOfOffers,
  readAdditions,
  readOffers,
  readSentPrints,
  readSharedNames,
} from './export/shared.js';
import { describeMap } from './map/guess.js';
import { mapFileOf, writeMap } from './map/import-map.js';
import { mapBeside, readMap } from './map/read-map.js';
import type { ProjectAround } from './merge/plan-answered.js';
import { readIfOpenPsa } from './open-psa/recognise.js';
import { variantsFormatOf } from './products/recognise.js';
import { aboutFile, readFile } from './read-file.js';
import type { TableOptions } from './table/sheet.js';
import { demandNotOlder, withReceipt } from './update/age.js';
import type { Changes } from './update/changes.js';
import type { Destination } from './update/deliver.js';
import { demandKnownColumns } from './update/guessed-columns.js';
import { joinLinks } from './update/join-links.js';
import { demandRelated } from './update/kinship.js';
import { type Plan, planImport } from './update/plan-import.js';
import { inItsEncoding, rewrite } from './update/rewrite.js';
import { Remarks } from './wording.js';

/** All paths are absolute. */
export interface ImportRequest extends TableOptions {
  /** A file, or a folder of StrictDoc, Doorstop or OpenFastTrace. */
  file: string;
  out: string;
  /** A file that says what the source's names mean. It takes the place of the map in `out`. */
  map?: string;
  /** The folder of the project that `out` belongs to, which may be `out` itself. */
  root: string;
  /** The files of that project, if the folder exists. */
  files: readonly ProjectFile[];
  languages: readonly Language[];
  /** Overwrite files that no import wrote, and take a file that seems older than the import or unrelated to it. */
  force?: boolean;
  /** Report what would change, and write nothing. */
  dryRun?: boolean;
  /** The name of the product that a `.config` or flat JSON file becomes. By default, that of the file. */
  product?: string;
  /** With the project, the import can tell that project's own export, and knows its options. */
  openProject?(): Promise<ProjectAround | undefined>;
}

export interface ImportReport {
  /** What was found and chosen, in sentences. */
  choices: string[];
  /** What had to be mended, or is not shown. */
  remarks: string[];
  items: number;
  /** Set if a `.variants` file was written: how many options it declares. */
  options?: number;
  links: number;
  externalLinks: number;
  attachments: number;
  /** The Weft files that were written or deleted, from the root. */
  files: string[];
  /** Absent for a first import. */
  changes?: Changes;
}

/** Imports a file, or brings an earlier import up to date with it. Writes everything or, with a `WeftError`, nothing. */
export async function importFile(request: ImportRequest): Promise<ImportReport> {
  const { file, out, root } = request;
  const faultTrees = readIfOpenPsa(file, request.encoding);
  if (faultTrees) {
    if (request.map !== undefined) throw new WeftError('--map is not for Open-PSA, whose names have one meaning');
    const { importOpenPsa } = await import('./open-psa/import-open-psa.js');
    return aboutFile(file, () => importOpenPsa(faultTrees, request));
  }
  const variants = variantsFormatOf(file);
  if (request.product !== undefined && variants !== 'kconfig' && variants !== 'json')
    throw new WeftError('--product names the product that a .config or flat JSON file becomes, and this is neither');
  if (variants) {
    const { importVariants } = await import('./products/import-variants.js');
    return aboutFile(file, () => importVariants(variants, request));
  }
  const records = readRecords(out);
  const remarks = new Remarks();
  const usual = (records.findLast(({ format }) => format === 'table')?.origin ?? {}) as TableOptions;
  const { source, bytes } = await readFile(file, request, usual, remarks);
  const receipt = { file: basename(file), hash: hashOf(bytes), made: source.made, byWeft: source.byWeft || undefined };
  const to = destinationOf(request, records);
  const plan = await aboutFile(file, async () => {
    const planned = await planFor(source, request, to);
    if (!request.force) {
      demandRelated(planned);
      demandNotOlder(planned, receipt);
      demandKnownColumns(planned.inDoubt);
    }
    return planned;
  });
  const { delivery, earlier, changes } = plan;
  const record = recordOf(plan, source, withReceipt(earlier, { ...receipt, answers: plan.answers }));
  const recordPath = join(out, RECORDS, `${record.name}.json`);
  const joined = await aboutFile(file, () => joinLinks({ record, folder: to.folder }, plan, to));
  const texts = new Map([...plan.texts, ...joined.texts]);

  const created = new Set(plan.created);
  const edited = [...texts.keys()].filter((path) => !created.has(path)).map((path) => join(root, path));
  const offers = listOfOffers(root, { folder: to.folder, record }, plan.offers);
  const own = new Set([...edited, ...offers.map(({ path }) => path), ...(earlier ? [recordPath] : [])]);
  const writes: FileWrite[] = [...texts].map(([path, text]) => ({
    path: join(root, path),
    content: created.has(path) ? text : inItsEncoding(join(root, path), text),
  }));
  const stored = [...offers, ...mapWrites(record, request, own), { path: recordPath, content: writeRecord(record) }];
  rewrite([...writes, ...attachmentWrites(plan, out, own), ...stored], own, request);
  for (const [path, text] of texts) if (text === '' && !request.dryRun) removeFile(join(root, path));

  const entries = entriesOf(record.documents);
  const isLink = linkTest(record.definitions);
  const targets = entries.flatMap((entry) =>
    entry.values.flatMap(([key, value]) => (isLink(entry, key) ? elementsOf(value) : [])),
  );
  const guessed = delivery.isMapGuessed ? describeMap(record.mapped!.map, mapFileOf(record.name)) : [];
  return {
    choices: [...delivery.choices, ...guessed],
    remarks: [...remarks.lines(), ...delivery.remarks, ...joined.remarks],
    items: entries.filter(({ id }) => id !== undefined).length,
    links: targets.length,
    externalLinks: targets.filter((target) => externalIn(target) !== undefined).length - joined.count,
    attachments: delivery.attachments.size,
    files: [...texts.keys()],
    changes: earlier && changes,
  };
}

function recordOf({ delivery, earlier, retired }: Plan, { format, part }: Source, receipts: Receipt[]): ImportRecord {
  const { name, title, attachmentFolder, names, definitions, nesting, documents, mapped, origin } = delivery;
  const delivered = [...delivery.attachments].map(([path, content]): [string, string] => [path, hashOf(content)]);
  // A file that this delivery lacks stays in the folder, and a later one may bring it again.
  const attachments = [...new Map([...(earlier?.attachments ?? []), ...delivered])];
  const head = { version: VERSION, reading: READING, format, name, title, part, package: delivery.package };
  return {
    ...head,
    attachmentFolder,
    names,
    definitions,
    nesting,
    documents,
    retired,
    attachments,
    receipts,
    mapped,
    origin,
  };
}

/** The user's own copy of the map stays as it is laid out, unless `--map` names another. */
function mapWrites({ name, mapped }: ImportRecord, { out, map }: ImportRequest, own: Set<string>): FileWrite[] {
  const path = join(out, mapFileOf(name));
  if (!mapped || (map === undefined && existsSync(path))) return [];
  own.add(path);
  return [{ path, content: map === undefined ? writeMap(mapped.map) : readBytes(map) }];
}

function destinationOf(request: ImportRequest, records: ImportRecord[]): Destination {
  const { out, root, languages } = request;
  const folder = relative(root, out).replaceAll(sep, '/') || '.';
  const files = withRecordedFiles(request, records, folder);
  const elsewhere = recordsAround(files, root).filter((each) => each.folder !== folder);
  const imports = [...elsewhere, ...records.map((record) => ({ record, folder }))];
  const given = request.map === undefined ? undefined : readMap(request.map);
  const addedBy = (record: ImportRecord): Additions => readAdditions(root, { folder, record });
  const sentTo = (record: ImportRecord): Map<string, string> => readSentPrints(root, { folder, record });
  return {
    folder,
    files,
    records,
    imports,
    languages,
    addedBy,
    sentTo,
    offeredTo: (record) => readOffers(root, { folder, record }),
    sharedWith: (record) => readSharedNames(root, { folder, record }),
    mapFor: (name) => given ?? mapBeside(out, name),
  };
}

async function planFor(source: Source, request: ImportRequest, to: Destination): Promise<Plan> {
  const { file, root, force } = request;
  const { base: name, name: title } = parse(file);
  const plan = (delivered: Source, to: Destination): Plan => {
    const first = planImport(delivered, title, to);
    // A file that is to be overwritten has no say in what the items are called.
    const files = to.files.filter(({ path }) => !force || !first.created.includes(path));
    return files.length < to.files.length ? planImport(delivered, title, { ...to, files }) : first;
  };
  const around = source.mayBeOurs ? await request.openProject?.() : undefined;
  if (!around?.project.items.length) return plan(source, to);
  const { planAnswered } = await import('./merge/plan-answered.js');
  return planAnswered({ source, name, title, to, root }, around, plan);
}

/** The files of an import count even where the project's settings or `.gitignore` leave them out. */
function withRecordedFiles(
  { files, root, languages }: ImportRequest,
  records: ImportRecord[],
  folder: string,
): FileInput[] {
  const known = new Set(inputsOf(files).map(({ path }) => path));
  const read = createFactReader(languages);
  const recorded = records.flatMap(({ name, documents }) => [`${name}.defs`, ...documents.map(({ path }) => path)]);
  const missed = recorded
    .map((path) => posix.join(folder, path))
    .filter((path) => !known.has(path) && existsSync(join(root, path)));
  return inputsOf(files).concat(
    missed.flatMap((path) => {
      const language = languages.find(({ extension }) => path.endsWith(extension));
      const { text } = readText(join(root, path));
      return language ? { path, text, facts: read(language, text), language: language.name } : [];
    }),
  );
}

function attachmentWrites({ delivery, earlier, changes }: Plan, out: string, own: Set<string>): FileWrite[] {
  const before = new Map(earlier?.attachments);
  return [...delivery.attachments].flatMap(([name, content]) => {
    const path = join(out, name);
    if (!before.has(name) || !existsSync(path)) return { path, content };
    const [was, mine, delivered] = [before.get(name), hashOf(readBytes(path)), hashOf(content)];
    if (delivered === was || delivered === mine) return [];
    changes.changed.push({ id: name, what: ['content'] });
    const target = mine === was ? name : name.replace(/(\.\w+)?$/, `.delivered-${delivered.slice(0, 8)}$&`);
    if (target !== name)
      changes.conflicts.push({ id: name, message: `was changed here and in the delivery, whose version is ${target}` });
    own.add(join(out, target));
    return { path: join(out, target), content };
  });
}

function hashOf(content: Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 32);
}

function removeFile(path: string): void {
  try {
    rmSync(path);
  } catch {
    // It is empty by now, so leaving it does no harm.
  }
}
