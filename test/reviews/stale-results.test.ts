import { expect, test } from 'vitest';
import { faults, verdicts } from '../fixture.js';
import { edited, NO_LINK, open, review } from './reviewed.js';

const FILES = {
  'a.defs': 'const Depth = 1 m\nconst Most = 5 g\nterm Tank { text: "Fresh water." }\nenvironment Lab\nenvironment Sea',
  'a.tst': `test T-1 "Immersion" {
  text: "Use the [[Tank]]."
  file: "dip.py"
  status: draft
  measure water: Mass
  require water < Most
  steps:
    Immerse it at {{ Depth }}.
}
test T-2 "Drop"
`,
  'b.tst': 'run R-1 { date: 2026-01-10; environment: Lab; T-1 passed { water: 1 g }; T-2 passed }\n',
  'dip.py': 'script',
};
const lock = review(FILES);
const DEEPER = edited(FILES, { '1 m': '10 m' });

const staleIn = (project) =>
  faults(project).flatMap((fault) => /stale-result: The procedure of (\S+)/.exec(fault)?.[1] ?? []);
const withRun = (run, files = DEEPER) => open({ ...files, 'c.tst': run }, lock);

test.each([
  ['its title', { Immersion: 'Spray' }],
  ['its text', { 'Use the': 'Avoid the' }],
  ['a term', { Fresh: 'Salt' }],
  ['a value in a step', { '1 m': '10 m' }],
  ['a new measurement', { '  require': '  measure air: Mass?\n  require' }],
  ['whether a measurement is needed', { 'water: Mass': 'water: Mass?' }],
  ['the dimension of a measurement', { 'water: Mass': 'water: Volume', '5 g': '5 l', '1 g': '1 l' }],
  ['its file', { script: 'other' }],
])('a change of %s makes the result stale, whatever is reviewed afterwards', (_, edit) => {
  const files = edited(FILES, edit);
  for (const project of [open(files, lock), open(files, review(files, lock))]) {
    expect([staleIn(project), verdicts(project)]).toEqual([['T-1'], { 'T-1': 'open', 'T-2': 'passed' }]);
    expect(project.assessment(project.findItems('T-1')[0]).reasons).toMatchObject([{ code: 'stale-result' }]);
  }
});

test.each([
  ['a limit', { '5 g': '4 g', 'water <': 'water <=' }],
  ['a status', { draft: 'approved' }],
  ['another attribute', { '  status': '  rationale: "Why"\n  categories: []\n  status' }],
  ['the date of the run', { '01-10': '01-11' }],
  ['names', { 'T-1': 'T-7', 'R-1': 'R-7', Tank: 'Basin', water: 'leak', 'Fresh water': 'Fresh water' }],
  ['swapped names', { 'T-1': 'T-2', 'T-2': 'T-1' }],
])('a change of %s does not', (_, edit) => {
  const project = open(edited(FILES, edit), lock);
  expect([staleIn(project), Object.values(verdicts(project))]).toEqual([[], ['passed', 'passed']]);
});

test.each([
  [{ 'R-1': 'R-7' }, 'T-1'],
  [{ 'T-1': 'T-7' }, 'T-7'],
  [{ 'T-1': 'T-7', 'R-1': 'R-7' }, 'T-7'],
  [{ 'T-1': 'T-2', 'T-2': 'T-3', 'R-1': 'R-7' }, 'T-2'],
  [{ 'T-1': 'T-7', '01-10': '01-11' }, 'T-7'],
  [{ '01-10': '02-10' }, 'T-1'],
  [{ 'test T-1': 'package p\ntest T-1', 'run R-1': 'package p\nrun R-1', '01-10': '01-11' }, 'p.T-1'],
])('a result stays stale after %j', (edit, id) => {
  const files = edited(DEEPER, edit);
  expect(staleIn(open(files, lock))).toEqual([id]);
  expect(staleIn(open(files, review(files, lock)))).toEqual([id]);
});

test('a result stays stale when a new run takes the name of its run', () => {
  const files = {
    ...edited(DEEPER, { 'R-1': 'R-2' }),
    'c.tst': 'run R-1 { date: 2025-01-01; environment: Lab; T-1 passed { water: 2 g } }',
  };
  expect(verdicts(open(files, lock))['T-1']).toBe('open');
});

test.each([
  ['a later run', 'date: 2026-02-01; environment: Lab', 'passed'],
  ['a run on the same day', 'date: 2026-01-10; environment: Lab', 'passed'],
  ['a run without a date', 'environment: Lab', 'passed'],
  ['an earlier run', 'date: 2026-01-09; environment: Lab', 'open'],
])('with %s, the result is stale or not', (_, head, verdict) => {
  const project = withRun(`run R-2 { ${head}; T-1 passed { water: 2 g } }`);
  expect([verdicts(project)['T-1'], staleIn(project).length]).toEqual([verdict, verdict === 'open' ? 1 : 0]);
});

