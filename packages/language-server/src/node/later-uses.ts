import { dirname } from 'node:path';
import type { Item } from '@weft-lang/model';
import { GitHistory, isWithin, WeftError, type Workspace } from '@weft-lang/workspace';
import { wordOf } from '../assist/next-id.js';
import { counterpartOf, hasUsesBeyond, itemsWithId } from '../renumber/sides.js';
import type { LoadRevision } from './merge-sides.js';

/** Names each branch and stash that has the item which is renumbered, and would bring more uses of its old ID. */
export async function laterUses(home: Workspace, item: Item, twins: Item[], load: LoadRevision): Promise<string[]> {
  const { root, project } = home;
  const history = historyAround(root);
  if (!history) return [];
  const outside = project.files
    .flatMap((file) => (file.library ? [] : (home.diskPath(file) ?? [])))
    .filter((path) => !isWithin(root, path) && isWithin(history.repository, path));
  const caveats: string[] = [];
  try {
    const folders = [root, ...new Set(outside.map((path) => dirname(path)))];
    for (const { kind, name, commit, inUntrackedFiles } of history.waitingWork(wordOf(item.name), folders)) {
      const later = (await load(commit)).project;
      const hasItem = itemsWithId(later, item.id).length > 1 || counterpartOf(twins, later) === item;
      if (!hasItem || !(inUntrackedFiles || hasUsesBeyond(later, project, item.id))) continue;
      caveats.push(
        `The ${kind} ${name} has the item under its old ID, and adds uses of ${item.name}. They would count for the other ${item.name}, so change them when you ${kind === 'stash' ? 'apply' : 'merge'} it.`,
      );
    }
  } catch (error) {
    if (!(error instanceof WeftError)) throw error;
    caveats.push(`Weft could not search the other branches and the stashes for ${item.name}. ${error.message}`);
  }
  return caveats;
}

function historyAround(root: string): GitHistory | undefined {
  try {
    return new GitHistory(root);
  } catch (error) {
    if (error instanceof WeftError) return undefined;
    throw error;
  }
}
