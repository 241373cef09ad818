import { folderWith, itemsOf, succeed, weft } from './project.js';

/** Every link of a project, as `SW-1 refines SYS-1`. An external target has a `?`. */
export async function linksOf(root) {
  const items = await itemsOf(root);
  return items
    .flatMap(({ id, links }) =>
      links.map(({ type, target, external }) => `${id} ${type} ${target}${external ? '?' : ''}`),
    )
    .sort();
}

export async function idsWhere(root, condition) {
  const { items } = JSON.parse(await succeed(root, 'query', condition, '--format', 'json'));
  return items.map(({ id }) => id).sort();
}

export async function diagnosticsOf(root) {
  return JSON.parse((await weft(root, 'check', '--format', 'json', '--no-cache')).stdout).diagnostics;
}

/** A project with these files in `source`, which is imported into `in`. */
export async function importedFolder(files, ...flags) {
  const root = folderWith({ 'weft.json': '{}', ...within('source', files) });
  return { root, output: await succeed(root, 'import', 'source', '--out', 'in', ...flags) };
}

export const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));
