import { describe, expect, test } from 'vitest';
import { faults, show } from '../fixture.ts';
import { opened, refusals, standing } from './judged.ts';
import { project, TAG } from './tagged-project.ts';

const PYTHON = { 'tests/test_pump.py': `def test_go(): pass\n# ${TAG}\ndef test_stop(): pass\ndef test_end(): pass` };
const IN_CLASS = {
  'tests/test_pump.py': `class TestA:\n  # ${TAG}\n  def test_stop(self): pass\nclass TestB:\n  def test_stop(self): pass`,
};
const JAVA = {
  'src/test/java/PumpTest.java': `package org.acme;\nclass PumpTest { @Test void go() {}\n class Cold {\n// ${TAG}\n@Test @DisplayName("Stops at once") void stops() {} } }`,
};
const GTEST = { 'test/pump.cc': `TEST(Valve, Stops) {}\n// ${TAG}\nTEST_P(Pump, Stops) {}` };
const UNITY = { 'test/test_pump.c': `void test_go(void) {}\n// ${TAG}\nvoid test_stop(void) {}` };
const CATCH = { 'test/pump.cc': `TEST_CASE("goes") {}\n// ${TAG}\nTEST_CASE("stops at once") {}` };
const GO = { 'pump/pump_test.go': `package pump\n// ${TAG}\nfunc TestStop(t *T) {}\nfunc TestGo(t *T) {}` };
const GO_SUITE = {
  'pump/pump_test.go': `package pump\nfunc TestAll(t *T) {}\n// ${TAG}\nfunc (s *Suite) TestStop() {}`,
};
const RUST = { 'src/pump/mod.rs': `mod tests {\n// ${TAG}\n#[test]\nfn stops() {} }` };
const JS = {
  'test/pump.test.ts': `describe('pump', () => {\n// ${TAG}\nit('stops', () => {});\nit('goes', () => {}) });`,
};
const EACH = {
  'test/pump.test.ts': `// ${TAG}\ntest.each([1])('stops at %s', () => {});\ntest('stops at once', () => {});`,
};
const RUBY = { 'pump_spec.rb': `# ${TAG}\nit 'stops' do end\nit 'goes' do end` };

// The sources, a case that is a run of the tagged test, and one that only looks like it.
test.each([
  [PYTHON, 'classname="tests.test_pump" name="test_stop[a-1.5]"', 'classname="other.test_pump" name="test_stop"'],
  [PYTHON, 'classname="test_pump" name="test_stop"', 'classname="test_pump" name="test_stop_twice"'],
  [PYTHON, 'classname="repo.tests.test_pump" name="test_stop"', 'name="test_stop"'],
  [PYTHON, 'name="a" file="tests\\test_pump.py" line="2"', 'name="a" file="tests/test_pump.py" line="3"'],
  [
    PYTHON,
    'name="test_stop" file="/ci/tests/test_pump.py" line="9"',
    'name="test_go" file="tests/test_pump.py" line="2"',
  ],
  [
    IN_CLASS,
    'classname="tests.test_pump.TestA" name="test_stop"',
    'classname="tests.test_pump.TestB" name="test_stop"',
  ],
  [IN_CLASS, 'classname="TestA" name="test_stop"', 'classname="tests.test_valve.TestA" name="test_stop"'],
  [
    IN_CLASS,
    'classname="TestA" name="test_stop" file="test_pump.py"',
    'classname="TestB" name="test_stop" file="test_pump.py"',
  ],
  [JAVA, 'classname="org.acme.PumpTest$Cold" name="stops(int)[1]"', 'classname="org.other.PumpTest$Cold" name="stops"'],
  [JAVA, 'classname="org.acme.PumpTest$Cold" name="Stops at once"', 'classname="org.acme.PumpTest" name="stops"'],
  [GTEST, 'classname="Speeds/Pump" name="Stops/0"', 'classname="Valve" name="Stops"'],
  [GTEST, 'classname="Pump.Stops" name="Pump.Stops"', 'classname="Valve.Stops" name="Valve.Stops"'],
  [GTEST, 'classname="Pump" name="Stops" file="../test/pump.cc"', 'classname="Pump" name="Stops" file="test/b.cc"'],
  [UNITY, 'classname="test/test_pump" name="test_stop"', 'classname="test/test_valve" name="test_stop"'],
  [CATCH, 'classname="unit.global" name="stops at once/when cold"', 'classname="unit.global" name="stops"'],
  [GO, 'classname="example.com/rig/pump" name="TestStop/cold"', 'classname="example.com/rig/valve" name="TestStop"'],
  [GO_SUITE, 'classname="rig/pump" name="TestAll/TestStop"', 'classname="rig/pump" name="TestAll/TestGo"'],
  [RUST, 'classname="rig" name="pump::tests::stops"', 'classname="rig" name="valve::tests::stops"'],
  [RUST, 'classname="pump::tests" name="stops"', 'classname="tests" name="stops"'],
  [JS, 'classname="test/pump.test.ts" name="pump &gt; stops"', 'classname="test/b.test.ts" name="pump &gt; stops"'],
  [JS, 'classname="pump stops" name="pump stops"', 'classname="valve stops" name="valve stops"'],
  [JS, 'classname="pump" name="stops"', 'classname="valve" name="stops"'],
  [EACH, 'classname=" stops at 5" name=" stops at 5"', 'classname=" stops at once" name=" stops at once"'],
  [EACH, 'classname="test/pump.test.ts" name="stops at 5"', 'classname="test/pump.test.ts" name="stops at once"'],
  [RUBY, 'name="stops" file="./pump_spec.rb" line="2"', 'name="goes" file="./pump_spec.rb" line="3"'],
  [RUBY, `name="stops ${TAG}"`, 'name="stops [verifies Y]"'],
])('%#: a tag takes the outcome of its own test, and of no other', async (sources, own, other) => {
  expect(standing(await project(sources, [own, `${other} failed`]), 'X')).toBe('passed');
  expect(standing(await project(sources, [`${own} failed`, other]), 'X')).toBe('failed: test-failed');
  expect(standing(await project(sources, [`${own} skipped`, other]), 'X')).toBe('open: skipped');
  expect(standing(await project(sources, [other]), 'X')).toBe('open: unmatched-tag');
});

