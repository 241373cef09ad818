import type { Host } from '../host.js';

const MAX_BYTES = 500_000_000;

/** A file that someone's text names. It must lie in the folder or below it, and not be hidden as `.git` and `.env` are. */
export function readWithin({ paths, files }: Host, folder: string, path: string): Uint8Array | undefined {
  const [realFolder, real] = [files.realPath(folder), files.realPath(paths.join(folder, path))];
  if (realFolder === undefined || real === undefined) return undefined;
  const way = paths.relative(realFolder, real);
  if (paths.isAbsolute(way) || way.split(paths.sep).some((part) => part.startsWith('.'))) return undefined;
  const status = files.status(real);
  try {
    return status?.kind === 'file' && status.size <= MAX_BYTES ? files.read(real) : undefined;
  } catch {
    return undefined;
  }
}
