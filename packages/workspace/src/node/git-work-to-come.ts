import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WeftError } from '../weft-error.js';
import { gitText } from './git.js';

// Work that git holds but has not applied to the checkout yet. A rename cannot reach the names in it.

export interface WaitingWork {
  kind: 'branch' | 'stash';
  name: string;
  commit: string;
  /** A stash keeps untracked files apart from its commit's own. */
  inUntrackedFiles: boolean;
}

/** The git command that has stopped, if a step that it has left adds a line with the word. */
export function stoppedBefore(repository: string, word: RegExp): string | undefined {
  const folder = gitText(repository, ['rev-parse', '--absolute-git-dir']);
  const read = (path: string): string =>
    existsSync(join(folder, path)) ? readFileSync(join(folder, path), 'utf8') : '';
  const brings = ({ commit, reverts }: Step): boolean =>
    adds(changeOf(repository, commit, reverts ? ['-R'] : []), word);
  const stashed = (path: string): Step[] => stepsIn(`pick ${read(path)}`);

  const rebase = [...stepsIn(read('rebase-merge/git-rebase-todo')), ...stashed('rebase-merge/autostash')];
  if ([...rebase, ...stashed('rebase-apply/autostash')].some(brings)) return 'rebase';
  if (stashed('MERGE_AUTOSTASH').some(brings)) return 'merge';
  // This list still starts with the step that has stopped.
  const picked = stepsIn(read('sequencer/todo')).slice(1).find(brings);
  if (picked) return picked.reverts ? 'revert' : 'cherry-pick';

  const [current, last] = ['next', 'last'].map((name) => Number(read(`rebase-apply/${name}`)));
  if (!last) return undefined;
  // A patch that does not fit leaves no trace, unless git could merge it.
  const isApplied = gitText(repository, ['diff', '--cached', '--name-only']) !== '';
  for (let number = isApplied ? current + 1 : current; number <= last; number++) {
    const patch = read(`rebase-apply/${String(number).padStart(4, '0')}`);
    if (adds(patch, word) || ENCODED.test(patch))
      return existsSync(join(folder, 'rebase-apply/applying')) ? 'am' : 'rebase';
  }
  return undefined;
}

/** The stashes, and the branches that are not merged, which add a line with the word in one of these folders. */
export function waitingWork(repository: string, word: RegExp, folders: string[]): WaitingWork[] {
  const rows = (args: string[]): string[][] =>
    gitText(repository, args)
      .split('\n')
      .flatMap((line) => (line ? [line.split(' ')] : []));
  const paths = folders.map((folder) => `:(literal)${folder}`);
  const format = '--format=%(refname:short) %(objectname) %(symref)';
  const branches = rows(['for-each-ref', '--no-merged=HEAD', format, 'refs/heads', 'refs/remotes'])
    .filter(([, commit, alias]) => !alias && adds(sinceFork(repository, commit, paths), word))
    .map(([name, commit]): WaitingWork => ({ kind: 'branch', name, commit, inUntrackedFiles: false }));
  const stashes = rows(['stash', 'list', '--format=%gd %H %P']).flatMap(([name, commit, , , untracked]) => {
    const inUntrackedFiles = !!untracked && adds(changeOf(repository, untracked, [], paths), word);
    const isMeant = inUntrackedFiles || adds(changeOf(repository, commit, [], paths), word);
    return isMeant ? [{ kind: 'stash' as const, name, commit, inUntrackedFiles }] : [];
  });
  return [...branches, ...stashes];
}

interface Step {
  commit: string;
  reverts: boolean;
}

const STEP = /^\s*(p|pick|r|reword|e|edit|s|squash|f|fixup|m|merge|revert)\s+(?:-[cC]\s+)?([\da-f]{4,64})(?!\S)/gm;
/** What such a patch adds cannot be seen, so it may be anything. */
const ENCODED = /^(GIT binary patch|Content-Transfer-Encoding: *(base64|quoted-printable))/im;
const AS_LINES = ['-p', '-U0', '--text', '--no-color', '--no-ext-diff', '--no-textconv'];

function stepsIn(list: string): Step[] {
  return [...list.matchAll(STEP)].map(([, command, commit]) => ({ commit, reverts: command === 'revert' }));
}

function changeOf(repository: string, commit: string, options: string[], paths: string[] = []): string {
  const log = ['log', '-1', '--no-walk', '--root', '-m', '--first-parent', '--format=', '--no-show-signature'];
  return gitText(repository, [...log, ...AS_LINES, ...options, commit, '--', ...paths]);
}

function sinceFork(repository: string, commit: string, paths: string[]): string {
  try {
    return gitText(repository, ['diff', ...AS_LINES, `HEAD...${commit}`, '--', ...paths]);
  } catch (error) {
    // A branch with a history of its own, as for a web site, is never merged.
    if (error instanceof WeftError && error.message.includes('no merge base')) return '';
    throw error;
  }
}

function adds(patch: string, word: RegExp): boolean {
  // Without its zero bytes, an ID in UTF-16 reads as any other.
  const lines = patch.replaceAll('\0', '').normalize().split('\n');
  return lines.some((line) => line.startsWith('+') && !line.startsWith('+++ ') && word.test(line));
}
