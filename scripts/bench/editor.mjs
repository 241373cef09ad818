import { fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node';
import { percentile, printTable, WEFT, writeProject } from './measure.mjs';

// Loaded into the server, to tell its heap after a collection.
const HEAP_PROBE = `data:text/javascript,process.on('message', () => { gc(); gc(); process.send(process.memoryUsage().heapUsed); })`;

const EDITS = 1000;
const REQUESTS = 100;

/** Types in one file of a project, over real LSP. Each keystroke breaks or mends a link. */
export async function benchEditor(title, files) {
  const root = writeProject(files);
  const server = fork(WEFT, ['lsp', '--stdio'], {
    execArgv: ['--expose-gc', '--import', HEAP_PROBE],
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  const names = [...files.keys()].filter((name) => name.startsWith('requirement'));
  const name = names[names.length >> 1];
  const uri = pathToFileURL(join(root, name)).href;
  const lines = files.get(name).split('\n');
  const line = lines.findIndex((text, i) => i > lines.length / 2 && text.startsWith('  refines '));
  const end = { line, character: lines[line].length };

  let published;
  connection.onNotification(
    'textDocument/publishDiagnostics',
    (params) => params.uri === uri && published?.(params.diagnostics),
  );
  connection.onRequest(() => null);
  connection.listen();
  const timed = async (action) => {
    const start = performance.now();
    await action();
    return performance.now() - start;
  };
  const ask = (method) =>
    connection.sendRequest(`textDocument/${method}`, {
      textDocument: { uri },
      position: { line, character: end.character - 3 },
      context: { includeDeclaration: true, triggerKind: 1 },
    });
  let version = 1;
  const keystroke = (breaks) =>
    new Promise((resolve) => {
      published = (diagnostics) =>
        diagnostics.some(({ code }) => code === 'unresolved-reference') === breaks && resolve();
      const range = { start: end, end: breaks ? end : { line, character: end.character + 1 } };
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range, text: breaks ? 'x' : '' }],
      });
    });
  const heap = async () => {
    server.send('heap');
    return (await once(server, 'message'))[0] / 2 ** 20;
  };

  const loading = await timed(async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    await connection.sendRequest('initialize', { processId: null, rootUri: pathToFileURL(root).href, capabilities });
    connection.sendNotification('initialized', {});
    connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'weft', version, text: files.get(name) },
    });
    await keystroke(true);
    await keystroke(false);
  });
  const samples = { keystroke: [], completion: [], definition: [], references: [], hover: [] };
  const heaps = [];
  for (let edit = 0; edit < EDITS; edit++) {
    samples.keystroke.push(await timed(() => keystroke(edit % 2 === 0)));
    // Each request follows an edit, as it does for someone who types.
    for (const method of edit % 2 === 1 && edit < 2 * REQUESTS ? Object.keys(samples).slice(1) : []) {
      samples[method].push(
        await timed(async () => {
          if (!(await ask(method))) throw new Error(`${method} gave no answer`);
        }),
      );
    }
    if (edit === 2 * REQUESTS - 1 || edit === EDITS - 1) heaps.push(await heap());
  }
  connection.dispose();
  server.kill();

  const row = ([what, times]) => [what, ...[0.5, 0.95].map((share) => `${percentile(times, share).toFixed(1)} ms`)];
  printTable([title, 'Median', '95th percentile'], Object.entries(samples).map(row));
  console.log(
    `Ready after ${(loading / 1000).toFixed(1)} s. Heap ${heaps[0].toFixed(1)} MB after ${2 * REQUESTS} edits, ${heaps[1].toFixed(1)} MB after ${EDITS}.\n`,
  );
}
