import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { Editor } from '../../language-server/test/editor.js';

const bundle = mkdtempSync(join(tmpdir(), 'weft-bundle-'));

beforeAll(() => {
  execFileSync(process.execPath, [join(import.meta.dirname, '../../../scripts/bundle.mjs'), bundle]);
  writeFileSync(join(bundle, 'package.json'), '{ "type": "module" }');
});
afterAll(() => rmSync(bundle, { recursive: true, force: true }));

async function startProcess(fixture, ...args) {
  const editor = new Editor(fixture);
  const server = spawn(process.execPath, [join(bundle, 'weft.js'), 'lsp', ...args]);
  onTestFinished(() => void server.kill());
  const exited = once(server, 'exit');
  await editor.connect(server.stdout, server.stdin);
  const faults = (expected) => vi.waitFor(() => expect(editor.faults()).toEqual(expected), 60_000);
  return { editor, server, exited, faults };
}

test('the real server navigates across languages, and reports in a file that is not open', async () => {
  const { editor, exited, faults } = await startProcess(
    `
    //- system.req
    requirement SYS-1 "Light" { rationale: "Comfort"; require Battery.mass <= 20 g }
    requirement SYS-2 "Dry" { rationale: "Rain" }
    //- computer.arch
    component Battery { property mass = 18 g; satisfies SYS-1, SYS-2 }
    //- acceptance.tst
    test T-1 { verifies ‸SYS-1 }
    test T-2 { verifies SYS-2 }`,
    '--stdio',
    `--clientProcessId=${process.pid}`,
  );
  const ask = async (method, at) =>
    (await editor.request(method, { ...at, context: { includeDeclaration: false } })).map((one) => editor.show(one));

  expect(await ask('textDocument/definition', editor.cursor)).toEqual(['system.req:1 SYS-1']);
  expect(await ask('textDocument/definition', editor.at('system.req', 'Battery'))).toEqual(['computer.arch:1 Battery']);
  expect(await ask('textDocument/references', editor.at('computer.arch', 'Battery'))).toEqual(['system.req:1 Battery']);
  expect(await ask('textDocument/references', editor.at('system.req', 'SYS-1'))).toEqual([
    'acceptance.tst:1 SYS-1',
    'computer.arch:1 SYS-1',
  ]);

  await faults([]);
  await editor.replace('acceptance.tst', 'test T-2 { verifies SYS-2 }', '');
  await faults(['system.req:2 untested']);
  expect([...editor.documents.keys()]).toEqual([editor.uri('acceptance.tst')]);

  await editor.client.sendRequest('shutdown');
  await editor.client.sendNotification('exit');
  expect(await exited).toEqual([0, null]);
});

test("a plugin's output stays out of the protocol, and the server ends with its input", async () => {
  const { server, exited, faults } = await startProcess(`
    //- weft.json
    { "plugins": ["./noisy.mjs"] }
    //- noisy.mjs
    console.log('Hello');`);
  await faults(['weft.json:1 incomplete-project', 'weft.json:1 invalid-settings']);
  expect(String((await once(server.stderr, 'data'))[0])).toContain('Hello');
  server.stdin.end();
  expect(await exited).toEqual([1, null]);
});
