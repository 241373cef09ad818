import { describe, expect, test } from 'vitest';
import { faults, languages, load } from '../fixture.ts';
import { PLACES, standing } from './judged.ts';

/** Each requirement in `tested` has a test, with results such as `passed Bench`. */
function withTests(files, tested) {
  const lines = Object.entries(tested).flatMap(([id, results]) => [
    `test T-${id} { verifies ${id} }`,
    ...results.split(', ').map((result, i) => {
      const [outcome, place] = result.split(' ');
      return `run R-${id}-${i} { ${place ? `environment: ${place}; ` : ''}T-${id} ${outcome} }`;
    }),
  ]);
  return load({ ...PLACES, 'a.tst': lines.join('\n'), ...files });
}

test.each([
  ['', 'passed', 'passed'],
  ['= =', 'passed', 'open: syntax'],
  ['= =', 'failed', 'failed: failed-evidence'],
  ['require 1 < 2; require 2 < 1', 'passed', 'failed: constraint-violated'],
  ['require 1 < 2; require Nothing', 'passed', 'open: evaluation'],
  ['require 1 < 2', 'passed', 'passed'],
  ['method: analysis', '', 'open: no-evidence'],
  ['require 1 < 2', '', 'open: no-evidence'],
  ['method: analysis; require 1 < 2', '', 'passed'],
  ['method: analysis; require 1 < 2', 'skipped', 'open: open-evidence'],
  ['applicable for Bench', 'passed', 'open: missing-environment'],
  ['applicable for Bench', 'passed Bench, skipped Cold', 'passed'],
  ['applicable for Bench, Cold', 'passed Bench, skipped Cold', 'open: missing-environment'],
  ['applicable for Nowhere', 'passed', 'open: missing-environment'],
  ['applicable for Gone', 'passed', 'passed'],
])('a requirement with `%s`, whose test has %s', (members, results, expected) => {
  const files = { 'a.req': `requirement X { ${members} }`, 'b.defs': 'environment Gone { status: dropped }' };
  expect(standing(withTests(files, results ? { X: results } : {}), 'X')).toBe(expected);
});

test.each([
  [{ A: 'passed Bench, passed Cold', B: 'passed Bench, passed Cold' }, 'passed'],
  [{ A: 'passed Bench', B: 'passed Cold' }, 'open: missing-environment, missing-environment'],
  [{ A: 'passed Bench, passed Cold', B: 'passed Bench' }, 'open: missing-environment'],
  [{ A: 'passed Bench', B: 'passed Bench', X: 'passed Cold' }, 'passed'],
])('a requirement passes in an environment where all that refine it do: %j', (tested, expected) => {
  const files = {
    'a.req': `requirement X { applicable for Bench, Cold }
      requirement A { refines X }\nrequirement B { refines X }\nrequirement C { refines X; status: dropped }`,
  };
  expect(standing(withTests(files, tested), 'X')).toBe(expected);
});

test.each([
  ['run R { environment: Bench; X passed }\nrun S { environment: Cold; X passed }', 'passed'],
  ['run R { environment: Bench; X passed }\nrun S { environment: Cold; X skipped }', 'open: skipped'],
  ['run R { environment: Bench; X passed }\nrun S { X passed }', 'open: missing-environment'],
])('a test for two environments, with %s', (runs, expected) => {
  expect(standing(load({ ...PLACES, 'a.tst': `test X { applicable for Bench, Cold }\n${runs}` }), 'X')).toBe(expected);
});

test('a test whose own constraint is broken fails, with or without a result', () => {
  for (const runs of ['', 'run R { X passed }'])
    expect(standing(load({ 'a.tst': `test X { require 2 < 1 }\n${runs}` }), 'X')).toBe('failed: constraint-violated');
});

test('requirements on a cycle do not vouch for each other', () => {
  const files = { 'a.req': 'requirement X { refines Y }\nrequirement Y { refines X }' };
  expect(standing(withTests(files, { X: 'passed', Y: 'passed' }), 'X')).toBe('open: cycle');
});

