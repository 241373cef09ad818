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
