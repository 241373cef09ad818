export { formatLock, mergeReviews, parseLock } from './evidence/lock.js';
export type { LockOptions } from './evidence/write-lock.js';
export { type DecodedText, decodeText, encodeText, type Encoding } from './files/encoding.js';
export { HostFiles } from './host-files.js';
export type { Files, FileStatus, FileWrite, FolderEntry, Host, Paths, Scratch, Watcher } from './host.js';
export type { WorkspaceOptions } from './loading/scanner.js';
export type { Settings } from './settings/settings.js';
export { WeftError } from './weft-error.js';
export { type FileName, loadWorkspace, type Workspace } from './workspace.js';
