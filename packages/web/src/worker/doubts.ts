import { type Host, lacksOf, type Workspace } from '@weft-lang/workspace/portable';
import type { Extent } from '../project/project.js';
import { TOP } from './messages.js';

/** What the page lacks of a project, in sentences. While there is any, no item passes. */
export function doubtsAbout(workspace: Workspace, { lacks, unseenFolders = [] }: Extent, host: Host): string[] {
  const known = [...(lacks ?? lacksOfFolder(workspace, host)), ...unseenIn(workspace, unseenFolders, host)];
  return lacksOf(workspace, 'The page', known);
}

/** A browser shows nothing around the folder that a person has picked, and may hide a link within it. */
function lacksOfFolder({ root, hasSettings, settings, project }: Workspace, { paths, files }: Host): string[] {
  if (!hasSettings) {
    return [
      'The folder has no weft.json, so it may be only a part of a project. If it is the whole, add a weft.json with the text {}',
    ];
  }
  const globs = [...settings.include, ...settings.sources, ...settings.results.map(({ files }) => files)];
  const placeOf = (glob: string): string => paths.resolve(root, glob.replaceAll('\\', '/'));
  const isOutside = (glob: string): boolean => /^[a-z]:/i.test(glob) || !`${placeOf(glob)}/`.startsWith(`${TOP}/`);
  const isAbsent = (glob: string): boolean => !files.status(placeOf(glob).replace(/\/[^/]*[*?[{(].*/s, ''));
  const absent = globs.flatMap((glob) => {
    if (glob.startsWith('!')) return [];
    if (isOutside(glob)) return `weft.json names "${glob}", which is outside the folder. Open a folder that holds both`;
    return isAbsent(glob) ? `weft.json names "${glob}", which the page does not find in the folder` : [];
  });
  if (absent.length > 0) return absent;
  return project.files.flatMap(({ facts }) =>
    facts.problems.flatMap(({ code, message }) => (code === 'unmatched-results' ? message : [])),
  );
}

function unseenIn({ root, settings }: Workspace, folders: string[], { paths }: Host): string[] {
  const excluded = settings.exclude.map((glob) => `${paths.join(glob.replace(/\/\*\*$/, ''))}/`);
  return folders
    .map((folder) => paths.relative(root, paths.join(TOP, folder)))
    .filter((path) => !path.startsWith('../') && !excluded.some((start) => `${path}/`.startsWith(start)))
    .map(
      (path) =>
        `${path} is a link or is not checked out. If it is no part of the project, list it under "exclude" in weft.json`,
    );
}
