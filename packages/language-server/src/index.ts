export { type ServerOptions, serveStdio } from './node/stdio.js';
export * from './portable.js';
export { prepareRename, type RenamedLine, type RenameOptions, type RenameOutcome } from './node/rename-files.js';
