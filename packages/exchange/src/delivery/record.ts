import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readText, WeftError } from '@weft-lang/workspace';
import { innerPath } from '../files/paths.js';
import type { ImportMap, Meaning } from '../map/import-map.js';
import { allOf } from '../tree.js';
import type { Definitions, Document, Entry } from './delivery.js';

export const RECORDS = '.weft-import';
export const VERSION = 1;

export type Format = 'reqif' | 'needs' | 'table' | 'strictdoc' | 'doorstop' | 'openfasttrace';

/**
 * The last delivery as it was imported, kept in `.weft-import/NAME.json` beside the files. It is the base of the next
 * import's merge, and the source of all that an export gives back unchanged. Every later release must open it.
 */
export interface ImportRecord {
  version: number;
  /** How its entries were read; see `READING`. */
  reading?: number;
  format: Format;
  /** Also the name of its `.defs` file. */
  name: string;
  /** The first delivery's file name, without its extension. */
  title: string;
  part?: string;
  attachmentFolder: string;
  package?: string;
  names: [request: string, name: string][];
  definitions: Definitions;
  /** The attributes that say which item another stands under. */
  nesting: string[];
  documents: Document[];
  /** The entries that deliveries have removed. Some stay in the files, as dropped. */
  retired: Entry[];
  attachments: [path: string, hash: string][];
  /** The files that were imported, the latest last. */
  receipts: Receipt[];
  /** Absent if the first release imported it, and the user has given it no map since. */
  mapped?: Mapped;
  origin: unknown;
}

/** What a map has made of a delivery. */
export interface Mapped {
  map: ImportMap;
  /** As they were before the map. The next delivery is read against these. */
  definitions: Definitions;
  /** By the names that the links had as attributes. */
  links: [name: string, meanings: Meaning[]][];
  statuses: [label: string, status: string][];
}

/** A delivery, and its folder from the project's root. */
export interface Placed {
  record: ImportRecord;
  folder: string;
}

export interface Receipt {
  /** Its name, without a folder. */
  file: string;
  hash: string;
  /** When it says that it was written. */
  made?: string;
  byWeft?: boolean;
  /** The exports of this project that it had stamps of. */
  answers?: string[];
}

/** Every entry but the documents themselves. */
export function entriesOf(documents: Document[]): Entry[] {
  return documents.flatMap((document) => allOf(document.children));
}

export function hasImports(folder: string): boolean {
  return existsSync(join(folder, RECORDS));
}

export function readRecords(folder: string): ImportRecord[] {
  const store = join(folder, RECORDS);
  if (!hasImports(folder)) return [];
  let names: string[];
  try {
    names = readdirSync(store).filter((name) => /^[^.].*\.json$/.test(name));
  } catch (error) {
    throw new WeftError(`Cannot read ${store}: ${(error as Error).message}`);
  }
  return names.sort().map((name) => readRecord(join(store, name)));
}

/** The imports in the folders that hold these files, the innermost first. */
export function recordsAround(files: readonly { path: string }[], root: string): Placed[] {
  const folders = new Set(['.']);
  for (const { path } of files) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  return [...folders]
    .sort()
    .reverse()
    .flatMap((folder) => readRecords(join(root, folder)).map((record) => ({ record, folder })));
}

function readRecord(path: string): ImportRecord {
  const { text } = readText(path);
  try {
    const record = JSON.parse(text) as ImportRecord;
    // The first release kept none.
    record.receipts ??= [];
    if (record.version > VERSION) throw new WeftError(`${path} was written by a later release of Weft`, 'Update Weft.');
    const { name, documents, attachments, definitions, retired, names } = record;
    const paths = [
      name,
      record.attachmentFolder,
      ...documents.map((document) => document.path),
      ...attachments.map(([file]) => file),
    ];
    const lists = [
      definitions.kinds,
      definitions.enums,
      definitions.attributes,
      names,
      record.nesting,
      record.receipts,
      ...(record.mapped ? [record.mapped.links, record.mapped.statuses, record.mapped.definitions.attributes] : []),
    ];
    const hasValues = entriesOf(documents)
      .concat(retired)
      .every(({ values }) => Array.isArray(values));
    if (hasValues && lists.every(Array.isArray) && paths.every((file) => innerPath(file) === file)) return record;
  } catch (error) {
    if (error instanceof WeftError) throw error;
  }
  throw new WeftError(
    `${path}, the record of an earlier import, is damaged`,
    'Restore it from git. After a merge conflict in it, take the side with the later delivery.',
  );
}

/** One line for each object of the other tool, so that the file is small and its changes in git are too. */
export function writeRecord(record: ImportRecord): string {
  return `${layOut(record, 0)}\n`;
}

function layOut(value: unknown, depth: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const line = (element: unknown): string =>
    (element as Partial<Entry> | null)?.children?.length ? nested(element as Entry, line) : JSON.stringify(element);
  if (Array.isArray(value)) return value.length > 0 ? `[\n${value.map(line).join(',\n')}\n]` : '[]';
  if (depth > 2) return JSON.stringify(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{\n${fields.map(([name, field]) => `${JSON.stringify(name)}: ${layOut(field, depth + 1)}`).join(',\n')}\n}`;
}

function nested({ children, ...rest }: Entry, line: (child: unknown) => string): string {
  if (!Array.isArray(children) || Object.keys(rest).length === 0) return JSON.stringify({ ...rest, children });
  return `${JSON.stringify(rest).slice(0, -1)},"children":[\n${children.map(line).join(',\n')}\n]}`;
}
