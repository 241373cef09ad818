import { foldersUpward } from '../files/paths.js';
import { type FileSource, readDecoded } from './file-source.js';

// What git keeps beside a checkout. It is read without the `git` program, and through a source, so that it is watched.

export interface GitFolders {
  /** The top of the checkout. */
  top: string;
  /** Holds what each worktree has for itself: `HEAD` and the index. */
  own: string;
  /** Holds what all worktrees of a repository share: the objects and the refs. */
  common: string;
}

export function gitFoldersAround(source: FileSource, path: string): GitFolders | undefined {
  const { paths } = source;
  const top = [...foldersUpward(paths, path)].find((folder) => source.status(paths.join(folder, '.git')));
  if (top === undefined) return undefined;
  const real = (place: string): string => source.realPath(place) ?? place;
  const pointer = /^gitdir: (.*\S)/.exec(textAt(source, paths.join(top, '.git')))?.[1];
  const own = real(paths.resolve(top, pointer ?? '.git'));
  const shared = textAt(source, paths.join(own, 'commondir')).trim();
  return { top, own, common: real(paths.resolve(own, shared)) };
}

/** Whether a folder with a `.git` is a second checkout of the repository that it lies in. */
export function isOtherWorktree(source: FileSource, folder: string): boolean {
  const { paths } = source;
  const inner = gitFoldersAround(source, folder);
  if (inner?.top !== folder) return false;
  // Git's link to a worktree is absolute, so it breaks when the repository is moved or mounted elsewhere.
  if (!source.status(inner.own)) return paths.basename(paths.dirname(inner.own)) === 'worktrees';
  return inner.common === gitFoldersAround(source, paths.dirname(folder))?.common;
}

/** Looks at all that a revision's meaning depends on, so that a watcher hears when a branch or a tag moves. */
export function consultRefs(source: FileSource, repository: string): void {
  const { paths } = source;
  const git = gitFoldersAround(source, repository);
  if (!git) return;
  for (const name of ['HEAD', 'FETCH_HEAD', 'ORIG_HEAD']) source.status(paths.join(git.own, name));
  source.status(paths.join(git.common, 'packed-refs'));
  const folders = ['refs', 'reftable'].map((name) => paths.join(git.common, name));
  for (const folder of folders) {
    try {
      for (const { name, kind } of source.list(folder)) if (kind === 'folder') folders.push(paths.join(folder, name));
    } catch {
      // A repository has one of the two, and git removes a folder with its last ref.
    }
  }
}

/** The submodules that the `.gitmodules` in a folder names, each with its absolute path. */
export function submodulesOf(source: FileSource, folder: string): { name: string; path: string }[] {
  const sections = textAt(source, source.paths.join(folder, '.gitmodules')).split(/^\s*(?=\[)/m);
  return sections.flatMap((section) => {
    const name = /^\[submodule\s+"(.*)"\]/.exec(section)?.[1];
    const path = /^\s*path\s*=\s*"?(.*?)"?\s*$/m.exec(section)?.[1];
    return name && path ? { name, path: source.paths.resolve(folder, path) } : [];
  });
}

export function isSparse(source: FileSource, { own, common }: GitFolders): boolean {
  const settings = [source.paths.join(common, 'config'), source.paths.join(own, 'config.worktree')]
    .map((path) => textAt(source, path))
    .join('\n');
  return [...settings.matchAll(/^\s*sparseCheckout\s*=\s*(\w+)/gim)].at(-1)?.[1] === 'true';
}

function textAt(source: FileSource, path: string): string {
  try {
    return source.status(path)?.kind === 'file' ? readDecoded(source, path).text : '';
  } catch {
    return '';
  }
}
