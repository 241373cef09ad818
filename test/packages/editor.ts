import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';

/** Starts an installed `weft lsp`, and gives a way to ask at the first place where a file has some text. */
export async function startEditor(weft, root) {
  const server = spawn(weft, ['lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities: {} });
  await connection.sendNotification('initialized', {});
  return (method, file, marked, more = {}) => {
    const lines = readFileSync(join(root, file), 'utf8').split('\n');
    const line = lines.findIndex((text) => text.includes(marked));
    const position = { line, character: lines[line].indexOf(marked) + marked.length - 1 };
    return connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: pathToFileURL(join(root, file)).href },
      position,
      ...more,
    });
  };
}

/** Locations as `file:line`. */
export const placesOf = (locations) =>
  [locations].flat().map(({ uri, range }) => `${basename(uri)}:${range.start.line + 1}`);
