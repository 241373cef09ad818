import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const gate = async (root) => (await weft(root, 'trace', '--require-passed')).status;
const diff = async (root, from) => JSON.parse((await weft(root, 'diff', from, '--format', 'json')).stdout);

const cold = (degrees) => ({ 'a.defs': `environment Cold "${degrees} degrees"` });
const RUN = 'test T\nrun R { date: 2026-01-10; environment: Cold; T passed }';

test('only a reason makes a run count again after its environment has changed', async () => {
  const root = folderWith({ ...cold(-10), 'a.tst': RUN });
  await weft(root, 'review', '--all');
  commit(root, 'v1');
  put(root, cold(-30));
  for (const what of ['--all', 'R', 'Cold']) {
    expect((await weft(root, 'review', what)).stdout).toContain('weft review R --reason');
    expect(await gate(root)).toBe(1);
  }
  await weft(root, 'review', 'R', '--reason', 'A typo');
  expect(await gate(root)).toBe(0);
  put(root, { 'a.tst': RUN.replace('run R', 'run R "Winter"') });
  await weft(root, 'review', '--all');
  expect((await diff(root, 'v1')).waivers).toMatchObject([{ status: 'added', name: 'Cold', reason: 'A typo' }]);
});

test('a run that a later one has replaced needs no reason', async () => {
  const root = folderWith({ ...cold(-10), 'a.tst': RUN });
  await weft(root, 'review', '--all');
  put(root, { ...cold(-30), 'b.tst': 'run Q { date: 2026-02-10; environment: Cold; T passed }' });
  await weft(root, 'review', '--all');
  expect((await weft(root, 'review')).stdout).toContain('0 suspect');
});

test('a second carry-over with the same reason is a new waiver', async () => {
  const procedure = (title) => ({ 'a.tst': `test T "${title}"\nrun R { T passed }` });
  const root = folderWith(procedure('First'));
  await weft(root, 'review', '--all');
  put(root, procedure('Second'));
  await weft(root, 'review', 'R', '--reason', 'Wording');
  commit(root, 'v1');
  await weft(root, 'rename', 'T', 'U');
  expect((await diff(root, 'v1')).waivers).toEqual([]);
  put(root, procedure('Third'));
  await weft(root, 'review', 'R', '--reason', 'Wording');
  expect((await diff(root, 'v1')).waivers.map(({ status }) => status)).toEqual(['added', 'removed']);
});

test('a review tells the results that it removes from the links', async () => {
  const root = folderWith({ 'a.tst': 'test T "Old"\nrun R { date: 2026-01-10; T passed }' });
  await weft(root, 'review', '--all');
  put(root, { 'a.tst': 'test T "New"\nrun Q { date: 2026-02-10; T passed }' });
  const { stdout } = await weft(root, 'review', '--all');
  expect(stdout).toContain('Removed 1 record of results that no longer exist.');
  expect(stdout).not.toContain('of links');
});

const TAG = '// [satisfies X]\n';
const AT_V1 = {
  'weft.json': '{ "sources": "src" }',
  'a.req': 'requirement X',
  'a.tst': 'test T { verifies X }\nrun R { revision: "v1"; T passed }',
};
const body = (call, tag = TAG) => ({ 'src/a.c': `int a;\n${tag}void stop(int n) { ${call}(); }` });
const header = (tag, type = 'int') => ({ 'src/a.h': `int b;\n${tag}void stop(${type});` });

test('a result of an earlier revision can be carried over to the code as it is, and no further', async () => {
  const root = folderWith({ ...AT_V1, ...body('first') });
  commit(root, 'v1');
  put(root, body('second'));
  expect((await weft(root, 'review', '--all')).stdout).toContain('weft review R --reason');
  expect(await gate(root)).toBe(1);
  expect((await weft(root, 'review', 'R', '--reason', 'A new name')).status).toBe(0);
  await weft(root, 'review', '--all');
  await weft(root, 'rename', 'T', 'U');
  expect(await gate(root)).toBe(0);
  commit(root, 'v2');
  put(root, body('third'));
  expect(await gate(root)).toBe(1);
  await weft(root, 'review', 'R', '--reason', 'A new name');
  expect(await gate(root)).toBe(0);
  expect((await diff(root, 'v2')).waivers.map(({ status }) => status)).toEqual(['added', 'removed']);
});

test('a carry-over of a procedure says nothing of code that changes later', async () => {
  const root = folderWith({ ...AT_V1, ...body('first') });
  commit(root, 'v1');
  await weft(root, 'review', '--all');
  put(root, { 'a.tst': AT_V1['a.tst'].replace('test T', 'test T "Stop"') });
  await weft(root, 'review', 'T');
  await weft(root, 'review', 'R', '--reason', 'A title');
  expect(await gate(root)).toBe(0);
  put(root, body('second'));
  expect(await gate(root)).toBe(1);
});

const [ON_BODY, ON_PROTOTYPE] = [
  { ...header(''), ...body('go') },
  { ...header(TAG), ...body('go', '') },
];

test.each([
  ['moves to the prototype', ON_BODY, ON_PROTOTYPE, 0],
  ['moves to the definition', ON_PROTOTYPE, ON_BODY, 0],
  ['moves while the body changes', ON_BODY, { ...ON_PROTOTYPE, ...body('halt', '') }, 1],
  ['stays on a prototype that changes', ON_PROTOTYPE, header(TAG, 'long'), 1],
  ['moves to a prototype with a new default', ON_BODY, { ...ON_PROTOTYPE, ...header(TAG, 'int n = 2') }, 1],
])('the status of the gate after a tag %s', async (_, before, after, status) => {
  const root = folderWith({ ...AT_V1, ...before });
  commit(root, 'v1');
  put(root, after);
  expect(await gate(root)).toBe(status);
});
