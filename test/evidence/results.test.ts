import { describe, expect, test } from 'vitest';
import { faults } from '../fixture.ts';
import { edited, open, review } from '../reviews/reviewed.ts';
import { junit, opened, PLACES, standing } from './judged.ts';

const run = (line, date?, more = '') => `${date ? `date: ${date}; ` : ''}${more && `${more}; `}T ${line}`;
const project = (members, runs, files = {}) => {
  const lines = runs.map((body, i) => `run R${i} { ${body} }`);
  return opened({ ...PLACES, 'a.tst': [`test T { ${members} }`, ...lines].join('\n'), ...files });
};
const [JAN, FEB, MAR] = ['2026-01-10', '2026-02-10', '2026-03-10'];
const [BENCH, COLD, DRAFT] = ['environment: Bench', 'environment: Cold', 'status: draft'];
const FAILED = 'failed: test-failed';

test.each([
  ['a later pass clears a failure', [run('failed', JAN), run('passed', FEB)], 'passed'],
  ['a later failure counts', [run('passed', JAN), run('failed', FEB)], FAILED],
  ['a later skip counts', [run('passed', JAN), run('skipped', FEB)], 'open: skipped'],
  ['on one day the worse counts', [run('passed', JAN), run('failed', JAN)], FAILED],
  ['an undated failure may be the latest', [run('failed'), run('passed', FEB)], FAILED],
  ['an undated pass may be the oldest', [run('passed'), run('failed', FEB)], FAILED],
  ['a dropped run counts for nothing', [run('failed', FEB, 'status: dropped'), run('passed', JAN)], 'passed'],
  ['a draft cannot pass', [run('passed', JAN, DRAFT)], 'open: draft-run'],
  ['a draft cannot clear a failure', [run('failed', JAN), run('passed', FEB, DRAFT)], FAILED],
  ['a draft can fail', [run('passed', JAN), run('failed', FEB, DRAFT)], FAILED],
  ['a draft does not undo a pass', [run('passed', JAN), run('passed', FEB, DRAFT)], 'passed'],
  ['a run with a syntax error cannot pass', [`${run('passed', JAN)}; = =`], 'open: syntax'],
  ['a pass elsewhere clears no failure', [run('failed', JAN, COLD), run('passed', FEB, BENCH)], FAILED],
  ['a skip where it is not needed', [run('skipped', JAN, COLD), run('passed', JAN, BENCH)], 'passed'],
  [
    'a skip is no way out of a failure',
    [run('failed', JAN, COLD), run('skipped', FEB, COLD), run('passed', FEB, BENCH)],
    'open: uncleared-failure',
  ],
  [
    'a skip after a failure that was cleared',
    [run('failed', JAN, COLD), run('passed', FEB, COLD), run('skipped', MAR, COLD), run('passed', FEB, BENCH)],
    'passed',
  ],
])('runs: %s', async (_, runs, expected) => {
  for (const order of [runs, runs.toReversed()]) expect(standing(await project('', order), 'T')).toBe(expected);
});

