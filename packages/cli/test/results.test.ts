import { expect, test } from 'vitest';
import { folderWith, weft } from './weft.js';

const junit = `<testsuite>
  <testcase classname="speed" name="steady"/>
  <testcase name="hot [verifies A]"><failure/></testcase>
  <testcase name="other [verifies Gone]"><skipped/></testcase>
</testsuite>`;

test('says what each case counts for, and reads only the named files', async () => {
  const root = folderWith({
    'a.req': 'requirement A',
    'a.tst': 'test T { automated: "speed.*" }',
    'r[1].xml': junit,
    'weft.json': '{ "results": ["broken.xml", "absent.xml"] }',
    'broken.xml': '<',
  });
  const { status, stdout, stderr } = await weft(root, 'results', 'r[1].xml');
  expect(stdout).toMatchInlineSnapshot(`
    "Outcome  Counts for  Case
    passed   T           speed.steady
    failed   A           hot [verifies A]
    skipped  nothing     other [verifies Gone]

    3 cases: 1 passed, 1 failed, 1 skipped; 1 unmatched
    "
  `);
  expect(stderr).toContain('r[1].xml:4: The case "other [verifies Gone]" verifies `Gone`');
  expect(status).toBe(0);
});

test('works in a folder with no Weft files', async () => {
  const { stdout, stderr } = await weft(folderWith({ 'r.xml': junit }), 'results', 'r.xml', '--format', 'json');
  expect(JSON.parse(stdout)).toMatchObject({ testcases: 3, passed: 1, failed: 1, skipped: 1, unmatched: 3 });
  expect(stderr).toBe('');
});

test.each(['absent.xml', 'cut.xml', 'other.xml'])('refuses %s', async (name) => {
  const root = folderWith({ 'r.xml': junit, 'cut.xml': junit.slice(0, 70), 'other.xml': '<html/>' });
  expect(await weft(root, 'results', 'r.xml', name)).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(name),
  });
});
