import { describe, expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const CODE =
  '#include "a.h"\n// [satisfies SW-1]\nint stop() { return 0; }\n\n// [satisfies SW-2]\nint go() { return 1; }\n\nint idle() { return 2; }\n';
const TEST = '# [verifies SW-1]\ndef test_stop():\n    assert stop()\n\ndef test_idle():\n    pass\n';
const junit = (properties = '') =>
  `<testsuite>${properties}<testcase classname="test.test_a" name="test_stop"/></testsuite>`;

const PROJECT = {
  'weft.json': JSON.stringify({
    sources: [
      { files: 'src', kind: 'code' },
      { files: 'test', kind: 'unit_test' },
    ],
    results: 'r.xml',
  }),
  'a.defs':
    'kind software extends requirement { needs code, unit_test }\nkind code extends function\nkind unit_test extends test',
  'a.req': 'requirement SYS-1\nsoftware SW-1 { refines SYS-1 }\nsoftware SW-2',
  'a.tst': 'test T { verifies SYS-1; text: "Press it." }\nrun R { T passed }',
  'src/a.c': CODE,
  'test/test_a.py': TEST,
  'r.xml': junit(),
};

const json = async (root, ...args) => JSON.parse((await weft(root, ...args, '--format', 'json')).stdout);

test('trace gives the coverage by level', async () => {
  const root = folderWith(PROJECT);
  const { stdout } = await weft(root, 'trace');
  expect(stdout).toMatch(
    /Kind +Needs +Covered +Not covered\nsoftware +code +2 of 2\nsoftware +unit_test +1 of 2 +SW-2\n/,
  );
  expect(stdout).toMatch(/open +SW-2 +yes +no unit_test\n/);
  const { levels, items } = await json(root, 'trace', 'SW-2');
  expect(levels[1]).toEqual({ kind: 'software', level: 'unit_test', total: 1, covered: 0, uncovered: ['SW-2'] });
  expect(items[0].needs).toEqual([
    { level: 'code', met: true, by: ['src/a.c:5'] },
    { level: 'unit_test', met: false, by: [] },
  ]);
  expect((await weft(root, 'trace', 'SW-1')).stdout.split('\n').slice(1, -1)).toEqual([
    '├─ needs code: stop in src/a.c:2',
    '├─ needs unit_test: test_stop in test/test_a.py:1',
    '├─ satisfied by stop in src/a.c:2',
    '├─ passed: case "test.test_a.test_stop"  r.xml:1',
    '└─ verified by test_stop in test/test_a.py:1: passed',
  ]);
});

test('--untraced lists what no tag covers, and says what it could not search', async () => {
  const root = folderWith({
    ...PROJECT,
    'src/a.h': 'int stop();',
    'src/b.go': 'package b\nfunc Bare() {}\n// [satisfies Nothing]\nfunc Broken() {}',
    'src/C.java': '// [satisfies SW-1]\nclass C { void covered() {} }',
    'src/d.vhd': 'entity d is end;',
  });
  const { untraced, total, unsearched } = await json(root, 'trace', '--untraced');
  expect(untraced.map(({ name, kind, file, line }) => `${kind} ${name} ${file}:${line}`)).toEqual([
    'function idle src/a.c:8',
    'function Bare src/b.go:2',
    'function Broken src/b.go:4',
    'test test_idle test/test_a.py:5',
  ]);
  expect([total, unsearched]).toEqual([8, ['src/d.vhd']]);
  expect((await weft(root, 'trace', '--untraced')).stdout).toContain('No tag covers 4 of 8 functions and tests.');
  expect((await weft(root, 'trace', '--untraced', '--require-passed')).status).toBe(2);
});

describe('diff', () => {
  const changesAfter = async (code) => {
    const root = folderWith(PROJECT);
    commit(root, 'v1');
    put(root, { 'src/a.c': code });
    const { changes } = await json(root, 'diff', 'v1');
    return changes.map(({ status, scope, fields, affects }) => [
      status,
      scope.name,
      fields,
      affects.map((one) => one.id ?? one.scope.name),
    ]);
  };

  test('shows tagged code that has changed, and what must be tested again', async () => {
    const field = {
      name: 'code',
      before: 'int stop() { return 0; }',
      after: 'int stop() { return 5; }',
      computed: false,
    };
    expect(await changesAfter(CODE.replace('return 0', 'return 5'))).toEqual([
      ['changed', 'stop', [field], ['SW-1', 'SYS-1', 'test_stop', 'T', 'R']],
    ]);
  });

  test('shows tagged code that has gone', async () => {
    expect(await changesAfter(CODE.replace(/.*SW-2.*\n.*\n/, ''))).toEqual([['removed', 'go', [], ['SW-2']]]);
  });

  test('shows a new kind in the settings, and new needs', async () => {
    const root = folderWith(PROJECT);
    commit(root, 'v1');
    put(root, {
      'weft.json': PROJECT['weft.json'].replace('"unit_test"', '"test"'),
      'a.req': `${PROJECT['a.req']} { needs test }`,
    });
    const { others, changes } = await json(root, 'diff', 'v1');
    expect(others).toMatchObject([{ before: 'src as code, test as unit_test', after: 'src as code, test as test' }]);
    expect(changes).toMatchObject([{ id: 'SW-2', fields: [{ name: 'needs', after: 'test' }] }]);
  });

  test('passes over layout, comments and code without a tag', async () => {
    expect(
      await changesAfter(CODE.replace('return 2', 'return 3').replace('{ return 0;', '{\n  return 0; // off\n')),
    ).toEqual([]);
  });
});

test('impact starts at a source file, or at one of its lines', async () => {
  const root = folderWith(PROJECT);
  const affected = async (name) => (await json(root, 'impact', name)).affected.flatMap(({ id }) => id ?? []);
  expect(await affected('src/a.c')).toEqual(['SW-1', 'SW-2', 'SYS-1', 'T', 'R']);
  expect(await affected('src/a.c:6')).toEqual(['SW-2']);
  expect((await weft(root, 'impact', 'src/a.c:6')).stdout).toContain('is satisfied by src/a.c:5');
});

describe('a result with a revision', () => {
  const bound = (revision) => ({
    ...PROJECT,
    'a.tst': PROJECT['a.tst'].replace('T passed', `revision: "${revision}"; T passed`),
    'r.xml': junit(`<properties><property name="revision" value="${revision}"/></properties>`),
  });
  /** Of the test with a run, and of the requirement with a JUnit case. */
  const standings = async (root) => {
    const { items } = await json(root, 'trace');
    return ['T', 'SW-1'].map((id) => items.find((item) => item.id === id).why[0]?.code ?? 'passed');
  };
  const [STALE, PASSED] = ['stale-result', 'passed'];

  test.each([
    ['nothing', {}, [PASSED, PASSED]],
    [
      'other code',
      { 'src/a.c': CODE.replace('return 1', 'return 7').replace('return 2', 'return 7') },
      [PASSED, PASSED],
    ],
    ['the name of the file', { 'src/a.c': '', 'src/b.c': CODE }, [PASSED, PASSED]],
    ['the code', { 'src/a.c': CODE.replace('return 0', 'return 7') }, [STALE, STALE]],
    ['new code', { 'src/b.c': '// [satisfies SW-1]\nvoid more() {}' }, [STALE, STALE]],
    ['the code, which has gone', { 'src/a.c': CODE.replace(/int stop.*\n/, '') }, [STALE, STALE]],
    ['the tagged test', { 'test/test_a.py': TEST.replace('assert', 'assert not') }, [PASSED, STALE]],
    ['the procedure', { 'a.tst': bound('v1')['a.tst'].replace('Press', 'Kick') }, [STALE, PASSED]],
  ])('after a change to %s', async (_, edits, expected) => {
    const root = folderWith(PROJECT);
    commit(root, 'v1');
    put(root, { ...bound('v1'), ...edits });
    expect(await standings(root)).toEqual(expected);
  });

  test('is a warning, also where the last check is remembered and only the revision has moved', async () => {
    const root = folderWith(bound('main'));
    commit(root);
    put(root, { 'src/a.c': CODE.replace('return 0', 'return 7') });
    const stale = async () =>
      (await json(root, 'check')).diagnostics.flatMap(({ code, message }) => (code === STALE ? message : []));
    const why =
      'is open. The code of stop in src/a.c has changed since main, which was tested. Test again at a later revision';
    expect(await stale()).toEqual([
      `SW-1 ${why}`,
      `T ${why}, or carry the result over with "weft review R --reason TEXT"`,
    ]);
    commit(root);
    expect(await stale()).toEqual([]);
  });

  test('is open where git does not have it', async () => {
    const root = folderWith(bound('v9'));
    expect(await standings(root)).toEqual(['unknown-revision', 'unknown-revision']);
    commit(root, 'v1');
    expect(await standings(root)).toEqual(['unknown-revision', 'unknown-revision']);
  });

  test("leaves a project's own use of the word alone", async () => {
    const own = { ...bound('B'), 'r.xml': junit(), 'b.defs': 'attribute revision: Text' };
    expect(await standings(folderWith(own))).toEqual([PASSED, PASSED]);
    const constant = { 'a.defs': 'const revision = "B"', 'a.tst': 'run R { text: "Board {{ revision }}" }' };
    expect((await weft(folderWith(constant), 'eval', 'R.text')).stdout).toBe('Board B\n');
  });
});
