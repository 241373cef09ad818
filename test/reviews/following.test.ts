import { formatLock, parseLock } from '@weft-lang/workspace';
import { expect, test } from 'vitest';
import { faults } from '../fixture.js';
import { edited, NO_LINK, open, review, unsettled } from './reviewed.js';

const FILES = {
  'a.req': 'requirement S-1 { text: "Alpha" }\nrequirement S-2 { text: "Beta" }\n',
  'a.tst': 'test T-1 "First" { verifies S-1 }\ntest T-2 "Second" { verifies S-2 }\n',
  'a.c': '// [satisfies S-1]',
};
const BLANK_TESTS = edited(FILES, { ' "First"': '', ' "Second"': '' });
const PACKAGE = { 'requirement S-1': 'package p\nrequirement S-1', 'test T-1': 'package p\ntest T-1' };

/** The same must hold once another review has rewritten the lock. */
function after(edit, files = FILES, wanted = /^/) {
  const lock = review(files, '', wanted);
  const now = typeof edit === 'function' ? edit(files) : edited(files, edit);
  const states = unsettled(open(now, lock));
  expect(unsettled(open(now, review(now, lock, NO_LINK)))).toEqual(states);
  return states;
}

test.each([
  ['a new name for the source', { 'T-1': 'T-9' }],
  ['a new name for the target', { 'S-1': 'S-9' }],
  ['new names for both', { 'S-1': 'S-9', 'T-1': 'T-9' }],
  ['new numbers for all', { 'S-1': 'S-2', 'S-2': 'S-3', 'T-1': 'T-2', 'T-2': 'T-3' }],
  ['swapped names', { 'S-1': 'S-2', 'S-2': 'S-1' }],
  ['a package', PACKAGE],
  ['a source file that moves', { 'a.c': 'src/b.c' }],
  ['a source file that is split', ({ 'a.c': tag, ...rest }) => ({ ...rest, 'b.c': tag, 'c.c': tag })],
])('reviews follow %s', (_, edit) => {
  expect(after(edit)).toEqual([]);
});

test.each([
  ['the changed source', { First: 'Other', 'T-1': 'T-9' }, ['T-9 verifies S-1']],
  ['the source of a changed target', { Beta: 'Other', 'T-2': 'T-9' }, ['T-9 verifies S-2']],
  ['the changed target', { Beta: 'Other', 'S-2': 'S-9' }, ['T-2 verifies S-9']],
  ['both ends, of which one has changed', { Beta: 'Other', 'S-2': 'S-9', 'T-2': 'T-9' }, ['T-9 verifies S-9']],
  ['both changed ends', { Beta: 'X', Second: 'Y', 'S-2': 'S-9', 'T-2': 'T-9' }, ['T-9 verifies S-9']],
  [
    'all, by renumbering',
    { Beta: 'X', Second: 'Y', 'S-1': 'S-2', 'S-2': 'S-3', 'T-1': 'T-2', 'T-2': 'T-3' },
    ['T-3 verifies S-3'],
  ],
  ['all, by a package', { ...PACKAGE, Beta: 'X', Second: 'Y' }, ['p.T-2 verifies p.S-2']],
  ['a source file', { Alpha: 'Other', 'a.c': 'b.c' }, ['T-1 verifies S-1', 'b.c satisfies S-1']],
])('a suspicion outlasts a new name for %s', (_, edit, suspect) => {
  expect(after(edit)).toEqual(suspect.map((link) => `${link}: suspect`));
});

test.each([[{}], [PACKAGE], [{ 'S-1': 'S-8', 'S-2': 'S-9' }]])('swapped texts are no rename, even with %j', (more) => {
  const states = after({ Alpha: 'Beta', Beta: 'Alpha', ...more }, BLANK_TESTS, /verifies/);
  expect(states.filter((line) => /verifies.*suspect/.test(line))).toHaveLength(2);
});

test('a link that leads to another target is suspect, unless that means the same', () => {
  const twins = { ...FILES, 'b.req': 'requirement S-3 { text: "Beta" }' };
  expect(after({ 'verifies S-2': 'verifies S-1' })).toEqual(['T-2 verifies S-1: suspect']);
  expect(after({ 'verifies S-2': 'verifies S-3' }, twins)).toEqual([]);
});