describe('JUnit', () => {
  const at = (day, time = '10:00') => `${day}T${time}:00`;
  const file = (cases, timestamp?) => ({ 'r.xml': junit(cases, timestamp) });
  const two = (first, second) => ({ 'r.xml': junit(...first), 's.xml': junit(...second) });

  test.each([
    ['an old file and a new failure', [run('failed', FEB)], file('a.x', at(JAN)), FAILED],
    ['a new file and an old failure', [run('failed', JAN)], file('a.x', at(FEB)), 'passed'],
    ['an old failure in a file, and a new run', [run('passed', FEB)], file('a.x failed', at(JAN)), 'passed'],
    ['a file and a failure of one day', [run('failed', JAN)], file('a.x', at(JAN)), FAILED],
    ['a file without a timestamp', [run('failed', FEB)], file('a.x'), 'passed'],
    ['a failure without a timestamp', [run('passed', FEB)], file('a.x failed'), FAILED],
    ['a file and an undated failure', [run('failed')], file('a.x'), FAILED],
    ['a failure from a machine without a clock', [run('passed', FEB)], file('a.x failed', at('1970-01-01')), FAILED],
    ['a timestamp that cannot be read', [run('failed', JAN)], file('a.x', 'Tuesday'), FAILED],
    ['a case that was run again a day later', [], two(['a.x failed', at(JAN)], ['a.x', at('2026-01-11')]), 'passed'],
    ['the same, in the other order', [], two(['a.x', at(FEB)], ['a.x failed', at(JAN)]), 'passed'],
    [
      'two files across midnight',
      [],
      two(['a.x failed', at(JAN, '23:50')], ['a.x', at('2026-01-11', '00:10')]),
      FAILED,
    ],
    ['another case in a later file', [], two(['a.x failed', at(JAN)], ['a.y', at(FEB)]), FAILED],
    ['a later skip of a failed case', [], two(['a.x failed', at(JAN)], ['a.x skipped', at(FEB)]), FAILED],
    ['a case run again without a timestamp', [], two(['a.x failed', at(JAN)], ['a.x']), 'passed'],
    ['two without a timestamp', [], two(['a.x failed'], ['a.x']), FAILED],
    ['a case run again at an unknown time', [], two(['a.x failed', at(JAN)], ['a.x', 'Tuesday']), FAILED],
    ['a failed run between two files', [run('failed', FEB)], two(['a.x', at(JAN)], ['a.y', at(MAR)]), FAILED],
    ['the same, with the files swapped', [run('failed', FEB)], two(['a.x', at(MAR)], ['a.y', at(JAN)]), FAILED],
    ['a pass between two files', [run('passed', FEB)], two(['a.x', at(JAN)], ['a.y failed', at(MAR)]), FAILED],
    ['the same, with the files swapped', [run('passed', FEB)], two(['a.x failed', at(MAR)], ['a.y', at(JAN)]), FAILED],
    ['no results at all, and a run', [run('passed', JAN)], {}, 'passed'],
    ['no matching case, and a run', [run('passed', JAN)], file('b.x'), 'open: unmatched-pattern'],
    ['only skipped cases, and a run', [run('passed', JAN, BENCH)], file('a.x skipped'), 'open: skipped'],
    ['a skipped case beside a passed one', [], file('a.x, a.y skipped'), 'open: skipped'],
    ['a case skipped where it is not needed', [], { ...file('a.x skipped'), 'Bench.xml': junit('a.x') }, 'passed'],
    ['an unknown status', [], file('a.x aborted'), 'open: unknown-status'],
    ['an unknown status elsewhere', [], { ...file('a.x blocked'), 'Bench.xml': junit('a.x') }, 'open: unknown-status'],
    ['an unknown status beside a failure', [], file('a.x aborted, a.y failed'), FAILED],
  ])('%s', async (_, runs, files, expected) => {
    expect(standing(await project('automated: "a.*"', runs, files), 'T')).toBe(expected);
  });

  test.each([
    ['one is missing', '', file('a.x'), 'open: unmatched-pattern'],
    ['each ran somewhere', '', { 'Bench.xml': junit('a.x'), 'Cold.xml': junit('b.x') }, 'passed'],
    ['both ran where they must', 'Bench', { 'Bench.xml': junit('a.x, b.x') }, 'passed'],
    [
      'one ran elsewhere',
      'Bench',
      { 'Bench.xml': junit('a.x'), 'Cold.xml': junit('b.x') },
      'open: missing-environment',
    ],
    ['one ran without an environment', 'Bench', { 'Bench.xml': junit('a.x'), ...file('b.x') }, 'passed'],
    [
      'one was skipped without an environment',
      'Bench',
      { 'Bench.xml': junit('a.x'), 'Cold.xml': junit('b.x'), ...file('b.x skipped') },
      'open: missing-environment',
    ],
  ])('of two patterns, %s', async (_, place, files, expected) => {
    const members = `automated: ["a.*", "b.*"]${place && `; applicable for ${place}`}`;
    expect(standing(await project(members, [], files), 'T')).toBe(expected);
  });

  test.each([
    ['a.xy', true],
    ['a.x', false],
    ['*', true],
    ['*y', true],
    ['*x', false],
    ['a*.*y', true],
    ['a*z*y', false],
    ['a.x*xy', false],
    ['a*y*y', false],
    ['*a*', true],
    ['b*', false],
  ])('the pattern %s', async (pattern, matches) => {
    const opening = project(`automated: "${pattern}"`, [], file('a.xy'));
    expect(standing(await opening, 'T')).toBe(matches ? 'passed' : 'open: unmatched-pattern');
  });

  test('patterns that cannot be computed keep a test open', async () => {
    const opening = project('automated: Nothing', [run('passed')], file('a.x'));
    expect(standing(await opening, 'T')).toBe('open: evaluation');
  });

  test('a tag counts for the item that it names, and for no namesake', async () => {
    const tagged = (id, inside = '') => `<testcase name="[verifies ${id}]">${inside}</testcase>`;
    const found = await opened({
      'a.req': 'package a\nrequirement R\nrequirement `3.1`\nrequirement S',
      'b.req': 'package b\nrequirement R\nrequirement S',
      'r.xml': `<testsuite>${tagged('a.R')}${tagged('b.R', '<failure/>')}${tagged('S')}<testcase name="n" verifies="3.1"/></testsuite>`,
    });
    expect(['a.R', 'b.R', '3.1', 'a.S'].map((id) => standing(found, id))).toEqual([
      'passed',
      FAILED,
      'passed',
      'open: no-evidence',
    ]);
  });
});

