import { realpathSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';

export const MAX_PATH = 4096;

/** With `/` on every system, and `.` for the folder itself. */
export function relativePath(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/') || '.';
}

/** Whether an absolute path is the folder or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}

export function* foldersUpward(start: string): Generator<string> {
  for (let folder = start; ; folder = dirname(folder)) {
    yield folder;
    if (folder === dirname(folder)) return;
  }
}

/** Whether the path, or a folder above it, is in the set. */
export function isUnderAny(paths: ReadonlySet<string>, path: string): boolean {
  if (paths.size > 0) for (const folder of foldersUpward(path)) if (paths.has(folder)) return true;
  return false;
}

/** The one spelling of a path on the disk, without links and in its true case, as far as the path exists. */
export function canonicalPath(path: string): string {
  const absolute = resolve(path);
  if (absolute.length > MAX_PATH) return absolute;
  try {
    return realpathSync.native(absolute);
  } catch {
    return dirname(absolute) === absolute ? absolute : join(canonicalPath(dirname(absolute)), basename(absolute));
  }
}
