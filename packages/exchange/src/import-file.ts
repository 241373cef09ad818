import { createHash } from 'node:crypto';
import { existsSync, rmSync } from 'node:fs';
import { basename, join, parse, posix, relative, sep } from 'node:path';
import type { FileInput, ProjectFile } from '@weft-lang/model';
import { createFactReader, type Language } from '@weft-lang/services';
import { type FileWrite, readBytes, readText } from '@weft-lang/workspace';
import { linkNames } from './delivery/delivery.js';
import { entriesOf, type ImportRecord, readRecords, RECORDS, writeRecord } from './delivery/record.js';
import { READING } from './delivery/rereading.js';
import type { Source } from './delivery/source.js';
import { inputsOf } from './delivery/surroundings.js';
import { elementsOf } from './delivery/value.js';
import { readAdditions } from './export/shared.js';
import type { ProjectAround } from './merge/plan-answered.js';
import { readIfOpenPsa } from './open-psa/recognise.js';
import { aboutFile, readFile } from './read-file.js';
import type { TableOptions } from './table/sheet.js';
import { demandNotOlder, withReceipt } from './update/age.js';
import type { Changes } from './update/changes.js';
import type { Destination } from './update/deliver.js';
import { demandRelated } from './update/kinship.js';
import { type Plan, planImport } from './update/plan-import.js';
import { inItsEncoding, rewrite } from './update/rewrite.js';
import { Remarks } from './wording.js';

/** All paths are absolute. */
export interface ImportRequest extends TableOptions {
  file: string;
  out: string;
  /** The folder of the project that `out` belongs to, which may be `out` itself. */
  root: string;
  /** The files of that project, if the folder exists. */
  files: readonly ProjectFile[];
  languages: readonly Language[];
  /** Overwrite files that no import wrote, and take a file that seems older than the import or unrelated to it. */
  force?: boolean;
  /** Report what would change, and write nothing. */
  dryRun?: boolean;
  /** Asked only of a file that has been through Weft. With the project, the import can tell that project's own export. */
  openProject?(): Promise<ProjectAround | undefined>;
}

export interface ImportReport {
  /** What was found and chosen, in sentences. */
  choices: string[];
  /** What had to be mended, or is not shown. */
  remarks: string[];
  items: number;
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
    const { importOpenPsa } = await import('./open-psa/import-open-psa.js');
    return aboutFile(file, () => importOpenPsa(faultTrees, request));
  }
  const records = readRecords(out);
  const remarks = new Remarks();
  const usual = (records.findLast(({ format }) => format === 'table')?.origin ?? {}) as TableOptions;
  const { source, bytes } = await readFile(file, request, usual, remarks);
  const receipt = { file: basename(file), hash: hashOf(bytes), made: source.made, byWeft: source.byWeft || undefined };
  const plan = await aboutFile(file, async () => {
    const planned = await planFor(source, request, records);
    if (!request.force) {
      demandRelated(planned);
      demandNotOlder(planned, receipt);
    }
    return planned;
  });
  const { delivery, earlier, retired, texts, changes } = plan;
  const { name, title, attachmentFolder, names, definitions, nesting, documents, origin } = delivery;
  const attachments = [...delivery.attachments].map(([path, content]): [string, string] => [path, hashOf(content)]);
  const record = {
    reading: READING,
    format: source.format,
    name,
    title,
    part: source.part,
    package: delivery.package,
    attachmentFolder,
  };
  const recordPath = join(out, RECORDS, `${name}.json`);

  const created = new Set(plan.created);
  const edited = [...texts.keys()].filter((path) => !created.has(path)).map((path) => join(root, path));
  const own = new Set([...edited, ...(earlier ? [recordPath] : [])]);
  const writes: FileWrite[] = [...texts].map(([path, text]) => ({
    path: join(root, path),
    content: created.has(path) ? text : inItsEncoding(join(root, path), text),
  }));
  const receipts = withReceipt(earlier, { ...receipt, answers: plan.answers });
  rewrite(
    [
      ...writes,
      ...attachmentWrites(plan, out, own),
      {
        path: recordPath,
        content: writeRecord({
          ...record,
          names,
          definitions,
          nesting,
          documents,
          retired,
          attachments,
          receipts,
          origin,
        }),
      },
    ],
    own,
    request,
  );
  for (const [path, text] of texts) if (text === '' && !request.dryRun) removeFile(join(root, path));

  const entries = entriesOf(documents);
  const links = linkNames(definitions);
  const targets = entries.flatMap(({ values }) =>
    values.flatMap(([key, value]) => (links.has(key) ? elementsOf(value) : [])),
  );
  return {
    choices: delivery.choices,
    remarks: [...remarks.lines(), ...delivery.remarks],
    items: entries.filter(({ id }) => id !== undefined).length,
    links: targets.length,
    externalLinks: targets.filter((target) => typeof target === 'object' && 'external' in target).length,
    attachments: attachments.length,
    files: [...texts.keys()],
    changes: earlier && changes,
  };
}

async function planFor(source: Source, request: ImportRequest, records: ImportRecord[]): Promise<Plan> {
  const { file, out, root, languages, force } = request;
  const { base: name, name: title } = parse(file);
  const plan = (delivered: Source, to: Destination): Plan => {
    const first = planImport(delivered, title, to);
    // A file that is to be overwritten has no say in what the items are called.
    const files = to.files.filter(({ path }) => !force || !first.created.includes(path));
    return files.length < to.files.length ? planImport(delivered, title, { ...to, files }) : first;
  };
  const folder = relative(root, out).replaceAll(sep, '/') || '.';
  const addedBy = (record: ImportRecord): string[] => readAdditions(root, { folder, record }).items;
  const to = { folder, files: withRecordedFiles(request, records, folder), records, languages, addedBy };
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