test("Node's runner has the groups as suites", async () => {
  const inSuite = (name) => [`<testsuite name="${name}"><testcase classname="test" name="stops"/></testsuite>`];
  expect(standing(await project(JS, inSuite('pump')), 'X')).toBe('passed');
  expect(standing(await project(JS, inSuite('valve')), 'X')).toBe('open: unmatched-tag');
});

test.each([
  [{ 'test_a.py': `# ${TAG}\n\ndef test_a(): pass\ndef test_b(): pass` }, 'classname="test_a"'],
  [{ 'test_a.py': `# ${TAG}\nclass TestA(Base):\n  def test_a(self): pass` }, 'classname="test_a.TestA"'],
  [{ 'A.java': `// ${TAG}\nclass A { @Test void test_a() {} }` }, 'classname="A"'],
  [{ 'a.js': `// ${TAG}\ndescribe('A', () => { it('test_a', f); it('test_b', f); })` }, 'classname="A"'],
])('%#: a tag on a file, a class or a group takes the worst of its cases', async (sources, owner) => {
  const run = async (outcome) =>
    standing(await project(sources, [`${owner} name="test_a"`, `${owner} name="test_b"${outcome}`]), 'X');
  expect([await run(''), await run(' failed')]).toEqual(['passed', 'failed: test-failed']);
});

describe('a tagged test that has not run', () => {
  test('keeps its requirement open, whatever else has passed', async () => {
    const named = '<testcase name="b"><properties><property name="verifies" value="X"/></properties></testcase>';
    const found = await project(PYTHON, [named], { 'a.tst': 'test T { verifies X }\nrun R { T passed }' });
    expect(found.assessment(found.findItems('X')[0]).reasons.map(({ brief }) => brief)).toEqual([
      'No JUnit case is a run of the tagged test_stop in tests/test_pump.py:2',
    ]);
  });

  test('does not borrow the case of another test with the same tag', async () => {
    const sources = { 'a.js': `test('a ${TAG}', () => {});\ntest('b ${TAG}', () => {});` };
    expect(standing(await project(sources, [`classname="a.js" name="a ${TAG}"`]), 'X')).toBe('open: unmatched-tag');
  });

  test('does not borrow the case of a file with the same name', async () => {
    const sources = { 'test_pump.py': Object.values(PYTHON)[0], 'old/test_pump.py': 'def test_stop(): pass' };
    for (const other of ['classname="old.test_pump"', 'file="old/test_pump.py"'])
      expect(standing(await project(sources, [`${other} name="test_stop"`]), 'X')).toBe('open: unmatched-tag');
  });

  test('meets a need, but no pass at another level stands in for it', async () => {
    const files = {
      'weft.json': '{ "sources": { "files": "tests", "kind": "unit_test" } }',
      'a.defs': 'kind unit_test extends test',
      'a.tst': 'test T { verifies X, Y }\nrun R { T passed }',
      'a.req': 'requirement X { needs unit_test }\nrequirement Y',
      'tests/a.py': '# [verifies X, Y]',
    };
    const found = await opened(files);
    expect([standing(found, 'X'), standing(found, 'Y'), faults(found)]).toEqual(['open: only-tagged', 'passed', []]);
  });
});

test('a results file belongs to the part of the project that it lies in', async () => {
  const text = Object.values(PYTHON)[0];
  const sources = { 'a/tests/test_pump.py': text, 'b/tests/test_pump.py': text.replace(TAG, '[verifies Y]') };
  const results = { 'b/r.xml': '<testsuite><testcase classname="tests.test_pump" name="test_stop"/></testsuite>' };
  const found = await project(sources, [], results);
  expect([standing(found, 'X'), standing(found, 'Y')]).toEqual(['open: unmatched-tag', 'passed']);
});

test('a failure that a tag takes is accounted for', async () => {
  const found = await project(PYTHON, ['classname="test_pump" name="test_stop" failed']);
  expect(refusals(found)).toEqual(['not-passed', 'errors']);
  expect(faults(found).filter((fault) => !fault.includes('untested'))).toEqual(['a.req:1 test-failed: X failed']);
});

test('rules see tags and cases, each with its kind and verdict', async () => {
  const settings = {
    sources: [
      { files: 'tests', kind: 'unit_test' },
      { files: 'a.c', kind: 'code' },
    ],
    results: ['r.xml', { files: 'rig.xml', kind: 'system_test' }],
  };
  const found = await project(PYTHON, ['classname="test_pump" name="test_stop"'], {
    'weft.json': JSON.stringify(settings),
    'a.defs': 'kind code extends function\nkind unit_test extends test\nkind system_test extends test',
    'a.c': '// [satisfies X]',
    'rig.xml': `<testsuite><testcase classname="rig" name="a ${TAG}"><failure/></testcase></testsuite>`,
  });
  expect(
    ['verifiedBy', 'verifiedBy.kind', 'verifiedBy.verdict', 'satisfiedBy.kind'].map((one) => show(found, `X.${one}`)),
  ).toEqual([`[tests/test_pump.py, rig.a ${TAG}]`, '["unit_test", "system_test"]', '[passed, failed]', '["code"]']);
});