test('a result stays stale when its run takes the name of a newer one', () => {
  const files = { ...DEEPER, 'c.tst': 'run R-2 { date: 2026-02-01; environment: Sea; T-1 passed { water: 2 g } }' };
  const project = open(edited(files, { 'R-1': 'R-2', 'R-2': 'R-3' }), review(files, lock));
  const results = project.results(project.findItems('T-1')[0]).map(({ run, stale }) => [run.id, stale]);
  expect(results).toEqual([
    ['R-2', true],
    ['R-3', undefined],
  ]);
});

test('a run elsewhere, or one that skips the test, leaves the result stale', () => {
  expect(staleIn(withRun('run R-2 { environment: Sea; T-1 passed { water: 2 g } }'))).toEqual(['T-1']);
  expect(verdicts(withRun('run R-2 { environment: Lab; T-1 skipped }'))['T-1']).toBe('open');
});

test.each([[{ '01-10': '02-01' }], [{ '1 g': '2 g' }]])(
  'a new run that replaces the old one with %j is not stale',
  (edit) => {
    expect(staleIn(open(edited(DEEPER, { 'R-1': 'R-2', ...edit }), lock))).toEqual([]);
  },
);

test('a result for another test in the place of a removed one is not stale', () => {
  const files = edited(FILES, { 'T-2 passed': 'T-3 passed', 'test T-2 "Drop"': 'test T-2 "Drop"\ntest T-3 "Heat"' });
  expect(staleIn(open(files, lock))).toEqual([]);
});

test('a line that was skipped is tied to no procedure', () => {
  const planned = review(edited(FILES, { 'passed { water: 1 g }': 'skipped' }));
  expect(verdicts(open(DEEPER, planned))['T-1']).toBe('passed');
});

test.each([['Lab'], ['Sea']])(
  'a new procedure does not clear a failure, beside a pass of that day in the %s',
  (place) => {
    const failed = edited(FILES, { '1 g': '9 g' });
    const run = `run R-2 { date: 2026-01-10; environment: ${place}; T-1 passed { water: 2 g } }`;
    const files = { ...edited(failed, { '1 m': '10 m' }), 'c.tst': run };
    expect(verdicts(open(files, review(failed)))['T-1']).toBe('open');
  },
);

test('a reason carries a result over, until the procedure changes again', () => {
  const reason = 'The seal is rated for "20 m"';
  const carried = review(DEEPER, review(DEEPER, lock, /result of T-1/, { reason }), NO_LINK);
  const project = open(edited(DEEPER, { 'R-1': 'R-7' }), carried);
  expect(verdicts(project)['T-1']).toBe('passed');
  expect(project.waivers).toMatchObject([{ kind: 'result carried over', name: 'T-1', holder: { id: 'R-7' }, reason }]);
  const again = open(edited(DEEPER, { '10 m': '30 m' }), carried);
  expect([staleIn(again), again.waivers]).toEqual([['T-1'], []]);
});

test('of two records that hold after a merge, the one with a reason shows', () => {
  const carried = review(DEEPER, lock, /result of T-1/, { reason: 'Why' });
  expect(open(DEEPER, review(DEEPER) + carried).waivers).toMatchObject([{ reason: 'Why' }]);
});

test('neither a draft nor a run in another outside environment repeats a stale result', () => {
  const draft = withRun('run R-2 { status: draft; environment: Lab; T-1 skipped }');
  expect(draft.results(draft.findItems('T-1')[0])).toMatchObject([{ stale: true }]);
  const outside = edited(FILES, { 'environment: Lab': 'environment: external "A"' });
  const run = 'run R-2 { environment: external "B"; T-1 passed { water: 2 g } }';
  expect(staleIn(open({ ...edited(outside, { '1 m': '10 m' }), 'c.tst': run }, review(outside)))).toEqual(['T-1']);
});

test('a dropped test, or one that does not exist, has no stale result', () => {
  expect(staleIn(open(edited(DEEPER, { draft: 'dropped', 'T-2 passed': 'T-9 passed' }), lock))).toEqual([]);
});

test('a run without a date is repeated by any other', () => {
  const undated = edited(FILES, { 'date: 2026-01-10; ': '' });
  const run = 'run R-2 { date: 2020-01-01; environment: Lab; T-1 passed { water: 2 g } }';
  const project = open({ ...edited(undated, { '1 m': '10 m' }), 'c.tst': run }, review(undated));
  expect(verdicts(project)['T-1']).toBe('passed');
});

