import { movedSubmodules, trackedButIgnored } from '../discovery/checkout-doubts.js';
import { type FileQuery, reachOf } from '../discovery/find-files.js';
import { isWithin, relativePath } from '../files/paths.js';
import type { Git } from '../host.js';
import { readDecoded } from '../sources/file-source.js';
import { mayHoldTags } from './missing-parts.js';
import type { Scan } from './scanner.js';
import { isWeftsOwn, languageOf } from './weft-files.js';

// What a checkout has in another state than the project's searches should find it in. Paths are from the root.

/** The Weft files, and the sources with tags, that git tracks and that only a `.gitignore` keeps out of the project. */
export function ignoredParts(
  git: Git | undefined,
  root: string,
  scan: Scan,
  hasTags: (text: string) => boolean,
): string[] {
  const { source } = scan;
  const ignored = trackedButIgnored(git, source, root);
  if (ignored.length === 0) return [];
  const read = new Set(scan.files.map(({ real }) => real));
  const [isWeftFile, isSource] = searchesOf(root, scan).map(reachOf);
  const isTagged = (real: string): boolean => {
    try {
      return hasTags(readDecoded(source, real).text);
    } catch {
      // It is binary, or cannot be read.
      return false;
    }
  };
  return ignored
    .filter((real) => !read.has(real))
    .filter((real) => (isWeftFile(real, false) && source.status(real)) || (isSource(real, false) && isTagged(real)))
    .map((real) => relativePath(source.paths, root, real));
}

/** The submodules that the project reads or searches, and that are not at the commit which git records. */
export function movedParts(git: Git | undefined, root: string, scan: Scan): string[] {
  const { paths } = scan.source;
  const searches = searchesOf(root, scan).map(reachOf);
  const holdsFiles = (folder: string): boolean =>
    scan.files.some(({ source, real }) => source === scan.source && isWithin(paths, folder, real));
  return movedSubmodules(git, scan.source, root)
    .filter((folder) => searches.some((reaches) => reaches(folder, true)) || holdsFiles(folder))
    .map((folder) => relativePath(paths, root, folder));
}

/** For Weft files, and for sources. */
function searchesOf(root: string, { source, languages, settings }: Scan): FileQuery[] {
  const { include, sources, exclude } = settings.settings;
  return [
    { source, root, exclude, globs: include, accept: (name) => languageOf(languages, name) !== undefined },
    { source, root, exclude, globs: sources, accept: (name) => mayHoldTags(name) && !isWeftsOwn(languages, name) },
  ];
}
