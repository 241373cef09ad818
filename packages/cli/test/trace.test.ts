import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const passing = {
  'a.req': 'goal G "Goal"\nrequirement A "Speed" { refines G }\nset S { includes A }',
  'a.arch': 'component C { satisfies A }',
  'a.tst': 'test T { verifies A }\nrun R { T passed }',
};

async function reasons(files, id, ...args) {
  const { stdout } = await weft(folderWith(files), 'trace', id, '--format', 'json', ...args);
  return JSON.parse(stdout).items[0].reasons;
}

test('the table gives each verdict with its evidence, and the totals', async () => {
  const root = folderWith({ ...passing, 'b.req': 'requirement B "Mass"', 'b.tst': 'test U' });
  expect((await weft(root, 'trace')).stdout).toMatchInlineSnapshot(`
    "Verdict  Item  Title  Allocated  Evidence
    passed   G     Goal              A
    passed   A     Speed  yes        T
    open     B     Mass   no         none
    open     U                       none

    1 goal:          1 passed  0 failed  0 open
    2 requirements:  1 passed  0 failed  1 open  1 allocated  1 tested
    2 tests:         1 passed  0 failed  1 open
    To see why one has not passed: weft trace B
    "
  `);
});

test('the tree follows a failure down to its measurement', async () => {
  const tests = 'test T { verifies A; measure took: Time; require took <= 2 s }\nrun R { T passed { took: 3 s } }';
  expect((await weft(folderWith({ ...passing, 'a.tst': tests }), 'trace', 'G')).stdout).toMatchInlineSnapshot(`
    "G "Goal": failed  a.req:1
    ├─ why: A failed
    └─ refined by A "Speed": failed  a.req:2
       ├─ why: T failed
       ├─ satisfied by C
       └─ verified by T: failed  a.tst:1
          ├─ why: A measurement breaks its constraint: 3 s against at most 2 s (50% over). Mend the product, and run the test again
          └─ failed: run R, took 3 s  a.tst:2
    "
  `);
});

test.each([
  [{ 'a.req': 'requirement X' }, 'Nothing verifies or refines it'],
  [{ 'a.req': 'requirement X { require 1 < 2 }' }, 'only with `method: analysis`'],
  [{ 'a.req': 'requirement X { require 3 kg <= 2 kg }' }, '3 kg against at most 2 kg (50% over)'],
  [
    { 'a.req': 'requirement X { require Nothing < 2 }\nrequirement Y { refines X; method: analysis; require true }' },
    'cannot be computed',
  ],
  [{ 'a.req': 'requirement X', 'weft.json': '{"sources":["*.c"]}', 'a.c': '[verifies X]' }, 'has no result'],
  [{ 'a.risk': 'hazard X' }, 'No requirement mitigates it'],
  [{ 'a.tst': 'test X' }, 'No run records'],
  [{ 'a.tst': 'test X { automated: "a.*" }' }, 'no JUnit results are given'],
  [{ 'a.tst': 'test X\nrun R { X skipped "No rig" }' }, 'It was skipped: No rig'],
  [{ 'a.tst': 'test X\nrun R { X failed "Froze" }' }, 'It failed: Froze'],
  [{ 'a.tst': 'test X { measure took: Time }\nrun R { X passed }' }, 'does not give `took`'],
  [{ 'a.tst': 'test X { applicable for E }\nrun R { X passed }', 'a.defs': 'environment E' }, 'no result in E'],
])('says why, case %#', async (files, reason) => {
  expect(await reasons(files, 'X')).toEqual([expect.stringContaining(reason)]);
});

test('names the JUnit case that failed, and a pattern that matches none', async () => {
  const files = {
    'a.tst': 'test X { automated: "a.*" }\ntest Y { automated: "b.*" }',
    'r.xml': '<testsuite><testcase classname="a" name="one"><failure message="Off by one"/></testcase></testsuite>',
  };
  expect(await reasons(files, 'X', '--results', 'r.xml')).toEqual([
    expect.stringContaining('The case "a.one" failed: Off by one'),
  ]);
  expect(await reasons(files, 'Y', '--results', 'r.xml')).toEqual([
    expect.stringContaining('No JUnit case matches "b.*"'),
  ]);
});

