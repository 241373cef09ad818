import { describe, expect, test } from 'vitest';
import { faults, put } from '../fixture.ts';
import { junit, opened, refusals, standing } from './judged.ts';

const PASSING = {
  'a.req': 'requirement A { rationale: "Asked for." }',
  'a.tst': 'test T { verifies A; automated: "a.*" }',
  'r.xml': junit('a.x'),
};
const settings = (more) => ({ 'weft.json': JSON.stringify({ results: 'r.xml', ...more }) });
const off = (code) => settings({ rules: { [code]: 'off' } });
const ignoring = (...ignore) => settings({ results: { files: 'r.xml', ignore } });
const STRAY = { 'r.xml': junit('a.x, other.y failed, other.z skipped') };
const CRASH = { 'r.xml': `<testsuites>${junit('a.x')}<testsuite name="rig"><error/></testsuite></testsuites>` };

test.each([
  ['all have passed', {}, []],
  ['one is open', { 'b.req': 'requirement B' }, ['not-passed']],
  ['there is an error', { 'b.defs': 'const X = Y' }, ['errors']],
  ['a failure counts for nothing', STRAY, ['unaccounted-failure']],
  ['that rule is off', { ...STRAY, ...off('unaccounted-failure') }, ['unaccounted-failure']],
  ['the failure is ignored', { ...STRAY, ...ignoring('x', 'other.*') }, []],
  ['another is ignored', { ...STRAY, ...ignoring('other.z', 'y*') }, ['unaccounted-failure']],
  [
    'it counts for a dropped test',
    { ...STRAY, 'b.tst': 'test U { automated: "other.*"; status: dropped }' },
    ['unaccounted-failure'],
  ],
  ['a suite without cases crashed', CRASH, ['unaccounted-failure']],
  ['that suite is ignored', { ...CRASH, ...ignoring('rig') }, []],
  [
    'an ignored failure counts for a test',
    { 'r.xml': junit('a.x failed'), ...ignoring('*') },
    ['not-passed', 'errors'],
  ],
  ['a failure is no error', { 'r.xml': junit('a.x failed'), ...off('test-failed') }, ['not-passed']],
  [
    'a glob matches nothing',
    settings({ results: ['r.xml', 'rig/*.xml'], rules: { 'unmatched-results': 'off' } }),
    ['unmatched-results'],
  ],
  ['a lost file is silenced', { 'b.tst': '}', ...off('syntax') }, ['silenced-error']],
  [
    'a failure of a misspelt test is silenced',
    { 'b.tst': 'run R { T passed; Typo failed }', ...off('unresolved-reference') },
    ['silenced-error'],
  ],
  ['a pass of a misspelt test is silenced', { 'b.tst': 'run R { Typo passed }', ...off('unresolved-reference') }, []],
  [
    'a broken `includes` is silenced',
    { 'b.req': 'set S { includes A, Typo }', ...off('unresolved-reference') },
    ['silenced-error'],
  ],
  [
    'a broken `verifies` is silenced',
    { 'a.tst': 'test T { verifies A, Typo; automated: "a.*" }', ...off('unresolved-reference') },
    ['silenced-error'],
  ],
  [
    'a broken `see` is silenced',
    { 'b.req': 'set S { see Typo; includes A; see Other }', ...off('unresolved-reference') },
    [],
  ],
])('the gate, where %s', async (_, files, expected) => {
  expect(refusals(await opened({ ...PASSING, ...files }))).toEqual(expected);
});

test('nothing to judge is no pass', async () => {
  expect(refusals(await opened({}))).toEqual(['nothing-to-judge']);
});

test('a failure that counts for nothing is a warning at its place', async () => {
  expect(faults(await opened({ ...PASSING, ...STRAY }))).toEqual([
    'r.xml:1 unaccounted-failure: The case "other.y" failed, and counts for no item',
  ]);
});

test('a gate over a component takes in its functions and its parts, however deep', async () => {
  const project = await opened({
    'a.req': ['A', 'B', 'C', 'D', 'E', 'F'].map((id) => `requirement ${id}`).join('\n'),
    'a.arch': `component Drive { satisfies A; see F; part brake: Brake; part old: Old; function Turn { satisfies B } }
      component Brake { part pad: Pad; property mass = 1 g }
      component Pad { satisfies C }
      component Old { status: dropped; satisfies D }
      component Other { satisfies E }`,
  });
  const judged = (id) => project.gate(project.findItems(id)[0]).items.map((item) => item.id);
  expect([judged('Drive').sort(), judged('Brake'), judged('Old')]).toEqual([['A', 'B', 'C'], ['C'], []]);
});

