import { expect, test } from 'vitest';
import { edited } from '../reviews/reviewed.ts';
import { opened, standing } from './judged.ts';

const SETTINGS = { 'weft.json': '{ "sources": ["*.c", "*.h", "*.py"], "results": "*.xml" }' };
const junit = (revision, outcome = 'passed', day = 1) =>
  `<testsuite timestamp="2020-01-0${day}T10:00:00"><properties><property name="revision" value="${revision}"/></properties>
  <testcase classname="test_a" name="test_stop">${outcome === 'failed' ? '<failure/>' : ''}</testcase></testsuite>`;

const FILES = {
  ...SETTINGS,
  'a.req': 'requirement SYS\nrequirement SW { refines SYS }\nrequirement Other',
  'a.tst': 'test T "Press" { verifies SYS; see Other }\ntest U "Pull"\nrun R { revision: "v1"; T passed; U passed }',
  'a.c': '// [satisfies SW]\nint stop() { return 0; }\n\n// [satisfies Other]\nint go() { return 1; }\n',
  'test_a.py': '# [verifies SW]\ndef test_stop():\n    assert stop()\n',
  'r.xml': junit('v1'),
};

/** The project as it is now, where v1 and then v2 were as `then`. */
async function since(then, now) {
  const snapshot = (await opened(then)).snapshot();
  const project = await opened(now);
  project.setSnapshots(
    new Map([
      ['v1', snapshot],
      ['v2', { ...snapshot, includes: (other) => other === 'v1' }],
    ]),
  );
  return project;
}

const staleIn = (project) =>
  project.diagnostics().flatMap(({ code, message }) => (code === 'stale-result' ? message.split(' ')[0] : []));

test.each([
  ['other code', { 'return 1': 'return 7' }, []],
  ['the name of a file', { 'a.c': 'b.c' }, []],
  ['the name of a test', { 'T "': 'V "', 'T passed': 'V passed' }, []],
  ['the code', { 'return 0': 'return 7' }, ['SW', 'T']],
  ['the tag of other code', { 'satisfies Other': 'satisfies SW' }, []],
  ['new code', { 'satisfies Other]\nint go': 'satisfies SW]\nint more' }, ['SW', 'T']],
  ['code that has gone', { '// [satisfies SW]\nint stop() { return 0; }': '' }, ['SW', 'T']],
  ['code that has gone with its link', { ' { refines SYS }': '', 'return 0': 'return 7' }, ['SW', 'T']],
  ['the tagged test', { assert: 'assert not' }, ['SW']],
  ['the procedure', { Press: 'Kick' }, ['T']],
  ['the procedure, to that of another test', { Press: 'Pull' }, ['T']],
  ['the name and the procedure', { 'T "Press': 'V "Kick', 'T passed': 'V passed' }, ['V']],
])('what is stale after a change of %s', async (_, edit, stale) => {
  const project = await since(FILES, edited(FILES, edit));
  expect(staleIn(project)).toEqual(stale);
  for (const id of stale) expect(standing(project, id)).toContain('open: stale-result');
});

test('a tag whose cases are stale has not passed', async () => {
  const project = await since(FILES, edited(FILES, { 'return 0': 'return 7' }));
  expect(project.assessment(project.findItems('SW')[0]).evidence).toMatchObject([{ verdict: 'open' }]);
});

test('code behind a dropped item makes nothing stale above it', async () => {
  const files = edited(FILES, { 'refines SYS': 'refines SYS; status: dropped' });
  expect(standing(await since(files, edited(files, { 'return 0': 'return 7' })), 'T')).toBe('passed');
});

test('code is not known again in another file while its own is there', async () => {
  const files = { ...FILES, 'b.c': '// [satisfies Other]\nint stop() { return 7; }' };
  const swapped = edited(files, { 'return 0': 'return 7', 'return 7': 'return 0' });
  expect(staleIn(await since(files, swapped))).toEqual(['SW', 'T']);
});

test('a test that was not run at the revision makes no other stale', async () => {
  const added = {
    'test_b.py': '# [verifies SW]\ndef test_new():\n    pass\n',
    's.xml': '<testsuite><testcase classname="test_b" name="test_new"/></testsuite>',
  };
  expect(standing(await since(FILES, { ...FILES, ...added }), 'SW')).toBe('passed');
});

test('a renamed test is not known again by the title of a requirement', async () => {
  const files = edited(FILES, { 'requirement Other': 'requirement Other "Kick"' });
  expect(staleIn(await since(files, edited(files, { 'T "Press': 'V "Kick', 'T passed': 'V passed' })))).toEqual(['V']);
});

