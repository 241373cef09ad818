import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, folderWith, put, weft } from './weft.js';

const FILES = {
  'weft.json': '{}',
  'a.defs': 'attribute gap: Length on requirement',
  'a.req': `import "./customer" as customer
requirement S-1 { text: "Stop. ![timing](timing.svg)"; refines customer.C-1; gap: 1.0000001 m }
requirement S-2 { text: """
  First line
  second line
""" }
`,
  'a.arch': 'component Box { input a: Mass; input b: Mass }',
  'a.tst': 'test T-1 "Dip" { verifies S-1 }\nrun R-1 { T-1 passed }',
  'timing.svg': '<svg>\n500 ms\n</svg>',
  'customer/c.req': 'requirement C-1 { text: "In {{ Most }}." }\nrequirement C-2 "Unused"',
  'customer/c.defs': 'const Most = 1 s',
  'other/c.req': 'requirement C-1 { text: "In 1 s." }',
};
const swap = (path, from, to) => ({ [path]: FILES[path].replace(from, to) });
const json = async (root) => JSON.parse((await weft(root, 'diff', 'base', '--format', 'json')).stdout);

async function after(edit, files = FILES) {
  const root = folderWith(files);
  await weft(root, 'review', '--all');
  commit(root, 'base');
  put(root, edit);
  return root;
}

test.each([
  ['a picture', swap('timing.svg', '500', '50'), /S-1.*\n {2}picture timing.svg: content \w+ → content \w+/],
  ['a digit that is not shown', swap('a.req', '0001 m', '0002 m'), /gap: 1.0000001 m → 1.0000002 m/],
  ['a new paragraph', swap('a.req', 'line\n', 'line\n\n'), /changed requirement S-2/],
  ['an imported constant', swap('customer/c.defs', '1 s', '2 s'), /changed imported requirement C-1/],
  ['the order of ports', { 'a.arch': 'component Box { input b: Mass; input a: Mass }' }, /port order: a, b → b, a/],
  [
    'the order of items',
    { 'a.tst': FILES['a.tst'].split('\n').reverse().join('\n') },
    /order +a.tst +T-1, R-1 +→ +R-1, T-1/,
  ],
  [
    'where an import leads',
    swap('a.req', './customer', './other'),
    /import +customer in a.req +".\/customer" +→ +".\/other"/,
  ],
  ['a lost review', { 'weft.lock': '' }, /review +T-1 verifies S-1 +reviewed +→ +unreviewed/],
  ['a stale result', swap('a.tst', 'Dip', 'Dive'), /review +R-1 result of T-1 +current +→ +stale/],
  ['a setting', { 'weft.json': '{ "review": { "ignore": "gap" } }' }, /setting +review.ignore +\(none\) +→ +gap/],
])('shows %s', async (_, edit, shown) => {
  expect((await weft(await after(edit), 'diff', 'base')).stdout).toMatch(shown);
});

test.each([
  ['an imported item that nothing uses', swap('customer/c.req', 'Unused', 'Other')],
  ['the line ends of a picture', swap('timing.svg', /\n/g, '\r\n')],
  ['a paragraph that is wrapped anew', swap('a.req', 'line\n  second', 'line second\n ')],
])('passes over %s', async (_, edit) => {
  expect((await weft(await after(edit), 'diff', 'base')).stdout).toBe('No changes from base to the work tree.\n');
});

