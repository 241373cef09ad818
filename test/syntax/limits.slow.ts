import { syntaxLimits } from '@weft-lang/services';
import { expect, test } from 'vitest';
import { read } from './reading.js';

const value = (source) => `const A = ${source}\nconst Last = 1`;
const { brackets, prefixes, expressionDepth, steps } = syntaxLimits;

const shapes = [
  ['parentheses', 'a.defs', brackets, (n) => value(`${'('.repeat(n)}1${')'.repeat(n)}`)],
  ['lists', 'a.defs', brackets, (n) => value(`${'['.repeat(n)}1${']'.repeat(n)}`)],
  ['calls', 'a.defs', brackets, (n) => value(`${'f('.repeat(n)}1${')'.repeat(n)}`)],
  ['records', 'a.defs', brackets, (n) => value(`${'{ a: '.repeat(n)}1${' }'.repeat(n)}`)],
  ['sections', 'a.req', brackets, (n) => `${'section "S" {\n'.repeat(n)}${'}\n'.repeat(n)}goal Last`],
  [
    'gates',
    'a.risk',
    brackets - 1,
    (n) => `hazard H { caused by ${'(F or '.repeat(n)}F${')'.repeat(n)} }\nhazard Last`,
  ],
  ['list types', 'a.defs', brackets, (n) => `attribute a: Text${'[]'.repeat(n)}\nconst Last = 1`],
  ['negations', 'a.defs', prefixes, (n) => value(`${'not '.repeat(n)}true`)],
  ['minus signs', 'a.defs', prefixes, (n) => value(`${'-'.repeat(n)}1`)],
  ['powers', 'a.defs', prefixes, (n) => value(`${'1 ^ '.repeat(n)}1`)],
  ['else-if chains', 'a.defs', prefixes, (n) => value(`${'if a then 1 else '.repeat(n)}1`)],
  ['sums', 'a.defs', expressionDepth - 1, (n) => value(`${'1 + '.repeat(n)}1`)],
  ['implications', 'a.defs', expressionDepth - 1, (n) => value(`${'a implies '.repeat(n)}a`)],
  ['members', 'a.defs', expressionDepth - 1, (n) => value(`a${'.a'.repeat(n)}`)],
  ['insertions', 'a.defs', brackets, (n) => value(`"{{ ${'('.repeat(n)}1${')'.repeat(n)} }}"`)],
  [
    'steps',
    'a.tst',
    steps,
    (n) =>
      `test T {\n steps:\n${Array.from({ length: Math.min(n, 1000) }, (_, i) => `${' '.repeat(i + 2)}Go\n`).join('')}}\ntest Last`,
  ],
];

test.each(shapes)('%s are read up to their limit, and give one problem far past it', (_, path, limit, make) => {
  expect(read(path, make(limit)).problems).toEqual([]);
  for (const depth of [limit * 2, 20_000]) {
    const { problems, declarations } = read(path, make(depth));
    expect(problems.map(({ code }) => code)).toEqual(['limit-exceeded']);
    expect(declarations.at(-1).name.text).toBe('Last');
  }
});

test('all limits at once fit on the stack', () => {
  const source = `${'{ a: '.repeat(brackets)}${'not '.repeat(prefixes)}true${' }'.repeat(brackets)}`;
  expect(read('a.defs', value(source)).problems).toEqual([]);
});

test.each(['(', '[', '{ a: ', 'section "S" {\n'])('%j, never closed, is one problem', (opener) => {
  const source = opener.startsWith('section') ? opener.repeat(20_000) : `goal G {\n  x: ${opener.repeat(20_000)}`;
  expect(read('a.req', source).problems.map(({ code }) => code)).toEqual(['limit-exceeded']);
});

test('width has no limit', () => {
  const names = Array.from({ length: 200_000 }, (_, i) => `F${i}`);
  const source = `hazard H {\n caused by ${names.join(' or ')}\n see ${names.join(',\n')}\n x: [${names}]\n}`;
  const [{ members, links, attributes }] = read('a.risk', source).declarations;
  expect([members[0].tree.inputs, links[0].targets, attributes[0].value.elements].map(({ length }) => length)).toEqual([
    200_000, 200_000, 200_000,
  ]);
});
