import { counted } from '@weft-lang/model/prose';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Projects } from '../session/projects.js';

/** A file with one of these has names that no project knows of. */
const UNREAD = ['unreadable-file', 'limit-exceeded', 'encoding'];

/** Why a project may have uses of a name that cannot be found. */
export function blindSpotOf(
  projects: Projects,
  workspace: Workspace,
  home: Workspace,
  names: string[],
): string | undefined {
  // A folder without settings may just be where several projects are kept.
  if (workspace !== home && !workspace.hasSettings) return undefined;
  const subject = workspace === home ? 'the project' : `the project in ${workspace.root}, which has this file too,`;
  const [missing] = workspace.missingParts;
  if (missing) return `${subject} is incomplete, and uses would be left behind. ${missing.message}. ${missing.hint}`;
  // A damaged lock matters only if a review must follow, and is refused then.
  const fault = workspace.faults.find(({ message }) => !message.startsWith('weft.lock:'));
  if (fault) return `${subject} cannot be read whole. ${fault.message}`;
  const [moved] = workspace.movedSubmodules;
  if (moved)
    return `${subject} has the submodule ${moved} at another commit than git records, and uses in that commit would be left behind. Run "git submodule update", or record the commit that is checked out with "git add ${moved}"`;
  const ignored = workspace.ignoredFiles.find((path) => {
    const { text } = projects.disk.readText(projects.disk.host.paths.resolve(workspace.root, path));
    return names.some((name) => text.normalize().includes(name));
  });
  if (ignored)
    return `${subject} does not read ${ignored}, where uses would be left behind. Git tracks that file, but a .gitignore matches it. Change the .gitignore, or list the file under "exclude" in weft.json`;
  const unread = workspace.project.files.find(
    ({ library, text, facts }) => !library && !text && facts.problems.some(({ code }) => UNREAD.includes(code)),
  );
  return unread && `${subject} cannot read ${unread.path}, where uses would be left behind`;
}

/** Most projects that a sparse checkout leaves out have nothing to do with this one, so they are no reason to refuse. */
export function absentNeighbours({ disk }: Projects, { root }: Workspace): string | undefined {
  const { paths } = disk.host;
  const [first, ...others] = disk.findAbsentProjects(root).filter((one) => !disk.isWithin(root, one));
  if (first === undefined) return undefined;
  const more = others.length > 0 ? ` and ${counted(others.length, 'more project')}` : '';
  const shown = paths.relative(root, first).replaceAll(paths.sep, '/');
  return `The sparse checkout leaves out the project in ${shown}${more}. Any uses there keep the old name.`;
}
