import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { foldersUpward } from './files/paths.js';

/** The nearest folder from `start` upward that has a `weft.json`, if there is one. */
export function findRoot(start: string): string | undefined {
  for (const folder of foldersUpward(resolve(start))) if (existsSync(join(folder, 'weft.json'))) return folder;
  return undefined;
}