test('lists each waiver that comes or goes, and the report has a page of them', async () => {
  const root = await after(
    {
      ...swap('a.tst', 'Dip', 'Dive'),
      ...swap('a.req', 'requirement S-2', '// weft-ignore untested, unallocated: <b>later</b>\nrequirement S-2'),
      'weft.json': '{ "rules": {\n "weak-wording": "off", // Our style\n "untested": "error"\n} }',
    },
    { ...FILES, 'weft.json': '{ "rules": { "test-failed": "warning" } }' },
  );
  expect((await weft(root, 'review', 'R-1', '--reason', 'Only a new title')).stdout).toContain(
    'Carried the result of T-1',
  );
  const { waivers, others } = await json(root);
  expect(waivers).toEqual([
    {
      status: 'added',
      kind: 'weft-ignore',
      name: 'untested',
      id: 'S-2',
      file: 'a.req',
      line: 4,
      reason: '<b>later</b>',
    },
    {
      status: 'added',
      kind: 'weft-ignore',
      name: 'unallocated',
      id: 'S-2',
      file: 'a.req',
      line: 4,
      reason: '<b>later</b>',
    },
    {
      status: 'added',
      kind: 'rule turned down',
      name: 'weak-wording',
      severity: 'off',
      file: 'weft.json',
      reason: 'Our style',
    },
    {
      status: 'added',
      kind: 'result carried over',
      name: 'T-1',
      id: 'R-1',
      file: 'a.tst',
      line: 2,
      reason: 'Only a new title',
    },
    { status: 'removed', kind: 'rule turned down', name: 'test-failed', severity: 'warning', file: 'weft.json' },
  ]);
  expect(others).toContainEqual({ topic: 'setting', subject: 'rules.untested', after: 'error' });
  await weft(root, 'report', '--out', 'out');
  const page = readFileSync(join(root, 'out/waivers.html'), 'utf8');
  for (const reason of ['&lt;b&gt;later', 'Our style', 'Only a new title']) expect(page).toContain(reason);
});

test.each([
  ['asks for another version', { 'package.json': '{ "dependencies": { "spec": "1.0.0" } }' }, 1],
  ['asks for a range', { 'package.json': '{ "dependencies": { "spec": "^2.0.0" } }' }, 1],
  [
    'locks another version',
    { 'package-lock.json': '{ "packages": { "node_modules/spec": { "version": "2.0.1" } } }' },
    1,
  ],
  ['asks for the installed version', { 'package.json': '{ "dependencies": { "spec": "2.0.0" } }' }, 0],
  [
    'locks the installed version',
    { 'package-lock.json': '{ "packages": { "node_modules/spec": { "version": "2.0.0" } } }' },
    0,
  ],
])('has a caveat or none where the baseline %s of a package', async (_, manifest, count) => {
  const root = folderWith({
    ...manifest,
    '.gitignore': 'node_modules',
    'a.req': 'import "spec" as spec',
    'node_modules/spec/package.json': '{ "version": "2.0.0" }',
    'node_modules/spec/a.defs': 'const A = 1',
  });
  commit(root, 'base');
  expect((await json(root)).caveats).toEqual(Array(count).fill(expect.stringContaining('the package spec')));
});

test('a JUnit case that has gone, or has another outcome, is listed', async () => {
  const cases = (...all) => ({ 'r.xml': `<testsuite>${all.join('')}</testsuite>` });
  const one = (name, inner = '') => `<testcase classname="pump" name="${name}">${inner}</testcase>`;
  const root = folderWith({
    'weft.json': '{ "results": "*.xml" }',
    'a.tst': 'test T { automated: "pump.*" }',
    ...cases(one('a'), one('b'), one('c')),
  });
  commit(root, 'v1');
  put(root, cases(one('c', '<skipped/>'), one('a'), one('d')));
  expect(JSON.parse((await weft(root, 'diff', 'v1', '--format', 'json')).stdout).others).toEqual([
    { topic: 'case', subject: 'pump.b', before: 'passed' },
    { topic: 'case', subject: 'pump.c', before: 'passed', after: 'skipped' },
  ]);
});

test.each([
  ['const Old = 1 s', 'requirement OldX { text: "In {{ Old }}." }'],
  ['const Old = 1 s\nconst OldTwice = 2 * Old', 'requirement OldX "Fast" { require OldTwice < 3 s }'],
  ['kind Old extends requirement', 'Old OldX "Fast"'],
  ['term Old "A ride"', 'requirement OldX { text: "For a [[Old]]." }'],
  ['term OldA "A"\nterm OldB "B"', 'requirement OldX "For [[OldA]]"\nrequirement OldY "For [[OldB]]"'],
])('%#: a rename is known although what the item names is renamed too', async (definitions, requirements) => {
  const files = (word) => ({
    'a.defs': definitions.replaceAll('Old', word),
    'a.req': requirements.replaceAll('Old', word),
  });
  const root = folderWith(files('Old'));
  commit(root, 'v1');
  put(root, files('New'));
  const { changes } = JSON.parse((await weft(root, 'diff', 'v1', '--format', 'json')).stdout);
  expect(new Set(changes.map(({ status }) => status))).toEqual(new Set(['renamed']));
});
