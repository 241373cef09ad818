import { parentPort } from 'node:worker_threads';
import type { Language } from '@weft-lang/services';
import { createConnection, PortMessageReader, PortMessageWriter } from 'vscode-languageserver/node';
import { serveVirtual } from './server.js';

/** In a thread of Node's. */
export function serve(languages: readonly Language[]): void {
  serveVirtual(createConnection(new PortMessageReader(parentPort!), new PortMessageWriter(parentPort!)), languages);
}
