import { counted, listed } from '@weft-lang/model/prose';
import type { HostFiles, Workspace } from '@weft-lang/workspace/portable';
import { pathFrom } from './blind-spots.js';
import type { Plan } from './plan.js';

/** What is left for the user to do after a rename. */
export function caveatsOf(disk: HostFiles, home: Workspace, plan: Plan): string[] {
  return [...absentNeighbours(disk, home), ...otherRepositories(disk, home, plan)];
}

/** Most of what a checkout leaves out has nothing to do with this project, so it is no reason to refuse. */
function absentNeighbours(disk: HostFiles, home: Workspace): string[] {
  const { root } = home;
  const some = ([first, ...others]: string[], noun: string): string =>
    pathFrom(disk, home, first) + (others.length > 0 ? ` and ${counted(others.length, `more ${noun}`)}` : '');
  const projects = disk.findAbsentProjects(root).filter((one) => !disk.isWithin(root, one));
  const submodules = disk.findAbsentSubmodules(root);
  return [
    projects.length > 0 ? `The sparse checkout leaves out the project in ${some(projects, 'project')}.` : [],
    submodules.length > 0
      ? `The submodule ${some(submodules, 'submodule')} ${submodules.length > 1 ? 'are' : 'is'} not checked out.`
      : [],
  ]
    .flat()
    .map((absence) => `${absence} Any uses there keep the old name.`);
}

function otherRepositories(disk: HostFiles, home: Workspace, plan: Plan): string[] {
  const own = disk.findCheckout(home.root);
  if (own === undefined) return [];
  const tops = new Set([...plan.files.keys()].flatMap((path) => disk.findCheckout(disk.canonicalPath(path)) ?? []));
  tops.delete(own);
  return [...tops].map((top) => {
    const edited = [...plan.files.keys()].filter((path) => disk.findCheckout(disk.canonicalPath(path)) === top);
    const files = listed(
      edited.map((path) => pathFrom(disk, home, path)),
      'and',
    );
    const shown = pathFrom(disk, home, top);
    return disk.isWithin(own, top)
      ? `The submodule ${shown} needs a commit of its own, for ${files}. Commit there first, and then record it here with "git add ${shown}".`
      : `The repository in ${shown} needs a commit of its own, for ${files}.`;
  });
}
