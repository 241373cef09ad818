import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { junit, opened, PLACES } from './judged.ts';

test('the manual lists every reason that the code can give, each with a remedy', () => {
  const sources = globSync('packages/*/src/**/*.ts', { ignore: '**/generated/**' }).map((path) =>
    readFileSync(path, 'utf8'),
  );
  const given = [...sources.join('\n').matchAll(/\b(?:because|openBecause|failedBecause)\(\s*'([a-z-]+)'/g)];
  const page = readFileSync('docs/evidence.md', 'utf8');
  const tables = page.slice(page.indexOf('\n## Reasons'), page.indexOf('\n## Reviews'));
  const listed = [...tables.matchAll(/^\| `([a-z-]+)` \| .{10,} \| .{6,} \|$/gm)];
  const codes = (matches) => [...new Set(matches.map(([, code]) => code))].sort();
  expect(codes(listed)).toEqual(codes(given));
});

const TAGGED = { 'weft.json': '{ "sources": "*.c" }', 'a.c': '// [verifies X]' };
const AUTOMATED = { 'a.tst': 'test X { automated: "a.*" }' };

test.each([
  [
    { 'a.req': 'requirement X' },
    'Nothing verifies or refines it. Add `verifies X` to a test, or `refines X` to a requirement',
  ],
  [
    { 'a.req': 'requirement X', ...TAGGED },
    'A tag in a source file has no result. Run the tests, and name their JUnit files with --results',
  ],
  [{ 'a.req': 'goal X\nrequirement A { refines X }' }, 'A is open. See why with "weft trace A"'],
  [
    { 'a.req': 'goal X\nrequirement A { refines X }\nrequirement B { refines X }' },
    'A and B are open. See why with "weft trace A"',
  ],
  [
    { 'a.req': 'requirement X { require Y }\nrequirement A { refines X; method: analysis; require true }' },
    'Its `require` cannot be computed. Run "weft check" to see why',
  ],
  [{ 'a.risk': 'hazard X' }, 'No requirement mitigates it. Add `mitigates X` to a requirement'],
  [{ 'a.tst': 'test X' }, 'No run records a result for it. Run it, and write `X passed` or `X failed` in a run'],
  [AUTOMATED, 'It is automated, and no JUnit results are given. Name them with --results'],
  [{ 'a.tst': 'test X\nrun R { environment: Cold; X skipped "No rig." }' }, 'It was skipped in Cold: No rig. Run it'],
  [
    { 'a.tst': 'test X { measure t: Time }\nrun R { environment: Cold; X passed }' },
    'Its result in Cold does not give `t`. Record each measurement with the result',
  ],
  [
    { 'a.tst': 'test X { applicable for Cold }\nrun R { environment: Bench; X passed }' },
    'It has no result in Cold. Run it there',
  ],
  [
    { 'a.tst': 'test X { applicable for Cold }\nrun R { X passed }' },
    'It has no result in Cold. Run it there. A result gets its environment from its run, or from --environment',
  ],
  [
    { 'a.req': 'requirement X { applicable for Cold; method: analysis; require true }' },
    'No test of it has passed in Cold. Run a test of its own there, or a test of each item that refines it',
  ],
  [
    { ...AUTOMATED, 'r.xml': junit('a.w, a.x failed') },
    'The case "a.x" failed. Mend the fault, and run the test again',
  ],
  [
    {
      ...AUTOMATED,
      'r.xml': '<testsuite name="rig"><testcase classname="a" name="x"/><error>No power</error></testsuite>',
    },
    'The suite "rig" failed: No power. Mend the fault, and run the test again',
  ],
  [
    { ...AUTOMATED, 'r.xml': junit('a.x blocked') },
    'The case "a.x" has the status "blocked", which Weft does not know. Run it again, or have the runner write "passed" or "failed"',
  ],
])('says what is wrong and what to do, case %#', async (files, message) => {
  const project = await opened({ ...PLACES, ...files });
  expect(project.assessment(project.findItems('X')[0]).reasons.map((reason) => reason.message)).toEqual([message]);
});
