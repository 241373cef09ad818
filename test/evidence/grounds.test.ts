import { constraintReasons, formatValue, Project, toolsOf } from '@weft-lang/model';
import { expect, test } from 'vitest';
import { setUndecidedItems } from '../../packages/model/src/evidence/undecided-items.ts';
import { Failure } from '../../packages/model/src/expressions/values/failure.ts';
import { languages, load, put } from '../fixture.ts';
import { junit, opened, standing } from './judged.ts';

const unit = (name) =>
  `component ${name} { property power = if mode == On then 1 else 0; modes { initial Off; Off -> On } }`;

/** A note whose language gives it these grounds, by the value of its `load`. */
function noteWith(byLoad, names = ['U']) {
  const grounds = (item) => {
    const isOff = formatValue(toolsOf(item).attribute(item, 'load')) === '0';
    return byLoad[isOff ? 0 : 1].map((verdict) => ({ verdict, code: 'own', message: verdict }));
  };
  const semantics = { verdicts: [{ kind: 'note', grounds }] };
  const files = {
    'a.defs': 'attribute load: Number',
    'a.arch': names.map(unit).join('\n'),
    'a.req': `note X { load: ${names.map((name) => `${name}.power`).join(' + ')} }`,
  };
  return load(files, [...languages, { name: 'notes', vocabulary: { kinds: [] }, rules: [], semantics }]);
}

test.each([
  [['passed'], ['passed', 'passed'], 'passed'],
  [['passed'], [], 'open: no-evidence'],
  [['passed'], ['failed'], 'failed: own'],
  [['ok'], ['ok'], 'open: own'],
])('a language gives the grounds %j in one mode and %j in the other', (off, on, expected) => {
  expect(standing(noteWith([off, on]), 'X')).toBe(expected);
});

test('grounds that hold in as many cases as could be tried leave the item undecided', () => {
  const names = Array.from({ length: 14 }, (_, index) => `U${index}`);
  expect(standing(noteWith([['passed'], ['passed']], names), 'X')).toBe('open: undecided');
});

test('a constraint that has held in as many cases as could be tried is undecided', () => {
  const constraint = { holds: true, gaps: [], tooManyCases: 'there are too many' };
  expect(constraintReasons(undefined, constraint)).toMatchObject([{ verdict: 'open', code: 'undecided' }]);
});

test.each([
  ['Some files are not known', 'passed', 'open: incomplete-project'],
  ['Some files are not known', 'skipped', 'open: skipped'],
  [undefined, 'passed', 'passed'],
])('where the host has the doubt %j, a test that has %s', (doubt, outcome, expected) => {
  const project = new Project(languages, { doubt: () => doubt });
  put(project, 'a.tst', `test T\nrun R { T ${outcome} }`);
  expect(standing(project, 'T')).toBe(expected);
});

test('a pass ends when the host comes to have a doubt', () => {
  const host = { doubt: () => undefined };
  const project = new Project(languages, host);
  put(project, 'a.tst', 'test T\nrun R { T passed }');
  expect(standing(project, 'T')).toBe('passed');
  host.doubt = () => 'Some files are not known';
  project.hostChanged();
  expect(standing(project, 'T')).toBe('open: incomplete-project');
});

test('no constraint holds on a verdict whose grounds rest on themselves', () => {
  const grounds = () => {
    throw Failure.CIRCULAR;
  };
  const semantics = { verdicts: [{ kind: 'note', grounds }] };
  const files = { 'a.req': 'note X\nrequirement Y { method: analysis; require X.verdict != failed }' };
  const project = load(files, [...languages, { name: 'notes', vocabulary: { kinds: [] }, rules: [], semantics }]);
  expect([standing(project, 'X'), standing(project, 'Y')]).toEqual(['open: cycle', 'open: cycle']);
});

