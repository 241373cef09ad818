import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/** The nearest folder from `start` upward that has a `weft.json`, if there is one. */
export function findRoot(start: string): string | undefined {
  for (const folder of foldersUpward(resolve(start))) if (existsSync(join(folder, 'weft.json'))) return folder;
  return undefined;
}

export function* foldersUpward(start: string): Generator<string> {
  for (let folder = start; ; folder = dirname(folder)) {
    yield folder;
    if (folder === dirname(folder)) return;
  }
}
