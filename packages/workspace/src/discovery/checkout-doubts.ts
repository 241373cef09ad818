import type { Git } from '../host.js';
import type { Settings } from '../settings/settings.js';
import { WeftError } from '../weft-error.js';
import { matcher } from './globs.js';

/** The files that the settings ask for and git tracks, but that a `.gitignore` matches. Paths are from the root. */
export function trackedButIgnored(git: Git | undefined, root: string, { include, exclude }: Settings): string[] {
  const isWanted = covers(include.filter((glob) => !glob.startsWith('!')));
  const isLeftOut = covers([...exclude, ...include.flatMap((glob) => (glob.startsWith('!') ? glob.slice(1) : []))]);
  return unlessRefused(() => git?.ignoredIn(root)).filter((path) => isWanted(path) && !isLeftOut(path));
}

/** The submodules at another commit than the recorded one, as after a pull without an update. Paths are from the root. */
export function movedSubmodules(git: Git | undefined, root: string, { exclude }: Settings): string[] {
  const isLeftOut = covers(exclude);
  return unlessRefused(() => git?.movedSubmodules(root)).filter((path) => !isLeftOut(path));
}

function covers(globs: string[]): (path: string) => boolean {
  return matcher(globs.flatMap((glob) => [glob, `${glob.replace(/\/$/, '')}/**`]));
}

function unlessRefused(ask: () => string[] | undefined): string[] {
  try {
    return ask() ?? [];
  } catch (error) {
    // There is no repository.
    if (error instanceof WeftError) return [];
    throw error;
  }
}