test('the revisions and tests of an imported project are its own', async () => {
  const theirs = 'test T "Kick"\ntest L\nrun Q { date: 2020-01-01; revision: "theirs"; L passed }';
  const files = {
    ...FILES,
    'i.req': 'import "./spec" as spec\ngoal G { see R, spec.Q, spec.L }',
    'spec/a.tst': theirs,
  };
  const project = await since(files, files);
  const [ours, imported, theirTest] = project.linksFrom(project.findItems('G')[0]).map(({ target }) => target);
  expect([project.revisions, standing(project, 'T'), project.verdict(theirTest)]).toEqual([['v1'], 'passed', 'passed']);
  for (const run of [imported, ours]) expect(project.revisionDoubt({ run: ours }, { run })).toBeUndefined();
});

test.each([['"v9"'], ['1 / 0']])('the revision %s lets nothing pass, and no reason helps', async (revision) => {
  const project = await since(FILES, edited(FILES, { 'revision: "v1"': `revision: ${revision}`, '="v1': '="v9' }));
  project.setReviews(project.pins.map((pin) => project.carriedOver(pin, 'Why')));
  for (const id of ['T', 'SW']) expect(standing(project, id)).toContain('open: unknown-revision');
  expect(staleIn(project)).not.toContain('SW');
});

test('a failure stands although its code has changed', async () => {
  const files = edited(
    { ...FILES, 'r.xml': junit('v1', 'failed') },
    { '"Pull"': '{ automated: "test_a.*"; verifies SW }', '; U passed': '' },
  );
  const project = await since(files, edited(files, { 'return 0': 'return 7' }));
  expect([standing(project, 'U'), staleIn(project)]).toEqual(['failed: test-failed', ['T']]);
});

test('a reason carries one result over to the code as it is, and no further', async () => {
  const [second, third] = await Promise.all(
    ['return 7', 'return 8'].map((code) => since(FILES, edited(FILES, { 'return 0': code }))),
  );
  const [ofT, ofU] = second.pins;
  const carried = second.carriedOver(ofT, 'Why');
  const after = (project, ...reviews) => (project.setReviews(reviews), standing(project, 'T'));
  expect(after(second, carried)).toBe('passed');
  expect(after(second, { ...carried, reason: undefined })).toBe('open: stale-result');
  expect(after(second, second.carriedOver(ofU, 'Why'))).toBe('open: stale-result');
  expect(after(third, carried)).toBe('open: stale-result');
  expect(after(third, carried, third.carriedOver(third.pins[0], 'Again'))).toBe('passed');
});

const prototype = (tag, parameter = 'int') => `int b;\n${tag}void stop(${parameter});`;
const body = (tag) => `int a;\n${tag}void stop(int n) { go(); }`;
const TAG = '// [satisfies SW]\n';
const ON_BODY = { 'a.h': prototype(''), 'a.c': body(TAG) };
const ON_PROTOTYPE = { 'a.h': prototype(TAG), 'a.c': body('') };

test.each([
  ['moves to the prototype', ON_BODY, ON_PROTOTYPE, 'passed'],
  ['moves to the definition', ON_PROTOTYPE, ON_BODY, 'passed'],
  ['stays on a prototype that changes', ON_PROTOTYPE, { ...ON_PROTOTYPE, 'a.h': prototype(TAG, 'long') }, 'open'],
  ['moves to a prototype with a default', ON_BODY, { ...ON_PROTOTYPE, 'a.h': prototype(TAG, 'int n = 2') }, 'open'],
])('a result after a tag %s', async (_, then, now, verdict) => {
  expect(standing(await since({ ...FILES, ...then }, { ...FILES, ...now }), 'T').split(':')[0]).toBe(verdict);
});

const run = (revision, outcome, day) => `run R${day} { date: 2020-01-0${day}; revision: "${revision}"; T ${outcome} }`;

test.each([
  ['v1', 'v2', 'passed'],
  ['v2', 'v2', 'passed'],
  ['gone', 'v2', 'passed'],
  ['v2', 'v1', 'failed'],
])('after a failure at %s, a later pass at %s leaves the test %s', async (failed, passed, verdict) => {
  const test = { ...SETTINGS, 'a.tst': 'test T { automated: "test_a.*" }' };
  const [first, second] = [run(failed, 'failed', 1), run(passed, 'passed', 3)];
  for (const results of [
    { 'b.tst': first, 'c.tst': second },
    { 'b.xml': junit(failed, 'failed', 1), 'c.xml': junit(passed, 'passed', 3) },
  ])
    expect(standing(await since(test, { ...test, ...results }), 'T').split(':')[0]).toBe(verdict);
});

test('a pass at an older revision clears nothing, beside a failure at an unknown one', async () => {
  const test = { ...SETTINGS, 'a.tst': 'test T { automated: "test_a.*" }' };
  const results = {
    'a.xml': junit('gone', 'failed'),
    'b.xml': junit('v2', 'failed'),
    'c.xml': junit('v1', 'passed', 3),
  };
  expect(standing(await since(test, { ...test, ...results }), 'T')).toMatch(/^failed/);
});

