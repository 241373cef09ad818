import { formatLock, parseLock } from '@weft-lang/workspace';
import { expect, test } from 'vitest';
import { junit, opened } from '../evidence/judged.js';
import { verdicts } from '../fixture.js';
import { edited, NO_LINK, open, review, unsettled } from './reviewed.js';

// A review goes to the link that was reviewed, and so does a suspicion. Neither goes to one that looks like it.

const REQUIREMENTS = 'requirement S-1 "Alpha"\nrequirement S-2 "Beta"\n';
const withTests = (...tests) => ({
  'a.req': REQUIREMENTS,
  'a.tst': tests.map(([title, target], index) => `test T-${index + 1} "${title}" { verifies ${target} }\n`).join(''),
});
const APART = withTests(['First', 'S-1'], ['Second', 'S-2']);
const TOGETHER = withTests(['First', 'S-1'], ['Second', 'S-1']);
const BLANK = withTests(['', 'S-1'], ['', 'S-2']);
const ONE_BLANK = withTests(['', 'S-1'], ['Second', 'S-1']);
const PACKAGE = { 'requirement S-1': 'package p\nrequirement S-1', 'test T-1': 'package p\ntest T-1' };
/** The second test loses its link, and the first takes its title. */
const MIMIC = { First: 'Second', '"Second" { verifies S-1 }': '"Second"' };
const BOTH_ENDS = { Beta: 'X', Second: 'Y', 'S-2': 'S-9', 'T-2': 'T-9' };

const inPackage = (name, text) => ({
  [`${name}.req`]: `package ${name}\nrequirement S "${text}"`,
  [`${name}.tst`]: `package ${name}\ntest T "Of ${text}" { verifies S }`,
});
const firstVersion = (lock) => formatLock(parseLock(lock).reviews.map((one) => ({ ...one, meanings: undefined })));
const states = (files, lock) => unsettled(open(files, lock));

test.each([
  ['a test mimics another', TOGETHER, MIMIC, {}, ['T-1 verifies S-1: suspect']],
  ['it does so in a new package', TOGETHER, { ...MIMIC, ...PACKAGE }, {}, ['p.T-1 verifies p.S-1: suspect']],
  ['it does so beside a namesake', TOGETHER, MIMIC, { 'z.tst': 'package z\ntest T-2' }, ['T-1 verifies S-1: suspect']],
  ['a test without a title swaps names', edited(TOGETHER, { Second: '' }), { 'T-1': 'T-2', 'T-2': 'T-1' }, {}, []],
  [
    'a new pair takes the names of a test without a title and its target',
    BLANK,
    { '-1': '-9' },
    { 'b.req': 'requirement S-1 "New"', 'b.tst': 'test T-1 "New" { verifies S-1 }' },
    ['T-1 verifies S-1: suspect'],
  ],
  [
    'a renamed test loses its title, beside one that had none',
    ONE_BLANK,
    { 'T-1': 'T-8', 'T-2 "Second"': 'T-9' },
    {},
    ['T-9 verifies S-1: suspect'],
  ],
  [
    'a new test takes the name of a renamed one',
    APART,
    { 'T-1': 'T-9' },
    { 'b.tst': 'test T-1 "New" { verifies S-1 }' },
    ['T-1 verifies S-1: suspect'],
  ],
  [
    'a test is copied in a new package',
    APART,
    PACKAGE,
    { 'b.tst': 'package p\ntest T-3 "Second" { verifies S-2 }' },
    ['p.T-3 verifies p.S-2: unreviewed'],
  ],
  [
    'both ends are copied beside a new package',
    APART,
    PACKAGE,
    { 'q.req': 'package q\nrequirement S-2 "Beta"', 'q.tst': 'package q\ntest T-3 "Second" { verifies q.S-2 }' },
    ['q.T-3 verifies q.S-2: unreviewed'],
  ],
  [
    'a renamed test has a copy that mentions another item',
    withTests(['As [[S-1]]', 'S-1']),
    { 'T-1': 'T-9' },
    { '0.tst': 'test T-3 "As [[S-2]]" { verifies S-1 }' },
    ['T-3 verifies S-1: unreviewed'],
  ],
  [
    'a link moves to a twin, and a new one takes its place',
    APART,
    { 'verifies S-2': 'verifies S-3' },
    { 'b.req': 'requirement S-3 "Beta"', 'b.tst': 'test T-4 "New" { verifies S-2 }' },
    ['T-4 verifies S-2: unreviewed'],
  ],
  [
    'a test without a title gains a link while its target is renamed',
    BLANK,
    { 'verifies S-1': 'verifies S-9, S-3', 'S-1': 'S-9' },
    { 'b.req': 'requirement S-3 "New"' },
    ['T-1 verifies S-3: unreviewed'],
  ],
  [
    'a test without a title and its target are renamed, beside a new pair',
    BLANK,
    { '-2': '-9' },
    { 'b.req': 'requirement S-4 "New"', 'b.tst': 'test T-4 "New" { verifies S-4 }' },
    ['T-4 verifies S-4: unreviewed'],
  ],
  [
    'a source file moves, beside a new link',
    { ...APART, 'a.c': '// [satisfies S-1]' },
    { 'a.c': 'b.c' },
    { 'a.arch': 'component C "New" { satisfies S-1 }' },
    ['C satisfies S-1: unreviewed'],
  ],
  [
    'a renumbered test leads to another target',
    { ...APART, 'b.req': 'requirement S-7 "Seventh"', 'a.c': '// [satisfies S-7]' },
    { 'verifies S-2': 'verifies S-7', '-1': '-2', '-2': '-3' },
    {},
    ['T-3 verifies S-7: suspect'],
  ],
  [
    'both ends are renamed and changed, and a broken link has the old name',
    APART,
    BOTH_ENDS,
    { 'b.req': 'goal G { see S-2 }' },
    ['G see S-2: unreviewed', 'T-9 verifies S-9: suspect'],
  ],
  [
    'an item and its owner are replaced',
    { 'a.defs': 'person Ann "Ann"', 'a.req': 'goal G { owner: Ann }' },
    { Ann: 'Bob', 'goal G': 'goal H' },
    {},
    ['H owner Bob: unreviewed'],
  ],
  [
    'a section without an ID gets a new title',
    { 'a.defs': 'category C', 'a.req': 'section "Old" { categories: [C] }' },
    { Old: 'New' },
    {},
    [],
  ],
])('what is not reviewed after %s', (_, files, edit, added, expected) => {
  expect(states({ ...edited(files, edit), ...added }, review(files))).toEqual(expected);
});

