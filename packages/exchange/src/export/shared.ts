import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type FileWrite, readText, writeFiles } from '@weft-lang/workspace';
import { type ImportRecord, RECORDS } from '../delivery/record.js';
import { Offers } from './offers.js';

// What an answer remembers lies beside the record and not in it, so that an export never rewrites a record.

const HEADINGS = {
  shared: '// What "weft export --delivery" shares with this partner, one name on each line.',
  added:
    '// The items, attributes and values that this partner added to an answer. They are theirs, though no delivery has them yet.',
  edited: '// The ReqIF objects that an answer has changed, with the times that they were delivered with.',
  offered: '// Prints of your values in all answers. They stay yours when a delivery repeats them.',
  sent: '// Prints of the items that had values of yours in the last answer. They tell an echo from an edit.',
};

/** Where a delivery was imported. `folder` is from the root. */
interface Import {
  folder: string;
  record: Pick<ImportRecord, 'name'>;
}

type List = keyof typeof HEADINGS;

function pathOf(root: string, { folder, record }: Import, list: List): string {
  return join(root, folder, RECORDS, `${record.name}.${list}.txt`);
}

function readList(root: string, delivery: Import, list: List): string[] {
  const path = pathOf(root, delivery, list);
  const lines = existsSync(path) ? readText(path).text.split('\n') : [];
  return lines.map((line) => line.trim()).filter((line) => line !== '' && !line.startsWith('//'));
}

function fileOf(root: string, delivery: Import, list: List, lines: string[]): FileWrite {
  return { path: pathOf(root, delivery, list), content: `${[HEADINGS[list], ...lines].join('\n')}\n` };
}

function writeList(root: string, deliveries: Import[], list: List, lines: string[]): void {
  writeFiles(
    deliveries.map((delivery) => fileOf(root, delivery, list, lines)),
    { force: true },
  );
}

export function readSharedNames(root: string, delivery: Import): string[] {
  return readList(root, delivery, 'shared');
}

export function writeSharedNames(root: string, deliveries: Import[], names: string[]): void {
  writeList(root, deliveries, 'shared', names);
}

export function readEditedVersions(root: string, delivery: Import): string[] {
  return readList(root, delivery, 'edited');
}

export function writeEditedVersions(root: string, deliveries: Import[], versions: string[]): void {
  writeList(root, deliveries, 'edited', versions);
}

/** By the items' full IDs. */
export function readSentPrints(root: string, delivery: Import): Map<string, string> {
  return new Map(printsIn(readList(root, delivery, 'sent')));
}

function printsIn(lines: string[]): [id: string, prints: string][] {
  const found = lines.map((line) => /^(\S+) (.+)$/.exec(line));
  return found.flatMap((parts) => (parts ? [[parts[2], parts[1]] as [string, string]] : []));
}

export function writeSentPrints(root: string, deliveries: Import[], sent: Map<string, string>): void {
  writeList(
    root,
    deliveries,
    'sent',
    [...sent].map(([id, prints]) => `${prints} ${id}`),
  );
}

export function readOffers(root: string, delivery: Import): Offers {
  return new Offers(readList(root, delivery, 'offered'));
}

/** It is for the caller to write. There is none while no answer has had a value of ours. */
export function listOfOffers(root: string, delivery: Import, offers: Offers): FileWrite[] {
  const file = fileOf(root, delivery, 'offered', offers.lines());
  return offers.lines().length > 0 || existsSync(file.path) ? [file] : [];
}

/** What a partner added to the answers that were merged: the full IDs of items, and attributes. */
export interface Additions {
  items: string[];
  attributes: [column: string, name: string][];
  /** The partner's own words for these, where Weft could not keep them: IDs, and the headers of columns. */
  ids: [id: string, theirs: string][];
  headers: [name: string, theirs: string][];
  /** By the items' full IDs, the prints of the values that they wrote. */
  values: [id: string, prints: string][];
  /** The same for the values that they edited after we had. */
  mixed: [id: string, prints: string][];
}

const CALLED = ' for the column ';
const KNOWN_AS = ' is their ';

export function readAdditions(root: string, delivery: Import): Additions {
  const lines = readList(root, delivery, 'added');
  const after = (word: string): string[] =>
    lines.flatMap((line) => (line.startsWith(word) ? line.slice(word.length) : []));
  const attributes = after('attribute ').map((line): [string, string] => {
    const [name, column = name] = line.split(CALLED);
    return [column, name];
  });
  const words = (word: string): [string, string][] =>
    after(word).map((line) => {
      const [ours, ...theirs] = line.split(KNOWN_AS);
      return [ours, theirs.join(KNOWN_AS)];
    });
  return {
    items: after('item '),
    attributes,
    ids: words('id '),
    headers: words('header '),
    values: printsIn(after('values ')),
    mixed: printsIn(after('mixed ')),
  };
}

/** It is for the caller to write, together with the files that have them. */
export function listOfAdditions(root: string, delivery: Import, additions: Additions): FileWrite {
  const { items, attributes, ids, headers, values, mixed } = additions;
  const lines = [
    ...items.map((id) => `item ${id}`),
    ...attributes.map(([column, name]) => `attribute ${name}${column === name ? '' : CALLED + column}`),
    ...ids.map(([id, theirs]) => `id ${id}${KNOWN_AS}${theirs}`),
    ...headers.map(([name, theirs]) => `header ${name}${KNOWN_AS}${theirs}`),
    ...values.map(([id, prints]) => `values ${prints} ${id}`),
    ...mixed.map(([id, prints]) => `mixed ${prints} ${id}`),
  ];
  return fileOf(root, delivery, 'added', [...new Set(lines)]);
}
