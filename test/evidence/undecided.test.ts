import { expect, test } from 'vitest';
import { faults, languages, load } from '../fixture.ts';
import { opened, standing } from './judged.ts';

const FILES = {
  'a.defs': `attribute t: Time on requirement
    attribute sums: Time on requirement
    attribute usual: Time on requirement = sum([A.t, B.t])
    attribute samples: Time[] on requirement
    attribute labels: Text[] on requirement
    attribute level: Text on requirement
    type Pair { a: Time; b: Time? }
    const Half: Pair = { a: 1 s }
    const Unknown: Time? = none
    const Both = sum([A.t, B.t])
    person Lead
    const Nobody: requirement? = none
    attribute age: Time on person
    const Bore = 40 mm ± 0.1 mm
    fn both() = Both
    fn inverse(x: Number) = 1 / x
    fn forEach(x: Time) = all([1], y => x < 5 s)
    fn under(x: Time?) = not (x > 5 s)
    fn second(x: Time?, y: Time?) = not (y > 5 s)
    fn orZero(x: Time?) = if x == none then 0 s else x`,
  'a.req': `goal G
    requirement A { refines G; t: 2 s; sums: sum([t, B.t]) }
    requirement C { refines external "POL-17" }
    requirement B { refines G; sums: 1 s }`,
  'a.arch': `component Cell { property mass = 20 g; property cost = 1 }
    component Case { property cost = 2 }
    component Pack { part cell: Cell; part case: Case; property mass = total(mass); property cost = total(cost) }
    component Motor { property mass = 90 g }
    component Drive { part motors: Motor[2] }
    component Lamp { part pack: Pack; property mass = total(mass) + 1 g }`,
};

const withConstraint = (condition) =>
  load({ ...FILES, 'x.req': `requirement X { method: analysis; require ${condition} }` });

test.each([
  'sum([A.t, B.t]) <= 5 s',
  'sum(G.refinedBy.t) <= 5 s',
  'max(G.refinedBy.t) <= 5 s',
  'sum(B.samples) <= 5 s',
  'not (B.t > 5 s)',
  'not (2 * B.t > 5 s)',
  'B.t != 5 s',
  'B.level != "D"',
  'B.t > 5 s implies false',
  'not (B.t > 5 s) and A.t < 5 s',
  'A.t < 5 s and not (B.t > 5 s)',
  'not (B.t > 5 s) or A.t > 5 s',
  'not (B.t > 5 s) or 1 s / (A.t - A.t) > 1',
  'if B.t > 5 s then false else true',
  'if A.t < 5 s then Both < 5 s else true',
  'if B.t > 5 s then Both < 9 s else Both < 5 s',
  'if B.t > 5 s then 1 s / (A.t - A.t) > 1 else true',
  'all(G.refinedBy.t, x => x < 5 s)',
  'all(G.refinedBy, r => not (r.t > 5 s))',
  'not any(G.refinedBy, r => r.t > 5 s)',
  'any([Both], x => x < 5 s)',
  'any(G.refinedBy.sums, x => x == 2 s)',
  'count(filter(G.refinedBy, r => r.t > 5 s)) == 0',
  'sum(filter(G.refinedBy.t, x => x > 1 s)) < 5 s',
  'sum(filter([A.t, B.t], x => x > 1 s)) < 5 s',
  'sum(filter([A.t, B.t], x => true)) < 5 s',
  'count(filter([Both], x => x > 5 s)) == 0',
  'not (3 s in G.refinedBy.t)',
  'Both in [2 s]',
  '2 s in [Both]',
  'Both <= 5 s',
  'A.sums <= 5 s',
  'A.usual <= 5 s',
  'not (Unknown > 5 s)',
  'not (Half.b > 5 s)',
  'under(B.t)',
  'under(Both)',
  'forEach(Both)',
  'not any(C.refines, r => r.t > 5 s)',
  'sum(C.refines.t) < 5 s',
  'any([Both], x => under(x))',
  'under(A.t) and second(orZero(A.t), Both)',
  'all([A], r => all([Both], x => x < 5 s))',
  'any([B.t, Both], x => x < 5 s)',
  'any([B], r => not (r.t > 5 s))',
  'any(filter(G.refinedBy, r => not (r.t > 5 s)), r => true)',
  'count(filter([Both], x => true)) == 1 and sum(filter([Both], x => true)) < 5 s',
  'all([2 s], y => all([B.t], x => not (x > y)))',
  'not (Nobody.t > 5 s)',
  'if not (B.t > 5 s) then true else false',
  '(not (B.t > 5 s) or inverse(0) > 1) and under(Both)',
  '(not (B.t > 5 s) or inverse(0) > 1) and inverse(1) == 1',
  'second(A.t, B.t)',
  'both() < 5 s',
  'not (B.owner.age > 5 s)',
  'Bore > 40.05 mm implies not (B.t > 5 s)',
  'if Bore > 40.05 mm then true else Both < 5 s',
  'if Bore > 40.05 mm then Both < 5 s else true',
  'not all([A, B], r => r.t > 2 s ± 1 s)',
  'Pack.mass <= 70 g',
  'Lamp.mass <= 70 g',
  'any([Drive.motors.mass, Pack.mass], m => m <= 70 g)',
  'all([Lamp], c => c.mass <= 70 g)',
  'all([Cell, Case], c => not (c.mass > 70 g))',
])('%s is undecided', (condition) => {
  const project = withConstraint(condition);
  expect(standing(project, 'X')).toBe('open: undecided');
  expect(
    faults(project).filter((fault) => fault.startsWith('x.req') && !/unallocated|unjustified/.test(fault)),
  ).toEqual([expect.stringContaining('undecided: This constraint of X is undecided, because ')]);
});

