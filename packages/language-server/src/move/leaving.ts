import { groupBy } from '@weft-lang/model/multimap';
import type { Workspace } from '@weft-lang/workspace/portable';
import type { Plan } from '../rename/plan.js';
import type { Projects } from '../session/projects.js';
import type { Moves } from './moves.js';

/** Each is tried in its new place, which costs a search for files. */
const MOST_TRIED = 20;

/** A file with items, tags or results that a move takes out of its project, whose settings will not find it any more. */
export async function fileLeaving(
  projects: Projects,
  workspace: Workspace,
  moves: Moves,
  plan: Plan,
): Promise<string | undefined> {
  const { root, hasSettings } = workspace;
  if (!hasSettings || moves.after(root) !== root) return undefined;
  const moving = workspace.project.files.flatMap((file) => {
    const path = file.library || (file.entities.length === 0 && !file.results) ? undefined : workspace.diskPath(file);
    return path === undefined || moves.after(path) === path
      ? []
      : { name: file.path, to: moves.after(path), text: file.text };
  });
  // Files of one folder and one type mostly share their fate, so the first of each such group come first.
  const groups = groupBy(moving, ({ to }) => `${moves.paths.extname(to)} ${moves.paths.dirname(to)}`);
  const moved = [...new Set([...[...groups.values()].map(([first]) => first), ...moving])].slice(0, MOST_TRIED);
  if (moved.length === 0) return undefined;
  const settings = [...plan.outcome()].filter(([path]) => path === moves.paths.join(root, 'weft.json'));
  const texts = new Map([...settings, ...moved.map(({ to, text }) => [to, text] as const)]);
  const isOwn = (path: string): boolean => projects.holders(path, [workspace]).some(({ file }) => !file.library);
  return projects.supposing(workspace, texts, () => moved.find(({ to }) => !isOwn(to))?.name);
}

/** What a project loses when its settings or its lock move without its folder. */
export function settingsLeaving({ root, hasSettings, reviews }: Workspace, moves: Moves): string[] {
  const { paths } = moves;
  const leaves = (name: string): boolean => moves.after(paths.join(root, name)) !== paths.join(moves.after(root), name);
  const settings = `weft.json marks the folder of the project, and all paths start there. After this move, its settings no longer count for ${root}. Weft does not update the paths for that: undo the move, or move the whole folder.`;
  const lock = `After this move, the project in ${root} has no weft.lock, and so no reviews. Keep weft.lock in the project's folder.`;
  return [
    ...(hasSettings && leaves('weft.json') ? [settings] : []),
    ...(reviews.length > 0 && leaves('weft.lock') ? [lock] : []),
  ];
}
