import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const PASSING = { 'a.req': 'requirement X', 'a.tst': 'test T { verifies X }\nrun R { T passed }' };

async function warnings(root, ...id) {
  const { status, stderr } = await weft(root, 'trace', ...id, '--require-passed');
  expect(status, stderr).toBe(0);
  return stderr;
}

test.each([
  ['.gitattributes', false],
  ['git', true],
])('a gate that passes misses a lock of which %s knows', async (_, isCommitted) => {
  const root = folderWith(PASSING);
  expect(await warnings(root)).toBe('');
  await weft(root, 'review', '--all');
  if (isCommitted) {
    rmSync(join(root, '.gitattributes'));
    commit(root);
  }
  rmSync(join(root, 'weft.lock'));
  if (isCommitted) commit(root);
  expect(await warnings(root)).toContain('weft.lock has been deleted or emptied');
  put(root, { 'weft.lock': '' });
  expect(await warnings(root)).toContain('weft.lock has been deleted or emptied');
  put(root, { 'weft.lock': '# weft.lock version 1\n' });
  expect(await warnings(root)).toBe('');
});

test('a gate that passes names a formula that takes turns for radians', async () => {
  const root = folderWith({ ...PASSING, 'motor.defs': 'const Stall: Torque = 10 A / (920 rpm/V)' });
  expect(await warnings(root)).toContain('The formula at motor.defs:1 may be off by 2π');
  put(root, { 'motor.defs': 'const Stall: Torque = 10 A / (2 * pi * 920 rpm/V)' });
  expect(await warnings(root)).toBe('');
});

const POLICY = 'policy { unacceptable when severity == Severity.catastrophic }';
const hazard = (body) => ({ 'a.req': 'requirement X { mitigates H }', 'a.risk': `hazard H { ${body} }` });

test('a gate that passes names a rated hazard that no policy judges', async () => {
  const root = folderWith({ ...PASSING, ...hazard('severity: minor; likelihood: remote') });
  expect(await warnings(root)).toContain('No `policy` says whether the risk of H is acceptable');
  put(root, { 'b.risk': POLICY });
  expect(await warnings(root)).toBe('');
});

test('a gate that passes names a dropped hazard that the policy refuses', async () => {
  const files = { 'a.risk': `${POLICY}\nhazard H { status: dropped; severity: catastrophic; likelihood: remote }` };
  expect(await warnings(folderWith({ ...PASSING, ...files }))).toContain('H is dropped, and the policy refuses it');
});

test.each([
  ['U failed', true],
  ['U passed { took: 2 s }', true],
  ['U passed { took: 1 s }', false],
])('whether a gate that passes names a dropped test with the result %s', async (line, isNamed) => {
  const root = folderWith({
    ...PASSING,
    'b.req': 'requirement Y',
    'b.tst': `test U { status: dropped; verifies X; measure took: Time?; require took <= 1 s }
      test V { verifies Y }\nrun Q { V passed; ${line} }`,
  });
  const warning = isNamed ? 'warning: U is dropped, and its last result, in run Q, is a failure.\n' : '';
  expect([await warnings(root), await warnings(root, 'X'), await warnings(root, 'Y')]).toEqual([warning, warning, '']);
});

const TAG = '// [satisfies X]\n';

test.each([
  ['a.c', TAG, true],
  ['a.c', `${TAG}#include "a.h"\n`, true],
  ['a.c', `void f(void) {}\n\n${TAG}`, true],
  ['a.c', `int a;\n${TAG}\nvoid f(void) {}`, true],
  ['a.h', `${TAG}\nvoid f(void);`, true],
  ['a.h', `struct A {\n${TAG}virtual void f() = 0;\n};`, true],
  ['A.java', `interface A {\n${TAG}void f();\n}`, true],
  ['a.vhd', '-- The pump.\n-- [satisfies X]\n', true],
  ['a.vhd', '-- [satisfies X]\na <= b;', false],
  ['a.h', `${TAG}\n#define MOST 3\n`, false],
  ['a.c', `${TAG}\nvoid f(void) {}`, false],
  ['a.c', `${TAG}void f(void) {}\n\n${TAG}`, false],
])('%#: whether a gate that passes names a tag in %s that has no code', async (path, text, isNamed) => {
  const root = folderWith({
    ...PASSING,
    'weft.json': JSON.stringify({ sources: { files: path, kind: 'code' } }),
    'a.defs': 'kind code extends function',
    'a.req': 'requirement X { needs code }',
    [path]: text,
  });
  expect(await warnings(root)).toMatch(isNamed ? /^warning: X needs code, and has only the tag / : /^$/);
});
