import { Console } from 'node:console';
import { nodeHost } from '@weft-lang/workspace';
import { createConnection } from 'vscode-languageserver/node';
import { startServer } from '../server.js';
import type { Loading } from '../session/load-project.js';

export interface ServerOptions extends Loading {
  version?: string;
}

/** Serves the Language Server Protocol on standard input and output, and ends the process when the client says so. */
export function serveStdio(options: ServerOptions): void {
  // Whatever a plugin prints would otherwise land among the messages.
  globalThis.console = new Console(process.stderr);
  const server = startServer(createConnection(process.stdin, process.stdout), { ...options, host: nodeHost });
  process.once('exit', server.dispose);
  process.once('SIGTERM', () => process.exit(1));
}