test('the latest failure stands, although it is of an older revision than one that was cleared', async () => {
  const runs = [run('v2', 'failed', 1), run('v2', 'passed', 2), run('v1', 'failed', 3)];
  const after = async (count) => {
    const project = await since({ 'a.tst': 'test T' }, { 'a.tst': ['test T', ...runs.slice(0, count)].join('\n') });
    return project.results(project.findItems('T')[0]);
  };
  expect(await after(2)).toMatchObject([{ verdict: 'passed', cleared: { run: { id: 'R1' } } }]);
  expect(await after(3)).toMatchObject([{ verdict: 'failed' }]);
});

test('a measurement or an attribute that is named `revision` names none', async () => {
  const measured = {
    'a.tst': 'test T { automated: "test_a.*"; measure revision: Number; measure load: Number? }',
    'r.xml': `<testsuite><testcase classname="test_a" name="test_stop">
      <properties><property name="revision" value="2"/></properties></testcase></testsuite>`,
  };
  const own = { 'a.defs': 'attribute revision: Text', 'a.tst': 'test T\nrun R { revision: "B"; T passed }' };
  const none = { 'a.tst': 'test T\nrun R { revision: none; T passed }' };
  for (const files of [measured, own, none]) expect(standing(await opened(files), 'T')).toBe('passed');
});

const properties = (...names) =>
  `<properties>${names.map((name) => `<property name="${name}" value="2"/>`).join('')}</properties>`;

test.each([
  ['load', [], ['revision', 'load'], 'open: unknown-revision'],
  ['revision', ['revision'], ['load'], 'open: unknown-revision'],
  ['revision', [], ['revision', 'load'], 'passed'],
])('a test that measures %s, in a suite with %j and a case with %j', async (measured, ofSuite, ofCase, expected) => {
  const files = {
    'a.tst': `test T { automated: "a.*"; measure ${measured}: Number? }`,
    'r.xml': `<testsuite>${properties(...ofSuite)}<testcase classname="a" name="b">${properties(...ofCase)}</testcase></testsuite>`,
  };
  expect(standing(await opened(files), 'T')).toBe(expected);
});

test('each revision among the cases is compared', async () => {
  expect(standing(await since(FILES, { ...FILES, 's.xml': junit('v9') }), 'SW')).toContain('open: unknown-revision');
});

test('the revisions that a project names', async () => {
  expect((await opened({ ...FILES, 'r.xml': junit('v2') })).revisions).toEqual(['v1', 'v2']);
});

test.each([
  ['', { 'old board': 'new board' }, ['SW', 'T']],
  ['', { 'board.sch': 'main.sch' }, []],
  ['; status: dropped', { 'old board': 'new board' }, []],
])('a component%s stands for its file: %j', async (status, edit, stale) => {
  const board = { 'a.arch': `component B { satisfies SW; file: "board.sch"${status} }`, 'board.sch': 'old board' };
  expect(staleIn(await since({ ...FILES, ...board }, edited({ ...FILES, ...board }, edit)))).toEqual(stale);
});

test('a changed test is stale although one of its cases names no revision', async () => {
  const files = { ...FILES, 's.xml': '<testsuite><testcase classname="test_a" name="test_stop[b]"/></testsuite>' };
  expect(staleIn(await since(files, edited(files, { assert: 'assert not' })))).toEqual(['SW']);
});

test('a reason for one line of a run does not carry over another line of the same test', async () => {
  const files = edited(FILES, { 'see Other': 'measure n: Number', 'T passed': 'T passed { n: 1 }; T passed { n: 2 }' });
  const project = await since(files, edited(files, { 'return 0': 'return 7' }));
  const [first, second] = project.pins;
  project.setReviews([project.carriedOver(first, 'Why'), project.reviewFor(second)]);
  expect(standing(project, 'T')).toBe('open: stale-result');
  project.setReviews([first, second].map((pin) => project.carriedOver(pin, 'Why')));
  expect(standing(project, 'T')).toBe('passed');
});

const BOARD = { ...FILES, 'a.arch': 'component B { satisfies SW; file: "board.sch" }', 'board.sch': 'old board' };

test('the file of a component is not known again in an imported project', async () => {
  const files = {
    ...BOARD,
    'i.req': 'import "./spec" as spec',
    'spec/a.arch': 'component Theirs { file: "board.sch" }',
    'spec/board.sch': 'new board',
  };
  const swapped = edited(files, { 'old board': 'new board', 'new board': 'old board' });
  expect(staleIn(await since(files, swapped))).toEqual(['SW', 'T']);
});

test('the file of a component that has gone is not known again as the file of a test', async () => {
  const rig = { 'b.tst': 'test V { file: "rig.sch" }', 'rig.sch': 'old board' };
  expect(staleIn(await since({ ...BOARD, ...rig }, { ...FILES, ...rig }))).toEqual(['SW', 'T']);
});
