import type { Item } from '../../core/entities/entity.js';
import { projectQuery } from '../../core/incremental/query.js';
import { resolveLinks } from './resolve-links.js';

/** For each imported project, an alias by which the project's own links reach it, with its dot. */
const prefixes = projectQuery((store) => {
  const links = store.allFiles.get().flatMap((file) => (file.library ? [] : resolveLinks(file)));
  return new Map(
    links.flatMap(({ target, targetId }) =>
      target?.file.library ? [[target.file.library, targetId.slice(0, -target.id.length)] as const] : [],
    ),
  );
});

/** What a user calls an item in a command: its full name, after an alias if it is imported. */
export function nameToType({ id, file: { library, store } }: Item): string {
  return library ? (prefixes(store).get(library) ?? '') + id : id;
}
