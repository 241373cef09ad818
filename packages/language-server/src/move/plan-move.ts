import type { Workspace } from '@weft-lang/workspace/portable';
import { Plan } from '../rename/plan.js';
import { carryReviews, standingOf } from '../rename/reviews.js';
import type { Projects } from '../session/projects.js';
import type { Moves } from './moves.js';
import { movedSettings } from './settings-paths.js';
import { movedFileAttributes, movedImports, movedPictures } from './written-paths.js';

/** The edits after which every path leads where it led, and each link is as reviewed as it was. */
export async function planMove(projects: Projects, workspaces: Workspace[], moves: Moves): Promise<Plan> {
  const plan = new Plan();
  const pictures = new Plan();
  for (const workspace of workspaces) {
    for (const file of projects.filesOf(workspace)) {
      const language = workspace.languages.find(({ name }) => name === file.language?.name);
      const path = file.library ? undefined : workspace.diskPath(file);
      if (!language || path === undefined) continue;
      const writer = { workspace, file, path };
      const shown = movedPictures(writer, language, moves);
      for (const one of shown) pictures.add(path, file.text, one);
      for (const one of [...shown, ...movedFileAttributes(writer, moves), ...movedImports(writer, moves)])
        plan.add(path, file.text, one);
    }
    const path = moves.paths.join(workspace.root, 'weft.json');
    const settings = workspace.hasSettings ? projects.currentText(path) : undefined;
    if (settings) for (const one of movedSettings(settings, workspace.root, moves)) plan.add(path, settings, one);
  }
  for (const workspace of workspaces) await carryLock(projects, workspace, moves, pictures, plan);
  return plan;
}

async function carryLock(
  projects: Projects,
  workspace: Workspace,
  moves: Moves,
  pictures: Plan,
  plan: Plan,
): Promise<void> {
  const { project, root, reviews } = workspace;
  const { paths } = moves;
  const path = paths.join(root, 'weft.lock');
  const lock = reviews.length > 0 ? projects.currentText(path) : undefined;
  if (!lock) return;
  const before = standingOf(project);
  const sources = project.links.map(({ source }) => {
    if (source.form === 'item' && source.id) return undefined;
    const moved = moves.after(paths.resolve(root, source.file.path));
    return paths.relative(moves.after(root), moved).replaceAll(paths.sep, '/');
  });
  // A meaning takes in a file by its content. Only the lock's first version saw the address of a picture.
  const edited =
    pictures.files.size > 0
      ? await projects.supposing(workspace, pictures.outcome(), () => standingOf(project))
      : before;
  const after = before.map(({ current, ...rest }, index) => ({
    ...rest,
    current: current && {
      ...current,
      source: sources[index] ?? current.source,
      fingerprint: (edited[index].current ?? current).fingerprint,
    },
  }));
  for (const one of carryReviews(lock, before, after)) plan.add(path, lock, one);
}
