import { digestOfFile } from '../evidence/file-digest.js';
import { foldersUpward, isWithin } from '../files/paths.js';
import { type FileSource, readDecoded } from '../sources/file-source.js';
import type { PlacedFile } from './placed-file.js';

const OTHER_LOCKS = ['yarn.lock', 'pnpm-lock.yaml', 'bun.lock'];

/** A project at a git revision, and today's files, from which it takes what the revision does not hold. */
export interface Lending {
  commit: FileSource;
  disk: FileSource;
  root: string;
}

/** The imports and plugins that were read as they are today, and that may have been different at the revision. */
export function borrowedParts(lending: Lending, files: readonly PlacedFile[], plugins: readonly string[]): string[] {
  const { commit, disk, root } = lending;
  const libraries = new Map(
    files.flatMap(({ library, source, real }) => (library && source === disk ? [[library, real]] : [])),
  );
  const imports = [...libraries].flatMap(([library, real]) => {
    const name = packageName(
      real
        .split(/[/\\]node_modules[/\\]/)
        .slice(1)
        .at(-1),
    );
    if (!name) return `the import ${library}`;
    return isAsInstalled(lending, name) ? [] : `the package ${name}`;
  });
  const changedPlugins = plugins.filter((plugin) => {
    if (!plugin.startsWith('.')) return !isAsInstalled(lending, packageName(plugin) ?? plugin);
    const path = disk.paths.resolve(root, plugin);
    return digestOfFile(commit, path) !== digestOfFile(disk, path);
  });
  return [...new Set(imports), ...changedPlugins.map((plugin) => `the plugin ${plugin}`)];
}

function packageName(path = ''): string | undefined {
  return /^(@[^/]+\/)?[^/]+/.exec(path.replaceAll('\\', '/'))?.[0];
}

/** Whether the revision's lock file, or else its package.json, asks for just the version that is installed. */
function isAsInstalled({ commit, disk, root }: Lending, name: string): boolean {
  const { paths } = disk;
  const folders = [...foldersUpward(paths, root)];
  const installed = folders
    .map((folder) => jsonAt(disk, paths.join(folder, 'node_modules', name, 'package.json'))?.version)
    .find(Boolean);
  if (!installed) return false;
  for (const folder of folders.filter((one) => isWithin(paths, commit.repository!, one))) {
    const at = (file: string): string => paths.join(folder, file);
    const locked = jsonAt(commit, at('package-lock.json'))?.packages?.[`node_modules/${name}`]?.version;
    if (locked) return locked === installed;
    const otherLock = OTHER_LOCKS.map(at).find((path) => commit.realPath(path));
    if (otherLock) return digestOfFile(commit, otherLock) === digestOfFile(disk, otherLock);
    const { dependencies, devDependencies } = jsonAt(commit, at('package.json')) ?? {};
    if ((dependencies?.[name] ?? devDependencies?.[name]) === installed) return true;
  }
  return false;
}

interface Manifest {
  version?: string;
  packages?: Record<string, { version?: string } | undefined>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

/** Nothing for a file that is missing or cannot be read, which proves no version. */
function jsonAt(source: FileSource, path: string): Manifest | undefined {
  try {
    const real = source.realPath(path);
    return real === undefined ? undefined : JSON.parse(readDecoded(source, real).text);
  } catch {
    return undefined;
  }
}
