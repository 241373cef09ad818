import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';

const root = join(import.meta.dirname, '..');

/** The lists of small projects, as path and text: those that span languages, and each language's own. */
export const projectLists = globSync(['test/projects/*.txt', 'packages/*/test/projects/*.txt'], { cwd: root })
  .sort()
  .map((path) => [path, readFileSync(join(root, path), 'utf8')]);
