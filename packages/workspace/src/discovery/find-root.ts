import { foldersUpward } from '../files/paths.js';
import type { Host } from '../host.js';
import { SETTINGS_FILE } from '../settings/settings.js';

/** The nearest folder from `start` upward that has a `weft.json`, if there is one. */
export function findRoot({ paths, files }: Host, start: string): string | undefined {
  return [...foldersUpward(paths, paths.resolve(start))].find((folder) =>
    files.status(paths.join(folder, SETTINGS_FILE)),
  );
}