test('a result stays stale when its test is renumbered, and the old name goes to another', () => {
  const files = edited(DEEPER, { 'T-1': 'T-2', 'T-2': 'T-1' });
  expect(verdicts(open(files, review(files, lock)))).toEqual({ 'T-2': 'open', 'T-1': 'passed' });
});

test('a new run of a new test is not stale because an old run and its test have gone', () => {
  const files = { 'a.tst': 'test N "New"\nrun Q { date: 2026-03-01; N passed }' };
  expect(verdicts(open(files, lock))).toEqual({ N: 'passed' });
});

test.each([
  [{ 'low, high': 'low, middle, high' }, ['T']],
  [{ 'Mass[]': 'Time[]' }, ['T']],
  [{ Level: 'Grade' }, []],
])('the type of a measurement is part of the procedure, and its name is not: %j', (edit, stale) => {
  const files = {
    'a.defs': 'enum Level { low, high }',
    'a.tst': 'test T { measure level: Level; measure loads: Mass[] }\nrun R { T passed { level: low, loads: [] } }',
  };
  expect(staleIn(open(edited(files, edit), review(files)))).toEqual(stale);
});

test.each([['R-1 { date: 2026-01'], ['R-1 { date: 2026-02']])(
  'of two runs with one ID, the stale one stays so when %s is renumbered',
  (head) => {
    const ours = {
      ...DEEPER,
      'b.tst': '',
      'c.tst': 'run R-1 { date: 2026-02-01; environment: Sea; T-1 passed { water: 2 g } }',
    };
    const files = edited({ ...ours, 'b.tst': FILES['b.tst'] }, { [head]: head.replace('R-1', 'R-2') });
    for (const merged of [lock + review(ours), review(files, lock + review(ours))]) {
      const project = open(files, merged);
      const stale = project.results(project.findItems('T-1')[0]).filter((result) => result.stale);
      expect(stale.map(({ environment }) => environment.id)).toEqual(['Lab']);
    }
  },
);

test.each([
  ['its result is the latest', {}, 'open'],
  [
    'a later run has replaced it',
    { 'test T-2': 'run R-2 { date: 2026-02-01; environment: Lab; T-2 passed }\ntest T-2' },
    'passed',
  ],
])('a review does not carry a run over to a changed environment, if %s', (_, edit, verdict) => {
  const files = edited(FILES, { 'environment Lab': 'environment Lab "Colder"', ...edit });
  const project = open(files, review(files, lock));
  expect(verdicts(project)).toEqual({ 'T-1': 'open', 'T-2': verdict });
});

test.each([
  ['only the run has changed', { 'run R-1': 'run R-1 "Winter"' }],
  ['its tests are dropped', { 'environment Lab': 'environment Lab "Colder"', draft: 'dropped', '; T-2 passed': '' }],
  [
    'later runs have replaced it',
    {
      'environment Lab': 'environment Lab "Colder"',
      '; T-2 passed }': '}\nrun R-2 { date: 2026-02-01; environment: Lab; T-1 passed { water: 1 g } }',
    },
  ],
])('the link of a run to its environment needs no reason if %s', (_, edit) => {
  const project = open(edited(FILES, edit), lock);
  expect(project.links.filter((link) => project.needsReason(link))).toEqual([]);
});

test('only the link to the environment needs a reason, also beside a result elsewhere', () => {
  const files = {
    'a.defs': 'environment Lab\nenvironment Sea\nterm Rig',
    'a.tst': 'test T\nrun R { see Rig; environment: Lab; T passed }\nrun Q { environment: Sea; T passed }',
  };
  const project = open(edited(files, { 'Lab\n': 'Lab "Colder"\n', 'term Rig': 'term Rig "New"' }), review(files));
  expect(project.links.filter((link) => project.needsReason(link))).toMatchObject([{ targetId: 'Lab' }]);
});

test('the lock has the full name of a test, and no fingerprint of code where no revision is named', () => {
  const project = open({ 'a.tst': 'package p\ntest T\nrun R { T passed }' });
  expect(project.carriedOver(project.pins[0], 'Why')).toMatchObject({ source: 'p.R', target: 'p.T', fingerprint: '-' });
  expect(open({ 'a.tst': 'test T' }).pins).toEqual([]);
});

test('a changed environment is found among the other links of a run', () => {
  const files = {
    'a.defs': 'environment Lab\nterm Rig',
    'a.tst': 'test T\nrun R { see Rig; environment: Lab; T passed }',
  };
  const project = open(edited(files, { 'environment Lab': 'environment Lab "Colder"' }), review(files));
  expect(project.results(project.findItems('T')[0])).toMatchObject([{ verdict: 'open' }]);
});
