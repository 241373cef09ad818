// What a partner does to an exported file, without any of Weft's own readers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { unzipSync } from 'fflate';
import { put, succeed } from './project.js';
import { zipped } from './workbook.js';

export const rowsOf = (csv) => parse(csv, { columns: true, bom: true });

/** `change` gets the rows as objects, and may give other ones. A key that only some rows have is a new column. */
export function editedCsv(csv, change) {
  const rows = rowsOf(csv);
  const edited = change(rows, (id) => rows.find(({ ID }) => ID === id));
  const all = Array.isArray(edited) ? edited : rows;
  return stringify(all, { header: true, columns: [...new Set(all.flatMap(Object.keys))] });
}

export function partsOf(bytes) {
  return Object.fromEntries(
    Object.entries(unzipSync(bytes)).map(([path, part]) => [path, Buffer.from(part).toString()]),
  );
}

export async function exported(root, format, ...flags) {
  await succeed(root, 'export', format, '--out', `sent.${format}`, '--force', ...flags);
  return readFileSync(join(root, `sent.${format}`));
}

/** Replaces words wherever a file has them. `from` must not span any markup. */
export function replaced(bytes, format, ...pairs) {
  const replace = (text) => pairs.reduce((edited, [from, to]) => edited.replaceAll(from, () => to), text);
  if (format !== 'xlsx') return Buffer.from(replace(bytes.toString()));
  return Buffer.from(
    zipped(Object.fromEntries(Object.entries(partsOf(bytes)).map(([path, xml]) => [path, replace(xml)]))),
  );
}

export function merged(root, format, content, ...flags) {
  put(root, { [`back.${format}`]: content });
  return succeed(root, 'import', `back.${format}`, '--merge', ...flags);
}
