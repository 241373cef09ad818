import type { Item } from '@weft-lang/model';
import { valueOf } from '../delivery/delivery.js';
import type { Placed } from '../delivery/record.js';
import { UniqueNames } from '../delivery/unique-names.js';
import { ID } from '../merge/returned-file.js';
import type { Reqif } from '../reqif/model.js';
import type { TableOrigin } from '../table/sheet.js';
import { oneLine } from '../wording.js';
import type { Import } from './imports.js';

/** In an answer, it follows an ID or a header of ours that the partner would take for their own. */
export const NOT_YOURS = ' (not yours)';

/** The ID that a partner gave an item: without the package, and without the suffix that tells a repeated one apart. */
export function deliveredId(item: Item, { entries, record, addedIds }: Import): string {
  const entry = entries.get(item);
  if (entry?.id !== item.name) return addedIds.get(item) ?? item.name;
  // Older records have it only there.
  const uid = record.format === 'table' ? valueOf(entry, 'uid') : undefined;
  return entry.repeats ?? (typeof uid === 'string' ? uid : item.name);
}

/** The partner's headers for `ID`, `title`, `text`, attributes and links. Those of the last delivery come first. */
export function deliveredHeaders({ record }: Pick<Placed, 'record'>): [name: string, header: string][] {
  if (record.format === 'reqif') {
    const definitions = (record.origin as Reqif).types.flatMap((type) => type.definitions);
    return definitions.flatMap(({ shownAs = [], name }) =>
      shownAs.flatMap((each) =>
        name && each !== 'text' && each !== 'title' ? [[each, name] as [string, string]] : [],
      ),
    );
  }
  if (record.format !== 'table') return [];
  const { headers, idColumn = '', textColumn = '' } = record.origin as TableOrigin;
  return (
    headers ?? [
      [ID, idColumn],
      ['text', textColumn],
    ]
  );
}

/** The columns of a table that answers these deliveries, in both directions. */
export class PartnerHeaders {
  private readonly headers = new Map<string, string>();
  private readonly names = new Map<string, string>();
  private readonly taken = new UniqueNames([], (header) => header.toLowerCase());

  constructor(deliveries: readonly Import[]) {
    const all = [
      ...deliveries.flatMap(deliveredHeaders),
      ...deliveries.flatMap(({ addedHeaders }) => addedHeaders),
    ].map(([name, header]) => [name, oneLine(header).normalize()]);
    const unique = new UniqueNames();
    for (const [name, header] of all) if (header !== '' && !this.headers.has(name)) this.headers.set(name, header);
    // A repeated header keeps its number when a delivery puts another before it, since an answer may still be out.
    const numberOf = (name: string): number => Number(/_(\d+)$/.exec(name)?.[1] ?? 0);
    for (const [name, header] of [...this.headers].sort(([a], [b]) => numberOf(a) - numberOf(b))) {
      this.headers.set(name, unique.claim(header));
      this.names.set(this.headers.get(name)!, name);
      this.taken.reserve(header);
    }
    // An answer may come back after a later delivery has changed a header.
    for (const [name, header] of all) if (header !== '' && !this.names.has(header)) this.names.set(header, name);
  }

  headerOf(name: string): string | undefined {
    return this.headers.get(name);
  }

  /** The partner's columns in their order, and then the others. */
  inOrder(names: string[]): string[] {
    const theirs = [...this.headers.keys()].filter((name) => names.includes(name));
    return [...new Set([...theirs, ...names])];
  }

  /** A header of ours, marked if the partner has one like it. */
  apart(header: string): string {
    return this.taken.has(header) || this.names.has(header) ? header + NOT_YOURS : header;
  }

  nameBehind(header: string): string | undefined {
    return this.names.get(header.normalize());
  }
}

export function withoutMark(text: string): string {
  return text.endsWith(NOT_YOURS) ? text.slice(0, -NOT_YOURS.length) : text;
}
