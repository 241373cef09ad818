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
  // A fingerprint can be taken before the move only with the imports as they are.
  const meanings = new Plan();
  for (const workspace of workspaces) {
    for (const file of projects.filesOf(workspace)) {
      const language = workspace.languages.find(({ name }) => name === file.language?.name);
      const path = file.library ? undefined : workspace.diskPath(file);
      if (!language || path === undefined) continue;
      const writer = { workspace, file, path };
      const named = [...movedFileAttributes(writer, moves), ...movedPictures(writer, language, moves)];
      for (const one of named) meanings.add(path, file.text, one);
      for (const one of [...named, ...movedImports(writer, moves)]) plan.add(path, file.text, one);
    }
    const path = moves.paths.join(workspace.root, 'weft.json');
    const settings = workspace.hasSettings ? projects.currentText(path) : undefined;
    if (settings) for (const one of movedSettings(settings, workspace.root, moves)) plan.add(path, settings, one);
  }
  for (const workspace of workspaces) await carryLock(projects, workspace, moves, meanings, plan);
  return plan;
}

async function carryLock(
  projects: Projects,
  workspace: Workspace,
  moves: Moves,
  meanings: Plan,
  plan: Plan,
): Promise<void> {
  const { project, root, reviews } = workspace;
  const { paths } = moves;
  const path = paths.join(root, 'weft.lock');
  const lock = reviews.length > 0 ? projects.currentText(path) : undefined;
  if (!lock) return;
  const before = standingOf(project);
  const after = await projects.supposing(workspace, meanings.outcome(), () =>
    project.links.map((link) => {
      const [{ source }, review] = [link, project.reviewFor(link)];
      if (!review || source.form !== 'tag') return review;
      const moved = moves.after(paths.resolve(root, source.file.path));
      return { ...review, source: paths.relative(moves.after(root), moved).replaceAll(paths.sep, '/') };
    }),
  );
  for (const one of carryReviews(lock, before, after)) plan.add(path, lock, one);
}
