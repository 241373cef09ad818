import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { commit, folderWith, git, put, weft } from './weft.js';

const read = (root, path) => readFileSync(join(root, path), 'utf8');
const codes = async (root) =>
  JSON.parse((await weft(root, 'check', '--format', 'json', '--no-cache')).stdout).diagnostics.flatMap(
    ({ code, severity }) => (severity === 'info' ? [] : code),
  );

const LAMP = {
  'weft.json':
    '{ "sources": ["*.c"], "results": ["*.xml"], "rules": { "unreviewed-link": "warning", "unallocated": "off" } }',
  'lamp.req': 'requirement R-1 "Glow" { text: "It shall glow." }\nrequirement R-2 "Dim" { text: "See [[R-1]]." }\n',
  'lamp.tst': 'test T-1 { verifies R-1, R-2 }\n',
  'lamp.c': '// [satisfies R-1]\r\n',
  'unit.xml': '<testsuite><testcase name="glows [verifies R-1]"/></testsuite>',
};

test('renames in Weft files, tags, results and the lock, and keeps each encoding', async () => {
  const root = folderWith({ ...LAMP, 'lamp.tst': Buffer.from(`\uFEFF${LAMP['lamp.tst']}`, 'utf16le') });
  await weft(root, 'review', '--all');
  expect(await codes(root)).toEqual([]);
  const { status, stdout } = await weft(root, 'rename', 'R-1', 'R-10');
  expect([status, stdout.split('\n').at(-2)]).toEqual([0, 'Renamed R-1 to R-10 in 5 files.']);
  expect(readFileSync(join(root, 'lamp.tst'), 'utf16le')).toBe('\uFEFFtest T-1 { verifies R-10, R-2 }\n');
  for (const path of ['lamp.req', 'lamp.c', 'unit.xml'])
    expect(read(root, path)).toBe(LAMP[path].replaceAll('R-1', 'R-10'));
  expect(await codes(root)).toEqual([]);
});

test.each([
  [['R-1', 'R-5', '--dry-run'], {}, 0, /lamp\.c:1: \/\/ \[satisfies R-5\]\n[^]*Would rename R-1 to R-5 in 4 files/],
  [['R-1', 'R-2'], {}, 2, /R-1 cannot be renamed to R-2: .*more than once/],
  [['R-3', 'R-4'], {}, 2, /declares no R-3\. Did you mean/],
  [['R-1', 'R-5', '--side', 'ours'], {}, 2, /declared once/],
  [['R-1', 'R-5'], { '.gitmodules': '[submodule "s"]\npath = s\n', 's/.git': '' }, 2, /submodule s is not checked out/],
  [
    ['R-1', 'Ω-1'],
    { 'old.c': Buffer.from('// Größe [satisfies R-1]', 'latin1') },
    2,
    /cannot be saved in Windows-1252/,
  ],
  [['R-1', 'R-5'], { 'b.req': '<<<<<<< HEAD\nnote A\n=======\nnote B\n>>>>>>> b\n' }, 2, /b\.req has a merge conflict/],
])('rename %j changes no file', async (words, more, expected, message) => {
  const root = folderWith({ ...LAMP, ...more });
  const { status, stdout, stderr } = await weft(root, 'rename', ...words);
  expect(stdout + stderr).toMatch(message);
  expect(status).toBe(expected);
  for (const [path, text] of Object.entries(LAMP)) expect(read(root, path)).toBe(text);
});

test('takes a member or a package by its full name, and asks where a name is not enough', async () => {
  const root = folderWith({
    'a.defs': 'package power\nconst Limit = 1\nconst Twice = 2 * Limit\n',
    'b.defs': 'package light\nconst Limit = power.Limit\n',
  });
  expect((await weft(root, 'rename', 'Limit', 'Most')).stderr).toContain(
    'power.Limit (a.defs:2) or light.Limit (b.defs:2)',
  );
  await weft(root, 'rename', 'power.Limit', 'power.Most');
  await weft(root, 'rename', 'power', 'energy');
  await weft(root, 'rename', 'Limit', 'Least', '--at', 'b.defs:2');
  expect(read(root, 'b.defs')).toBe('package light\nconst Least = energy.Most\n');
});

