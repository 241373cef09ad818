import type { Language } from '@weft-lang/services';
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { serveVirtual } from './server.js';

/** In a Web Worker. */
export function serve(languages: readonly Language[]): void {
  const scope = self as unknown as Worker;
  serveVirtual(createConnection(new BrowserMessageReader(scope), new BrowserMessageWriter(scope)), languages);
}