describe('a measurement', () => {
  const MEASURED = 'measure lasted: Time; require lasted >= Least';
  const limit = { 'a.defs': 'const Least = 4 h' };

  test.each([
    ['passed { lasted: 4 h + 30 min }', 'passed'],
    ['passed { lasted: 3 h }', 'failed: limit-broken'],
    ['passed', 'open: missing-measurement'],
    ['skipped { lasted: 3 h }', 'open: skipped'],
    ['passed { lasted: Least }', 'open: invalid-measurement, missing-measurement'],
    ['failed { lasted: Least }', FAILED],
  ])('in `T %s`', async (line, expected) => {
    expect(standing(await project(MEASURED, [run(line)], limit), 'T')).toBe(expected);
  });

  test('that names a constant is a warning at its place', async () => {
    expect(faults(await project(MEASURED, [run('passed { lasted: 2 * Least }')], limit))).toEqual([
      'a.tst:2 invalid-measurement: `lasted` names a figure of the project, so it is no measurement',
    ]);
  });

  test.each([
    ['measure n: Time?; require n == none or n < 1 s', '', 'passed'],
    ['measure n: Time?; require not (n > 1 s)', '', 'open: undecided'],
    ['measure n: Time?; require n < 1 s', '', 'failed: limit-broken'],
    ['measure n: Number; require 1 / n > 0', '{ n: 0 }', 'open: evaluation'],
    ['measure n: Number; measure m: Number; require n > 1', '{ n: 0 }', 'failed: limit-broken'],
  ])('%s', async (members, given, expected) => {
    expect(standing(await project(members, [run(`passed ${given}`)]), 'T')).toBe(expected);
  });

  test.each([
    ['Boolean; require n', ['True'], 'passed'],
    ['Text; require n == "Ok"', ['Ok'], 'passed'],
    ['Time', ['4 s', 'soon'], 'open: invalid-measurement'],
    ['Number; measure m: Number; require n < m', ['1', 'm=2', '3', 'm=4'], 'passed'],
    ['Number; measure m: Number; require n < m', ['1', 'm=2', '3'], 'failed: limit-broken'],
    ['Number', ['1', 'other=x'], 'passed'],
  ])('of the type %s, in JUnit properties %s', async (type, values, expected) => {
    const properties = values
      .map((one) => one.split('='))
      .map((pair) => `<property name="${pair.at(-2) ?? 'n'}" value="${pair.at(-1)}"/>`);
    const files = { 'r.xml': `<testsuite><testcase name="x">${properties.join('')}</testcase></testsuite>` };
    expect(standing(await project(`automated: "x"; measure n: ${type}`, [], files), 'T')).toBe(expected);
  });
});

test('a case that was not run, and a pattern with one skipped case, are told from an unknown status', async () => {
  const files = { 'r.xml': junit('a.x notrun'), 'Bench.xml': junit('a.x') };
  expect(standing(await project('automated: "a.*"; applicable for Bench', [], files), 'T')).toBe('passed');
});

