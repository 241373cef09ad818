import { expect, test } from 'vitest';
import { readTags } from '../src/evidence/source-tags.js';

const read = (text) => readTags(text, ['satisfies', 'verifies', 'applicable for']);
const links = (text) =>
  read(text).declarations.map(({ link }) => [
    link.type,
    ...link.targets.map((target) => (Array.isArray(target) ? target.map(({ text }) => text) : target.id)),
  ]);

test('every part has its exact span', () => {
  const text = '😀 /* [satisfies a.`3.1`, external "P \\"1\\""] */';
  const [tag] = read(text).declarations;
  const [name, external] = tag.link.targets;
  expect([tag, tag.link, ...name, external].map(({ start, end }) => text.slice(start, end))).toEqual([
    '[satisfies a.`3.1`, external "P \\"1\\""]',
    'satisfies',
    'a',
    '`3.1`',
    'external "P \\"1\\""',
  ]);
  expect(links(text)).toEqual([['satisfies', ['a', '3.1'], 'P "1"']]);
});

test.each([
  [
    '[verifies SW-1,SW-2][satisfies X]',
    [
      ['verifies', ['SW-1'], ['SW-2']],
      ['satisfies', ['X']],
    ],
  ],
  ['[ verifies\u00A0SW-1, ]', [['verifies', ['SW-1']]]],
  [' * [satisfies SW-1,\r\n *   SW-2]', [['satisfies', ['SW-1'], ['SW-2']]]],
  ['[satisfies Gro\u0308ße]', [['satisfies', ['Größe']]]],
  ['[satisfies `AC-2[1]`, external]', [['satisfies', ['AC-2[1]'], ['external']]]],
  ['[applicable  for Bench]', [['applicable for', ['Bench']]]],
])('reads %j', (text, expected) => {
  expect(links(text)).toEqual(expected);
  expect(read(text).problems).toEqual([]);
});

test.each([
  '[verifies the signature](link)',
  '[verifies sha256 sums]',
  'a[satisfies]',
  '[verifies ${id}]',
  '[satisfiesSW-1]',
  '[refines G-1]',
])('%s is no tag and no fault', (text) => expect(read(text)).toMatchObject({ declarations: [], problems: [] }));

test.each([
  '[satisfies SW-1 SW-2]',
  '[satisfies: SW-1]',
  '[verifies SW-1; SW-2]',
  '[verifies 3.1.4]',
  '[verifies SW-1',
])('%s is reported, not lost', (text) =>
  expect(read(text).problems).toMatchObject([{ code: 'malformed-tag', start: 0, end: text.length }]),
);
