import type { Paths } from '../host.js';

/**
 * The paths of POSIX on every system, with `/` as the current folder. `pathe` would not do: it takes `/c:/specs`,
 * which is what a URI from Windows holds, for a drive, and then leaves the tree.
 */
export const memoryPaths: Paths = { sep: '/', basename, dirname, extname, isAbsolute, join, relative, resolve };

function isAbsolute(path: string): boolean {
  return path.startsWith('/');
}

function basename(path: string): string {
  return path.split('/').findLast(Boolean) ?? '';
}

function dirname(path: string): string {
  const folder = path.slice(0, Math.max(path.lastIndexOf(basename(path)) - 1, 0));
  if (basename(path) && folder) return folder;
  return isAbsolute(path) ? '/' : '.';
}

function extname(path: string): string {
  const name = basename(path);
  const dot = name.lastIndexOf('.');
  return dot > 0 && name !== '..' ? name.slice(dot) : '';
}

function join(...parts: string[]): string {
  const path = parts.filter(Boolean).join('/');
  const way = namesIn(path).join('/');
  return isAbsolute(path) ? `/${way}` : way || '.';
}

function resolve(...parts: string[]): string {
  return join('/', ...parts.slice(Math.max(parts.findLastIndex(isAbsolute), 0)));
}

function relative(from: string, to: string): string {
  const [start, end] = [from, to].map((path) => namesIn(resolve(path)));
  let shared = 0;
  while (shared < start.length && start[shared] === end[shared]) shared++;
  return [...start.slice(shared).fill('..'), ...end.slice(shared)].join('/');
}

/** Without `.`, and with `..` only at the start of a relative path. */
function namesIn(path: string): string[] {
  const names: string[] = [];
  for (const name of path.split('/')) {
    if (name === '' || name === '.') continue;
    if (name === '..' && (isAbsolute(path) || (names.at(-1) ?? '..') !== '..')) names.pop();
    else names.push(name);
  }
  return names;
}
