import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { folderWith } from './weft.js';

// What only a real process shows. It runs the bundle, which `npm ci` builds.
const DIST = join(import.meta.dirname, '../dist');
const WEFT = join(DIST, 'weft.js');

const LARGE = { 'a.req': Array.from({ length: 3000 }, (_, n) => `note N${n} "${'x'.repeat(200)}"\n`).join('') };

const start = (cwd, ...args) => spawn(process.execPath, [WEFT, ...args], { cwd });

test('output that is larger than a pipe arrives whole, also with a failing status', async () => {
  const child = start(folderWith({ ...LARGE, 'b.req': '}' }), 'export', 'json');
  const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  expect([JSON.parse(stdout).items.length, status]).toEqual([3000, 1]);
});

test('a reader that stops early is no fault', async () => {
  const child = start(folderWith(LARGE), 'export', 'json');
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'close')])).toEqual(['', [0, null]]);
});

test('a plugin is sought from the project, and its failure has no stack trace', () => {
  const cwd = folderWith({
    'weft.json': '{ "plugins": "adr" }',
    'node_modules/adr/package.json': '{ "exports": { "import": "./main.mjs" } }',
    'node_modules/adr/main.mjs': 'throw new Error("no licence");',
  });
  expect(spawnSync(process.execPath, [WEFT, 'eval', '1'], { cwd, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: 'error: weft.json:1:14: The plugin "adr" failed to load: no licence\n',
  });
});

test('start-up loads nothing that only other commands need', () => {
  const { outputs } = JSON.parse(readFileSync(join(DIST, '../../../out/bundle.json'), 'utf8'));
  const chunks = new Set(['packages/cli/dist/weft.js']);
  const loaded = new Set();
  for (const chunk of chunks) {
    for (const { path, kind, external } of outputs[chunk].imports)
      if (kind === 'import-statement' && !external) chunks.add(path);
    for (const [path, { bytesInOutput }] of Object.entries(outputs[chunk].inputs)) {
      if (bytesInOutput > 0) loaded.add(/.*(?:packages|node_modules)\/([^/]+)\//.exec(path)?.[1]);
    }
  }
  expect(loaded).toContain('langium');
  const heavy = ['exchange', 'report', 'generate', 'language-server', 'vscode-languageserver', 'saxes', 'markdown-it'];
  expect(heavy.filter((name) => loaded.has(name))).toEqual([]);
});
