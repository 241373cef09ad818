import type { Link } from '../../core/entities/link.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import { resolveLinks } from '../../meaning/trace/resolve-links.js';
import { caseLinksIn } from './case-links.js';
import { pinsIn } from './recorded.js';

/** The links that are written in a file, broken ones too, and those of JUnit cases to its items. */
export function reviewableIn(file: ProjectFile): Link[] {
  return resolveLinks(file).concat(caseLinksIn(file));
}

/** All that the lock could have a line for, of the project's own files. */
export function linksAndPinsIn(store: Store): Link[] {
  return store.allFiles
    .get()
    .flatMap((file) => (file.library ? [] : reviewableIn(file)))
    .concat(pinsIn(store));
}
