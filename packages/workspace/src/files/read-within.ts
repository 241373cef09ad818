import { readFileSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';

const MAX_BYTES = 500_000_000;

/** A file that someone's text names. It must lie in the folder or below it, and not be hidden as `.git` and `.env` are. */
export function readWithin(folder: string, path: string): Uint8Array | undefined {
  try {
    const real = realpathSync(join(folder, path));
    const way = relative(realpathSync(folder), real);
    const status = statSync(real);
    const isInside = !isAbsolute(way) && !way.split(sep).some((part) => part.startsWith('.'));
    return isInside && status.isFile() && status.size <= MAX_BYTES ? readFileSync(real) : undefined;
  } catch {
    return undefined;
  }
}
