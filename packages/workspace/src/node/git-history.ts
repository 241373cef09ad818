import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { WeftError } from '../weft-error.js';
import { GitObjects } from './git-objects.js';
import { type WaitingWork, waitingWork } from './git-work-to-come.js';
import { gitText, repositoryOf, resolveCommit } from './git.js';

/** Questions about the past of the repository around a folder. Each throws a `WeftError` where git cannot answer. */
export class GitHistory {
  readonly repository: string;

  constructor(root: string) {
    this.repository = repositoryOf(root);
  }

  /**
   * The folder that held most of these files at a revision, and has lost them since. It goes by names alone, since
   * git's own search for renames would fetch every changed file of a partial clone.
   * @param files Paths from the project's folder.
   */
  formerFolder(revision: string, files: string[]): string | undefined {
    const { repository } = this;
    const wanted = new Set(files);
    const votes = new Map<string, number>();
    for (const { path } of new GitObjects(repository, resolveCommit(repository, revision)).entries()) {
      const segments = path.split('/');
      for (const depth of segments.keys()) {
        if (!wanted.has(segments.slice(depth).join('/')) || existsSync(join(repository, path))) continue;
        const folder = join(repository, ...segments.slice(0, depth));
        votes.set(folder, (votes.get(folder) ?? 0) + 1);
      }
    }
    const [best, second] = [...votes].sort((a, b) => b[1] - a[1]);
    return best && best[1] > (second?.[1] ?? 0) ? best[0] : undefined;
  }

  /** The commit that a merge, a squash, a rebase or a cherry-pick is bringing in, while that is not finished. */
  incoming(): string | undefined {
    for (const name of ['MERGE_HEAD', 'CHERRY_PICK_HEAD', ...this.squashed(), 'REBASE_HEAD']) {
      try {
        return resolveCommit(this.repository, name);
      } catch (error) {
        if (!(error instanceof WeftError)) throw error;
      }
    }
    return undefined;
  }

  /** The stashes, and the branches that are not merged, which add a line with the word in one of these folders. */
  waitingWork(word: RegExp, folders: string[]): WaitingWork[] {
    return waitingWork(this.repository, word, folders);
  }

  /** A squash leaves no ref, but the message that git prepares for it starts with the newest commit. */
  private squashed(): string[] {
    const path = resolve(this.repository, gitText(this.repository, ['rev-parse', '--git-path', 'SQUASH_MSG']));
    return (existsSync(path) && /^commit ([\da-f]{40,64})/m.exec(readFileSync(path, 'utf8'))?.slice(1)) || [];
  }

  /**
   * The commits that add or remove a text in a folder, as seen from any of their parents. The newest come first.
   * Of a merge's parents, one that is of the current branch comes first, also if the merge was made on another branch.
   */
  changesOf(text: string, folder: string): { commit: string; parents: string[] }[] {
    const log = ['log', '--topo-order', '--full-history', '-m', '-s', '--no-show-signature', '--no-textconv'];
    const lines = gitText(folder, [...log, '--format=%H %P', `-S${text}`, 'HEAD', '--', '.']).split('\n');
    const own = new Set(gitText(folder, ['rev-list', '--first-parent', 'HEAD']).split('\n'));
    return [...new Set(lines)].filter(Boolean).map((line) => {
      const [commit, ...parents] = line.trim().split(' ');
      return { commit, parents: parents.sort((a, b) => Number(own.has(b)) - Number(own.has(a))) };
    });
  }
}
