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
  ['if a then 9 g else 2 g', 'if a then 9 g else 2 g', 'if a then 9 g else 2 g'],
])('a customer reads `%s` as if written for that product', (formula, ...expected) => {
  expect(shown(formula)).toEqual(expected);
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
