import { expect, test } from 'vitest';
import { faults, load } from '../fixture.js';
import { BIKE } from './projects.js';

function shown(formula) {
  const defs = `const Sold = not Gps\nfn f(m: Mass, a: Boolean, b: Boolean) = ${formula}`;
  const { family } = load({ ...BIKE, 'b.defs': defs });
  return family.products.map((product) => {
    const file = family.viewToShare(product).file('b.defs');
    return file.excerpt(file.facts.declarations[1].body);
  });
}

test.each([
  ['if Gps then 9 g else 2 g', '2 g', '9 g'],
  ['if Sold\n  then 9 g // why\n  else 2 g', '9 g', '2 g'],
  ['if Cell == small then 1 g else if Compass then 2 g else 3 g', '1 g', '3 g'],
  ['m <= (if Gps then 9 g else 2 g)', 'm <= 2 g', 'm <= 9 g'],
  ['2 * (if Gps then 9 g else m + 2 g)', '2 * (m + 2 g)', '2 * (9 g)'],
  ['abs(if Gps then 9 g else m)', 'abs(m)', 'abs(9 g)'],
  ['if Gps and a then 9 g else 2 g', '2 g', 'if a then 9 g else 2 g'],
  ['Gps implies m > 9 g', 'true', 'm > 9 g'],
  ['Gps and (a or b) and m > 9 g', 'false', '(a or b) and m > 9 g'],
  ['if Gps then Unknown else 2 g', '2 g', 'Unknown'],
  ['if not Gps then "text" else 2 g', '"text"', '2 g'],
  ['Unknown + (if Gps then 9 g else 2 g)', 'Unknown + 2 g', 'Unknown + 9 g'],
  ['unknown(if Cell == large then 9 g else 2 g)', 'unknown(2 g)', 'unknown(9 g)'],
  ['if not a then Unknown else 2 g', 'if not a then Unknown else 2 g', 'if not a then Unknown else 2 g'],
  ['if Gsp then 9 g else 2 g', '…', '…'],
  ['if Gps and Unknown then 9 g else 2 g', '2 g', '…'],
  ['Cell == lrage implies m > 9 g', '…', '…'],
  ['if a then 9 g else 2 g', 'if a then 9 g else 2 g', 'if a then 9 g else 2 g'],
])('a customer reads `%s` as if written for that product', (formula, ...expected) => {
  expect(shown(formula)).toEqual(expected);
});

test.each([
  ['an undeclared attribute', 'component Pump { code: if Gps then "PRO-7" else "B-1" }'],
  ['an undeclared kind', 'gadget Pump { code: if Gps then "PRO-7" else "B-1" }'],
])('the formula of %s loses its dead branch', (_, text) => {
  const { family } = load({ ...BIKE, 'b.arch': text });
  const file = family.viewToShare(family.product('Basic')).file('b.arch');
  expect(file.excerpt({ start: 0, end: text.length })).toMatch(/Pump \{ code: "B-1" \}$/);
});

test.each([
  ['Board.mass <= (if Gps then Secret else 30 g)', ['Board.mass'], 1],
  ['Board.mass <= (if Gps then Secret else 3 g)', ['Board.mass'], 1],
  ['Gps implies Board.mass <= Secret', [], 0],
  ['Board.mass <= Secret and Gps', [], 0],
  ['Cell == small and Board.mass <= 30 g', ['Board.mass'], 1],
  ['Board.mass <= limit(30 g)', ['Board.mass'], 1],
])('a customer sees only the figures that are left of `%s`', (formula, names, comparisons) => {
  const { family } = load({
    ...BIKE,
    'b.defs': 'const Secret = 7 g\nfn limit(m: Mass) = if Gps then Secret else m',
    'b.req': `requirement S-1 { require ${formula} }`,
  });
  const view = family.viewToShare(family.product('Basic'));
  const [constraint] = view.constraints(view.findItems('S-1')[0]);
  expect(constraint.inputs.map(({ name }) => name)).toEqual(names);
  expect(constraint.comparisons).toHaveLength(comparisons);
});

test('an error in a dead branch counts, and does not name what is in it', () => {
  const { family } = load({ ...BIKE, 'b.defs': 'const Limit = if Gps then Secret else 2 g' });
  const [basic, pro] = family.products.map((one) => faults(family.viewToShare(one)).filter((line) => /^b/.test(line)));
  expect(basic).toEqual(['b.defs:1 unresolved-reference: A part of this formula that is not shown has a problem']);
  expect(pro).toEqual([expect.stringContaining('`Secret`')]);
});

test('a total whose parts are all absent says how to make it zero', () => {
  const lamp = (type) =>
    load({ ...BIKE, 'b.arch': `component Lamp { part a: Board when Gps; property mass${type} = total(mass) }` });
  expect(
    lamp('')
      .diagnostics()
      .find(({ code }) => code === 'unresolved-reference').hint,
  ).toMatch(/may all be absent.*`property mass: Mass = total\(mass\)`/);
  expect(faults(lamp(': Mass')).filter((line) => line.includes('unresolved-reference'))).toEqual([]);
});