test('a failure at an unknown time gives way to nothing, and a pass at one clears nothing', async () => {
  for (const times of [
    ['Tuesday', '2026-02-10'],
    ['Tuesday', undefined],
  ]) {
    const files = { 'r.xml': junit('a.x failed', times[0]), 's.xml': junit('a.x', times[1]) };
    expect(standing(await project('automated: "a.*"', [], files), 'T')).toBe(FAILED);
  }
});

test('environments outside the project are kept apart', async () => {
  const [one, other] = ['environment: external "lab-1"', 'environment: external "lab-2"'];
  const members = 'applicable for external "lab-1"';
  expect(standing(await project(members, [run('passed', JAN, one)]), 'T')).toBe('passed');
  expect(standing(await project(members, [run('passed', JAN, other)]), 'T')).toBe('open: missing-environment');
  expect(standing(await project('', [run('failed', JAN, one), run('passed', FEB, other)]), 'T')).toBe(FAILED);
});

test('a limit that is broken in a skipped case is no failure, and in a passed one is shown at that case', async () => {
  const measured = (name, value, inside = '') =>
    `<testcase name="${name}"><property name="n" value="${value}"/>${inside}</testcase>`;
  const resultOf = async (...cases) => {
    const files = { 'r.xml': `<testsuite>${cases.join('')}</testsuite>` };
    const found = await project('automated: "*"; measure n: Number; require n < 5', [], files);
    const [{ verdict, span, measurements }] = found.results(found.findItems('T')[0]);
    return [verdict, span.name, measurements.size];
  };
  expect(await resultOf(measured('a', 1), measured('b', 9))).toEqual(['failed', 'b', 1]);
  expect(await resultOf(measured('a', 1, '<skipped/>'), measured('b', 9))).toEqual(['failed', 'b', 1]);
  expect(await resultOf(measured('a', 9, '<skipped/>'))).toEqual(['open', 'a', 0]);
});

test.each([
  [run('failed', JAN, COLD), 'open: stale-result, uncleared-failure'],
  [run('failed', JAN, `${COLD}; ${DRAFT}`), 'open: stale-result, uncleared-failure'],
  [`${run('failed', JAN, COLD)} }\nrun Skip { ${run('skipped', FEB, COLD)}`, 'open: uncleared-failure'],
  [run('passed', JAN, COLD), 'passed'],
])('a new procedure that passed elsewhere, after `%s`', (body, expected) => {
  const before = { ...PLACES, 'a.tst': `test T "Old"\nrun R { ${body} }` };
  const after = { ...edited(before, { Old: 'New' }), 'b.tst': `run S { ${run('passed', MAR, BENCH)} }` };
  expect(standing(open(after, review(before)), 'T')).toBe(expected);
});

test.each([
  [{}, 'passed'],
  [{ 'Cold.xml': junit('b.y') }, 'open: missing-environment'],
  [{ 'Cold.xml': junit('b.y'), 'unit.xml': junit('a.x') }, 'passed'],
])('a run stands in for cases only in an environment without JUnit files: %j', async (more, expected) => {
  const files = { 'Bench.xml': junit('a.x'), ...more };
  const judged = await project('automated: "a.*"; applicable for Bench, Cold', [run('passed', JAN, COLD)], files);
  expect(standing(judged, 'T')).toBe(expected);
});

test('a pattern for a group takes in the groups inside it', async () => {
  const inner = '<testsuite name="cold"><testcase name="starts"><skipped/></testcase></testsuite>';
  const xml = `<testsuites><testsuite name="pump"><testcase name="stops"/>${inner}</testsuite></testsuites>`;
  expect(standing(await project('automated: "pump.*"', [], { 'r.xml': xml }), 'T')).toBe('open: skipped');
});

test('a result is open once the environment of its run stands for something else', () => {
  const files = {
    'a.defs': 'environment Cold "-10 degrees"',
    'a.tst': `test T\nrun R { ${run('passed', JAN, COLD)} }`,
  };
  const lock = review(files);
  const colder = edited(files, { '-10 ': '-30 ' });
  expect(standing(open(colder, lock), 'T')).toBe('open: suspect-link');
  expect(standing(open(colder, review(colder, lock)), 'T')).toBe('open: suspect-link');
  expect(standing(open(colder, review(colder, lock, /^R /, { reason: 'A typo' })), 'T')).toBe('passed');
  expect(standing(open(edited(files, { [JAN]: FEB }), lock), 'T')).toBe('passed');
});
