import type { Host, Paths } from '../host.js';

export const MAX_PATH = 4096;

/** With `/` on every system, and `.` for the folder itself. */
export function relativePath(paths: Paths, folder: string, path: string): string {
  return paths.relative(folder, path).replaceAll(paths.sep, '/') || '.';
}

/** Whether an absolute path is the folder or lies below it. */
export function isWithin({ sep }: Paths, folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function* foldersUpward(paths: Paths, start: string): Generator<string> {
  for (let folder = start; ; folder = paths.dirname(folder)) {
    yield folder;
    if (folder === paths.dirname(folder)) return;
  }
}

/** Whether the path, or a folder above it, is in the set. */
export function isUnderAny(paths: Paths, places: ReadonlySet<string>, path: string): boolean {
  if (places.size > 0) for (const folder of foldersUpward(paths, path)) if (places.has(folder)) return true;
  return false;
}

/** The one spelling of a path, without links and in its true case, as far as the path exists. */
export function canonicalPath(host: Host, path: string): string {
  const { paths, files } = host;
  const absolute = paths.resolve(path);
  if (absolute.length > MAX_PATH) return absolute;
  const real = files.realPath(absolute);
  if (real !== undefined) return real;
  const parent = paths.dirname(absolute);
  return parent === absolute ? absolute : paths.join(canonicalPath(host, parent), paths.basename(absolute));
}
