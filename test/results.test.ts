import { emptyFacts } from '@weft-lang/model';
import { expect, test } from 'vitest';
import { faults, load, put, verdicts } from './fixture.ts';

const FILES = {
  'a.defs': 'environment Bench\nconst Least = 40 h',
  'a.req': 'requirement R-1\nrequirement `3.1` { status: draft }',
  'a.tst': 'test T-1 { verifies R-1; automated: "power.*.life"; measure lasted: Time; require lasted >= Least }',
};

function withCases(cases, { environment, files = FILES } = {}) {
  const project = load(files);
  const filled = cases.map((testCase, start) => ({
    classname: 'power.cell',
    name: 'life',
    outcome: 'passed',
    verifies: [],
    properties: [],
    start,
    end: start,
    ...testCase,
  }));
  project.setFile({
    path: 'junit.xml',
    text: ' '.repeat(cases.length),
    facts: emptyFacts(),
    results: { environment, cases: filled },
  });
  return project;
}

const lasted = (...values) => ({ properties: values.map((value) => ({ name: 'lasted', value })) });
const codes = (project) => project.diagnostics().map(({ code }) => code);

test.each([
  ['a measurement that meets the limit', [lasted('43.5 h')], 'passed', []],
  ['one that does not', [lasted('39 h')], 'failed', ['test-failed']],
  ['none', [{}], 'open', []],
  ['one without a unit', [lasted('43.5')], 'open', ['invalid-measurement']],
  ['one that another case supplies', [{}, lasted('41 h')], 'passed', []],
  ['a good one after a bad one', [lasted('39 h'), lasted('41 h')], 'failed', ['test-failed']],
  ['a skipped case among passed ones', [lasted('41 h'), { outcome: 'skipped' }], 'open', []],
  ['a bad one in a case that also has a good one', [lasted('39 h', '41 h')], 'failed', ['test-failed']],
  ['two good ones in one case', [lasted('42 h', '41 h')], 'passed', []],
  ['the name of the limit', [lasted('Least')], 'open', ['invalid-measurement']],
  ['a skipped case beside a bad measurement', [{ outcome: 'skipped' }, lasted('39 h')], 'failed', ['test-failed']],
  ['a bad measurement in a skipped case', [{ outcome: 'skipped', ...lasted('39 h') }, lasted('41 h')], 'open', []],
  ['a failed case among passed ones', [lasted('41 h'), { outcome: 'failed' }], 'failed', ['test-failed']],
  ['no matching case', [{ name: 'lifetime' }], 'open', ['unmatched-pattern', 'unmatched-results']],
])('JUnit with %s', (_, cases, verdict, expected) => {
  const project = withCases(cases);
  expect([verdicts(project)['R-1'], codes(project)]).toEqual([verdict, expected]);
});

test('a case verifies what it names', () => {
  const project = withCases([lasted('41 h'), { name: 'other', verifies: [['3', '1'], ['R-9']] }]);
  expect(verdicts(project)['3.1']).toBe('passed');
  expect(faults(project)).toEqual([expect.stringMatching(/unmatched-results: .*`R-9`/)]);
});

test('JUnit is later than any run in its environment, and only there', () => {
  const files = { ...FILES, 'b.tst': 'run Old { date: 2999-01-01; environment: Bench; T-1 failed }' };
  expect(verdicts(withCases([lasted('41 h')], { files, environment: 'Bench' }))['T-1']).toBe('passed');
  expect(verdicts(withCases([lasted('41 h')], { files }))['T-1']).toBe('failed');
});

const REVIEWED = {
  'a.defs': 'const Least = 40 h\nconst Draw = 2 mA\nterm Ride',
  'a.req': 'requirement R-1 "Life" {\n  text: "Last {{ Least }} of [[Ride]]."\n  require Draw < 5 mA\n}',
  'a.tst': 'test T-1 { verifies R-1 }\nrun Run { T-1 passed }',
};

test.each([
  ['its title', 'a.req', '"Life"', '"Lifetime"', true],
  ['its text', 'a.req', 'Last', 'Run', true],
  ['a value in its text', 'a.defs', '40 h', '42 h', true],
  ['its constraint', 'a.req', '< 5', '<= 5', true],
  ['the unit in which a value is written', 'a.defs', '40 h', '2400 min', false],
  ['a constant that its constraint reads', 'a.defs', '2 mA', '3 mA', true],
  [
    'the wrapping of its text',
    'a.req',
    '"Last {{ Least }} of [[Ride]]."',
    '"""\n    Last {{Least}}\n    of [[Ride]].\n    """',
    false,
  ],
  ['the layout of its constraint', 'a.req', 'Draw < 5 mA', '(Draw<5.0 mA) // Why not.', false],
  ['its status', 'a.req', '{\n', '{\n  status: approved\n', false],
])('after a change of %s, a reviewed link is suspect or not', (_, file, from, to, suspect) => {
  const project = load(REVIEWED);
  project.setReviews(project.links.map((link) => project.reviewFor(link)));
  expect(verdicts(project)['R-1']).toBe('passed');
  put(project, file, REVIEWED[file].replace(from, to));
  expect([verdicts(project)['R-1'], codes(project)]).toEqual(suspect ? ['open', ['suspect-link']] : ['passed', []]);
});

// Users' lock files hold fingerprints, so this value may change only together with the lock's version.
test('a fingerprint stays what it was', () => {
  const project = load(REVIEWED);
  expect(project.reviewFor(project.links[0]).fingerprint).toBe('e6437815ba6c0ea4');
});
