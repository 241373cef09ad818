import type { Git } from '../host.js';
import type { Settings } from '../settings/settings.js';
import { WeftError } from '../weft-error.js';
import { matcher } from './globs.js';

/** The files that the settings ask for and git tracks, but that a `.gitignore` matches. Paths are from the root. */
export function trackedButIgnored(git: Git | undefined, root: string, { include, exclude }: Settings): string[] {
  const covers = (globs: string[]): ((path: string) => boolean) =>
    matcher(globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]));
  const isWanted = covers(include.filter((glob) => !glob.startsWith('!')));
  const isLeftOut = covers([...exclude, ...include.flatMap((glob) => (glob.startsWith('!') ? glob.slice(1) : []))]);
  try {
    return (git?.ignoredIn(root) ?? []).filter((path) => isWanted(path) && !isLeftOut(path));
  } catch (error) {
    // There is no repository.
    if (error instanceof WeftError) return [];
    throw error;
  }
}
