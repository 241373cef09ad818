import type { Project } from '@weft-lang/model';
import { GitHistory, loadWorkspace, WeftError, type Workspace } from '@weft-lang/workspace';
import { itemsWithId, type Sides } from '../renumber/sides.js';
import type { Loading } from '../session/load-project.js';

export type LoadRevision = (revision: string) => Promise<Workspace>;

/** Loads the project as it was at a revision, also if its folder has moved since. */
export function revisionsOf({ root, project, hasSettings }: Workspace, loading: Loading): LoadRevision {
  const ownPaths = ({ files }: Project): string[] =>
    files.flatMap(({ path, language, library }) => (language && !library ? path : []));
  return async (revision) => {
    const here = await loadWorkspace({ ...loading, root, revision });
    if (ownPaths(here.project).length > 0 && (here.hasSettings || !hasSettings)) return here;
    const former = new GitHistory(root).formerFolder(revision, ownPaths(project));
    return former === undefined ? here : loadWorkspace({ ...loading, root: former, revision, pluginsFrom: root });
  };
}

/** The two states of the project that came together to give two items one ID. Nothing if git knows of none. */
export async function findSides(
  root: string,
  id: string,
  name: string,
  load: LoadRevision,
): Promise<Sides | undefined> {
  const count = ({ project }: Workspace): number => itemsWithId(project, id).length;
  try {
    const history = new GitHistory(root);
    const head = await load('HEAD');
    if (count(head) < 2) {
      const incoming = history.incoming();
      const theirs = incoming === undefined ? undefined : await load(incoming);
      if (count(head) === 0) return undefined;
      return [{ workspace: head }, theirs && count(theirs) === 1 ? { workspace: theirs } : undefined];
    }
    for (const { commit, parents } of history.changesOf(name, root)) {
      const before: Workspace[] = [];
      for (const parent of parents) before.push(await load(parent));
      const having = before.filter((parent) => count(parent) > 0);
      if (having.length === 0 || having.some((parent) => count(parent) > 1)) continue;
      const workspace = await load(commit);
      if (count(workspace) < 2) continue;
      // A rebase or a squash leaves one parent, and the other side is what the commit adds.
      return [{ workspace: having[0] }, having[1] ? { workspace: having[1] } : { workspace, isOnTop: true }];
    }
    return undefined;
  } catch (error) {
    // There is no repository, or a shallow one.
    if (error instanceof WeftError) return undefined;
    throw error;
  }
}
