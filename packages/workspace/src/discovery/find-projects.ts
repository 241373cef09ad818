import { basename, dirname, join } from 'node:path';
import type { Language } from '@weft-lang/services';
import { canonicalPath, isUnderAny } from '../files/paths.js';
import { findRoot } from '../find-root.js';
import { languageOf } from '../loading/weft-files.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import { DiskSource } from '../sources/disk-source.js';
import { findFiles } from './find-files.js';

/**
 * The roots of the projects that have files in a folder: that of each `weft.json` in it or above it, and the folder
 * itself if it has Weft files besides. `folders` are those in which a change could alter the answer.
 */
export function findProjects(folder: string, languages: readonly Language[]): { roots: string[]; folders: string[] } {
  const source = new DiskSource();
  const accept = (name: string): boolean => name === SETTINGS_FILE || languageOf(languages, name) !== undefined;
  const found = findFiles({ source, root: canonicalPath(folder), globs: ['**'], accept })
    .filter(({ failure }) => !failure)
    .map(({ path }) => join(folder, path));
  const roots = new Set(found.filter((path) => basename(path) === SETTINGS_FILE).map((path) => dirname(path)));
  const outer = findRoot(folder) ?? (found.some((path) => !isUnderAny(roots, path)) ? folder : undefined);
  return { roots: [...new Set([outer ?? [], [...roots]].flat())], folders: [...source.consulted.keys()] };
}
