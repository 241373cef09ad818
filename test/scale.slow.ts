import { expect, test } from 'vitest';
import { faults, load, show } from './fixture.ts';

const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');
const LONG = 20_000;

test.each([
  ['forward', (i) => `const C${i} = ${i === LONG - 1 ? '1 g' : `C${i + 1} + 1 g`}`, 'C0'],
  ['backward', (i) => `const C${i}: Mass = ${i === 0 ? '1 g' : `C${i - 1} + 1 g`}`, `C${LONG - 1}`],
])('a long chain of constants, declared %s', (_, line, last) => {
  const project = load({ 'a.defs': lines(LONG, line) });
  expect(faults(project)).toEqual([]);
  expect(show(project, `${last} == 20 kg`)).toBe('true');
});

test('a long ring of constants is one cycle', () => {
  const project = load({ 'a.defs': lines(LONG, (i) => `const C${i} = C${(i + 1) % LONG}`) });
  expect(faults(project)).toEqual([expect.stringContaining('cycle: C0 depends on itself: C0 -> C1 ')]);
});

test('a verdict flows up a long chain of refinements', () => {
  const project = load({
    'a.req': lines(LONG, (i) => `requirement R${i} { ${i === 0 ? '' : `refines R${i - 1}`} }`),
    'a.tst': `test T { verifies R${LONG - 1} }\nrun Run { T passed }`,
  });
  expect(faults(project)).toEqual([]);
  expect(show(project, 'R0.verdict')).toBe('passed');
});

test('a total goes down a long chain of parts', () => {
  const inner = lines(
    LONG,
    (i) => `component C${i} { ${i === LONG - 1 ? 'property mass = 2 g' : `part p: C${i + 1}`} }`,
  );
  const project = load({ 'a.arch': `component Top { part p: C0[3]; property mass = total(mass) }\n${inner}` });
  expect(faults(project)).toEqual([]);
  expect(show(project, 'Top.mass')).toBe('6 g');
});

test.each([
  [
    'calls',
    (i) => (i === 0 ? 'fn f0(x: Integer) = x' : `fn f${i}(x: Integer) = f${i - 1}(x) + f${i - 1}(x)`),
    'const Last = f59(1)',
  ],
  ['texts', (i) => (i === 0 ? 'const T0 = "ab"' : `const T${i} = T${i - 1} + T${i - 1}`), ''],
  ['insertions', (i) => (i === 0 ? 'const T0 = "ab"' : `const T${i} = "{{ T${i - 1} }}{{ T${i - 1} }}"`), ''],
  ['lists', (i) => (i === 0 ? 'const L0 = [1]' : `const L${i} = [L${i - 1}, L${i - 1}]`), ''],
  ['records', (i) => (i === 0 ? 'const R0 = 1' : `const R${i} = { a: R${i - 1}, b: R${i - 1} }`), ''],
  ['numbers', (i) => (i === 0 ? 'const N0 = 3' : `const N${i} = N${i - 1} * N${i - 1}`), ''],
])('%s that double at each step give one limit-exceeded', (_, line, last) => {
  expect(faults(load({ 'a.defs': `${lines(60, line)}\n${last}` }))).toEqual([
    expect.stringContaining('limit-exceeded'),
  ]);
});

test('a long chain of functions gives limit-exceeded', () => {
  const chain = lines(5000, (i) => `fn f${i}(x: Integer) = ${i === 4999 ? 'x' : `f${i + 1}(x)`}`);
  expect(faults(load({ 'a.defs': `${chain}\nconst Last = f0(1)` }))).toEqual([
    expect.stringContaining('limit-exceeded'),
  ]);
});

test('an enormous fault tree gives limit-exceeded', () => {
  const pairs = lines(400, (i) => `(F${i % 120} and F${(i * 37 + 11) % 119} and F${(i * i * 7 + 3) % 113})`).replaceAll(
    '\n',
    ' or ',
  );
  const project = load({
    'a.risk': `${lines(120, (i) => `failure F${i} { probability: 0.01 }`)}\nhazard H { caused by ${pairs} }`,
  });
  expect(faults(project)).toEqual([expect.stringContaining('limit-exceeded')]);
});

test.each([
  [
    'through one declared type',
    `const Pack: Charge = Cell * 2\n${lines(50, (i) => `const V${i}: Time = Pack / ${i + 1} mA`)}`,
  ],
  [
    'through values without a type',
    `${lines(50, (i) => `const V${i} = ${i ? `V${i - 1}` : 'Cell'} * 2`)}\nconst Last: Charge = V49`,
  ],
  ['into fifty declared types', lines(50, (i) => `const V${i}: Time = Cell / ${i + 1} mA`)],
  ['into fifty arguments', `fn hours(c: Charge) = c / 1 mA\n${lines(50, (i) => `const V${i} = hours(Cell)`)}`],
])('one wrong unit that spreads %s is one error', (_, users) => {
  const project = load({ 'a.arch': '', 'a.defs': `const Cell = 900 mA\n${users}` });
  expect(faults(project)).toEqual([expect.stringContaining('type-mismatch')]);
});

test('a large project still gets suggestions', () => {
  const project = load({ 'a.req': `${lines(3000, (i) => `note Topic-${i}`)}\nnote N { see Topci-2718 }` });
  expect(faults(project)).toEqual([expect.stringContaining('Did you mean `Topic-2718`?')]);
});

test('a value that is passed down to a billion parts is refused, where they become too many', () => {
  const level = (i) => `component L${i + 1} { property v = 1; part a: L${i} { v = v }; part b: L${i} { v = v } }`;
  const text = ['component L0 { property v = 1 }', ...Array.from({ length: 30 }, (_, i) => level(i))].join('\n');
  expect(faults(load({ 'a.arch': text })).map((fault) => fault.split(' holds ')[0])).toEqual([
    'a.arch:19 limit-exceeded: L18.a',
    'a.arch:19 limit-exceeded: L18.b',
  ]);
});
