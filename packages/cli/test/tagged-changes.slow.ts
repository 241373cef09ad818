import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const TAG = '// [satisfies X]\n';
const property = (name, value) => `<properties><property name="${name}" value="${value}"/></properties>`;
const junit = (ofCase, ofSuite = '') =>
  `<testsuite>${ofSuite}<testcase classname="src.test_a" name="test_a">${ofCase}</testcase></testsuite>`;
const PROJECT = {
  'weft.json': '{ "sources": ["src"], "results": "r.xml" }',
  'a.req': 'requirement X',
  'src/test_a.py': 'import a\n# [verifies X]\ndef test_a(): pass\n',
  'r.xml': junit(property('revision', 'main')),
};
const said = async (root, ...args) => {
  const { stdout, stderr } = await weft(root, ...args);
  return stdout + stderr;
};

// In each, a change of 50 bears on the tagged code, and one of 70 does not.
test.each([
  { 'a.c': `#define A 50\n#define B (A + 1)\n#define C 70\n${TAG}int f() { return B; }` },
  { 'a.c': `static const int A[] = {50};\nconst int C = 70;\n${TAG}int f() { return g(A, "C"); }` },
  { 'a.c': `enum { A = 50, B, C = 70 };\n${TAG}int f() { return B; }` },
  { 'a.py': `A = 50\nC = 70\n# [satisfies X]\ndef f(): return A\n` },
  { 'a.ts': `export const A = 50;\nconst C = 70;\n${TAG}function f() { return A; }` },
  { 'a.go': `package a\nconst (\nC = 70\nA = 50\n)\n${TAG}func f() int { return A }` },
  { 'a.rs': `const A: u8 = 50;\nconst C: u8 = 70;\n${TAG}fn f() -> u8 { A }` },
  { 'A.java': `class K { static final int A = 50; static final int C = 70;\n${TAG}int f() { return A; } }` },
  {
    'a.rs': `trait T<A> {\n${TAG}fn f(&self) -> u8; }`,
    'b.rs': 'impl a::T<u8> for S { fn f(&self) -> u8 { 50 } }\nimpl U for S { fn f(&self) -> u8 { 70 } }',
  },
  {
    'I.java': `interface I {\n${TAG}int f(); }`,
    'B.java': 'abstract class B implements I {}',
    'C.java': 'class C extends B { int f() { return 50; } int f(int a) { return 70; } }',
  },
])('%#: a constant or an implementation is a part of the tagged code', async (sources) => {
  const edited = (from, to) =>
    Object.fromEntries(Object.entries(sources).map(([path, text]) => [`src/${path}`, text.replace(from, to)]));
  const root = folderWith({ ...PROJECT, ...edited('', '') });
  commit(root);
  put(root, edited('70', '71'));
  expect(await said(root, 'trace', 'X')).not.toContain('since main');
  put(root, edited('50', '51'));
  expect(await said(root, 'trace', 'X')).toContain('has changed since main');
});

test("a component's file is a part of the code that was tested, wherever it moves", async () => {
  const design = (path) => ({ 'a.arch': `component B {\n  file: "${path}"\n  satisfies X\n}` });
  const root = folderWith({ ...PROJECT, ...design('lib/b.c'), 'lib/b.c': 'int b = 50;' });
  commit(root);
  expect(await said(root, 'trace', 'X')).not.toContain('since main');
  rmSync(join(root, 'lib/b.c'));
  expect(await said(root, 'trace', 'X')).toContain('The code of lib/b.c has changed since main');
  put(root, { ...design('lib/c.c'), 'lib/c.c': 'int b = 50;' });
  expect(await said(root, 'trace', 'X')).not.toContain('since main');
  put(root, { ...design('lib/b.c'), 'lib/b.c': 'int b = 51;' });
  expect(await said(root, 'trace', 'X')).toContain('The code of lib/b.c has changed since main');
  expect(await said(root, 'diff', 'main')).toContain('file lib/b.c');
});

test('the gate names what no verdict takes into account', async () => {
  const root = folderWith({
    ...PROJECT,
    'a.defs': 'environment Cold\nkind source_file extends component',
    'a.arch': 'source_file B {\n  file: "src/b.c"\n  satisfies X\n}',
    'src/test_a.py': 'def test_a():\n    if heater:\n        # [verifies X]\n        assert hot()\n',
    'r.xml': junit(property('revision', 'main'), property('environment', 'Cold')),
  });
  commit(root);
  const text = await said(root, 'trace', '--require-passed');
  expect(text).toContain('stands under "if heater"');
  expect(text).toContain('has the property environment = "Cold"');
  expect(text).toContain('B is said to satisfy X, but there is no file "src/b.c"');
});

test("a tag or a case with an import's alias is told what to write", async () => {
  const root = folderWith({
    ...PROJECT,
    'sys/s.req': 'requirement A-1',
    'a.req': 'import "./sys" as sys\nrequirement X',
    'src/a.c': '// [satisfies sys.A-1]\nint f() {}',
    'r.xml': junit(property('verifies', 'sys.A-1')),
  });
  expect((await said(root, 'check')).match(/write a requirement with `refines sys.A-1`/g)).toHaveLength(2);
});