test('a rename leaves a link that was never reviewed as it was', () => {
  const files = {
    ...FILES,
    'b.tst': 'test T-3 "Third" { verifies S-1 }',
    'b.req': 'requirement S-4 "Delta"\n',
    'c.tst': 'test T-4 "Fourth" { verifies S-4 }',
  };
  const never = ['T-3 verifies S-1: unreviewed', 'T-4 verifies S-4: unreviewed'];
  const reviewed = /^(?!T-[34])/;
  expect(after({ 'T-1': 'T-9' }, files, reviewed)).toEqual(never);
  expect(after({ 'T-2': 'T-9', 'S-2': 'S-9', Beta: 'X' }, files, reviewed)).toEqual([
    ...never,
    'T-9 verifies S-9: suspect',
  ]);
  expect(after({ 'test T-2 "Second" { verifies S-2 }': '' }, files, reviewed)).toEqual(never);
});

test('a new link to a reviewed item is not taken for a removed pair', () => {
  const edit = {
    'test T-2 "Second" { verifies S-2 }': 'test T-5 "New" { verifies S-1 }',
    'requirement S-2 { text: "Beta" }': '',
  };
  expect(after(edit)).toEqual(['T-5 verifies S-1: unreviewed']);
});

test('a test that says nothing cannot take the review of a changed one out of its way', () => {
  const files = { ...BLANK_TESTS, 'b.tst': 'test T-3 { verifies S-1 }' };
  expect(after({ 'test T-1': 'test T-9 "Changed"' }, files, /^(?!T-3)/)).toContain('T-9 verifies S-1: suspect');
});

test('a rewritten lock has the new names only, and a change back ends the suspicion', () => {
  const renamed = edited(FILES, { 'S-2': 'S-9' });
  const lock = review(edited(renamed, { Beta: 'Other' }), review(FILES), NO_LINK);
  expect(lock).not.toContain('S-2');
  expect(unsettled(open(renamed, lock))).toEqual([]);
});

test.each([
  [{ Beta: 'X' }, 'S-2 has changed since this `verifies` link was reviewed'],
  [{ Second: 'Y' }, 'T-2 has changed since this `verifies` link was reviewed'],
  [{ Beta: 'X', Second: 'Y' }, 'T-2 and S-2 have changed since this `verifies` link was reviewed'],
  [
    { Beta: 'X', 'S-2': 'S-9' },
    'What was reviewed is "T-2 verifies S-2", and this `verifies` link does not mean the same',
  ],
])('the warning after %j names what has changed', (edit, message) => {
  const warnings = faults(open(edited(FILES, edit), review(FILES))).filter((fault) => fault.includes('suspect-link'));
  expect(warnings).toEqual([`a.tst:2 suspect-link: ${message}`]);
});

const firstVersion = (lock) =>
  formatLock(parseLock(lock).reviews.map((review) => ({ ...review, meanings: undefined })));

