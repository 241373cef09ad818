import { MessageChannel } from 'node:worker_threads';
import { memoryHost } from '@weft-lang/workspace/memory';
import { expect, onTestFinished, test } from 'vitest';
import {
  createConnection,
  createMessageConnection,
  PortMessageReader,
  PortMessageWriter,
} from 'vscode-languageserver/node';
import { languages } from '../../../test/fixture.js';
import { LOOK, WRITE } from '../src/virtual/messages.js';
import { serveVirtual } from '../src/virtual/server.js';

const ORIGIN = 'vscode-vfs://github%2B7b';
const FILES = {
  '/o/p/weft.json': '{ "sources": "src/**", "results": "../out/*.xml", "rules": { "unreviewed-link": "warning" } }',
  '/o/p/.gitignore': 'build/',
  '/o/p/specs/deep/a.req': 'import "../../../lib" as lib\nrequirement R "Lasts" { refines lib.G }',
  '/o/p/b.tst': 'test T { verifies R; automated: "lasts" }',
  '/o/p/src/main.c': '// [satisfies R]',
  '/o/p/video.mp4': '',
  '/o/p/build/c.req': 'broken {',
  '/o/lib/g.req': 'goal G',
  '/o/out/unit.xml': '<testsuite><testcase name="lasts"/></testsuite>',
};
const A = `${ORIGIN}/o/p/specs/deep/a.req`;
const AT_R = { textDocument: { uri: A }, position: { line: 1, character: 12 } };

/** Plays the editor. `refuse` gives what it sees in place of the truth. */
async function open(contents, refuse = () => undefined) {
  const { files } = memoryHost(contents);
  const { port1, port2 } = new MessageChannel();
  const server = serveVirtual(createConnection(new PortMessageReader(port1), new PortMessageWriter(port1)), languages);
  const client = createMessageConnection(new PortMessageReader(port2), new PortMessageWriter(port2));
  onTestFinished(() => [server.dispose(), client.dispose(), port1.close()]);
  const [read, errors, messages] = [[], [], []];
  client.onRequest(LOOK, ({ uri, whole }) => {
    const path = uri.slice(ORIGIN.length);
    const { kind = 'absent', size, stamp: modified } = files.status(path) ?? {};
    if (whole) read.push(path);
    const content =
      !whole || kind === 'absent' ? {} : kind === 'file' ? { bytes: files.read(path) } : { entries: files.list(path) };
    return refuse(path, whole) ?? { kind, size, modified, ...content };
  });
  client.onRequest(WRITE, ({ uri, bytes }) => {
    if (refuse('write')) throw new Error('read-only');
    files.write([{ path: uri.slice(ORIGIN.length), content: bytes }]);
  });
  client.onRequest(() => null);
  client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    errors.push(
      ...diagnostics.flatMap(({ severity, code }) => (severity === 1 ? `${uri.slice(ORIGIN.length)} ${code}` : [])),
    ),
  );
  for (const method of ['window/showMessage', 'window/logMessage'])
    client.onNotification(method, ({ message }) => messages.push(message));
  client.listen();
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  await client.sendRequest('initialize', { processId: null, rootUri: `${ORIGIN}/o/p`, capabilities });
  await client.sendNotification('initialized', {});
  async function verdict() {
    const { contents } = await client.sendRequest('textDocument/hover', AT_R);
    await server.settled();
    await client.sendRequest('weft/extensions', {});
    return /passed|failed|open/i.exec(contents.value)[0].toLowerCase();
  }
  return { client, files, read, errors, messages, verdict };
}

test('only what the project reads is copied, and nothing is said before all of that is there', async () => {
  const { read, errors, messages, verdict } = await open(FILES);
  expect([await verdict(), errors, messages]).toEqual(['passed', [], []]);
  expect(read.filter((path) => /video|build/.test(path))).toEqual([]);
});

test('changed, new and deleted files are followed', async () => {
  const { client, files, verdict } = await open(FILES);
  const change = async (path, content) => {
    await verdict();
    if (content) files.write([{ path, content }]);
    else files.remove(path);
    await client.sendNotification('workspace/didChangeWatchedFiles', { changes: [{ uri: ORIGIN + path, type: 2 }] });
    return verdict();
  };
  expect(await change('/o/p/new/er/r.req', 'requirement S { refines R; require 1 > 2 }')).toBe('failed');
  expect(await change('/o/p/new')).toBe('passed');
  expect(await change('/o/out/unit.xml', '<testsuite><testcase name="lasts"><failure/></testcase></testsuite>')).toBe(
    'failed',
  );
});

test('a rename reads closed files again, and names them by their own URIs', async () => {
  const { client, files, verdict } = await open(FILES);
  await verdict();
  files.write([{ path: '/o/p/b.tst', content: `\n${FILES['/o/p/b.tst']}` }]);
  const { changes } = await client.sendRequest('textDocument/rename', { ...AT_R, newName: 'S' });
  expect(Object.keys(changes).sort()).toEqual([`${ORIGIN}/o/p/b.tst`, A, `${ORIGIN}/o/p/src/main.c`]);
  expect(changes[`${ORIGIN}/o/p/b.tst`][0].range.start.line).toBe(1);
});

test.each([false, true])('a review is written to the store, or fails aloud (read-only: %s)', async (isReadOnly) => {
  const { client, files } = await open(FILES, (path) => (path === 'write' && isReadOnly) || undefined);
  const range = { start: { line: 1, character: 33 }, end: { line: 1, character: 33 } };
  const actions = () =>
    client.sendRequest('textDocument/codeAction', { textDocument: { uri: A }, range, context: { diagnostics: [] } });
  const review = (await actions()).find(({ command }) => command === 'weft.reviewLink');
  const outcome = await client.sendRequest('workspace/executeCommand', review).catch(({ message }) => message);
  expect(outcome).toEqual(isReadOnly ? expect.stringContaining('Cannot write weft.lock') : null);
  expect(files.status('/o/p/weft.lock') === undefined).toBe(isReadOnly);
  expect((await actions()).some(({ command }) => command === 'weft.reviewLink')).toBe(isReadOnly);
});

test.each([
  [
    'a plugin',
    { '/o/p/weft.json': FILES['/o/p/weft.json'].replace('{', '{ "plugins": "adr",') },
    undefined,
    /the plugin "adr"/,
  ],
  ['git', { '/o/p/old.req': 'import "." at "v1" as old' }, undefined, /without git/],
  [
    'a file',
    { '/o/p/x.req': '' },
    (path, whole) => (path === '/o/p/x.req' && whole ? { kind: 'file', failure: 'offline' } : undefined),
    /x\.req.*offline/,
  ],
  [
    'a folder',
    {},
    (path, whole) => (path === '/o/p/src' && whole ? { kind: 'folder', failure: 'offline' } : undefined),
    /src.*offline/,
  ],
  [
    'a link',
    {},
    (path, whole) =>
      path === '/o/p/src' && whole ? { kind: 'folder', entries: [{ name: 'loop', kind: 'link' }] } : undefined,
    /loop.*link/,
  ],
])('for lack of %s, nothing passes, and the user is told', async (_, more, refuse, message) => {
  const { verdict, messages, errors } = await open({ ...FILES, ...more }, refuse);
  expect([await verdict(), messages]).toEqual(['open', [expect.stringMatching(message)]]);
  expect(errors).not.toEqual([]);
});
