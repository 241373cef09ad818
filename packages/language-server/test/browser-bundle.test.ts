import { beforeAll, expect, test, vi } from 'vitest';
import { PREVIEW } from '../src/protocol.js';
import { bundleForBrowser, startWorker } from './web-worker.js';

const WORKER = `
  import { startServer } from '@weft-lang/language-server';
  import { memoryHost } from '@weft-lang/workspace/memory';
  import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
  import { languages } from '../../../test/fixture.js';

  self.workspace = require('@weft-lang/workspace');
  self.host = { ...memoryHost(self.files), ...self.abilities };
  const connection = createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self));
  startServer(connection, { host: self.host, languages });`;

const FILES = {
  '/p/weft.json': '{ "sources": "src/**", "results": "*.xml" }',
  '/p/a.req': 'requirement R "Lasts" {\n  text: "It <b style=\'color: red\'>lasts</b> ![plan](plan.svg)"\n}',
  '/p/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  '/p/b.tst': 'test T { verifies R; automated: "lasts" }',
  '/p/c.req': 'note N { see Absent }',
  '/p/src/main.c': '// [satisfies R]',
  '/p/unit.xml': '<testsuite><testcase name="lasts"/></testsuite>',
};
const AT_R = { textDocument: { uri: 'file:///p/a.req' }, position: { line: 0, character: 12 } };

let bundle;
beforeAll(async () => void (bundle = await bundleForBrowser(WORKER)));

async function open(files, abilities = {}) {
  const { client, evaluate } = startWorker(bundle.script, { files, abilities });
  const [published, messages] = [new Map(), []];
  client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => published.set(uri, diagnostics));
  for (const method of ['window/showMessage', 'window/logMessage']) {
    client.onNotification(method, ({ message }) => messages.push(message));
  }
  client.onRequest(() => null);
  const capabilities = { window: { workDoneProgress: true }, workspace: { codeLens: { refreshSupport: true } } };
  await client.sendRequest('initialize', { processId: null, rootUri: 'file:///p', capabilities });
  await client.sendNotification('initialized', {});
  const errors = () =>
    [...published]
      .flatMap(([uri, all]) => all.flatMap((one) => (one.severity === 1 ? `${uri} ${one.message}` : [])))
      .sort();
  const shows = (...patterns) =>
    vi.waitFor(
      () => expect([errors(), messages]).toEqual([patterns.map((one) => expect.stringMatching(one)), []]),
      20_000,
    );
  return { client, evaluate, messages, shows };
}

test('the workspace and the server bundle for a browser, with nothing of Node', () => {
  expect(bundle.warnings).toEqual([]);
  expect(bundle.inputs.filter((path) => /\/(src|lib)\/node\//.test(path))).toEqual([]);
  const { evaluate } = startWorker(bundle.script, {});
  const kinds = '[typeof Buffer, typeof process, typeof SharedArrayBuffer, typeof setImmediate, typeof require]';
  expect(new Set(evaluate(kinds))).toEqual(new Set(['undefined']));
  expect(evaluate('typeof workspace.loadWorkspace')).toBe('function');
});

test('diagnostics follow typing, untitled documents and writes to the host', async () => {
  const { client, evaluate, shows } = await open(FILES);
  await shows(/c\.req .*Absent/);
  for (const [uri, text] of Object.entries({ 'file:///p/c.req': 'note N', 'untitled:1': 'note M { see Lost }' })) {
    await client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'req', version: 1, text },
    });
  }
  await shows(/untitled:1 .*Lost/);
  evaluate(`host.files.write([{ path: '/p/new/d.req', content: 'note D { see Gone }' }])`);
  await shows(/new\/d\.req .*Gone/, /untitled:1/);
  evaluate(`host.files.remove('/p/new')`);
  await shows(/untitled:1/);
});

test('hover, rename and the preview work', async () => {
  const { client } = await open(FILES);
  const { contents } = await client.sendRequest('textDocument/hover', AT_R);
  expect(contents.value).toMatch(/Lasts.*passed/is);

  const { changes } = await client.sendRequest('textDocument/rename', { ...AT_R, newName: 'S' });
  expect(changes).toMatchObject({
    'file:///p/a.req': [{ newText: 'S', range: { start: AT_R.position } }],
    'file:///p/b.tst': [{ newText: 'S', range: { start: { character: 18 } } }],
    'file:///p/src/main.c': [{ newText: 'S', range: { start: { character: 14 } } }],
  });

  expect(await client.sendRequest(PREVIEW, AT_R)).toMatch(/>lasts<\/b>.*<img[^>]*data:image\/svg/s);
});

test('the user is told that there is no git and no plugin', async () => {
  const { shows } = await open({ '/p/weft.json': '{ "plugins": "adr" }', '/p/a.req': 'import "." at "v1" as old' });
  await shows(/a\.req .*runs without git/, /weft\.json .*"adr" cannot run here/);
});

test('the user is told once when nobody watches the files', async () => {
  const { client, messages } = await open(FILES, { watch: undefined });
  await client.sendRequest('textDocument/hover', AT_R);
  await client.sendNotification('textDocument/didSave', AT_R);
  await client.sendRequest('textDocument/hover', AT_R);
  expect(messages).toEqual([expect.stringContaining('cannot watch files')]);
});