test('from an inner project, also mends the project around it, and leaves a neighbour alone', async () => {
  const root = folderWith({
    'weft.json': '{ "exclude": ["other"] }',
    'all.tst': 'test T { verifies SW-1 }',
    'software/weft.json': '{}',
    'software/a.req': 'requirement SW-1',
    'other/weft.json': '{}',
    'other/a.req': 'requirement SW-1',
  });
  expect((await weft(join(root, 'software'), 'rename', 'SW-1', 'SW-2')).status).toBe(0);
  expect([read(root, 'all.tst'), read(root, 'other/a.req')]).toEqual(['test T { verifies SW-2 }', 'requirement SW-1']);
});

describe('two branches that each add SYS-42', () => {
  const item = (id, title) =>
    `requirement ${id} "${title}" {\n  text: "It shall survive ${title}."\n  refines G-1\n}\n`;
  const check = (id, title, target) => `test ${id} "${title}" {\n  verifies ${target}\n}\n`;
  const tag = (id, name) => `// [satisfies ${id}]\nvoid ${name}(void);\n`;
  const BASE = {
    'weft.json': '{ "sources": ["*.c"], "rules": { "unreviewed-link": "warning", "unallocated": "off" } }',
    'system.req': `goal G-1 "Last"\n${item('SYS-41', 'heat')}`,
    'system.tst': check('T-1', 'Oven', 'SYS-41'),
    'main.c': 'int main;\n',
  };
  /** The files with what these sides have added. */
  const withSides = (...sides) => ({
    'system.req': BASE['system.req'] + sides.map(({ id, word }) => item(id, word)).join(''),
    'system.tst': BASE['system.tst'] + sides.map(({ id, word, test }) => check(test, word, id)).join(''),
    'main.c': BASE['main.c'] + sides.map(({ id, word }) => tag(id, word)).join(''),
  });
  const RAIN = { id: 'SYS-42', word: 'rain', test: 'T-2' };
  const DUST = { id: 'SYS-42', word: 'dust', test: 'T-3' };
  const filesOf = (root) => Object.fromEntries(Object.keys(withSides()).map((path) => [path, read(root, path)]));

  /** Rain is on main, and dust on its own branch. Each has reviewed its links. */
  async function branched(dust = DUST, more = {}) {
    const root = folderWith(BASE);
    const save = async (files) => {
      put(root, files);
      await weft(root, 'review', '--all');
      commit(root);
    };
    await save({});
    git(root, 'checkout', '-qb', 'dust');
    await save({ ...withSides(dust), ...more });
    git(root, 'checkout', '-q', 'main');
    await save(withSides(RAIN));
    return root;
  }
  /** Both sides have added to the ends of the same files, so git asks, and the answer is to keep both. */
  function bringIn(root, words, dust = DUST) {
    expect(() => git(root, ...words)).toThrow();
    put(root, withSides(RAIN, dust));
  }

  test('a branch that took main in before its own merge is still the side that came in', async () => {
    const root = await branched();
    git(root, 'checkout', '-q', 'dust');
    bringIn(root, ['merge', 'main']);
    commit(root);
    git(root, 'checkout', '-q', 'main');
    git(root, 'merge', '-q', '--no-ff', '-m', 'Merge', 'dust');
    expect((await weft(root, 'rename', 'SYS-42', 'SYS-43')).status).toBe(0);
    expect(filesOf(root)).toEqual(withSides(RAIN, { ...DUST, id: 'SYS-43' }));
  });

  test.each([
    ['a merge', ['merge', 'dust'], true],
    ['a merge that is not committed yet', ['merge', 'dust'], false],
    ['a squash', ['merge', '--squash', 'dust'], true],
    ['a squash that is not committed yet', ['merge', '--squash', 'dust'], false],
    ['a cherry-pick that is not committed yet', ['cherry-pick', 'dust'], false],
  ])('after %s, the incoming item is renumbered with its links, tags and reviews', async (_, words, committed) => {
    const root = await branched();
    bringIn(root, words);
    if (committed) commit(root);
    const { status, stdout, stderr } = await weft(root, 'rename', 'SYS-42', 'SYS-43');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('Renamed the SYS-42 at system.req:10 to SYS-43 in 4 files.');
    expect(filesOf(root)).toEqual(withSides(RAIN, { ...DUST, id: 'SYS-43' }));
    expect(await codes(root)).toEqual([]);
  });

  test.each([
    ['--side', 'ours'],
    ['--side', 'HEAD^'],
    ['--at', 'system.req:6'],
  ])('%s %s renumbers the other', async (...words) => {
    const root = await branched();
    bringIn(root, ['merge', 'dust']);
    commit(root);
    expect((await weft(root, 'rename', 'SYS-42', 'SYS-43', ...words)).status).toBe(0);
    expect(filesOf(root)).toEqual(withSides({ ...RAIN, id: 'SYS-43' }, DUST));
    expect(await codes(root)).toEqual([]);
  });

  test('both sides may also have added the same test', async () => {
    const dust = { ...DUST, test: 'T-2' };
    const root = await branched(dust);
    bringIn(root, ['merge', 'dust'], dust);
    commit(root);
    expect((await weft(root, 'rename', 'SYS-42', 'SYS-43')).status).toBe(0);
    expect((await weft(root, 'rename', 'T-2', 'T-3')).status).toBe(0);
    expect(filesOf(root)).toEqual(withSides(RAIN, { ...DUST, id: 'SYS-43' }));
    expect(await codes(root)).toEqual([]);
  });

  test('a link from an item that was renumbered just before is still told', async () => {
    const dust = { ...DUST, test: 'T-2' };
    const root = await branched(dust);
    bringIn(root, ['merge', 'dust'], dust);
    expect((await weft(root, 'rename', 'T-2', 'T-3')).status).toBe(0);
    expect((await weft(root, 'rename', 'SYS-42', 'SYS-43')).status).toBe(0);
    expect(filesOf(root)).toEqual(withSides(RAIN, { ...DUST, id: 'SYS-43' }));
  });

  test('a link or a result from after the merge is named, and left as it is', async () => {
    const root = await branched(DUST, { 'dust.req': 'note N { text: "For [[SYS-42]]" }\n' });
    bringIn(root, ['merge', 'dust']);
    commit(root);
    put(root, {
      'later.tst': check('T-9', 'Later', 'SYS-42'),
      'weft.json': '{ "sources": ["*.c"], "results": ["*.xml"] }',
    });
    commit(root);
    put(root, { 'unit.xml': '<testsuite><testcase name="a [verifies SYS-42]"/></testsuite>' });
    const { status, stderr } = await weft(root, 'rename', 'SYS-42', 'SYS-43');
    expect(status).toBe(1);
    expect(stderr.match(/^ {2}\S+/gm)).toEqual(['  later.tst:2:', '  unit.xml:1:']);
    expect(stderr).toContain('with --side BRANCH');
    expect([read(root, 'later.tst'), read(root, 'dust.req')]).toEqual([
      check('T-9', 'Later', 'SYS-42'),
      'note N { text: "For [[SYS-43]]" }\n',
    ]);
  });

  test('the manual shows what the command prints', async () => {
    const root = folderWith({ 'goals.req': 'goal G-1\n' });
    const add = (word, test) => {
      put(root, {
        [`${word.toLowerCase()}.req`]: item('SYS-42', word),
        [`${word.toLowerCase()}.tst`]: check(test, word, 'SYS-42'),
      });
      commit(root);
    };
    commit(root);
    git(root, 'checkout', '-qb', 'dust');
    add('Dust', 'T-2');
    git(root, 'checkout', '-q', 'main');
    add('Rain', 'T-1');
    git(root, 'merge', 'dust');
    const { stdout } = await weft(root, 'rename', 'SYS-42', 'SYS-43');
    expect(read(import.meta.dirname, '../../../docs/commands.md')).toContain(
      `$ weft rename SYS-42 SYS-43\n${stdout}\`\`\``,
    );
  });

  test('an ID that something still cites is refused', async () => {
    const root = await branched(DUST, { 'old.c': tag('SYS-43', 'gone') });
    bringIn(root, ['merge', 'dust']);
    expect((await weft(root, 'rename', 'SYS-42', 'SYS-43')).stderr).toContain('SYS-43 is not free');
  });

  test('without git, the item must be chosen, and every link is named', async () => {
    const root = folderWith({ ...BASE, ...withSides(RAIN, DUST) });
    expect((await weft(root, 'rename', 'SYS-42', 'SYS-43')).stderr).toMatch(/system.req:6 and system.req:10[^]*--at/);
    const { status, stderr } = await weft(root, 'rename', 'SYS-42', 'SYS-43', '--at', 'system.req:10');
    expect([status, stderr.match(/^ {2}\S+/gm).length]).toEqual([1, 4]);
    expect(read(root, 'system.req')).toContain(item('SYS-43', 'dust'));
  });
});

