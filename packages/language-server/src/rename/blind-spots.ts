import type { HostFiles, Workspace } from '@weft-lang/workspace/portable';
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
  const shown = pathsOf(projects.disk, home, workspace);
  const subject = workspace === home ? 'the project' : `the project in ${shown('.')}, which has this file too,`;
  const [missing] = workspace.missingParts;
  if (missing) return `${subject} is incomplete, and uses would be left behind. ${missing.message}. ${missing.hint}`;
  // A damaged lock matters only if a review must follow, and is refused then.
  const fault = workspace.faults.find(({ message }) => !message.startsWith('weft.lock:'));
  if (fault) return `${subject} cannot be read whole. ${fault.message}`;
  const [moved] = workspace.movedSubmodules;
  if (moved)
    return `${subject} has the submodule ${shown(moved)} at another commit than git records, and uses in that commit would be left behind. Run "git submodule update", or record the commit that is checked out with "git add ${shown(moved)}"`;
  const ignored = workspace.ignoredFiles.find((path) => {
    const { text } = projects.disk.readText(projects.disk.host.paths.resolve(workspace.root, path));
    return names.some((name) => text.normalize().includes(name));
  });
  if (ignored)
    return `${subject} does not read ${shown(ignored)}, where uses would be left behind. Git tracks that file, but a .gitignore matches it. Change the .gitignore, or list the file under "exclude" in weft.json`;
  const unread = workspace.project.files.find(
    ({ library, text, facts }) => !library && !text && facts.problems.some(({ code }) => UNREAD.includes(code)),
  );
  return unread && `${subject} cannot read ${shown(unread.path)}, where uses would be left behind`;
}

/** An absolute path as the user would write it, from the project in which the rename was asked for. */
export function pathFrom({ host: { paths } }: HostFiles, { root }: Workspace, path: string): string {
  return paths.relative(root, path).replaceAll(paths.sep, '/') || '.';
}

/** The same, for the paths of another project's files. */
export function pathsOf(disk: HostFiles, home: Workspace, { root }: Workspace): (path: string) => string {
  return (path) => pathFrom(disk, home, disk.host.paths.resolve(root, path));
}
