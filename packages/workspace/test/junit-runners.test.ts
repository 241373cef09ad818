import { expect, test } from 'vitest';
import { junit, opened, refusals, standing } from '../../../test/evidence/judged.ts';
import { readJUnit } from '../src/evidence/junit.js';

// Each file has the shape that its runner writes, cut down to what decides the result.

const suite = (attributes, ...inside) => `<testsuite ${attributes}>${inside.join('')}</testsuite>`;
const all = (...inside) => `<testsuites>${inside.join('')}</testsuites>`;
const one = (classname, name, inside = '', more = '') =>
  `<testcase ${classname === undefined ? '' : `classname="${classname}"`} name="${name}" ${more}>${inside}</testcase>`;
const [FAILURE, ERROR] = ['<failure message="no"/>', '<error message="no"/>'];
const nodeTotals = (fail, cancelled = 0) =>
  `<!-- pass 1 --><!-- fail ${fail} --><!-- cancelled ${cancelled} --><!-- duration_ms 4.5 -->`;

const PASSED = ['passed', false];
const FAILED = ['failed', false];
const OPEN = ['open', false];
const UNACCOUNTED = ['passed', true];

test.each([
  [
    'pytest: parameters',
    'test_a.test_p[*]',
    suite('name="pytest"', one('test_a', 'test_p[1]'), one('test_a', 'test_p[2]', FAILURE)),
    FAILED,
  ],
  ['pytest: an expected failure', 'test_a.*', suite('', one('test_a', 'x', '<skipped type="pytest.xfail"/>')), OPEN],
  [
    'pytest: a file crashes on import',
    'test_a.*',
    suite('name="pytest" errors="1"', one('', 'test_b', ERROR), one('test_a', 'x')),
    UNACCOUNTED,
  ],
  ['pytest: interrupted', 'test_a.*', suite('name="pytest"', one('test_a', 'x'), '<testcase time="0.000"/>'), FAILED],
  [
    'GoogleTest: parameters',
    'Speeds/Pump.Stops/*',
    suite('name="Speeds/Pump"', one('Speeds/Pump', 'Stops/0', '', 'status="run" result="completed"')),
    PASSED,
  ],
  [
    'GoogleTest: disabled',
    'Pump.*',
    suite('', one('Pump', 'DISABLED_Stops', '', 'status="notrun" result="suppressed"')),
    OPEN,
  ],
  ['GoogleTest: tear-down', 'Pump.Stops', suite('name="Pump"', one('Pump', 'Stops'), one('', '', FAILURE)), FAILED],
  [
    'GoogleTest: tear-down of another suite',
    'Pump.*',
    all(suite('name="Pump"', one('Pump', 'Stops')), suite('name="Horn"', one('Horn', 'Sounds'), one('', '', FAILURE))),
    UNACCOUNTED,
  ],
  ['CTest: by its name', 'stops', suite('name="(empty)"', one('stops', 'stops', '', 'status="run"')), PASSED],
  ['CTest: as before', 'stops.stops', suite('name="(empty)"', one('stops', 'stops', '', 'status="run"')), PASSED],
  [
    'CTest: another crashes',
    'stops',
    suite('name="(empty)"', one('stops', 'stops'), one('horn', 'horn', '<failure message=""/>', 'status="fail"')),
    UNACCOUNTED,
  ],
  [
    'CTest: skipped',
    'stops',
    suite('', one('stops', 'stops', '<skipped message="SKIP_RETURN_CODE=7"/>', 'status="notrun"')),
    OPEN,
  ],
  [
    'CTest: not built',
    'stops',
    suite('', one('stops', 'stops', '<skipped message="Unable to find executable"/>', 'status="notrun"')),
    FAILED,
  ],
  ['Surefire: passes on a retry', 'Pump.*', suite('failures="1"', one('Pump', 'stops', '<flakyFailure/>')), PASSED],
  ['Surefire: fails on each retry', 'Pump.*', suite('', one('Pump', 'stops', `${FAILURE}<rerunFailure/>`)), FAILED],
  [
    'Surefire: @AfterAll',
    'Pump.stops',
    suite('name="Pump"', one('Pump', 'stops'), one('Pump', 'executionError', ERROR)),
    FAILED,
  ],
  [
    'Surefire: a class as a case',
    'Pump.stops',
    suite('name="Pump"', one('Pump', 'stops'), one('Pump', 'Pump', ERROR)),
    FAILED,
  ],
  [
    'Surefire: another class of a merged suite',
    'Pump.stops',
    suite('name="All"', one('Pump', 'stops'), one('Horn', 'sounds'), one('Horn', '', ERROR)),
    UNACCOUNTED,
  ],
  [
    'Gradle: @AfterClass',
    'Pump.stops*',
    suite('name="Pump"', one('Pump', 'stops()'), one('Pump', 'classMethod', FAILURE)),
    FAILED,
  ],
  [
    'Gradle: a retry as a second case',
    'Pump.*',
    suite('', one('Pump', 'stops()', FAILURE), one('Pump', 'stops()')),
    FAILED,
  ],
  [
    'Gradle: parameters without the method',
    'Pump.stops*',
    suite('name="Pump"', one('Pump', 'stops()'), one('Pump', '[1] full', FAILURE)),
    UNACCOUNTED,
  ],
  [
    'Gradle: a passed test with the name of a stand-in',
    'Pump.stops',
    suite('', one('Pump', 'stops'), one('Pump', 'classMethod')),
    PASSED,
  ],
  ['Jest: by its title', 'stops', suite('name="undefined"', one(' stops', ' stops')), PASSED],
  [
    'Jest: afterAll',
    'pump stops',
    suite(
      'name="pump"',
      one('pump stops', 'pump stops'),
      one('', " Test execution failure: could be caused by test hooks like 'afterAll'.", FAILURE),
    ),
    FAILED,
  ],
  ['Node: by its name', 'stops', all(one('test', 'stops'), nodeTotals(0)), PASSED],
  ['Node: by its suite', 'pump.*', all(suite('name="pump"', one('test', 'stops')), nodeTotals(0)), PASSED],
  [
    'Node: a test fails after its subtests',
    'pump.*',
    all(suite('name="pump" failures="0"', one('test', 'stops')), nodeTotals(1)),
    FAILED,
  ],
  ['Node: cancelled', 'stops', all(one('test', 'stops'), nodeTotals(0, 1)), FAILED],
  [
    'Node: a file crashes',
    'stops',
    all(one('test', 'stops'), one('test', '/b.test.mjs', FAILURE), nodeTotals(1)),
    UNACCOUNTED,
  ],
  [
    'Node: a to-do fails',
    'stops',
    all(
      one('test', 'stops'),
      suite('failures="1"', one('test', 'later', `<skipped type="todo"/>${FAILURE}`)),
      nodeTotals(0),
    ),
    PASSED,
  ],
  ['not Node: a class called test', 'stops', suite('name="pytest"', one('test', 'stops')), OPEN],
  [
    'Robot Framework: nested suites',
    'Rig.Pump.*',
    suite(
      'name="Rig" failures="1"',
      suite('name="Pump"', one('Rig.Pump', 'Stops')),
      suite('name="Horn" failures="1"', one('Rig.Horn', 'Sounds', FAILURE)),
    ),
    UNACCOUNTED,
  ],
  [
    'Ceedling: by its file',
    'test/test_pump.*',
    all(
      suite('name="test/test_pump"', one(undefined, 'test_init')),
      suite('name="test/test_horn"', one(undefined, 'test_init', '<failure />')),
    ),
    UNACCOUNTED,
  ],
  ['Ceedling: by its name', 'test_init', suite('name="test/test_pump"', one(undefined, 'test_init')), PASSED],
  ['Ceedling: as before', '*.test_init', suite('', one(undefined, 'test_init')), PASSED],
  ['a rig: an error of the suite', 'rig.*', suite('', one('rig', 'stops'), ERROR), FAILED],
  ['a rig: an error of an outer suite', 'rig.*', all(ERROR, junit('rig.stops')), FAILED],
  ['a rig: an error that is only counted', 'rig.*', suite('errors="1"', one('rig', 'stops')), FAILED],
  [
    'a rig: an error of another suite, counted above',
    'rig.*',
    suite('errors="1"', junit('rig.stops'), suite('name="b"', ERROR)),
    UNACCOUNTED,
  ],
  [
    'a rig: a failure by status, counted above',
    'rig.stops',
    suite('failures="1"', one('rig', 'stops'), one('rig', 'b', '', 'status="fail"')),
    UNACCOUNTED,
  ],
  [
    'a rig: completed, with an unknown result',
    'rig.*',
    suite('', one('rig', 'stops', '', 'status="run" result="inconclusive"')),
    OPEN,
  ],
  ['a rig: run, and failed', 'rig.*', suite('', one('rig', 'stops', '', 'status="run" result="failed"')), FAILED],
])('%s', async (_, pattern, xml, expected) => {
  const project = await opened({ 'a.tst': `test T { automated: "${pattern}" }`, 'r.xml': xml });
  expect([standing(project, 'T').split(':')[0], refusals(project).includes('unaccounted-failure')]).toEqual(expected);
});