test.each([
  [{ 'old.xml': '<testsuite><testcase name="beeps [verifies R-5]"/></testsuite>' }, /old\.xml:1 already names that ID/],
  [{ 'old.c': '// [satisfies R-5]' }, /old\.c:1 already names that ID/],
  [{ 'more.tst': 'test T-2 { automated: "*R-1*" }' }, /more\.tst:1 would get `unmatched-pattern`/],
])('refuses to give or cost an item evidence: %j', async (more, message) => {
  const { status, stderr } = await weft(folderWith({ ...LAMP, ...more }), 'rename', 'R-1', 'R-5');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test('renames an ID that a rule compares with', async () => {
  const rule =
    'rule own on requirement { when id == "R-1" or id in ["R-10", "R-1"] or "R-1" != id; require title != "R-1" }';
  const root = folderWith({ ...LAMP, 'a.defs': rule });
  expect((await weft(root, 'rename', 'R-1', 'R-5')).status).toBe(0);
  expect(read(root, 'a.defs')).toBe(rule.replace(/"R-1"(?! })/g, '"R-5"'));

  const packaged = folderWith({ 'a.defs': rule, 'a.req': 'package p\nrequirement R-1' });
  await weft(packaged, 'rename', 'R-1', 'R-5');
  expect(read(packaged, 'a.defs')).toBe(read(root, 'a.defs'));
});

test('renames a kind that a rule compares with, and an attribute that reviews ignore', async () => {
  const root = folderWith({
    'weft.json': '{ "review": { "ignore": ["stamp"] } }',
    'a.defs':
      'kind safety extends note\nattribute stamp: Text\nrule why on note { when kind == "safety"; require false }',
    'a.req': 'safety S',
  });
  await weft(root, 'rename', 'safety', 'critical');
  await weft(root, 'rename', 'stamp', 'changed');
  expect([await codes(root), read(root, 'weft.json')]).toEqual([['why'], '{ "review": { "ignore": ["changed"] } }']);
});

test('refuses to let an item escape a rule that has its ID in a constant', async () => {
  const rule = 'const Critical = ["N-1"]\nrule why on note { when id in Critical; require false }';
  const root = folderWith({ 'a.defs': rule, 'a.req': 'note N-1' });
  expect((await weft(root, 'rename', 'N-1', 'N-2')).stderr).toContain('a.defs:1 has "N-1" as a text');
  put(root, { 'a.defs': rule.replace('"N-1"', '"N-1", "N-2"') });
  expect((await weft(root, 'rename', 'N-1', 'N-2')).status).toBe(0);
});

test('refuses to take a failing measurement from another test', async () => {
  const took = (name, value) =>
    `<testcase classname="rig" name="${name}"><properties><property name="took" value="${value}"/></properties></testcase>`;
  const root = folderWith({
    'weft.json': '{ "results": "r.xml" }',
    'a.tst':
      'test A { automated: "rig.a"; measure took: Time }\ntest B { automated: "rig.*"; measure took: Time; require took < 5 s }',
    'r.xml': `<testsuite>${took('a', '8 s')}${took('b', '3 s')}</testsuite>`,
  });
  expect(await weft(root, 'rename', 'A.took', 'span')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('lose a failure'),
  });
});
