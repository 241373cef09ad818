import type { Item } from '@weft-lang/model';
import type { ImportRecord } from '../delivery/record.js';
import { asWritten } from '../table/kept-type.js';
import type { TableOrigin } from '../table/sheet.js';
import { type Field, plainTextOf } from './fields.js';

const known = new WeakMap<ImportRecord, Map<string, string>>();

/** From each attribute that holds the cells which did not fit a column's type, to that column's attribute. */
export function asWrittenNames(record: ImportRecord): Map<string, string> {
  if (!known.has(record)) {
    const names = new Map(record.format === 'table' ? record.names : []);
    const columns = new Set((record.origin as TableOrigin | undefined)?.headers?.map(([name]) => name));
    const pairs = [...names].flatMap(([wish, name]) => {
      const [what, wanted, kind] = wish.split(' ');
      const spare = what === 'attribute' ? names.get(`attribute ${asWritten(wanted)} ${kind}`) : undefined;
      return spare === undefined || columns.has(spare) ? [] : [[spare, name] as const];
    });
    known.set(record, new Map(pairs));
  }
  return known.get(record)!;
}

/** The one that an item has for a column, if any. */
export function spareOf({ fact }: Item, column: string, record: ImportRecord | undefined): string | undefined {
  return record && fact.attributes?.find(({ name }) => asWrittenNames(record).get(name.text) === column)?.name.text;
}

/** Puts such a cell back into its column, unless that has been given a value here. */
export function inTheirColumns(fields: Field[], record: ImportRecord): Field[] {
  const columns = asWrittenNames(record);
  return fields.flatMap((field): Field | [] => {
    const name = columns.get(field.name);
    if (name === undefined) return field;
    const text = plainTextOf(field);
    return fields.some((each) => each.name === name) ? [] : { name, type: 'other', text, json: text, written: true };
  });
}