test.each([
  ['all have passed', passing, [], 0],
  ['one is open', { ...passing, 'b.req': 'requirement B' }, [], 1],
  ['what is open is outside the set', { ...passing, 'b.req': 'requirement B' }, ['S'], 0],
  ['what is open is dropped', { ...passing, 'b.req': 'requirement B { status: dropped }' }, [], 0],
  ['the named item is dropped', { ...passing, 'b.req': 'requirement B { status: dropped }' }, ['B'], 1],
  ['the project has an error', { ...passing, 'b.defs': 'const X = Y' }, [], 1],
  ['there is nothing to judge', {}, [], 1],
])('--require-passed where %s [verifies WEFT-5]', async (_, files, ids, status) => {
  const root = folderWith(files);
  expect((await weft(root, 'trace', ...ids, '--require-passed')).status).toBe(status);
  expect((await weft(root, 'trace', ...ids)).status).toBe(0);
});

test('a name that is unknown or ambiguous', async () => {
  const root = folderWith({ 'a.req': 'package a\ngoal SYS-1', 'b.req': 'package b\ngoal SYS-1' });
  expect(await weft(root, 'trace', 'SYS1')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Did you mean SYS-1?'),
  });
  expect((await weft(root, 'trace', 'SYS-1')).stderr).toContain('a.SYS-1 or b.SYS-1');
});

test('a cycle and a long chain both give a short tree', async () => {
  const chain = Array.from({ length: 2000 }, (_, i) => `requirement R${i} { refines R${(i + 1) % 2000} }`);
  const { stdout } = await weft(folderWith({ 'a.req': chain.join('\n') }), 'trace', 'R0');
  expect(stdout.split('\n').length).toBeLessThan(100);
  expect(stdout).toContain('see "weft trace R1976"');
});

const TESTED = { 'a.tst': 'test T { automated: "a.*" }\nrun R { date: 2026-01-10; T failed }' };
const suite = (stamp, more = '') => `<testsuite${stamp}><testcase classname="a" name="x"/>${more}</testsuite>`;
const LATER = ' timestamp="2026-02-10T10:00:00"';

test.each([
  [suite(LATER), ''],
  [
    suite(''),
    'warning: T failed in run R. Its pass in r.xml counts as later only because that file has no timestamp.\n',
  ],
  [
    suite(LATER.replace('2026', '2926')),
    'warning: T has passed in r.xml, whose date 2926-02-10 lies in the future, so no failure before then counts.\n',
  ],
  [
    suite(LATER, '<testcase classname="b" name="y"><skipped/></testcase>'),
    'warning: The case "b.y" was skipped, and counts for no item.\n',
  ],
])('a gate that passes says what it took on trust: %s', async (xml, stderr) => {
  const root = folderWith({ ...TESTED, 'r.xml': xml });
  const gate = await weft(root, 'trace', 'T', '--require-passed', '--results', 'r.xml');
  expect(gate).toMatchObject({ status: 0, stderr });
  expect(gate.stdout).toContain('case "a.x", after a failure in run R of 2026-01-10');
});

test.each([
  ['run P { T passed }', 'Its pass in run P is not known to be later. Give each run its `date`'],
  [
    'run P { date: 2026-02-01; environment: Lab; T passed }',
    'is not of the same environment. Say in which environment',
  ],
])('a failure that %s does not clear says why', async (run, remedy) => {
  const files = { 'a.defs': 'environment Lab', 'a.tst': `test T\nrun R { date: 2026-01-10; T failed }\n${run}` };
  expect(await reasons(files, 'T')).toEqual([expect.stringContaining(remedy)]);
});

test.each([
  [
    { 'weft.json': '{ "include": ["*.*", "safety/**/*.req"] }' },
    '"safety/**/*.req" under "include" in weft.json is not there',
  ],
  [
    { 'sub/weft.json': '{ "results": "*.xml" }', 'sub/deep/n.req': 'note N' },
    'The items in sub are judged without the results and sources that sub/weft.json lists',
  ],
])('a gate that passes and a strict check name what is left out: %j', async (more, warning) => {
  const root = folderWith({ ...passing, ...more });
  for (const args of [
    ['trace', '--require-passed'],
    ['check', '--strict'],
  ])
    expect(await weft(root, ...args)).toMatchObject({ status: 0, stderr: `warning: ${warning}.\n` });
});

test('a gate that passes names a tracked file that git ignores, unless the settings leave it out', async () => {
  const root = folderWith({ ...passing, 'results/b.tst': 'run Q { T failed }', 'results/log.txt': '' });
  commit(root);
  put(root, { '.gitignore': 'results/' });
  const { stderr } = await weft(root, 'trace', '--require-passed');
  expect(stderr).toBe('warning: Git tracks results/b.tst, but a .gitignore keeps it out of the project.\n');
  put(root, { 'weft.json': '{ "exclude": ["results"] }' });
  expect(await weft(root, 'trace', '--require-passed')).toMatchObject({ status: 0, stderr: '' });
});