test('a limit on a measurement is no analysis', () => {
  const project = load({
    'a.defs': 'enum Way { analysis }\nattribute method: Way on test',
    'a.tst': 'test T { method: analysis; measure n: Number; require n < 5 }',
  });
  expect(project.assessment(project.findItems('T')[0])).toMatchObject({ verdict: 'open', constraints: undefined });
});

test('a pass tells which failure of its cases it has cleared', async () => {
  const project = await opened({
    'a.tst': 'test T { automated: "rig.*" }',
    'a.xml': junit('rig.stops failed', '2026-01-01T10:00:00'),
    'b.xml': junit('rig.stops', '2026-01-05T10:00:00'),
  });
  expect(project.results(project.findItems('T')[0])).toMatchObject([
    { verdict: 'passed', cleared: { date: '2026-01-01' } },
  ]);
});

test('a failure whose time cannot be read is cleared by no pass', async () => {
  const files = { 'a.xml': junit('rig.stops failed', 'soon'), 'b.xml': junit('rig.stops') };
  expect(standing(await opened({ 'a.tst': 'test T { automated: "rig.*" }', ...files }), 'T')).toBe(
    'failed: test-failed',
  );
});

test('a pattern that starts with a dot matches no case of a class', async () => {
  const project = await opened({ 'a.tst': 'test T { automated: ".stops" }', 'a.xml': junit('rig.stops') });
  expect(standing(project, 'T')).toBe('open: unmatched-pattern');
});

test.each([
  [undefined, ['open: result-without-product', 'open: result-without-product']],
  ['Pro', [expect.stringMatching(/^open/), 'passed']],
])('cases of the product %s, for a test that depends on an option', async (product, expected) => {
  const project = await opened({
    'weft.json': JSON.stringify({ results: [{ files: 'r.xml', product }] }),
    'a.variants': 'option Gps\nproduct Basic\nproduct Pro { Gps: true }',
    'a.tst': 'test T { automated: "rig.*"; text: "Switch {{ if Gps then 1 else 0 }}" }',
    'r.xml': junit('rig.stops'),
  });
  const standings = [...project.family.views()].map((view) => standing(view.project, 'T'));
  expect(standings).toEqual(expected);
});

test('an item that may fare worse in a configuration that was not checked is open, for as long as that is so', () => {
  const project = load({ 'a.tst': 'test T\nrun R { T passed }' });
  const standings = [new Set(['U']), new Set(['T']), new Set(), 'all', new Set()].map((ids) => {
    setUndecidedItems(project.store, ids);
    return standing(project, 'T');
  });
  expect(standings).toEqual(['passed', 'open: undecided', 'passed', 'open: undecided', 'passed']);
});

test.each([
  ['', 'likelihood >= remote', 'F', 'open: unrated-hazard'],
  [
    'enum Rate { low, high }\nattribute likelihood: Rate on hazard',
    'true and likelihood >= high',
    'X',
    'open: evaluation',
  ],
])(
  'a residual likelihood does not speak for a hazard with `%s`, under `%s`',
  (scale, condition, mitigated, expected) => {
    const project = load({
      'a.defs': scale,
      'a.risk': `policy { unacceptable when ${condition} }\nfailure F\nhazard X { caused by F; residual: improbable }`,
      'a.req': `requirement M { mitigates ${mitigated} }`,
      'a.tst': 'test T { verifies M }\nrun R { T passed }',
    });
    expect(standing(project, 'X')).toContain(expected);
  },
);

test('a run that no longer names its product stops counting in a project that stays open', () => {
  const project = load({
    'a.variants': 'option Gps\nproduct Pro { Gps: true }',
    'a.tst': 'test T { text: "Switch {{ if Gps then 1 else 0 }}" }',
  });
  const standings = ['product: Pro; ', ''].map((product) => {
    put(project, 'b.tst', `run R { ${product}T passed }`);
    return [...project.family.views()].map((view) => standing(view.project, 'T'));
  });
  expect(standings).toEqual([['passed'], ['open: result-without-product']]);
});
