import { posix } from 'node:path';
import type { Item, ProjectFile } from '@weft-lang/model';
import { UniqueNames } from '../delivery/unique-names.js';
import { printOf } from '../merge/stamp.js';
import type { Import } from './imports.js';

// The names of our folders, files and packages may tell of other customers, so an answer has these in their place.

export const ADDITIONS = 'Additions';

/** A delivered document has the name that the import made of the partner's, whatever its file is called now. */
export function neutralPaths(deliveries: Import[], items: Item[]): Map<ProjectFile, string> {
  const paths = new Map(deliveries.flatMap(({ documents }) => [...documents].map(([file, { path }]) => [file, path])));
  const names = new UniqueNames([...paths.values()].map((path) => path.replace(/\.\w+$/, '')));
  for (const { file } of items) if (!paths.has(file)) paths.set(file, names.claim(ADDITIONS));
  return paths;
}

/** IDs without their packages. Namesakes are told apart by a print, which stays the same from one answer to the next. */
export function bareIds(items: Item[]): [Item, string][] {
  const counts = new Map<string, number>();
  for (const { name } of items) counts.set(name, (counts.get(name) ?? 0) + 1);
  return items.map((item) => {
    const isClear = item.id === item.name || counts.get(item.name) === 1;
    return [item, isClear ? item.name : `${item.name}_${printOf(item.id, 4)}`];
  });
}

/** The name that a delivery gave a kind. An import puts its folder's name before one that is taken. */
export function bareKind(kind: string, imports: Import[]): string {
  for (const { record } of imports) {
    const wanted = record.names.find(([wish, name]) => name === kind && /^(kind|apart) /.test(wish))?.[0].split(' ')[1];
    if (wanted && kind.includes(`_${wanted}`)) return bareKind(wanted, imports);
  }
  return kind;
}

/** The name of a picture or another file that a text names. */
export function neutralAttachment(path: string): string {
  return `files/${printOf(posix.dirname(path))}/${posix.basename(path)}`;
}