test.each([
  'A.t < 5 s',
  'B.t == none',
  'none == B.t',
  'A.t != none',
  'not (B.t != none)',
  'B.t == none or B.t < 5 s',
  'not (B.t > 5 s) or A.t < 5 s',
  'A.t < 5 s or not (B.t > 5 s)',
  'not (B.t > 5 s and A.t > 5 s)',
  'not (A.t > 5 s and B.t > 5 s)',
  'B.t != none implies B.t < 5 s',
  'B.t > 5 s implies A.t < 5 s',
  'if A.t < 5 s then true else Both < 5 s',
  'if B.t > 5 s then A.t < 9 s else A.t < 5 s',
  'any(G.refinedBy.t, x => x < 5 s)',
  'any([B, A], r => not (r.t > 5 s))',
  'any([B.t, A.t], x => x < 5 s)',
  'not all([B, A], r => r.t > 5 s)',
  'all(G.refinedBy, r => r.t == none or r.t < 5 s)',
  'sum(filter(G.refinedBy, r => r.t != none).t) < 5 s',
  'sum(filter([A.t, B.t], x => x != none)) < 5 s',
  '2 s in G.refinedBy.t',
  'orZero(B.t) < 5 s',
  'second(Both, A.t)',
  'forEach(A.t)',
  'not any(C.refines, r => r.status == draft)',
  'under(orZero(B.t))',
  'B.t > 5 s and inverse(0) > 1 or inverse(1) == 1',
  'B.owner != Lead',
  'second(B.t, A.t)',
  'Half.a < 5 s',
  'not ("x" in B.labels)',
  'B.status != draft',
  'not contains(B.rationale, "TBD")',
  'Pack.cost <= 3',
])('%s holds', (condition) => {
  expect(standing(withConstraint(condition), 'X')).toBe('passed');
});

test('the reason names each figure once, and the value stays what it was', () => {
  const project = withConstraint('Lamp.mass <= 70 g and Both + Both < 5 s and not (Half.b > 1 s)');
  const [item] = project.findItems('X');
  expect(project.assessment(item).reasons[0].brief).toBe(
    'Its `require` is undecided, because Case has no `mass`, B has no `t` and `b` is not set',
  );
  expect(project.constraints(item)[0].holds).toBe(true);
});

test('an undecided constraint keeps a tested requirement open, even with the rule off', () => {
  const project = load({
    ...FILES,
    'x.req': 'requirement X { require Both < 5 s }',
    'x.tst': 'test T { verifies X }\nrun R { T passed }',
  });
  project.setSeverities({ undecided: 'off' });
  expect(standing(project, 'X')).toBe('open: undecided');
});

test.each([
  ['all(samples, s => s < 5 V)', 'open: undecided'],
  ['sum(samples) < 5 V', 'open: undecided'],
  ['not any(samples, s => s > 5 V)', 'open: undecided'],
  ['count(filter(samples, s => s > 5 V)) == 0', 'open: undecided'],
  ['sum(map(samples, s => 2 * s)) < 5 V', 'open: undecided'],
  ['areLow(samples)', 'open: undecided'],
  ['count(samples) < 9 and all(samples, s => s < 5 V)', 'open: undecided'],
  ['count(samples) == 0 or all(samples, s => s < 5 V)', 'passed'],
  ['count(samples) == 0', 'passed'],
])('with an empty list of measurements, %s is %s', async (condition, expected) => {
  const withSamples = (samples) =>
    opened({
      'a.defs': 'fn areLow(values: Voltage[]): Boolean = all(values, s => s < 5 V)',
      'a.tst': `test T { measure samples: Voltage[]; require ${condition} }\nrun R { T passed { samples: ${samples} } }`,
    });
  expect(standing(await withSamples('[]'), 'T')).toBe(expected);
  if (expected !== 'passed') expect(standing(await withSamples('[1 V]'), 'T')).toBe('passed');
});

test.each([
  ['sum([A.t, B.t])', 'open: undecided'],
  ['A.t', 'passed'],
])('a function of a language that reads the constant %s as no operand', (formula, expected) => {
  const check = (call) => {
    const { entity } = call.argument(call.expression.arguments[0]);
    return { type: 'Boolean', value: () => true, reads: () => [entity] };
  };
  const semantics = { functions: [{ name: 'fits', description: '', signatures: [['constant']], check }] };
  const files = {
    ...FILES,
    'x.defs': `const Read = ${formula}`,
    'x.req': 'requirement X { method: analysis; require fits(Read) }',
  };
  const project = load(files, [...languages, { name: 'fits', vocabulary: { kinds: [] }, rules: [], semantics }]);
  expect(standing(project, 'X')).toBe(expected);
});