test('a verdict that rests on itself is open', () => {
  const files = { 'a.req': 'goal G\nrequirement X { refines G; method: analysis; require G.verdict != failed }' };
  for (const id of ['G', 'X']) expect(standing(load(files), id)).toBe('open: cycle');
});

describe('a hazard', () => {
  const POLICY = 'severity >= critical and likelihood >= remote';
  const rated = (members, condition = POLICY) =>
    withTests(
      {
        'a.defs': 'enum Control { C1, C2 }\nattribute control: Control on hazard',
        'a.risk': `policy { unacceptable when ${condition} }\nfailure F\nhazard X { ${members} }`,
        'a.req': 'requirement A { mitigates X }',
      },
      { A: 'passed' },
    );

  test.each([
    ['severity: critical; likelihood: frequent', POLICY, 'failed: unacceptable-risk'],
    ['severity: critical; likelihood: frequent; residual: improbable', POLICY, 'passed'],
    ['severity: critical; residual: improbable', POLICY, 'passed'],
    ['severity: critical; likelihood: improbable', POLICY, 'passed'],
    ['severity: minor', POLICY, 'passed'],
    ['likelihood: improbable', POLICY, 'passed'],
    ['severity: critical', POLICY, 'open: unrated-hazard'],
    ['severity: critical; status: draft', POLICY, 'open: unrated-hazard'],
    ['severity: critical', 'control >= C2', 'open: unrated-hazard'],
    ['severity: critical', 'probability > 0.1', 'open: unrated-hazard'],
    ['caused by F', 'probability > 0.1', 'open: evaluation'],
    ['severity: critical', 'control != none and control >= C2', 'passed'],
    ['severity: critical', 'control == none', 'failed: unacceptable-risk'],
    ['severity: critical', 'Nothing', 'open: evaluation'],
    ['severity: critical', 'verdict != passed', 'passed'],
    ['severity: critical', 'verdict == passed', 'failed: unacceptable-risk'],
  ])('with `%s`, under `%s`', (members, condition, expected) => {
    expect(standing(rated(members, condition), 'X')).toBe(expected);
  });

  test('that lacks a rating is reported, unless it is a draft', () => {
    const reported = (members) =>
      faults(rated(members, `${POLICY} or control >= C2`)).filter((one) => one.includes('X'));
    expect(reported('severity: critical')).toEqual([
      'a.risk:3 unrated-hazard: The policy cannot be decided for X: it has no `likelihood` and no `control`',
    ]);
    expect(reported('severity: critical; status: draft')).toEqual([]);
  });

  test.each([
    ['', 'status: dropped'],
    ['', ''],
    ['mitigates X', 'status: dropped'],
  ])('is judged by its first likelihood while nothing mitigates it', (link, status) => {
    const project = load({
      'a.risk': `policy { unacceptable when ${POLICY} }\nhazard X { severity: critical; likelihood: frequent; residual: improbable }`,
      'a.req': `requirement A { see X\n${link}\n${status} }`,
    });
    expect(standing(project, 'X')).toBe('failed: unacceptable-risk');
  });

  test.each([
    ['F', { X: 'passed', F: 'failed' }, 'failed: failed-evidence'],
    ['F', { X: 'passed', F: 'skipped' }, 'open: open-evidence'],
    ['F or G', { X: 'passed', F: 'passed' }, 'passed'],
    ['F or G', { F: 'passed', G: 'passed' }, 'passed'],
    ['F and G', { F: 'passed' }, 'passed'],
    ['F or G', { F: 'passed' }, 'open: unmitigated-cause'],
    ['F or Typo', { F: 'passed' }, 'open: unmitigated-cause'],
    ['F or G', {}, 'open: no-evidence'],
  ])('caused by %s, with mitigations of %j', (tree, mitigated, expected) => {
    const entries = Object.entries(mitigated);
    const files = {
      'a.risk': `failure F\nfailure G\nhazard X { caused by ${tree} }`,
      'a.req': entries.map(([id]) => `requirement M${id} { mitigates ${id} }`).join('\n'),
    };
    expect(standing(withTests(files, Object.fromEntries(entries.map(([id, result]) => [`M${id}`, result]))), 'X')).toBe(
      expected,
    );
  });
});

