import { existsSync, readFileSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { counted } from '@weft-lang/model/prose';
import type { Workspace } from '@weft-lang/workspace';

/**
 * What the project lacks, and may have lost by mistake. Each can be meant, as with a `src` that is yet to be written,
 * so none is a diagnostic.
 */
export function leftOutOf(workspace: Workspace, searched: readonly ('include' | 'sources')[]): string[] {
  const { root, settings } = workspace;
  const isGone = (glob: string): boolean => !existsSync(resolve(root, glob.replace(/[^/]*[*?[{(!].*/, '')));
  return [
    ...searched.flatMap((setting) =>
      settings[setting].filter(isGone).map((glob) => `"${glob}" under "${setting}" in weft.json is not there`),
    ),
    ...keptOutByGit(workspace),
    ...workspace.movedSubmodules.map(
      (path) =>
        `The submodule ${path} is not at the commit that git records. Run "git submodule update", or commit it as it is`,
    ),
    ...nestedWithEvidence(workspace).map(
      (folder) => `The items in ${folder} are judged without the results and sources that ${folder}/weft.json lists`,
    ),
  ];
}

const MOST_NAMED = 10;

export function keptOutByGit({ ignoredFiles }: Workspace): string[] {
  const more = ignoredFiles.length - MOST_NAMED;
  return [
    ...ignoredFiles
      .slice(0, MOST_NAMED)
      .map((path) => `Git tracks ${path}, but a .gitignore keeps it out of the project`),
    ...(more > 0 ? [`The same holds for ${counted(more, 'more file')}`] : []),
  ];
}

/** The folders of nested projects that have results or tags, of which this project reads none. */
function nestedWithEvidence({ root, project }: Workspace): string[] {
  const own = project.files.filter(({ library }) => !library);
  const folders = new Set(own.flatMap(({ path, language }) => (language ? posix.dirname(path) : [])));
  for (const folder of folders) folders.add(posix.dirname(folder));
  return [...folders].filter((folder) => {
    const path = resolve(root, folder, 'weft.json');
    if (/^[./]+$/.test(folder) || !existsSync(path) || !/"(results|sources)"/.test(readFileSync(path, 'utf8')))
      return false;
    const isEvidence = ({ results, entities }: (typeof own)[number]): boolean =>
      !!results || entities[0]?.form === 'tag';
    return !own.some((file) => file.path.startsWith(`${folder}/`) && isEvidence(file));
  });
}