test('a line of the first version covers the target alone, and follows only a package', () => {
  const lock = firstVersion(review(FILES));
  const states = (edit) => unsettled(open(edited(FILES, edit), lock));
  expect(lock).toMatch(/^# weft.lock version 1\n/);
  expect(review(FILES, lock, NO_LINK)).toBe(lock);
  expect(states({ Second: 'Y' })).toEqual([]);
  expect(states({ Beta: 'X' })).toEqual(['T-2 verifies S-2: suspect']);
  expect(states({ Beta: 'X', 'T-2': 'T-9' })).toEqual(['T-9 verifies S-2: unreviewed']);
  expect(states(PACKAGE)).toEqual([]);
  const moved = edited(FILES, { ...PACKAGE, Beta: 'X' });
  for (const kept of [lock, review(moved, lock, NO_LINK)])
    expect(unsettled(open(moved, kept))).toEqual(['p.T-2 verifies p.S-2: suspect']);
});

test('a line of the first version that a merge brings back clears nothing, and a newer one counts', () => {
  const second = review(FILES);
  expect(unsettled(open(edited(FILES, { Second: 'Y' }), second + firstVersion(second)))).toEqual([
    'T-2 verifies S-2: suspect',
  ]);
  const later = edited(FILES, { Beta: 'X' });
  expect(unsettled(open(later, second + firstVersion(review(later))))).toEqual([]);
});

test('a package leaves a link that was never reviewed as it was, beside one that is suspect', () => {
  const files = { ...FILES, 'a.tst': `${FILES['a.tst']}test T-3 "Third" { verifies S-2 }` };
  expect(after({ ...PACKAGE, Beta: 'X' }, files, /^(?!T-3)/)).toEqual([
    'p.T-2 verifies p.S-2: suspect',
    'p.T-3 verifies p.S-2: unreviewed',
  ]);
});

test('a broken or external link has no review to give or take', () => {
  const edit = { 'requirement S-2 {': 'requirement S-9 {', 'verifies S-1': 'verifies S-1, Nothing, external "X"' };
  const states = ['T-1 verifies Nothing', 'T-1 verifies X', 'T-2 verifies S-2'].map((link) => `${link}: unreviewed`);
  expect(after(edit)).toEqual(states);
});

test('a link that was never reviewed does not take the review of one that has changed', () => {
  const files = { ...BLANK_TESTS, 'b.tst': 'test T-3 { verifies S-1 }' };
  expect(after({ 'test T-1': 'test T-1 "Changed"' }, files, /^(?!T-3)/)).toEqual([
    'T-1 verifies S-1: suspect',
    'T-3 verifies S-1: unreviewed',
  ]);
});

test('of two twins that are renamed, only the one whose review holds is reviewed', () => {
  const edit = { Second: 'First', Beta: 'Alpha', 'S-1': 'S-8', 'S-2': 'S-9', 'T-1': 'T-8', 'T-2': 'T-9' };
  expect(after(edit).filter((line) => /verifies.*suspect/.test(line))).toHaveLength(1);
});

test('a link that is an attribute covers its source too', () => {
  const files = { 'a.defs': 'category C', 'a.req': 'goal G "Old" { categories: [C] }' };
  expect(after({ Old: 'New' }, files)).toEqual(['G categories C: suspect']);
});

const inPackage = (name, text, reviewed = 'verifies S') => ({
  [`${name}.req`]: `package ${name}\nrequirement S { text: "${text}" }`,
  [`${name}.tst`]: `package ${name}\ntest T "Of ${text}" { ${reviewed} }`,
});

test('namesakes in two packages each keep their own review when both packages are renamed', () => {
  const files = { ...inPackage('a', 'Alpha'), ...inPackage('b', 'Beta') };
  expect(
    after({ 'package a': 'package y', 'package b': 'package x', 'a.req': 'z.req', 'a.tst': 'z.tst' }, files),
  ).toEqual([]);
  expect(after({ 'package a': 'package y', 'package b': 'package x', Alpha: 'X' }, files)).toEqual([
    'y.T verifies y.S: suspect',
  ]);
});

test('a removed link leaves its namesake in another package unreviewed', () => {
  const files = { ...inPackage('a', 'Alpha'), ...inPackage('b', 'Beta') };
  const removed = (all) => ({ ...all, ...inPackage('a', 'Alpha', '') });
  expect(after(removed, files, /^a\./)).toEqual(['b.T verifies b.S: unreviewed']);
});

test('a link that is broken for now keeps its review to itself', () => {
  const edit = { 'requirement S-2 { text: "Beta" }': '', 'verifies S-2': 'verifies S-2, S-1' };
  expect(after(edit)).toEqual(['T-2 verifies S-1: unreviewed', 'T-2 verifies S-2: unreviewed']);
});

test('a new test that reads like one whose link was removed is not suspect', () => {
  const edit = {
    '"Second" { verifies S-2 }': '"Second"\ntest T-3 "Second" { verifies S-3 }',
    'requirement S-2': 'requirement S-3 "New"\nrequirement S-2',
  };
  expect(after(edit)).toEqual(['T-3 verifies S-3: unreviewed']);
});

test('a suspicion follows a changed item whose name has gone to another', () => {
  const edit = { Beta: 'X', 'S-1': 'S-2', 'S-2': 'S-3', 'T-1': 'T-2', 'T-2': 'T-3' };
  const files = { ...FILES, 'b.tst': 'test T-8 "Eighth" { verifies S-2 }' };
  expect(after(edit, files)).toEqual(['T-3 verifies S-3: suspect', 'T-8 verifies S-3: suspect']);
});

test('a renamed link that mentions another item now is suspect, and a copy of it is unreviewed', () => {
  const files = edited(FILES, { Beta: 'As [[T-1]]' });
  expect(after({ 'S-2': 'S-9', '[[T-1]]': '[[S-1]]' }, files)).toEqual(['T-2 verifies S-9: suspect']);
  expect(after((all) => ({ ...all, 'b.tst': 'test T-3 "Second" { verifies S-2 }' }), files)).toEqual([
    'T-3 verifies S-2: unreviewed',
  ]);
});

test('links that were renamed stay reviewed beside one that vanished', () => {
  const edit = ({ 'a.c': tag }) => ({
    'a.req': 'requirement S-1 { text: "Alpha" }',
    'b.c': tag,
    'c.c': tag,
  });
  expect(after(edit, { ...FILES, 'z.c': '// [satisfies S-2]' })).toEqual([]);
});

test('of two tests that two branches gave one ID, each keeps its own review when one is renumbered by hand', () => {
  const theirs = { 'a.req': 'requirement S "Old"', 'a.tst': 'test T-5 "Theirs" { verifies S }' };
  const ours = { 'a.req': 'requirement S "New"', 'b.tst': 'test T-5 "Ours" { verifies S }' };
  const [merged, lock] = [{ ...theirs, ...ours }, review(theirs) + review(ours)];
  expect(unsettled(open(edited(merged, { 'T-5 "Theirs"': 'T-6 "Theirs"' }), lock))).toEqual([
    'T-6 verifies S: suspect',
  ]);
  expect(unsettled(open(edited(merged, { 'T-5 "Ours"': 'T-6 "Ours"' }), lock))).toEqual(['T-5 verifies S: suspect']);
});

test.each([
  [{ First: 'X' }, [['T-1'], ['T-1'], []]],
  [{ Alpha: 'X' }, [['S-1'], [], ['S-1']]],
  [{ '"First" {': '"First" { require 1 < 2;' }, [['T-1'], [], []]],
  [{ 'run R {': 'run R "Titled" {', 'T-2': 'T-9' }, [[], [], []]],
])('a line of the lock tells which of its ends have changed after %j', (edit, changed) => {
  const files = { ...FILES, 'b.tst': 'run R { T-1 passed }' };
  const { reviews } = parseLock(review(files));
  const [link, result] = ['T-1', 'R'].map((name) => reviews.find(({ source }) => source === name));
  const project = open(edited(files, edit));
  const lines = [link, result, { ...link, meanings: undefined }];
  expect(lines.map((line) => project.changedSince(line).map(({ id }) => id))).toEqual(changed);
});

test('a test and its requirement that both had the IDs of others keep their review when both are renumbered', () => {
  const side = (name, word, number = 5) => ({
    [`${name}.req`]: `requirement S-${number} "${word}"`,
    [`${name}.tst`]: `test T-${number} "Of ${name}" { verifies S-${number} }`,
  });
  const lock = review(side('a', 'Rain')) + review(side('b', 'Dust'));
  expect(unsettled(open({ ...side('a', 'Rain'), ...side('b', 'Dust', 6) }, lock))).toEqual([]);
});

const OF_ONE_TARGET = {
  'a.req': 'requirement S-1 "Alpha"',
  'a.tst': 'test T-1 "First" { verifies S-1 }\ntest T-2 "Second" { verifies S-1 }',
};

test('a suspicion follows a changed test whose name has gone to one that says nothing', () => {
  const tests = ['T-1', 'T-2 "New"', 'T-3 "Changed"'].map((head) => `test ${head} { verifies S-1 }`).join('\n');
  const files = edited(OF_ONE_TARGET, { ' "Second"': '' });
  expect(after((all) => ({ ...all, 'a.tst': tests }), files)).toContain('T-3 verifies S-1: suspect');
});

test('a link to a copy of a requirement does not take the review of a link whose names have gone to another', () => {
  const now = {
    'a.req': 'requirement S-1 "Alpha"\nrequirement S-9 "Alpha"',
    'a.tst': 'test T-9 "First" { verifies S-9 }\ntest T-1 "Second" { verifies S-1 }',
  };
  expect(after(() => now, OF_ONE_TARGET)).toEqual(['T-9 verifies S-9: unreviewed']);
});