test.each([
  ['2026-12-20T07:30:02.274951+00:00', '2026-12-20T07:30:02'],
  ['2026-12-20 07:30', '2026-12-20T07:30:00'],
  ['2026-12-20', '2026-12-20T00:00:00'],
  ['Sun, 20 Dec 2026 07:30:02 GMT', '2026-12-20T07:30:02'],
  ['2000-01-01T00:00:07', null],
  ['2026-13-01T00:00:00', null],
  ['03/04/2026', null],
  ['', undefined],
])('the timestamp "%s"', (timestamp, time) => {
  expect(readJUnit(suite(`timestamp="${timestamp}"`, one('a', 'b'))).cases[0].time).toBe(time);
});

test('a case has the time of its suite, else its own, else that of the file', () => {
  const stamp = (year) => `timestamp="${year}-01-01T00:00:00"`;
  const xml = all(
    suite('', one('a', 'c'), one('a', 'd', '', stamp(2025))),
    suite(stamp(2024), one('a', 'b', '', stamp(1970))),
    suite(stamp(2026), one('a', 'e')),
  );
  expect(readJUnit(xml).cases.map(({ time }) => time.slice(0, 4))).toEqual(['2024', '2025', '2024', '2026']);
});

test.each([
  ['a failure that is only counted', suite('failures="1"', one('rig', 'stops', '<system-out/>')), 'failed'],
  ['output of the suite', suite('', one('rig', 'stops'), '<system-out/>'), 'passed'],
  [
    'a case with the name of its suite',
    suite('name="horn"', one('rig', 'stops'), one('rig', 'horn', FAILURE)),
    'passed',
  ],
  ['a skipped case without a name', suite('', one('rig', 'stops'), one('rig', '', '<skipped/>')), 'passed'],
  ['a failed suite beside a sound one', all(junit('rig.stops'), suite('', one('rig', 'stops'), ERROR)), 'failed'],
])('a rig writes %s', async (_, xml, expected) => {
  const project = await opened({ 'a.tst': 'test T { automated: "rig.stops" }', 'r.xml': xml });
  expect(standing(project, 'T').split(':')[0]).toBe(expected);
});

test('an interruption fails the tests of its suite, also beside a file that could not be imported', async () => {
  const xml = suite('name="pytest"', one('', 'test_b', ERROR), one('test_a', 'x'), '<testcase time="0.000"/>');
  const project = await opened({ 'a.tst': 'test T { automated: "test_a.x" }', 'r.xml': xml });
  expect(project.assessment(project.items[0]).reasons[0].brief).toBe(
    'The suite "pytest" failed: The run was interrupted',
  );
});
