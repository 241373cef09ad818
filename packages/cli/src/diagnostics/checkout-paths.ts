import { existsSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { canonicalPath, isWithin } from '@weft-lang/workspace';

/**
 * A forge places a remark by the file's path from the top of the repository, and follows no link to it.
 * @param announced Where the CI service says that it has put the repository.
 */
export function pathsInCheckout(root: string, announced: string | undefined): (file: string) => string {
  const project = canonicalPath(root);
  const given = announced ? canonicalPath(announced) : undefined;
  const top = given !== undefined && isWithin(given, project) ? given : (repositoryAround(project) ?? project);
  const known = new Map<string, string>();
  return (file) => {
    if (!known.has(file)) {
      const written = resolve(project, file);
      const real = canonicalPath(written);
      known.set(file, relative(top, isWithin(top, real) ? real : written).replaceAll(sep, '/') || '.');
    }
    return known.get(file)!;
  };
}

function repositoryAround(folder: string): string | undefined {
  if (existsSync(join(folder, '.git'))) return folder;
  return folder === dirname(folder) ? undefined : repositoryAround(dirname(folder));
}
