import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, folderWith, git, put, weft } from './weft.js';

const files = {
  'weft.json': '{ "sources": ["*.c"] }',
  'a.defs': 'const Limit = 5 g',
  'a.req': 'goal G\nrequirement A { refines G; text: "At most {{ Limit }}" }\nrequirement B { refines G }',
  'a.tst': 'test T { verifies A }\ntest U { verifies B }',
  'a.c': '// [satisfies A]',
};
const lockOf = (root) => readFileSync(join(root, 'weft.lock'), 'utf8');
const linksIn = (root) => lockOf(root).match(/^[^#]\S* \S+ \S+/gm);

async function reviewed() {
  const root = folderWith(files);
  await weft(root, 'review', '--all');
  return root;
}

test('records the links from and to an item, or those of a source file', async () => {
  const root = folderWith(files);
  await weft(root, 'review', 'a.c');
  expect(linksIn(root)).toEqual(['a.c satisfies A']);
  await weft(root, 'review', 'A');
  expect(linksIn(root)).toEqual(['A refines G', 'T verifies A', 'a.c satisfies A']);
});

test('a new meaning makes links suspect until they are reviewed again [verifies WEFT-6]', async () => {
  const root = await reviewed();
  put(root, { 'a.defs': 'const Limit = 6 g' });
  expect((await weft(root, 'review')).stdout).toContain('5 links: 2 reviewed, 3 suspect, 0 never reviewed');
  expect((await weft(root, 'trace', 'A')).stdout).toContain('The link from T is suspect');
  await weft(root, 'review', 'T');
  expect((await weft(root, 'review')).stdout).toContain('3 reviewed, 2 suspect');
});

test('writes nothing without an ID, or when one of the IDs is unknown', async () => {
  const root = folderWith(files);
  expect((await weft(root, 'review')).status).toBe(0);
  expect((await weft(root, 'review', 'A', 'Nope')).status).toBe(2);
  expect(existsSync(join(root, 'weft.lock'))).toBe(false);
});

test('drops the reviews of links that no longer exist, even while a test fails', async () => {
  const root = await reviewed();
  put(root, { 'a.tst': 'test T { verifies A }\nrun R { T failed }' });
  expect((await weft(root, 'review', 'A')).stdout).toContain('Removed 1 review');
  expect(linksIn(root)).not.toContain('U verifies B');
});

test.each([
  ['a syntax error in the source', { 'a.tst': 'test T { verifies A }\ntest U { verifys B }' }],
  ['a syntax error in the target', { 'a.req': files['a.req'].replace('text:', 'text') }],
  ['a broken name', { 'a.tst': 'test T { verifies A }\ntest U { verifies Be }' }],
  [
    'a broken name that is ignored',
    { 'a.tst': 'test T { verifies A }\n// weft-ignore unresolved-reference: soon\ntest U { verifies Be }' },
  ],
  ['a value that cannot be computed', { 'a.defs': 'const Limit = 5 g / 0' }],
  ['a malformed tag', { 'a.c': '// [satisfies A1 A]' }],
  ['a file that is not text', { 'a.tst': Buffer.from([0xff, 0, 0x81, 0, 0, 3]) }],
])('loses no review to %s', async (_, edit) => {
  const root = await reviewed();
  const lock = lockOf(root);
  put(root, edit);
  await weft(root, 'review', '--all');
  expect(lockOf(root)).toBe(lock);
});

test('says which links it had to leave out', async () => {
  const root = folderWith({ ...files, 'a.tst': 'test T { verifies Nope }' });
  expect(await weft(root, 'review', '--all')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('T verifies Nope'),
  });
  expect(linksIn(root)).toHaveLength(3);
});

test('two branches that review different links merge without conflict', async () => {
  const root = folderWith(files);
  commit(root, 'base');
  for (const id of ['T', 'U']) {
    git(root, 'switch', '--create', `review-${id}`, 'base');
    await weft(root, 'review', id);
    commit(root);
  }
  git(root, 'merge', '--no-edit', 'review-T');
  expect((await weft(root, 'review')).stdout).toContain('2 reviewed, 0 suspect');
});