test('a gate leaves out a part that the body of a part replaces', async () => {
  const project = await opened({
    'a.req': ['OLD', 'NEW', 'PACK', 'COOL'].map((id) => `requirement ${id}`).join('\n'),
    'a.arch': `component Old { satisfies OLD }
      component New { satisfies NEW }
      component Pack { satisfies PACK; part cell: Old; function Cool { satisfies COOL } }
      component Swapped { part pack: Pack { part cell: New } }
      component Heir extends Swapped
      component Plain { part pack: Pack }
      component Deep { part box: Plain { part pack: Pack { part cell: New } } }
      component Added { part pack: Pack { part spare: New } }
      component Both extends Swapped { part second: Pack }`,
  });
  const judged = (id) => project.gate(project.findItems(id)[0]).items.map((item) => item.id);
  for (const id of ['Swapped', 'Heir', 'Deep']) expect(judged(id).sort()).toEqual(['COOL', 'NEW', 'PACK']);
  for (const id of ['Added', 'Both']) expect(judged(id).sort()).toEqual(['COOL', 'NEW', 'OLD', 'PACK']);
});

describe('imported items', () => {
  const FILES = {
    'weft.json': '{}',
    'vendor/a.req': 'requirement P { text: "Stop in 2 s." }\nrequirement Q',
    'a.req': `import "./vendor" as v
      goal G\nrequirement A { refines G, v.P }\nrequirement B\nset Own { includes G }\nset Other { includes B }
      set Theirs { includes v.P }\nset All { includes v.P, v.Q }`,
    'a.tst': 'test T { verifies A, B }\nrun R { T passed }',
  };

  test('are gated with a set that includes them', async () => {
    const project = await opened(FILES);
    expect([undefined, 'Theirs', 'All'].map((id) => refusals(project, id))).toEqual([[], [], ['not-passed']]);
  });

  test('stop the gate while a link to them is suspect', async () => {
    const before = await opened(FILES);
    const project = await opened({ ...FILES, 'vendor/a.req': FILES['vendor/a.req'].replace('2 s', '1 s') });
    project.setReviews(before.links.map((link) => before.reviewFor(link)));
    project.setSeverities({ 'suspect-link': 'off' });
    expect([undefined, 'Own', 'Other'].map((id) => refusals(project, id).includes('suspect-link'))).toEqual([
      true,
      true,
      false,
    ]);
  });
});

test('a suspect link of evidence keeps its target open', async () => {
  const project = await opened(PASSING);
  project.setReviews(project.links.map((link) => project.reviewFor(link)));
  expect(refusals(project)).toEqual([]);
  put(project, 'a.req', 'requirement A "Another" { rationale: "Asked for." }');
  expect([standing(project, 'A'), refusals(project)]).toEqual(['open: suspect-link', ['not-passed']]);
});

test('a part of the project that is missing stops the gate', async () => {
  const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12\n`;
  const project = await opened({ ...PASSING, 'b.req': pointer, ...off('incomplete-project') });
  expect(refusals(project)).toContain('incomplete-project');
});

test('a refusal names the first failure and counts the others', async () => {
  const project = await opened({ ...PASSING, 'r.xml': junit('a.x, b.y failed, b.z failed') });
  expect(project.gate().refusals[0].brief).toBe('The case "b.y" (r.xml:1) failed and counts for no item, like 1 other');
});

test('an error that is seen is not also called silenced', async () => {
  expect(refusals(await opened({ ...PASSING, 'b.tst': '}' }))).toEqual(['errors']);
});

test("the project's JUnit cases pass no imported test", async () => {
  const project = await opened({
    ...PASSING,
    'vendor/weft.json': '{}',
    'vendor/a.req': 'requirement P',
    'vendor/a.tst': 'test V { verifies P; automated: "a.*" }',
    'b.req': 'import "./vendor" as v\nset S { includes v.P }',
  });
  expect([refusals(project), refusals(project, 'S')]).toEqual([[], ['not-passed']]);
});

test('a pattern on an item that takes no results accounts for no failure', async () => {
  const own = { 'b.defs': 'attribute automated: Text on note', 'b.req': 'note N { automated: "other.*" }' };
  expect(refusals(await opened({ ...PASSING, ...STRAY, ...own }))).toContain('unaccounted-failure');
});
