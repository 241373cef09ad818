import { posix } from 'node:path';
import type { Item, Project, ProjectFile } from '@weft-lang/model';
import type { Document, Entry } from '../delivery/delivery.js';
import { Whereabouts } from '../delivery/locate.js';
import { type ImportRecord, recordsAround } from '../delivery/record.js';
import { inputsOf } from '../delivery/surroundings.js';
import { readAdditions } from './shared.js';

/** A delivery, and what has become of it in the project. */
export interface Import {
  record: ImportRecord;
  /** From the root. */
  folder: string;
  entries: Map<Item, Entry>;
  documents: Map<ProjectFile, Document>;
  /** The items that the partner added to an answer, and that no delivery has yet. */
  added: Set<Item>;
  /** The partner's IDs for those of them that have another here. */
  addedIds: Map<Item, string>;
  /** The partner's headers for the attributes that they added to an answer. */
  addedHeaders: [name: string, header: string][];
}

/** Every delivery that was imported into a project. No item or file belongs to two. */
export function importsOf(project: Project, root: string): Import[] {
  // The innermost folder comes first, so that an item counts for the import nearest to it.
  const records = recordsAround(inputsOf(project.files), root);
  if (records.length === 0) return [];

  const own = project.files.filter((file) => !file.library && file.items.length > 0);
  const freeFiles = new Map(own.map((file) => [file.path, file]));
  const freeItems = new Map(own.flatMap((file) => file.items.map((item) => [item.fact, item] as const)));
  const imports = records.map(({ record, folder }) => {
    const whereabouts = new Whereabouts(inputsOf(own), record, folder);
    const found: Import = {
      record,
      folder,
      entries: new Map(),
      documents: new Map(),
      added: new Set(),
      addedIds: new Map(),
      addedHeaders: [],
    };
    for (const [entry, { fact }] of whereabouts.items) {
      const item = freeItems.get(fact);
      if (item && freeItems.delete(fact)) found.entries.set(item, entry);
    }
    for (const [document, { path }] of whereabouts.files) {
      const file = freeFiles.get(path);
      if (file && freeFiles.delete(path)) found.documents.set(file, document);
    }
    return found;
  });
  for (const from of imports) {
    const additions = readAdditions(root, from);
    const [ids, theirs] = [new Set(additions.items), new Map(additions.ids)];
    for (const item of ids.size > 0 ? freeItems.values() : [])
      if (ids.has(item.id) && freeItems.delete(item.fact)) from.added.add(item);
    for (const item of from.added) if (theirs.has(item.id)) from.addedIds.set(item, theirs.get(item.id)!);
    from.addedHeaders = additions.headers;
  }
  return imports;
}

/** What `--delivery` takes for this delivery and no other. */
export function addressOf({ folder, record }: Import, all: readonly Import[]): string {
  const isAlone = all.filter((other) => other.folder === folder).length === 1;
  return isAlone ? folder : posix.join(folder, `${record.name}.defs`);
}
