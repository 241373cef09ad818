import type { Project } from '@weft-lang/model';
import { loadWorkspace, type Workspace } from '@weft-lang/workspace';
import { memoryHost } from '@weft-lang/workspace/memory';
import { builtInLanguages } from '../languages.js';
import type { PageProject } from './page.js';

/**
 * What the page will lack of a project, and could not find out by itself. The packed files are loaded as the page
 * loads them, so this also notices what no list of causes would: an absolute path, or a link.
 */
export async function lacksOf({ files, root }: PageProject, whole: Workspace): Promise<string[]> {
  const missing = whole.missingParts.map(({ message }) => message);
  if (missing.length > 0) return missing;
  const host = memoryHost({
    [`/page/${root}/.keep`]: '',
    ...Object.fromEntries([...files].map(([path, bytes]) => [`/page/${path}`, bytes])),
  });
  const { project } = await loadWorkspace({ host, root: `/page/${root}`, languages: builtInLanguages });
  const hasPlugins = whole.settings.plugins.length > 0;
  const isPlugins = (language: string | undefined): boolean =>
    !!language && !builtInLanguages.some(({ name }) => name === language);
  const lost = whole.project.files.filter(
    ({ path, library, builtIn, language }) => !library && !builtIn && !isPlugins(language?.name) && !project.file(path),
  );
  if (lost.length > 0) return lost.map(({ path }) => `The page does not find ${path} where the project names it`);
  // The page lets nothing pass without a plugin or an import, and says that itself.
  if (hasPlugins || project.files.some(({ imports }) => imports.some((one) => one && 'problem' in one))) return [];
  const passed = passedIn(whole.project);
  const unearned = [...passedIn(project)].find((id) => !passed.has(id));
  return unearned === undefined
    ? []
    : [`${unearned} has not passed in the whole project, for a reason that the page cannot see`];
}

function passedIn(project: Project): Set<string> {
  return new Set(project.gate().items.flatMap((item) => (project.verdict(item) === 'passed' ? item.id : [])));
}
