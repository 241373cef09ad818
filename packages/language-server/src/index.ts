export { type ServerOptions, serveStdio } from './node/stdio.js';
export * from './portable.js';
