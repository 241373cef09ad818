import type { Language } from '@weft-lang/services';
import { canonicalPath, foldersUpward, isWithin } from '../files/paths.js';
import type { Host } from '../host.js';
import { languageOf } from '../loading/weft-files.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import { DiskSource } from '../sources/disk-source.js';
import { readDecoded } from '../sources/file-source.js';
import { gitFoldersAround } from '../sources/git-folders.js';
import { WeftError } from '../weft-error.js';
import { findFiles } from './find-files.js';

/** An import in quotes, or a path that leads upward. */
const WAY_OUT = /\bimport\s*"|\.\.[\\/"]/;

/**
 * The roots of the projects in the repository around a path that may use files outside their own folders. A project
 * without settings is taken to be the folder of the file that does so.
 */
export function findNeighbours(host: Host, path: string, languages: readonly Language[]): string[] {
  const { paths } = host;
  const source = new DiskSource(host);
  const top = gitFoldersAround(source, path)?.top;
  if (top === undefined) return [];
  const realTop = canonicalPath(host, top);
  const accept = (name: string): boolean => name === SETTINGS_FILE || languageOf(languages, name) !== undefined;
  const found = findFiles({ source, root: realTop, globs: ['**'], accept })
    .filter(({ failure }) => !failure)
    .map((file) => paths.join(top, file.path));
  const roots = new Set(found.filter((file) => paths.basename(file) === SETTINGS_FILE).map(paths.dirname));
  const rootsAround = (file: string): string[] => [...foldersUpward(paths, file)].filter((one) => roots.has(one));
  const leadsOut = (file: string): boolean => {
    try {
      return WAY_OUT.test(readDecoded(source, file).text);
    } catch {
      // Its project says what is wrong with it.
      return true;
    }
  };
  const byText = found.filter(leadsOut).flatMap((file) => {
    const around = rootsAround(file);
    return around.length > 0 || isWithin(paths, paths.dirname(file), path) ? around : paths.dirname(file);
  });
  const byLink = linksIn(host, top).flatMap(rootsAround);
  return [...new Set([...byText, ...byLink])];
}

/** The roots of the projects that a sparse checkout around a path leaves out. */
export function findAbsentProjects(host: Host, path: string): string[] {
  const { paths } = host;
  const settings = new DiskSource(host).gaps(path).filter(({ real }) => paths.basename(real) === SETTINGS_FILE);
  return settings.map(({ real }) => paths.dirname(real));
}

/** The submodules of the checkout around a path that are not checked out. */
export function findAbsentSubmodules(host: Host, path: string): string[] {
  return new DiskSource(host).gaps(path).flatMap(({ real, cause }) => (cause === 'submodule' ? real : []));
}

function linksIn({ git }: Host, top: string): string[] {
  try {
    return git?.indexOf(top).links ?? [];
  } catch (error) {
    if (error instanceof WeftError) return [];
    throw error;
  }
}
