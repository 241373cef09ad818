import { spawnSync } from 'node:child_process';
import { constants } from 'node:buffer';
import paths from 'node:path';
import { closestName } from '@weft-lang/model';
import { canonicalPath, foldersUpward, isWithin, relativePath } from '../files/paths.js';
import type { IndexEntries } from '../host.js';
import { causeOf, errorCode, WeftError } from '../weft-error.js';
import { diskFiles as files } from './disk-files.js';

export interface Revision {
  /** The full hash. */
  commit: string;
  /** Whether files in the project's folder differ from that commit. */
  dirty: boolean;
}

/**
 * What is checked out in a folder. Nothing without git, a repository or a first commit.
 * @param output What the command itself writes, which is no change to the project.
 */
export function currentRevision(root: string, output?: string): Revision | undefined {
  const [folder, written] = [root, output ?? root].map((path) => canonicalPath({ paths, files }, path));
  const excluded =
    written !== folder && isWithin(paths, folder, written)
      ? [`:(exclude,literal)${relativePath(paths, folder, written)}`]
      : [];
  try {
    const commit = resolveCommit(repositoryOf(root), 'HEAD');
    return {
      commit,
      dirty: git(root, ['status', '--porcelain', '--untracked-files=normal', '--', '.', ...excluded]).length > 0,
    };
  } catch (error) {
    if (error instanceof WeftError) return undefined;
    throw error;
  }
}

export function repositoryOf(path: string): string {
  const folder = [...foldersUpward(paths, path)].find((above) => files.status(above)?.kind === 'folder') ?? path;
  try {
    return canonicalPath({ paths, files }, gitText(folder, ['rev-parse', '--show-toplevel']));
  } catch (error) {
    if (!(error instanceof WeftError) || !error.message.includes('not a git repository')) throw error;
    throw new WeftError(
      'The folder is not in a git repository, so it has no revisions',
      'Work in a clone of the repository, not in a copy of its files, or start one with "git init".',
    );
  }
}

export function resolveCommit(repository: string, revision: string): string {
  if (/^(-|$)|\p{Cc}/u.test(revision)) {
    throw new WeftError(`"${revision}" cannot be a git revision`, 'Name a tag, a branch or a commit, such as "v2.0".');
  }
  const commit = lookUp(repository, revision);
  if (commit) return commit;
  throw new WeftError(
    `Git has no revision "${revision}" in this repository`,
    missingRevisionHint(repository, revision),
  );
}

export function isAncestor(repository: string, earlier: string, later: string): boolean {
  return gitText(repository, ['rev-list', '--max-count=1', earlier, `^${later}`, '--']) === '';
}

export function indexOf(repository: string): IndexEntries {
  const entries: IndexEntries = { submodules: [], links: [], skipped: [] };
  const listing = `\0${git(repository, ['ls-files', '-z', '-t', '--stage']).toString()}`;
  for (const [, state, mode, name] of listing.matchAll(/\0(?=S|. 1[26]0000)(.) (\d+) [^\t]+\t([^\0]+)/g)) {
    entries[mode === '160000' ? 'submodules' : state === 'S' ? 'skipped' : 'links'].push(paths.join(repository, name));
  }
  return entries;
}

export function ignoredIn(folder: string): string[] {
  const listing = git(folder, ['ls-files', '-z', '--cached', '--ignored', '--exclude-per-directory=.gitignore']);
  return listing.toString().split('\0').slice(0, -1);
}

export function hasKnown(folder: string, name: string): boolean {
  return gitText(folder, ['rev-list', '--max-count=1', 'HEAD', '--', `:(literal)${name}`]) !== '';
}

// `git submodule status` would give up on the first submodule that `.gitmodules` does not name.
export function movedSubmodules(repository: string): string[] {
  const listing = `\0${git(repository, ['ls-files', '-z', '--stage']).toString()}`;
  const moved = [...listing.matchAll(/\0(?:160000) (\w+) \d\t([^\0]+)/g)].filter(([, recorded, name]) => {
    const folder = paths.join(repository, name);
    return files.status(paths.join(folder, '.git')) && lookUp(folder, 'HEAD') !== recorded;
  });
  return [...new Set(moved.map(([, , name]) => name))];
}

// The revision travels on standard input, where nothing is an option.
function lookUp(repository: string, revision: string): string | undefined {
  try {
    const answer = gitText(repository, ['cat-file', '--batch-check'], `${revision}^{commit}\n`);
    return /^([\da-f]{40,64}) commit \d+$/.exec(answer)?.[1];
  } catch {
    // Git gives up on some malformed revisions, such as a reflog entry that is too old.
    return undefined;
  }
}

function missingRevisionHint(repository: string, revision: string): string {
  if (gitText(repository, ['rev-parse', '--is-shallow-repository']) === 'true') {
    return 'This clone is shallow. Run "git fetch --unshallow --tags"; in GitHub Actions, check out with "fetch-depth: 0".';
  }
  const names = gitText(repository, ['for-each-ref', '--format=%(refname:short)']).split('\n');
  const near = names.find((name) => name === `origin/${revision}`) ?? closestName(revision, names);
  const fetch = 'If it was made elsewhere, run "git fetch --tags". "git tag" lists the tags.';
  return near ? `Did you mean "${near}"? ${fetch}` : fetch;
}

export function gitText(folder: string, args: string[], input?: string): string {
  return git(folder, args, input)
    .toString()
    .replace(/\r?\n$/, '');
}

export function git(folder: string, args: string[], input?: string): Buffer {
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: 'C', GIT_OPTIONAL_LOCKS: '0', GIT_TERMINAL_PROMPT: '0' };
  // Git sets these for a hook, and they would point every folder at the hook's repository.
  for (const name of ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_INDEX_FILE', 'GIT_COMMON_DIR']) delete env[name];
  const { error, status, stdout, stderr } = spawnSync('git', ['-c', 'core.fsmonitor=false', ...args], {
    cwd: folder,
    env,
    input,
    maxBuffer: Math.min(constants.MAX_LENGTH, 2 ** 31),
    windowsHide: true,
  });
  if (errorCode(error) === 'ENOENT') {
    throw new WeftError('Revisions need git, which was not found', 'Install git, and put it on the PATH.');
  }
  if (status !== 0) throw new WeftError(`Git failed: ${stderr?.toString().trim() || causeOf(error)}`);
  return stdout;
}
