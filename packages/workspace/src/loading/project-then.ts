import type { Project } from '@weft-lang/model';
import { WeftError } from '../weft-error.js';

interface Loaded {
  root: string;
  project: Project;
  hasSettings: boolean;
}

/** One commit of the repository. */
interface Past {
  load(root: string): Promise<Loaded>;
  formerFolder(files: string[]): string | undefined;
}

/** The project as it was at a commit, also if it has moved to another folder since. */
export async function projectThen(today: Loaded, past: Past): Promise<Project> {
  const here = await past.load(today.root);
  const isEmpty = ownPathsOf(here).length === 0;
  if (!isEmpty && (here.hasSettings || !today.hasSettings)) return here.project;
  const paths = new Set(ownPathsOf(today));
  const inCommon = (one: Loaded): number => ownPathsOf(one).filter((path) => paths.has(path)).length;
  const former = past.formerFolder([...paths]);
  const moved = former === undefined ? undefined : await past.load(former);
  if (moved && inCommon(moved) > inCommon(here)) return moved.project;
  if (isEmpty) throw new WeftError('Weft finds no files of this project in it');
  return here.project;
}

function ownPathsOf({ project }: Loaded): string[] {
  return project.files.flatMap(({ path, language, library }) => (language && !library ? path : []));
}
