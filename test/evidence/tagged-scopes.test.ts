import { codeLinesOf } from '@weft-lang/model';
import { describe, expect, test } from 'vitest';
import { opened, standing } from './judged.ts';
import { project, TAG } from './tagged-project.ts';

const OPEN = 'open: unmatched-tag';
const FAILED = 'failed: test-failed';

/** `Pump#stops`, or `Pump#stops failed`. */
const run = (written) => written.replace(/^(.*?)#(.*?)( failed| skipped)?$/, 'classname="$1" name="$2"$3');
const after = async (sources, cases, more) => standing(await project(sources, cases.map(run), more), 'X');
const reasonsIn = (found) => found.assessment(found.findItems('X')[0]).reasons.map(({ message }) => message);

describe('a tag on several tests', () => {
  test.each([
    ['t.py', `# ${TAG}\nclass T:\n  def test_a(s): pass\n  def test_b(s): pass`, 't.T#test_a', 't.T#test_b'],
    [
      't.py',
      `"""${TAG}"""\n@pytest.fixture\ndef test_rig(): pass\ndef test_a(): pass\ndef test_b(): pass`,
      't#test_a',
      't#test_b',
    ],
    [
      't.py',
      `class B:\n  def test_b(s): pass\n# ${TAG}\nclass T(B):\n  def test_a(s): pass`,
      't.T#test_a',
      't.T#test_b',
    ],
    ['T.java', `// ${TAG}\nclass T { @Test void a() {} @Test void b() {} void c() {} }`, 'T#a', 'T#b'],
    [
      't.cc',
      `// ${TAG}\n\nvoid test_rig() {}\nTEST(T, A) {}\nTEST(T, B) {}\n#if 0\nTEST(T, C) {}\n#endif\n`,
      'T#A',
      'T#B',
    ],
    ['t.js', `// ${TAG}\ndescribe('T', () => { it('a', f); it('b', fakeAsync(f)); })`, 'T#a', 'T#b'],
    ['t.rs', `// ${TAG}\nmod m { #[test] fn a() {} #[test] fn b() {} }`, 'c#t::m::a', 'c#t::m::b'],
    [
      'p/t_test.go',
      `// ${TAG}\npackage p\nfunc TestMain(m *M) {}\nfunc BenchmarkA(b *B) {}\nfunc TestA(t *T) {}\nfunc TestB(t *T) {}`,
      'x/p#TestA',
      'x/p#TestB',
    ],
  ])('%#: in %s passes only when all have run', async (path, text, first, second) => {
    const sources = { [path]: text };
    expect(await after(sources, [first, second])).toBe('passed');
    expect(await after(sources, [first])).toBe(OPEN);
    expect(await after(sources, [`${first} failed`])).toBe(FAILED);
  });

  test('names one that has not', async () => {
    const sources = { 'T.java': `// ${TAG}\nclass T { @Test void a() {} @Test void b() {} @Test void c() {} }` };
    expect(reasonsIn(await project(sources, [run('T#a')]))[0]).toContain('No JUnit case is a run of T.b or of 1 more');
  });
});

test.each([
  ['t.js', `describe('T', () => {\n// ${TAG}\nit.todo('b');\nit('a', f); })`, 'T#a'],
  ['t.js', `describe('T', () => {\n// ${TAG}\nbehavesLikeAPump();\nit('a', f); })`, 'T#a'],
  ['t.js', `describe('T', () => {\nbehavesLikeAPump(); // ${TAG}\nit('a', f); })`, 'T#a'],
  ['t.js', `describe('T', () => {\nit('a', f);\n// ${TAG}\n})`, 'T#a'],
  ['t.js', `describe('T', () => {\n// ${TAG}\n// it('b', () => {});\nit('a', f); })`, 'T#a'],
  ['t.js', `describe('T', () => {\n/* ${TAG}\nit('b', () => {}); */\n\nit('a', f); })`, 'T#a'],
  ['t.js', `describe('T', () => {\n// it('b', () => {\n//   // ${TAG}\n// });\nit('a', f); })`, 'T#a'],
  ['t.cc', `// ${TAG}\n// TEST(U, A) {\n// }\n\nTEST(T, A) {}`, 'T#A'],
  ['t.cc', `#include <a>\n/** ${TAG} */\n/*\nTEST(T, B)\n{\n}\n*/\nTEST(T, A) {}`, 'T#A'],
  ['t.cc', `#include <a>\n// ${TAG}\n#if 0\nTEST(T, B) {}\n#endif\nTEST(T, A) {}`, 'T#A'],
  ['t.py', `import a\n# ${TAG}\n# def test_b():\n#     pass\n\ndef test_a(): pass`, 't#test_a'],
  ['t.py', `import a\n# ${TAG}\n"""\ndef test_b():\n    pass\n"""\ndef test_a(): pass`, 't#test_a'],
  ['t.py', `class T:\n  def test_a(s): pass\n\n  # ${TAG}\n  # def test_b(s): pass\n`, 't.T#test_a'],
  ['T.java', `class T {\n@Test void a() {}\n/** ${TAG} */\n// @Test\n// void b() {}\n}`, 'T#a'],
  ['t.rs', `mod m {\n/// ${TAG}\n// #[test]\n// fn b() {}\n#[test] fn a() {} }`, 'c#t::m::a'],
  ['t.rs', `mod m {\n#[test] fn a() {}\n// ${TAG}\nchecks!(b);\n}`, 'c#t::m::a'],
  ['p/t_test.go', `package p\n// ${TAG}\n// func TestB(t *T) {\n// }\nfunc TestA(t *T) {}`, 'x/p#TestA'],
  ['p/t_test.go', `package p\nfunc TestA(t *T) {\n// ${TAG}\n// t.Run("b", func(t *T) {})\n}`, 'x/p#TestA'],
])('%#: in %s, a tag whose test is not there takes the result of no other', async (path, text, other) => {
  expect(await after({ [path]: text }, [other])).toBe(OPEN);
});

test.each([
  ['t.cc', `#include <a>\n// ${TAG}\n// Calls stop() twice (see above);\nTEST(T, A) {}`, 'T#A'],
  ['t.cc', `#include <a>\n// TEST(T, B) {}\n// ${TAG}\nTEST(T, A) {}`, 'T#A'],
  ['t.cc', `#include <a>\n// ${TAG}\n// TEST(T, A) { old(); }\nTEST(T, A) {}`, 'T#A'],
  ['t.cc', `#include <a>\n// ${TAG}\n#if 0\nTEST(T, B) {}\n#else\nTEST(T, A) {}\n#endif\n`, 'T#A'],
  ['t.cc', `#include <a>\n// ${TAG}\n#ifdef HW\nTEST(T, A) {}\n#else\nTEST(T, A) {}\n#endif\n`, 'T#A'],
  ['t.rs', `use a;\n/// ${TAG}\n/// fn example() {}\n#[test] fn a() {}`, 'c#t::a'],
  ['t.js', `describe('T', () => {\n// ${TAG}\n\nbeforeEach(f);\nit('a', f); })`, 'T#a'],
  ['t.js', `describe('T', () => {\nit('c', f);\n// ${TAG}\nfor (const a of b) { it('a', f); } })`, 'T#a'],
])('%#: in %s, a tag keeps its test past prose, examples and older forms', async (path, text, own) => {
  expect(await after({ [path]: text }, [own])).toBe('passed');
});

const MODULE = { 'go.mod': 'module example.com/rig\n', 'tools/go.mod': 'module acme.org/flasher // tools\n' };
const goTest = (name) => `package ${name}\n// ${TAG}\nfunc TestA(t *T) {}`;
const SUITES = {
  'p/a_test.go': `package p\n// ${TAG}\nfunc (s *ValveSuite) TestOpen() {}\nfunc (s *DoorSuite) TestOpen() {}`,
  'p/b_test.go':
    'package p\nfunc TestValve(t *T) { suite.Run(t, new(ValveSuite)) }\nfunc TestDoor(t *T) { suite.Run(t, &DoorSuite{}) }',
};
const MIXIN = {
  'base.py': `class Mixin:\n  # ${TAG}\n  def test_a(s): pass`,
  'middle.py': 'from base import Mixin\nclass Middle(Mixin): pass',
  't.py': 'class TestHeir(middle.Middle): pass\nclass TestOwn(middle.Middle):\n  def test_a(s): pass',
};
const HEIR = {
  'A.java': `abstract class A<T> {\n// ${TAG}\n@Test void a() {} }`,
  'B.java': 'class B extends A<Pump> {}\nclass C extends A<Pump> { @Test void a() {} }',
};

// The sources, a case that is a run of the tagged test, and one that only looks like it.
test.each([
  [MIXIN, 't.TestHeir#test_a', 't.TestOwn#test_a'],
  [HEIR, 'B#a', 'C#a'],
  [{ 'a.js': `// ${TAG}\nit.each([1])('blinks %s', f);`, 'b.js': "it('blinks red', f);" }, '#blinks 1', '#blinks red'],
  [
    { 'a.js': `// ${TAG}\ntest(\`alarm \${k}\`, f);`, 'b.js': "test('alarm icon is ' + c, () => {});" },
    '#alarm air',
    '#alarm icon is red',
  ],
  [{ 'a.js': `// ${TAG}\ntest('long ' + 'name', f);` }, '#long name', '#long way'],
  [{ 'a.js': `// ${TAG}\ntest('says "no"', f);` }, 'test#says &amp;quot;no&amp;quot;', 'test#says no'],
  [{ 'main_test.go': goTest('main') }, 'example.com/rig#TestA', 'example.com/rig/main#TestA'],
  [{ 'tools/crc/a_test.go': goTest('crc') }, 'acme.org/flasher/crc#TestA', 'example.com/rig/tools/crc#TestA'],
  [SUITES, 'example.com/rig/p#TestValve/TestOpen', 'example.com/rig/p#TestDoor/TestOpen'],
  [
    {
      'a_test.go': `package a\nfunc TestA(t *T) {\n// ${TAG}\nt.Run("when warm", func(t *T) {})\nt.Run("cold", func(t *T) {})\n}`,
    },
    'example.com/rig#TestA/when_warm',
    'example.com/rig#TestA/cold',
  ],
  [
    { 't.c': `#include "u.h"\n// ${TAG}\nTEST_CASE(1)\nTEST_CASE(2)\nvoid test_a(int n) {}\nvoid test_b(void) {}` },
    't#test_a(2)',
    't#test_b',
  ],
  [{ 't.rs': `// ${TAG}\n#[test_case(1 ; "slow")]\nfn a(n: u8) {}` }, 'c#t::a::slow', 'c#t::b::slow'],
  [
    { 'T.java': `class T { @Test void a() {}\n// ${TAG}\n@ParameterizedTest void b(String s) {} }` },
    'T#[1] full',
    'T#a()',
  ],
  [
    { 'T.java': `class T {\n// ${TAG}\n@Test void a() {}\n@ParameterizedTest void a(int n) {} }` },
    'T#a',
    'T#a(int)[2]',
  ],
])('%#: a tag takes the outcome of its own test, wherever that runs', async (sources, own, other) => {
  expect(await after(sources, [own, `${other} failed`], MODULE)).toBe('passed');
  expect(await after(sources, [`${own} failed`, other], MODULE)).toBe(FAILED);
  expect(await after(sources, [other], MODULE)).toBe(OPEN);
});

test('a test that has passed in its own class fails where it is inherited', async () => {
  expect(await after(HEIR, ['A#a', 'B#a failed'])).toBe(FAILED);
});

test('a title with a value does not pass on a case that a table in another file may have named', async () => {
  const table = (name) => ({
    'a.js': `// ${TAG}\ntest(\`alarm \${k}\`, f);`,
    'b.js': `for (const name of ['${name}']) test(name, () => alarm());`,
  });
  expect(await after(table('alarm icon'), ['#alarm icon'])).toBe(OPEN);
  expect(await after(table('icon'), ['#alarm air'])).toBe('passed');
});

describe('an inherited test', () => {
  const python = (base, heirs) => ({ 'b.py': `class ${base}:\n  # ${TAG}\n  def test_a(s): pass`, 't.py': heirs });
  test.each([
    [python('B', 'class TestA(B): pass\nclass TestB(B): pass'), 't.TestA#test_a', 't.TestB#test_a'],
    [python('B', 'class TestA(B): pass\nclass TestB(TestA): pass'), 't.TestA#test_a', 't.TestB#test_a'],
    [python('TestB', 'class TestA(TestB): pass'), 't.TestA#test_a', 'b.TestB#test_a'],
    [{ ...HEIR, 'D.java': 'abstract class M extends A<Pump> {}\nclass D extends M {}' }, 'B#a', 'D#a'],
  ])('%#: passes only when it has run in each class', async (sources, first, second) => {
    expect(await after(sources, [first, second])).toBe('passed');
    expect([await after(sources, [first]), await after(sources, [second])]).toEqual([OPEN, OPEN]);
  });

  test('names the class in which it has not', async () => {
    const found = await project(python('B', 'class TestA(B): pass\nclass TestB(B): pass'), [run('t.TestA#test_a')]);
    expect(reasonsIn(found)[0]).toContain('No JUnit case is a run of B.test_a in the class TestB');
  });
});

test.each([
  ['FakeRig', 'passed'],
  ['TestRig', OPEN],
  ['RigSuite', OPEN],
  ['Rig(unittest.TestCase)', OPEN],
  ['Rig(Unknown)', OPEN],
])('a tag on a file, with no case for the class %s, is %s', async (head, expected) => {
  const text = `# ${TAG}\n\ndef test_a(): pass\nclass ${head}:\n  def test_link(s): pass`;
  expect(await after({ 't.py': text }, ['t#test_a'])).toBe(expected);
});

describe('namesakes', () => {
  const sources = { 'sys/a.cc': `// ${TAG}\nTEST_P(Led, On) {}`, 'unit/a.cc': 'TEST_P(Led, On) {}' };

  test('in two files share a failure, but no number of passes', async () => {
    expect(await after(sources, ['All/Led#On/0', 'All/Led#On/1'])).toBe(OPEN);
    expect(await after(sources, ['Led#On failed'])).toBe(FAILED);
    expect(reasonsIn(await project(sources, ['Led#On', 'Led#On'].map(run)))[0]).toContain(
      'or of Led.On in unit/a.cc:1',
    );
  });

  test('in one file pass together', async () => {
    const twice = { 'a.js': `// ${TAG}\nit('a', f);\nit('a', f);` };
    const again = { 's.xml': '<testsuite><testcase name="a"/></testsuite>' };
    expect([await after(twice, ['#a', '#a']), await after(twice, ['#a'], again)]).toEqual(['passed', OPEN]);
  });

  test.each([
    ['system_test', 'passed'],
    ['unit_test', OPEN],
  ])('are told apart by results of the kind %s', async (kind, expected) => {
    const kinds = [
      { files: 'sys', kind: 'system_test' },
      { files: 'unit', kind: 'unit_test' },
    ];
    const more = {
      'weft.json': JSON.stringify({ sources: kinds, results: { files: 'r.xml', kind } }),
      'a.defs': 'kind unit_test extends test\nkind system_test extends test',
    };
    expect(await after(sources, ['Led#On'], more)).toBe(expected);
  });
});

describe('a need', () => {
  test.each([
    ['unit_test', false],
    ['system_test', true],
    ['test', true],
  ])('for a system test, whose tag has a case of the kind %s', async (kind, met) => {
    const found = await project({ 't.py': `# ${TAG}\ndef test_a(): pass` }, [run('t#test_a')], {
      'weft.json': JSON.stringify({
        sources: { files: 't.py', kind: 'system_test' },
        results: { files: 'r.xml', kind },
      }),
      'a.defs': 'kind unit_test extends test\nkind system_test extends test',
      'a.req': 'requirement X { needs system_test }',
    });
    expect(standing(found, 'X')).toBe(met ? 'passed' : 'open: uncovered');
  });

  const CODE = '[satisfies X]';
  test.each([
    ['a.c', `int a;\n/* ${CODE} */\n#if 0\nvoid f(void) {}\n#endif\nvoid g(void) {}`, 'switched off'],
    ['a.c', `#if 1\n#else\nvoid f(void) { /* ${CODE} */ }\n#endif\n`, 'switched off'],
    ['a.c', `int a;\n/* ${CODE} */\n// void f(void) {}\n\nvoid g(void) {}`, 'commented out'],
    ['a.cc', `// ${CODE}\nTEST(A, B) {}`, 'on a test'],
    ['a.rs', `fn f() {}\nmod tests {\n// ${CODE}\n#[test]\nfn a() {} }`, 'on a test'],
    ['test_a.py', `# ${CODE}\nclass TestA:\n  def test_a(s): pass`, 'on a test'],
    ['a.h', `// ${CODE}\nvoid f(void);`, 'has a definition'],
    ['a.c', `// ${CODE}\nvoid f(void);\nvoid f(void) {}`, undefined],
    ['a.h', `struct A {\n// ${CODE}\nA(const A &) = delete;\n};`, undefined],
    ['a.c', `// ${CODE}\nvoid test_ram(void) {}`, undefined],
    ['a.c', `#if 0 || FAST\n// ${CODE}\nvoid f(void) {}\n#endif\n`, undefined],
    ['a.c', `int a;\n/* ${CODE}\n * void f(void);\n */\nvoid f(void) {}`, undefined],
    ['a.rs', `//! ${CODE}\nfn f() {}\nmod tests { #[test] fn a() {} }`, undefined],
  ])('%#: for code, with a tag in %s', async (path, text, why) => {
    const found = await opened({
      'weft.json': JSON.stringify({ sources: { files: path, kind: 'code' } }),
      'a.defs': 'kind code extends function',
      'a.req': 'requirement X { needs code }',
      'a.tst': 'test T { verifies X }\nrun R { T passed }',
      [path]: text,
    });
    expect(reasonsIn(found)).toEqual(why ? [expect.stringContaining(why)] : []);
  });
});

test('a tag on a Python property stands for its setter too', async () => {
  const source = [
    'class P:',
    '  # [satisfies X]',
    '  @property',
    '  def rate(s): return s.r',
    '  @rate.setter',
    '  def rate(s, v): s.r = min(v, 100)',
    '  def other(s): pass',
  ];
  const found = await opened({
    'weft.json': '{ "sources": ["a.py"] }',
    'a.req': 'requirement X',
    'a.py': source.join('\n'),
  });
  const code = codeLinesOf(found.links[0].source).join('\n');
  expect([code.includes('min(v, 100)'), code.includes('other')]).toEqual([true, false]);
});

test.each([
  ['t.py', `import a\n\n# ${TAG}\n\n\ndef test_b(): pass`, 't', 'test_b'],
  ['t.py', `import a\n\n# ${TAG}\n\n# [verifies Y]\ndef test_b(): pass`, 't', 'test_b'],
  ['t.py', `class TestA:\n  def test_b(s): pass\n\n  # ${TAG}\n`, 't.TestA', 'test_b'],
  ['A.java', `class A {\n  // ${TAG}\n\n  @Test void b() {}\n}`, 'A', 'b'],
  ['A.java', `class A {\n  @Test void b() {}\n\n  // ${TAG}\n}`, 'A', 'b'],
  ['t.cc', `int a;\n// ${TAG}\n\nTEST(A, B) {}`, 'A', 'B'],
])('%#: in %s, a tag that a deleted test has left behind takes no pass from another', async (path, text, of, name) => {
  const found = await project({ [path]: text }, [`classname="${of}" name="${name}"`]);
  expect(standing(found, 'X')).toBe('open: unmatched-tag');
});

test.each([
  ['pump_test', 'passed'],
  ['valve_test', 'open: unmatched-tag'],
])('with a tag on the main of pump_test.c, the CTest case %s leaves it %s', async (name, expected) => {
  const sources = { 'test/pump_test.c': `static void test_a(void) {}\n// ${TAG}\nint main(void) { test_a(); }` };
  expect(standing(await project(sources, [`classname="${name}" name="${name}"`]), 'X')).toBe(expected);
  if (expected === 'passed')
    expect(standing(await project(sources, [`classname="${name}" name="${name}" failed`]), 'X')).toMatch(/^failed/);
});
