import type { Git } from '../host.js';
import type { FileSource } from '../sources/file-source.js';
import { gitFoldersAround } from '../sources/git-folders.js';
import { WeftError } from '../weft-error.js';

/** The files of the checkout around a folder that git tracks, but that a `.gitignore` matches. Paths are absolute. */
export function trackedButIgnored(git: Git | undefined, disk: FileSource, folder: string): string[] {
  return askEachCheckout(git, disk, folder, (top) => git!.ignoredIn(top));
}

/** The submodules at another commit than the recorded one, as after a pull without an update. Paths are absolute. */
export function movedSubmodules(git: Git | undefined, disk: FileSource, folder: string): string[] {
  return askEachCheckout(git, disk, folder, (top) => git!.movedSubmodules(top));
}

/** Asks of the checkout around a folder, and of each submodule in it that is checked out. */
function askEachCheckout(
  git: Git | undefined,
  disk: FileSource,
  folder: string,
  ask: (top: string) => string[],
): string[] {
  const { paths } = disk;
  const top = gitFoldersAround(disk, folder)?.top;
  if (!git || top === undefined) return [];
  try {
    const inner = disk.status(paths.join(top, '.gitmodules')) ? git.indexOf(top).submodules : [];
    return [
      ...ask(top).map((path) => paths.join(top, path)),
      ...inner.flatMap((one) => (disk.status(paths.join(one, '.git')) ? askEachCheckout(git, disk, one, ask) : [])),
    ];
  } catch (error) {
    // Git is not installed, or refuses the folder.
    if (error instanceof WeftError) return [];
    throw error;
  }
}