test('a link that a merge has left with two lines follows a rename, and no mimic', () => {
  const lock = review(TOGETHER) + review(edited(TOGETHER, { First: 'X', Second: 'Y' }));
  expect(states(edited(TOGETHER, { 'T-1': 'T-9' }), lock)).toEqual([]);
  expect(states(edited(TOGETHER, MIMIC), lock)).toEqual(['T-1 verifies S-1: suspect']);
});

test('review.ignore does not take the source out of a link that is no attribute', () => {
  const ignore = ['verifies'];
  const project = open(edited(APART, { First: 'X' }), review(APART, '', /^/, { ignore }), ignore);
  expect(unsettled(project)).toEqual(['T-1 verifies S-1: suspect']);
});

test('a suspect link keeps its own line beside a pair that has gone', () => {
  const alone = { 'a.req': 'requirement S-1 "Alpha"', 'a.tst': 'test T-1 "First" { verifies S-1 }' };
  expect(states(alone, review(edited(alone, { Alpha: 'X' }), review(APART), NO_LINK))).toEqual([]);
});

test('a review goes to one package only, and a suspicion stays with each', () => {
  const [a, b] = [inPackage('a', 'Alpha'), inPackage('b', 'Beta')];
  expect(states({ ...inPackage('y', 'Alpha'), ...inPackage('z', 'Alpha') }, review(a))).toEqual([
    'z.T verifies z.S: unreviewed',
  ]);
  expect(states({ ...inPackage('b', 'X'), ...inPackage('z', 'Y') }, review({ ...a, ...b }))).toEqual([
    'b.T verifies b.S: suspect',
    'z.T verifies z.S: suspect',
  ]);
});

test('a line of the first version follows its own package, and goes to no other test', () => {
  const [a, b] = [inPackage('a', 'Alpha'), inPackage('b', 'Beta')];
  const lock = firstVersion(review({ ...a, ...b }));
  expect(states({ ...inPackage('z', 'Alpha'), ...inPackage('y', 'Beta') }, lock)).toEqual([]);
  const moved = { ...a, 'a.tst': 'package a\ntest T', 'c.tst': 'package c\ntest T { verifies a.S }' };
  expect(states(moved, firstVersion(review(a)))).toEqual(['c.T verifies a.S: unreviewed']);
  const later = edited(APART, { Beta: 'X' });
  expect(states(edited(later, { 'T-2': 'T-9' }), review(APART) + firstVersion(review(later)))).toEqual([
    'T-9 verifies S-2: suspect',
  ]);
});

const OURS = { 'a.req': REQUIREMENTS, 'a.tst': 'test T-5 "Ours" { verifies S-1 }' };
const theirs = (id, title = 'Theirs', target = 'S-1') => ({ 'b.tst': `test ${id} "${title}" { verifies ${target} }` });

test.each([
  ['beside a test that has gone', theirs('T-7', 'Gone'), theirs('T-6'), []],
  ['and has another target', {}, theirs('T-6', 'Theirs', 'S-2'), ['T-6 verifies S-2: unreviewed']],
  ['to the ID of a reviewed test', theirs('T-6', 'Other'), theirs('T-6'), ['T-6 verifies S-1: suspect']],
])('one of two tests with one ID is renumbered %s', (_, earlier, now, expected) => {
  const lock = review({ ...OURS, ...earlier }) + review({ 'a.req': REQUIREMENTS, ...theirs('T-5') });
  expect(states({ ...OURS, ...now }, lock)).toEqual(expected);
});

