import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLock, mergeReviews, parseLock, writeLock } from '../src/index.js';
import { commit, folderWith, git } from './folder.js';

const review = (source, fingerprint = 'f1') => ({ source, type: 'refines', target: 'G-1', fingerprint });
const read = (root, name = 'weft.lock') => readFileSync(join(root, name), 'utf8');

test('is a header and one sorted line per link', () => {
  const reviews = [
    review('SYS-2'),
    { source: 'src/a b.c', type: 'applicable for', target: 'X', fingerprint: 'f2' },
    review('SYS-1'),
  ];
  expect(formatLock(reviews)).toBe(
    '# weft.lock version 1\n"src/a b.c" "applicable for" X f2\nSYS-1 refines G-1 f1\nSYS-2 refines G-1 f1\n',
  );
});

test('any name survives', () => {
  const name = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.string(),
    fc.constantFrom('#', '<<<<<<<', 'a\u2028b', '\uFEFF'),
  );
  fc.assert(
    fc.property(fc.record({ source: name, type: name, target: name, fingerprint: name }), (one) => {
      expect(parseLock(formatLock([one]))).toEqual({ reviews: [one], problems: [] });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a new review replaces every earlier one of its link', () => {
  expect(mergeReviews([review('A', 'x'), review('B'), review('A', 'y')], [review('A', 'z')])).toEqual([
    review('B'),
    review('A', 'z'),
  ]);
});

test.each([
  ['# weft.lock version 3\nanything', /newer Weft/],
  ['<<<<<<< HEAD\nA refines G-1 f1\n=======\nB refines G-1 f1\n>>>>>>> other\n', /merge-conflict marker/],
  ['A refines\n', /not a review/],
])('%j is one problem, and is not overwritten', (text, message) => {
  expect(parseLock(text).problems).toMatchObject([{ code: 'invalid-lock', message: expect.stringMatching(message) }]);
  const root = folderWith({ 'weft.lock': text });
  expect(() => writeLock(root, [])).toThrow(message);
  expect(read(root)).toBe(text);
});

test('adds to an existing .gitattributes, in its style', () => {
  const root = folderWith({ '.gitattributes': '* text=auto\r\n*.png binary' });
  writeLock(root, [review('A')]);
  expect(read(root, '.gitattributes')).toBe('* text=auto\r\n*.png binary\r\nweft.lock merge=union\r\n');
});

test.each([
  ['both create the file', undefined, [review('B')], [review('C')]],
  ['they add neighbours', [review('A'), review('D')], [review('B')], [review('C')]],
  ['they renew neighbours', [review('B'), review('C')], [review('B', 'f2')], [review('C', 'f2')]],
])('two branches merge when %s', (_, base, ours, theirs) => {
  const root = folderWith({ 'system.req': '' });
  if (base) writeLock(root, base);
  commit(root, 'base');
  for (const [branch, added] of Object.entries({ ours, theirs })) {
    git(root, 'switch', '--create', branch, 'base');
    writeLock(root, mergeReviews(base ?? [], added));
    commit(root);
  }
  git(root, 'merge', '--no-edit', 'ours');
  expect(parseLock(read(root))).toEqual({ reviews: expect.arrayContaining([...ours, ...theirs]), problems: [] });
});

const second = { ...review('A'), meanings: { source: 's', target: 't+1+2.3' } };
const result = { ...second, type: 'result of', fingerprint: '-', reason: `A "long"\nreason${'.'.repeat(5000)}` };

test('a line of the second version has the meanings of both ends, and perhaps a reason', () => {
  const text = formatLock([second, review('B'), { ...result, reason: 'Why' }]);
  expect(text).toBe(
    '# weft.lock version 2\nA "result of" G-1 - s t+1+2.3 "Why"\nA refines G-1 f1 s t+1+2.3\nB refines G-1 f1\n',
  );
  expect(parseLock(formatLock([result, second]))).toEqual({ reviews: [result, second], problems: [] });
  expect(parseLock('A refines G-1 f1 s').problems).toHaveLength(1);
});

test('a program that knows only the first version loses nothing when it rewrites the lock', () => {
  const root = folderWith({ 'weft.lock': formatLock([result, second]) });
  writeLock(root, [review('A'), review('B')]);
  expect(parseLock(read(root)).reviews).toEqual([result, second, review('B')]);
  writeLock(root, [review('A')], { exact: true });
  expect(parseLock(read(root)).reviews).toEqual([review('A')]);
});
