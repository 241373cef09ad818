// A name that is exported by itself takes the place of the portable one.
export * from './portable.js';
export { type OverwritePolicy, writeFile, writeFiles } from './node/atomic-write.js';
export {
  canonicalPath,
  encodeText,
  findProjects,
  findRoot,
  isWithin,
  loadWorkspace,
  readBytes,
  readText,
  readWithin,
  writeLock,
} from './node/disk.js';
export { serveFacts } from './node/fact-workers.js';
export { FolderWatcher } from './node/folder-watcher.js';
export { GitHistory } from './node/git-history.js';
export type { WaitingWork } from './node/git-work-to-come.js';
export { currentRevision, type Revision } from './node/git.js';
export { nodeHost } from './node/node-host.js';
