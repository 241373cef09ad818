import paths from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Host } from '../host.js';
import { DiskCache } from './disk-cache.js';
import { diskFiles } from './disk-files.js';
import { startWorkers } from './fact-workers.js';
import { FolderWatcher } from './folder-watcher.js';
import { GitHistory } from './git-history.js';
import { GitSource } from './git-source.js';
import { stoppedBefore } from './git-work-to-come.js';
import { hasKnown, ignoredIn, movedSubmodules, indexOf, isAncestor, repositoryOf, resolveCommit } from './git.js';
import { scratch } from './scratch.js';

/** The disk, the `git` program, and all else that a host can have. */
export const nodeHost: Host = {
  paths,
  files: diskFiles,
  watch: (report) => new FolderWatcher(report),
  importPlugin: async (root, name) => (await import('./import-plugin.js')).importPlugin(root, name),
  scratch,
  git: {
    isAncestor,
    formerFolder: (root, commit, files) => new GitHistory(root).formerFolder(commit, files),
    repositoryOf,
    resolveCommit,
    indexOf,
    ignoredIn,
    hasKnown,
    movedSubmodules,
    stoppedBefore,
    filesAt: (repository, commit) => new GitSource(repository, commit),
  },
  cache: (root, reader) => new DiskCache(root, reader),
  threads: startWorkers,
  nextTurn: () => setImmediate(),
};
