import { type HostFiles, WeftError, type Workspace } from '@weft-lang/workspace/portable';
import { wordOf } from '../assist/next-id.js';

/** The steps that a rebase or the like has left would bring the old name back, where it may then mean another item. */
export function stepsToCome(disk: HostFiles, { root }: Workspace, name: string): string | undefined {
  try {
    const command = disk.stoppedBefore(root, wordOf(name));
    if (!command) return undefined;
    const work = command === 'am' ? '"git am"' : `the ${command}`;
    return `${work} has steps left that use ${name}, and they would keep the old name. Finish ${work} first, with "git ${command} --continue", and rename then`;
  } catch (error) {
    // Git is not installed, or does not take the folder for a repository.
    if (error instanceof WeftError && /was not found|not a git repository|dubious ownership/.test(error.message))
      return undefined;
    throw error;
  }
}
