import { append } from '@weft-lang/model/multimap';
import type { Remarks } from '../wording.js';
import { type Entry, valueOf } from './delivery.js';
import { asName } from './spelling.js';
import { UniqueNames } from './unique-names.js';

export interface Applicant {
  entry: Entry;
  /** The ID that people know it by, if it has one. */
  wanted?: string;
  /** For an ID that has to be made up. */
  prefix: string;
  /** In a table: the key of its sheet's document, and its other cells by the names of their attributes. */
  row?: { sheet: string; cells: [name: string, text: string][] };
}

export function prefixFor(baseKind: string): string {
  return { section: 'SEC', note: 'NOTE' }[baseKind] ?? 'REQ';
}

/** Gives each entry a unique ID. One that has to be made up or told apart stays what it was in the earlier delivery. */
export function assignIds(applicants: Applicant[], earlier: Entry[], taken: Iterable<string>, remarks: Remarks): void {
  const ids = new UniqueNames(taken);
  const before = new Map(earlier.map((entry) => [entry.key, entry]));
  const give = (entry: Entry, id: string | undefined): void => {
    if (entry.id === undefined && id && ids.reserve(id)) entry.id = id;
  };
  const known = applicants.flatMap(({ entry, wanted }) =>
    asName(wanted ?? '') ? { entry, wanted: asName(wanted!) } : [],
  );
  for (const { entry, wanted } of known) if (before.get(entry.key)?.id === wanted) give(entry, wanted);
  for (const { entry, wanted } of known) give(entry, wanted);
  const repeated = known.filter(({ entry }) => entry.id === undefined);
  for (const { entry, wanted } of repeated) {
    const id = before.get(entry.key)?.id;
    if (id?.startsWith(`${wanted}_`)) give(entry, id);
  }

  const nameless = applicants.filter(({ wanted = '' }) => asName(wanted) === '');
  for (const { entry } of nameless) give(entry, before.get(entry.key)?.id);
  const delivered = new Set(applicants.map(({ entry }) => entry.key));
  const orphans = earlier.filter(({ key, generated }) => generated && !delivered.has(key));
  for (const likeness of [titleAndText, titleOf, textOf]) {
    const alike = new Map<string, string[]>();
    for (const orphan of orphans.toReversed()) if (!ids.has(orphan.id!)) append(alike, likeness(orphan), orphan.id!);
    if (likeness !== titleAndText) alike.delete('');
    for (const { entry } of nameless) if (entry.id === undefined) give(entry, alike.get(likeness(entry))?.pop());
  }

  // The ID of an item that is gone must not come to mean another.
  for (const { id } of earlier) if (id !== undefined) ids.reserve(id);
  for (const { entry, wanted } of repeated) {
    entry.id ??= ids.claim(wanted);
    entry.repeats = wanted;
    remarks.add('IDs that are used more than once got a suffix', entry.id);
  }
  for (const { entry, prefix } of nameless) {
    entry.id ??= ids.numbered(`${prefix}-`);
    entry.generated = true;
    if (prefix === 'REQ') remarks.add('Requirements without an ID got one', entry.id);
  }
}

const titleOf = (entry: Entry): string => entry.title ?? '';
const textOf = (entry: Entry): string => String(valueOf(entry, 'text') ?? '');
const titleAndText = (entry: Entry): string => `${entry.kind}\n${titleOf(entry)}\n${textOf(entry)}`;
