import { findFiles } from '../discovery/find-files.js';
import { relativePath } from '../files/paths.js';
import type { Git } from '../host.js';
import { SETTINGS_FILE } from '../settings/settings.js';
import type { FileSource } from '../sources/file-source.js';

/** A project's folder, and the two states of the repository in which it is sought. */
export interface RootSearch {
  root: string;
  now: FileSource;
  then: FileSource;
  commit: string;
  isWeftFile(name: string): boolean;
}

/** Where a project stood at a commit, if it has moved to another folder since. */
export function formerRoot(git: Git, { root, now, then, commit, isWeftFile }: RootSearch): string | undefined {
  const { paths } = now;
  const hasSettings = (source: FileSource, folder: string): boolean =>
    source.realPath(paths.join(folder, SETTINGS_FILE)) !== undefined;
  if (hasSettings(then, root) || (then.realPath(root) && !hasSettings(now, root))) return undefined;
  const filesIn = (source: FileSource, folder: string): string[] =>
    findFiles({ source, root: folder, globs: ['**'], accept: isWeftFile }).map(({ real }) =>
      relativePath(paths, folder, real),
    );
  const today = new Set(filesIn(now, root));
  const former = git.formerFolder(root, commit, [...today]);
  if (former === undefined) return undefined;
  const earlier = filesIn(then, former);
  const inCommon = (files: string[]): number => files.filter((path) => today.has(path)).length;
  // A project that was deleted may share a common name or two with this one.
  const isAlike = inCommon(earlier) > Math.min(earlier.length, today.size) / 2;
  return isAlike && inCommon(earlier) > inCommon(filesIn(then, root)) ? former : undefined;
}
