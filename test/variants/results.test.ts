import { describe, expect, test } from 'vitest';
import { faults, load } from '../fixture.js';
import { BIKE } from './projects.js';

function standings(files, id = 'T') {
  const project = load({ ...BIKE, ...files });
  return [...project.family.views()].map(({ project: view }) => {
    const [item] = view.findItems(id);
    return item && (view.assessment(item).reasons[0]?.code ?? 'passed');
  });
}

test.each([
  ['run R { T passed }', ['passed', 'passed']],
  ['run R { product: Pro; T passed }', ['no-result', 'passed']],
  ['run R { product: [Basic, Pro]; T failed }', ['test-failed', 'test-failed']],
  [
    'run R { date: 2026-01-01; T passed }\nrun S { product: Basic; date: 2026-02-01; T failed }',
    ['test-failed', 'passed'],
  ],
])('`%s` counts for the products that it names', (runs, expected) => {
  expect(standings({ 'b.tst': `test T\n${runs}` })).toEqual(expected);
});

describe.each([
  ['its text', { 'b.tst': 'test T { text: "Charge {{ Computer.capacity }}" }' }],
  ['its steps', { 'b.tst': 'test T {\n  steps:\n    Switch {{ if Gps then "on" else "off" }}\n}' }],
  ['a limit on a measurement', { 'b.tst': 'test T { measure m: Mass; require m < Computer.mass }' }],
  ['a function', { 'b.tst': 'test T { measure m: Mass; require ok(m) }', 'b.defs': 'fn ok(m: Mass) = m < 2 g or Gps' }],
  [
    'a term that is mentioned by a term',
    {
      'b.tst': 'test T { verifies L }',
      'b.req': 'requirement L { text: "It lasts [[Long]]." }',
      'b.defs': 'term Long { text: "On [[Full]]" }\nterm Full { text: "{{ Computer.capacity }}" }',
    },
  ],
  [
    'the choice between two terms',
    { 'b.tst': 'test T { text: "[[Full]]" }', 'b.defs': 'term Full { when Gps }\nterm Full { when not Gps }' },
  ],
  ['an attribute', { 'b.tst': 'test T { load: Computer.mass }', 'b.defs': 'attribute load: Mass on test' }],
  ['a default', { 'b.tst': 'test T', 'b.defs': 'attribute load: Mass on test = Computer.mass' }],
  ['what it verifies, through a total', { 'b.tst': 'test T { verifies SYS-1 }' }],
])('where %s depends on an option', (_, files) => {
  const line = files['b.tst'].includes('measure') ? 'T passed { m: 1 g }' : 'T passed';
  test('a run that names no product counts for none', () => {
    expect(standings({ ...files, 'c.tst': `run R { ${line} }` })).toEqual(Array(2).fill('result-without-product'));
    expect(standings({ ...files, 'c.tst': `run R { ${line} }\nrun S { product: Pro; ${line} }` })).toEqual([
      'result-without-product',
      'passed',
    ]);
  });
});

test('an attribute that no review covers does not make a test depend on an option', () => {
  const files = { 'b.tst': 'test T { rationale: "{{ Computer.mass }}" }\nrun R { T passed }' };
  expect(standings(files)).toEqual(['passed', 'passed']);
});

test('a run in an environment that depends on an option must name its product', () => {
  const files = {
    'b.defs': 'environment Load { text: "{{ Computer.mass }}" }',
    'b.tst': 'test T\nrun R { environment: Load; T passed }',
  };
  expect(standings(files)).toEqual(Array(2).fill('result-without-product'));
});

const FAILED = 'run F { date: 2026-02-01; T failed { m: 1 g } }';
test.each([
  [FAILED, ['test-failed', 'test-failed']],
  [`${FAILED}\nrun S { date: 2026-03-01; T passed { m: 1 g } }`, ['test-failed', 'test-failed']],
  [`${FAILED}\nrun S { product: Pro; date: 2026-03-01; T passed { m: 1 g } }`, ['test-failed', 'passed']],
  ['run F { date: 2025-01-01; T failed { m: 1 g } }', ['passed', 'passed']],
  ['run F { date: 2026-02-01; T passed { m: 25 g } }', [expect.not.stringMatching(/^passed$/), 'passed']],
])('a failure of an unknown product counts against each, until that one passes: %s', (runs, expected) => {
  const passed = 'run R { product: [Basic, Pro]; date: 2026-01-01; T passed { m: 1 g } }';
  const files = { 'b.tst': `test T { measure m: Mass; require m < Computer.mass }\n${passed}\n${runs}` };
  expect(standings(files)).toEqual(expected);
});

test('a run of absent tests alone is absent', () => {
  const { family } = load({ ...BIKE, 'b.tst': 'test T\nrun Mixed { T passed; T-9 passed }\nrun Empty' });
  const runs = ({ project }) => ['R-1', 'Mixed', 'Empty'].filter((id) => project.findItems(id).length > 0);
  expect([...family.views()].map(runs)).toEqual([
    ['Mixed', 'Empty'],
    ['R-1', 'Mixed', 'Empty'],
  ]);
});

test('a `when` alone does not make a test depend on an option', () => {
  expect(standings({}, 'T-9')).toEqual([undefined, 'passed']);
});

test('a run of one product cannot have a result of a test that this product lacks', () => {
  expect(faults(load({ ...BIKE, 'b.tst': 'run S { product: Basic; T-9 failed }' }))).toContain(
    'b.tst:1 unresolved-reference: `T-9` is named here, but it is absent from Basic',
  );
});

test('a misspelt product is an error in each product, and tells of no other', () => {
  const project = load({ ...BIKE, 'b.tst': 'run S { product: Pto; T-9 failed }' });
  const inRun = (one) => faults(one).filter((line) => line.startsWith('b.tst'));
  const message = 'b.tst:1 unresolved-reference: There is no product named `Pto`';
  expect(inRun(project)).toEqual([`${message}. Did you mean \`Pro\`?`]);
  expect(inRun(project.family.view(project.family.product('Basic')))).toEqual([message]);
});