test.each([
  ['method: analysis; require 1 < 2', 'hold', true],
  ['require 1 < 2', 'hold', false],
  ['method: analysis; require 1 < 2; require 2 < 1', 'violated', false],
  ['method: analysis; require 1 < 2; require Nothing', 'unknown', false],
  ['method: analysis', undefined, false],
])('the constraints of `%s`', (members, constraints, analysed) => {
  const project = load({ 'a.req': `requirement X { ${members} }` });
  expect(project.assessment(project.items[0])).toMatchObject({ constraints, analysed });
});

test('a failure on a cycle of refinements still shows, and other verdicts read the whole verdict of a hazard', () => {
  const files = {
    'a.req': `requirement X { refines Y }\nrequirement Y { refines X }
      requirement M { mitigates H }\nrequirement Z { method: analysis; require H.verdict == passed }`,
    'a.risk': 'policy { unacceptable when severity >= critical }\nhazard H { severity: critical }',
  };
  const project = withTests(files, { X: 'failed', M: 'passed' });
  expect(['X', 'Z'].map((id) => standing(project, id))).toEqual([
    'failed: failed-evidence',
    'failed: constraint-violated',
  ]);
});

test('one mitigation among other links makes the policy read `residual`', () => {
  const files = {
    'a.req': 'requirement A { mitigates X }\nrequirement B { see X }',
    'a.risk':
      'policy { unacceptable when likelihood >= remote }\nhazard X { likelihood: frequent; residual: improbable }',
  };
  expect(standing(withTests(files, { A: 'passed' }), 'X')).toBe('passed');
});

test.each([
  [[], 'open: no-evidence'],
  [['passed'], 'passed'],
  [['open'], 'open: own'],
  [['passed', 'open'], 'open: own'],
  [['passed', 'failed'], 'failed: own'],
])("an item with a language's grounds %j", (verdicts, expected) => {
  const grounds = () => verdicts.map((verdict) => ({ verdict, code: 'own', message: verdict }));
  const judging = {
    name: 'notes',
    vocabulary: { kinds: [] },
    rules: [],
    semantics: { verdicts: [{ kind: 'note', grounds }] },
  };
  expect(standing(load({ 'a.req': 'note X' }, [...languages, judging]), 'X')).toBe(expected);
});

test.each([
  ['require sum(refinedBy.time) < 5 ms', 'open: no-evidence'],
  ['require all(refinedBy, part => part.time < 5 ms)', 'open: no-evidence'],
  ['require sum(refinedBy.time) < 5 ms; require 1 < 2', 'passed'],
  ['require count(refinedBy) == 0', 'passed'],
  ['require all(filter([1], n => n > 1), n => n < 5)', 'passed'],
])('an analysis of an empty list is no evidence: %s', (constraints, expected) => {
  const project = load({
    'a.defs': 'attribute time: Time on requirement',
    'a.req': `requirement X { method: analysis; ${constraints} }`,
  });
  expect(standing(project, 'X')).toBe(expected);
});

test.each([
  ['likelihood: improbable; residual: frequent', 'Mitigate it further'],
  ['likelihood: frequent; residual: improbable', 'Its `residual` counts once a requirement has `mitigates X`'],
])('a hazard whose cause is mitigated is refused with %s', (ratings, remedy) => {
  const files = {
    'a.risk': `policy { unacceptable when likelihood >= remote }\nfailure F\nhazard X { caused by F; ${ratings} }`,
    'a.req': 'requirement M { mitigates F }',
  };
  const project = withTests(files, { M: 'passed' });
  expect(project.assessment(project.findItems('X')[0]).reasons).toMatchObject([
    { code: 'unacceptable-risk', message: expect.stringContaining(remedy) },
  ]);
});