test.each([
  ['lost', 'test T "Old"\nrun P { date: 2026-01-01; T passed }'],
  ['overwritten', 'test T "Old"\nrun P { date: 2026-01-01; T passed }\nrun R { date: 2026-01-02; T passed }'],
  ['given an earlier date', 'test T "Old"\nrun P { date: 2026-01-01; T passed }\nrun R { date: 2025-01-02; T failed }'],
  ['replaced', 'test T "New"\nrun Q { date: 2025-01-01; T passed }'],
])('a gate that passes names a recorded result that was %s, until the next review', async (_, later) => {
  const root = folderWith({
    'a.tst': 'test T "Old"\nrun P { date: 2026-01-01; T passed }\nrun R { date: 2026-01-02; T failed }',
  });
  await weft(root, 'review', '--all');
  put(root, { 'a.tst': later });
  expect((await weft(root, 'trace', '--require-passed')).stderr).toContain('has gone or reads differently');
  await weft(root, 'review', 'T');
  expect(await weft(root, 'trace', '--require-passed')).toMatchObject({ status: 0, stderr: '' });
});

test('a rename does not make a result stale that names a revision', async () => {
  const root = folderWith({
    'a.defs': 'term Ride "A ride"',
    'a.tst':
      'test T { text: "Take a [[Ride]]."; measure lasted: Time }\nrun R { revision: "v1"; T passed { lasted: 1 h } }',
  });
  commit(root, 'v1');
  for (const names of [
    ['Ride', 'Commute'],
    ['T.lasted', 'span'],
    ['T', 'U'],
  ]) {
    expect((await weft(root, 'rename', ...names)).status).toBe(0);
    expect(await weft(root, 'trace', '--require-passed')).toMatchObject({ status: 0 });
  }
  put(root, { 'a.defs': 'term Commute "A walk"' });
  expect((await weft(root, 'trace', 'U')).stdout).toContain('Its procedure has changed since v1');
});

test('only the gate names a folder of sources that is not there, since a new project has none yet', async () => {
  const root = folderWith({ ...passing, 'weft.json': '{ "sources": ["tests/**"] }' });
  expect((await weft(root, 'trace', '--require-passed')).stderr).toContain('"tests/**" under "sources"');
  expect((await weft(root, 'check', '--strict')).stderr).toBe('');
});

test.each([
  ['2026-01-01', 'warning: Run D is dropped, and T is not known to have passed there since.\n'],
  ['2026-03-01', ''],
])('a gate that passes on a run of %s names a dropped run only if that is later', async (date, stderr) => {
  const runs = `run P { date: ${date}; T passed }\nrun D { date: 2026-02-01; status: dropped; T failed }`;
  expect(await weft(folderWith({ 'a.tst': `test T\n${runs}` }), 'trace', '--require-passed')).toMatchObject({
    status: 0,
    stderr,
  });
});

test('a gate that passes names a reviewed link of evidence that has gone, and not one that was renamed', async () => {
  const tests = (second) => ({ 'a.tst': `test T { verifies A }\n${second}\nrun R { T passed }` });
  const root = folderWith({ ...passing, ...tests('test U "Second" { verifies A }') });
  await weft(root, 'review', '--all');
  put(root, tests('test V "Second" { verifies A }\nrun Q { V passed }'));
  expect(await weft(root, 'trace', '--require-passed')).toMatchObject({ status: 0, stderr: '' });
  put(root, tests(''));
  expect((await weft(root, 'trace', '--require-passed')).stderr).toContain('"U verifies A" has gone');
  await weft(root, 'review', '--all');
  expect(await weft(root, 'trace', '--require-passed')).toMatchObject({ status: 0, stderr: '' });
});

test('each hint to trace an imported item leads to that item', async () => {
  const root = folderWith({
    'cell/weft.json': '{}',
    'cell/a.req': 'requirement CELL-1\nrequirement CELL-2 { refines CELL-1 }',
    'own/a.req': 'import "../cell" as cell\nset S { includes cell.CELL-1 }\nrequirement CELL-2',
  });
  const traced = (...args) => weft(`${root}/own`, 'trace', ...args);
  expect((await traced('S', '--require-passed')).stderr).toContain('"weft trace cell.CELL-1"');
  const { items } = JSON.parse((await traced('cell.CELL-1', '--format', 'json')).stdout);
  expect(items[0].why[0].message).toContain('"weft trace cell.CELL-2"');
  expect((await traced('cell.CELL-2')).stdout).toContain('cell/a.req:2');
  expect((await traced('CELL-1')).stdout).toContain('cell/a.req:1');
});