const RUN = { 'a.tst': 'test T-1 "First"\ntest T-2 "Second"\nrun R { date: 2026-01-10; T-1 passed; T-2 passed }' };

test.each([
  ['a test mimics another', RUN, { First: 'Second', '; T-2 passed': '' }, { 'T-1': 'open', 'T-2': 'open' }],
  [
    'a changed test is renumbered',
    RUN,
    { Second: 'X', 'T-1': 'T-2', 'T-2': 'T-3' },
    { 'T-2': 'passed', 'T-3': 'open' },
  ],
  [
    'a test without a title is renamed, and its run gains a line',
    { 'a.tst': 'test T\nrun R { T passed }' },
    { 'test T': 'test U\ntest N "New"', 'T passed': 'U passed; N passed' },
    { U: 'passed', N: 'passed' },
  ],
  [
    'a changed test is run again by a namesake of its run',
    { 'a.tst': 'package a\ntest T "Old"\nrun R { date: 2026-01-10; T passed }', 'b.tst': 'package b' },
    { Old: 'New', '; T passed': '', 'package b': 'package b\nrun R { date: 2026-02-10; a.T passed }' },
    { 'a.T': 'passed' },
  ],
])('the verdicts after %s', (_, files, edit, expected) => {
  expect(verdicts(open(edited(files, edit), review(files)))).toEqual(expected);
});

test('the record of a result does not go to a twin of its test', () => {
  const files = { 'a.tst': 'test T "Same"\ntest U "Same"\nrun R { T passed }' };
  expect(states(edited(files, { 'T passed': 'U passed' }), review(files))).toEqual(['R result of U: unreviewed']);
});

test('a result that a merge has left with two lines outlasts a corrected date', () => {
  const lock = review(RUN) + review(edited(RUN, { First: 'X' }));
  expect(parseLock(lock).reviews.map(({ fingerprint }) => fingerprint)).not.toContainEqual(expect.stringMatching(/\w/));
  expect(states(edited(RUN, { '01-10': '01-11' }), lock)).toEqual([]);
});

async function reopened(files, edit) {
  const [before, after] = await Promise.all([files, edited(files, edit)].map(opened));
  after.setReviews([...before.links, ...before.caseLinks].flatMap((link) => before.reviewFor(link) ?? []));
  return after;
}

const LIBRARY = { 'i.req': 'import "./spec" as spec' };

test('the names in an imported project are not taken for our own', async () => {
  const namesakes = { 'spec/c.req': 'requirement S-2', 'spec/c.tst': 'test T-2 { verifies S-2 }' };
  const files = { ...APART, ...LIBRARY, ...namesakes };
  const edit = { 'S-2 "Beta"': 'S-9 "X"', 'T-2 "Second" { verifies S-2 }\n': 'T-9 "Y" { verifies S-9 }' };
  const project = await reopened(files, edit);
  expect(unsettled(project)).toEqual(['T-9 verifies S-9: suspect']);
});

test('an imported item that mimics another was not renamed', async () => {
  const files = {
    'a.tst': 'import "./spec" as spec\ntest T { verifies spec.S-1, spec.S-2 }\ntest U "Other" { verifies spec.S-2 }',
    'spec/c.req': REQUIREMENTS,
  };
  const project = await reopened(files, { Alpha: 'Beta', ', spec.S-2': '' });
  expect(unsettled(project)).toEqual(['T verifies spec.S-1: suspect']);
});

test('a link in an imported project is not suspect because our namesake is', async () => {
  const ours = { 'a.req': 'requirement S "Ours"\nrequirement N { refines S }' };
  const project = await reopened(
    {
      ...ours,
      'i.req': 'import "./spec" as spec\ngoal G { see spec.N }',
      'spec/c.req': 'requirement S\nrequirement N { refines S }',
    },
    { Ours: 'New' },
  );
  const [{ target }] = project.linksFrom(project.findItems('G')[0]);
  const [link] = project.linksFrom(target);
  expect(project.reviewState(link)).toBe('unreviewed');
});

test('the cases that name an item are reviewed as one link, and a broken link cannot be', async () => {
  const files = {
    'a.req': 'requirement S "Old" { see Nothing }',
    'r.xml': junit('rig.stops').replace(
      '></testcase',
      '><properties><property name="verifies" value="S"/></properties></testcase',
    ),
  };
  const project = await reopened(files, { Old: 'New' });
  expect(project.caseLinks.map((link) => project.standing(link).changed)).toEqual([['target']]);
  expect(project.assessment(project.findItems('S')[0]).reasons).toMatchObject([{ code: 'suspect-link' }]);
});
