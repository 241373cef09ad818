import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, put, weft } from './weft.js';

const files = { 'a.defs': 'const Limit = 5 g' };
const generate = (root, ...args) => weft(root, 'generate', 'c', '--out', 'out', ...args);
const header = (root) => readFileSync(join(root, 'out/weft.h'), 'utf8');

test('--check reports missing, stale and leftover output, and writes nothing', async () => {
  const root = folderWith(files);
  expect(await generate(root, '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('weft.h is missing'),
  });
  expect(existsSync(join(root, 'out'))).toBe(false);

  await generate(root);
  await weft(root, 'generate', 'typescript', '--out', 'out');
  put(root, {
    'a.defs': `// Moved down.\n${files['a.defs']}`,
    'out/weft.h': header(root).replaceAll('\n', '\r\n'),
    'out/mine.h': '',
  });
  expect(await generate(root, '--check')).toMatchObject({ status: 0 });

  put(root, { 'out/old.h': header(root) });
  expect(await generate(root, '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('old.h is left over'),
  });
  rmSync(join(root, 'out/old.h'));

  put(root, { 'a.defs': 'const Limit = 6 g' });
  expect(await generate(root, '--check')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('weft.h is stale'),
  });
  expect(header(root)).toContain('LIMIT_g 5.0');
  await generate(root);
  expect(header(root)).toContain('LIMIT_g 6.0');
});

test("overwrites someone's file only with --force", async () => {
  const root = folderWith({ ...files, 'out/weft.h': 'mine' });
  expect((await generate(root)).status).toBe(2);
  expect([header(root), existsSync(join(root, 'out/weft.c'))]).toEqual(['mine', false]);
  expect((await generate(root, '--force')).status).toBe(0);
});

test.each([
  ['an error', 'const Limit: Mass = 5 s', 1],
  ['a value that C cannot hold', 'const Limit = 2 ^ 70', 2],
])('writes nothing for a project with %s', async (_, text, status) => {
  const root = folderWith({ 'a.defs': text });
  expect(await generate(root)).toMatchObject({ status, stderr: expect.stringContaining('a.defs:1: ') });
  expect(existsSync(join(root, 'out'))).toBe(false);
});

test('a failed JUnit case does not stand in the way', async () => {
  const root = folderWith({
    ...files,
    'a.tst': 'test T { automated: "*" }',
    'weft.json': '{ "results": ["r.xml"] }',
    'r.xml': '<testsuite><testcase name="a"><failure/></testcase></testsuite>',
  });
  expect([(await weft(root, 'check')).status, (await generate(root)).status]).toEqual([1, 0]);
});

test('warns of a constant that passes over a figure which is not set', async () => {
  const root = folderWith({
    'a.defs': 'const Total = sum(items(failure).rate)',
    'a.risk': 'failure F1 { rate: 60 FIT }\nfailure F2',
  });
  expect(await generate(root)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('warning: a.defs:1: Total may be wrong, because F2 has no `rate`'),
  });
});
