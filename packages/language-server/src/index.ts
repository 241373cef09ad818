export { type ServerOptions, serveStdio } from './server.js';
