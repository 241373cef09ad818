import type { Language } from '@weft-lang/services';
import { canonicalPath, isUnderAny } from '../files/paths.js';
import type { Host } from '../host.js';
import { languageOf } from '../loading/weft-files.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import { DiskSource } from '../sources/disk-source.js';
import { findFiles } from './find-files.js';
import { findRoot } from './find-root.js';

/**
 * The roots of the projects that have files in a folder: that of each `weft.json` in it or above it, and the folder
 * itself if it has Weft files besides. `folders` are those in which a change could alter the answer.
 */
export function findProjects(
  host: Host,
  folder: string,
  languages: readonly Language[],
): { roots: string[]; folders: string[] } {
  const { paths } = host;
  const source = new DiskSource(host);
  const accept = (name: string): boolean => name === SETTINGS_FILE || languageOf(languages, name) !== undefined;
  const found = findFiles({ source, root: canonicalPath(host, folder), globs: ['**'], accept })
    .filter(({ failure }) => !failure)
    .map(({ path }) => paths.join(folder, path));
  const roots = new Set(
    found.filter((path) => paths.basename(path) === SETTINGS_FILE).map((path) => paths.dirname(path)),
  );
  const outer = findRoot(host, folder) ?? (found.some((path) => !isUnderAny(paths, roots, path)) ? folder : undefined);
  return { roots: [...new Set([outer ?? [], [...roots]].flat())], folders: [...source.consulted.keys()] };
}
