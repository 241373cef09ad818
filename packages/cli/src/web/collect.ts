import { readdirSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { renderPreview } from '@weft-lang/report';
import {
  canonicalPath,
  type Host,
  HostFiles,
  isWithin,
  loadWorkspace,
  nodeHost,
  readBytes,
  type Workspace,
} from '@weft-lang/workspace';
import { isFile } from '../is-file.js';
import { builtInLanguages } from '../languages.js';
import { lacksOf } from './lacks.js';
import type { PageProject } from './page.js';

const RECORDS = '.weft-import';

/** Takes the files that a check of the project reads, its pictures and the records of its imports, and no others. */
export async function collectProject(folder: string): Promise<{ packed: PageProject; workspace: Workspace }> {
  const root = canonicalPath(folder);
  const { host, read, named } = watchedDisk();
  const workspace = await loadWorkspace({ root, host, languages: builtInLanguages });
  const { project } = workspace;
  named.clear();
  project.diagnostics();
  void project.gate().refusals;
  const disk = new HostFiles(host);
  for (const file of project.files.filter(({ language, text }) => language && /!\[|<img/i.test(text)))
    renderPreview(project, file, { readImage: (path) => disk.readWithin(root, path) });

  // A file behind a link stands where the project finds it.
  const own = project.files.flatMap((file) => workspace.diskPath(file) ?? []).filter(isFile);
  const reals = new Set(own.map(canonicalPath));
  const isHousekeeping = (path: string): boolean =>
    path.split(sep).some((name) => name === '.git' || name === '.weft-cache') ||
    (/^\.git/.test(basename(path)) && !isWithin(root, path));
  const others = [...read].filter((path) => !reals.has(path) && !isHousekeeping(path));
  const paths = [...new Set([...own, ...others, ...importRecords(own)])].sort();
  const unread = [...named].filter((path) => !paths.includes(path) && !isHousekeeping(path) && isFile(path));

  let top = root;
  for (const path of [...paths, ...unread]) while (!isWithin(top, path) && top !== dirname(top)) top = dirname(top);
  const inPage = (path: string): string => relative(top, path).replaceAll(sep, '/');
  const packed: PageProject = {
    name: basename(root) || 'project',
    root: inPage(root),
    files: new Map(paths.map((path) => [inPage(path), readBytes(path)])),
    unread: unread.map(inPage),
    lacks: [],
  };
  return { packed: { ...packed, lacks: await lacksOf(packed, workspace) }, workspace };
}

/** Notes the files that are read whole, and the paths that are asked about. */
function watchedDisk(): { host: Host; read: Set<string>; named: Set<string> } {
  const [read, named] = [new Set<string>(), new Set<string>()];
  const { files } = nodeHost;
  const host: Host = {
    ...nodeHost,
    files: {
      ...files,
      realPath: (path) => (named.add(resolve(path)), files.realPath(path)),
      read(path, length) {
        const bytes = files.read(path, length);
        if (length === undefined) read.add(resolve(path));
        return bytes;
      },
    },
  };
  return { host, read, named };
}

/** With these, the page can take the next delivery of an import. */
function importRecords(files: string[]): string[] {
  const listed = (folder: string): string[] => {
    try {
      return readdirSync(folder).filter((name) => name.endsWith('.json'));
    } catch {
      return [];
    }
  };
  return [...new Set(files.map(dirname))]
    .flatMap((folder) =>
      listed(join(folder, RECORDS)).flatMap((name) => [
        join(folder, RECORDS, name),
        join(folder, name.replace(/json$/, 'map.json')),
      ]),
    )
    .filter(isFile);
}
