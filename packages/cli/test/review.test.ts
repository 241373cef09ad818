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

test('a lock of the first version merges with a branch that has the second', async () => {
  // As 0.1.0 wrote it.
  const first = `# weft.lock version 1
A refines G 8d1947f1426e6e63
B refines G 8d1947f1426e6e63
T verifies A 7e318bb7ff0f2502
U verifies B 8d1947f1426e6e63
a.c satisfies A 7e318bb7ff0f2502
`;
  const root = folderWith({ ...files, 'weft.lock': first, '.gitattributes': 'weft.lock merge=union\n' });
  expect((await weft(root, 'review')).stdout).toContain('5 reviewed, 0 suspect');
  commit(root, 'base');
  git(root, 'switch', '--create', 'second');
  await weft(root, 'review', 'U');
  expect(lockOf(root)).toMatch(/^# weft.lock version 2\n(.*\n){2}T verifies A \w+\nU verifies B \w+ \w+ \w+\n/);
  commit(root);
  git(root, 'switch', 'main');
  put(root, {
    'a.defs': 'const Limit = 6 g',
    'weft.lock': first.replace('T verifies A 7e318bb7ff0f2502', 'T verifies A 8b68f9e1bef2bb2c'),
  });
  commit(root);
  git(root, 'merge', '--no-edit', 'second');
  expect((await weft(root, 'review')).stdout).toMatch(
    /^a.c +satisfies +A +suspect.*\n\n5 links: 4 reviewed, 1 suspect/,
  );
  // The merge has brought back the first version's line for U, which knows nothing of the source.
  expect(lockOf(root)).toMatch(/^U verifies B \w+$/m);
  put(root, { 'a.tst': files['a.tst'].replace('test U', 'test U "New"') });
  expect((await weft(root, 'review')).stdout).toContain('3 reviewed, 2 suspect');
});

test('a changed picture shows in the next check, although checks are cached', async () => {
  const root = folderWith({ ...files, 'b.req': 'requirement C { refines G; text: "![](p.png)" }', 'p.png': 'one' });
  await weft(root, 'review', '--all');
  expect((await weft(root, 'check')).stdout).not.toContain('suspect-link');
  put(root, { 'p.png': 'two' });
  expect((await weft(root, 'check')).stdout).toContain('suspect-link');
});

test.each([
  [['--all', '--reason', 'x'], '--reason needs the ID of a run'],
  [['T', '--reason', 'x'], 'T is not a run'],
  [['R', '--reason', ' '], 'The reason is empty'],
  [['Fresh', '--reason', 'x'], 'Fresh has no stale result'],
])('refuses to carry over with %j', async (args, message) => {
  const root = folderWith({ ...files, 'b.tst': 'run R { T passed }\nrun Fresh { U passed }' });
  await weft(root, 'review', '--all');
  put(root, { 'a.tst': files['a.tst'].replace('test T', 'test T "New"') });
  const lock = lockOf(root);
  expect(await weft(root, 'review', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(lockOf(root)).toBe(lock);
  expect((await weft(root, 'review', 'R')).stdout).toContain('1 result is stale: that of T in R');
});

test('a result or a link that is away during another review comes back as stale or suspect as it went', async () => {
  const before = {
    ...files,
    'a.tst': 'test T "Old" { verifies A }\ntest U { verifies B }',
    'b.tst': 'run R { T passed }',
  };
  const root = folderWith(before);
  await weft(root, 'review', '--all');
  put(root, { 'a.tst': 'test T "New"\ntest U { verifies B }', 'b.tst': '' });
  expect((await weft(root, 'review', 'B')).stdout).toContain('Kept 2 records of what is gone');
  put(root, { ...before, 'a.tst': before['a.tst'].replace('Old', 'New') });
  expect((await weft(root, 'review')).stdout).toMatch(/1 suspect[^]*1 result is stale/);

  put(root, { 'a.tst': 'test T "New" { verifies G }', 'b.tst': 'run Q { date: 2026-01-01; T passed }' });
  await weft(root, 'review', '--all');
  expect(lockOf(root)).not.toMatch(/^R |^T verifies A/m);
});

test('a folder as `file` stands for the files in it that git keeps', async () => {
  const root = folderWith({
    '.gitignore': '*.log',
    'rig/a.tst': 'test T { file: "rig" }\nrun R { T passed }',
    'rig/deep/load.sh': 'load 5',
  });
  await weft(root, 'review', '--all');
  put(root, { 'rig/b.tst': 'test U', 'rig/out.log': 'noise', 'rig/.DS_Store': 'noise' });
  expect((await weft(root, 'review')).stdout).not.toContain('stale');
  put(root, { 'rig/deep/load.sh': 'load 6' });
  expect((await weft(root, 'review')).stdout).toContain('1 result is stale');
});
