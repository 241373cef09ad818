import type { Workspace } from '@weft-lang/workspace/portable';
import type { Plan } from '../rename/plan.js';
import type { Projects } from '../session/projects.js';
import type { Moves } from './moves.js';

/** Each is tried in its new place, which costs a search for files. */
const MOST_TRIED = 5;

/** A file with items, tags or results that a move takes out of its project, whose settings will not find it any more. */
export async function fileLeaving(
  projects: Projects,
  workspace: Workspace,
  moves: Moves,
  plan: Plan,
): Promise<string | undefined> {
  const { root, hasSettings } = workspace;
  if (!hasSettings || moves.after(root) !== root) return undefined;
  const moved = workspace.project.files
    .flatMap((file) => {
      const path = file.library || (file.entities.length === 0 && !file.results) ? undefined : workspace.diskPath(file);
      return path === undefined || moves.after(path) === path
        ? []
        : { name: file.path, to: moves.after(path), text: file.text };
    })
    .slice(0, MOST_TRIED);
  if (moved.length === 0) return undefined;
  const settings = [...plan.outcome()].filter(([path]) => path === moves.paths.join(root, 'weft.json'));
  const texts = new Map([...settings, ...moved.map(({ to, text }) => [to, text] as const)]);
  return projects.supposing(workspace, texts, () => moved.find(({ to }) => !workspace.fileAt(to))?.name);
}
