import { describe, expect, test } from 'vitest';
import { standing } from './judged.ts';
import { project, TAG } from './tagged-project.ts';

const [OPEN, FAILED] = ['open: unmatched-tag', 'failed: test-failed'];
const run = (written) => written.replace(/^(.*?)#(.*?)( failed| skipped)?$/, 'classname="$1" name="$2"$3');
const after = async (sources, ...cases) => standing(await project(sources, cases.map(run)), 'X');
const pump = (body) => ({ 't.cc': `#include <a>\nTEST_CASE("pump") {\nSECTION("cold") { a(); }\n${body}\n}` });

describe('a tag on a section', () => {
  test.each([
    `// ${TAG}\nSECTION("hot") { b(); }`,
    `SECTION("hot") {\n// ${TAG}\nb(); }`,
    `SECTION("hot") {\nb();\n// ${TAG}\n}`,
    `SUBCASE("hot") { b(); } // ${TAG}\nSUBCASE("warm") {}`,
    `#ifdef HEATER\n// ${TAG}\nSECTION("hot") { b(); }\n#endif`,
    `// ${TAG}\n#ifdef HEATER\nSECTION("hot") { b(); }\n#endif`,
  ])('%#: takes only the cases of that section', async (body) => {
    const sources = pump(body);
    expect(await after(sources, 'g#pump', 'g#pump/cold', 'g#pump/hotter')).toBe(OPEN);
    expect(await after(sources, 'g#pump/cold failed', 'g#pump/hot')).toBe('passed');
    expect(await after(sources, 't.cc#pump/hot/more')).toBe('passed');
    expect(await after(sources, 'g#pump/cold', 'g#pump/hot failed')).toBe(FAILED);
    expect(await after(sources, 'g#pump failed', 'g#pump/hot')).toBe(FAILED);
    expect(await after(sources, 'pump#pump')).toBe(body.includes('#ifdef') ? OPEN : 'passed');
  });

  test('knows the steps of a scenario', async () => {
    const sources = { 't.cc': `SCENARIO("fill") { GIVEN("a/b") {\nWHEN("x") {}\n// ${TAG}\nAND_WHEN("y") {} } }` };
    expect(await after(sources, 'g#Scenario: fill/Given: a/b/And when: y')).toBe('passed');
    expect(await after(sources, 't.cc#  Scenario: fill/   Given: a/b/And when: y')).toBe('passed');
    expect(await after(sources, 'g#Scenario: fill/Given: a/b/When: x')).toBe(OPEN);
  });

  test('takes a Python subtest where passes are reported', async () => {
    const sources = {
      't.py': `class T:\n  def test_a(self):\n    # ${TAG}\n    with self.subTest("hot"):\n      b()\n`,
    };
    expect(await after(sources, 't.T#test_a')).toBe('passed');
    expect(await after(sources, 't.T#test_a [cold]')).toBe(OPEN);
    expect(await after(sources, 't.T#test_a [cold] failed', 't.T#test_a [hot]')).toBe('passed');
  });

  test("takes a subtest of Node's runner", async () => {
    const sources = {
      't.js': `test('p', async (t) => {\nawait t.test('cold', f);\n// ${TAG}\nawait t.test('hot', f); })`,
    };
    expect(await after(sources, 'p#cold')).toBe(OPEN);
    expect(await after(sources, 'p#hot')).toBe('passed');
  });
});

test.each([
  [pump(`#ifdef A\n// ${TAG}\nb();\n#endif`), 'g#pump', OPEN],
  [pump(`#ifdef A\na();\n#else\nb(); // ${TAG}\n#endif`), 'g#pump', OPEN],
  [pump(`// ${TAG}\n#if 0\nb();\n#endif`), 'g#pump', OPEN],
  [pump(`// ${TAG}\n// SECTION("hot") { b(); }\nb();`), 'g#pump', OPEN],
  [pump(`SECTION("hot") {\n#ifdef A\n// ${TAG}\nb();\n#endif\n}`), 'g#pump/hot', OPEN],
  [pump(`#ifdef A\n// ${TAG}\nSECTION("hot") {}\n#else\nSECTION("hot") {}\n#endif`), 'g#pump/hot', OPEN],
  [{ 't.rs': `mod m { #[test] fn a() {\n// ${TAG}\n#[cfg(unix)]\nassert!(b());\n} }` }, 'c#t::m::a', OPEN],
  [{ 't.rs': `mod m { #[test] fn a() {\n#[cfg(unix)]\n{\n// ${TAG}\nb(); }\n} }` }, 'c#t::m::a', OPEN],
  [{ 't.rs': `mod m { #[test] fn a() {\n#[cfg(unix)]\nb();\n// ${TAG}\nc();\n} }` }, 'c#t::m::a', 'passed'],
  [pump(`#if 1\n// ${TAG}\nb();\n#endif`), 'g#pump', 'passed'],
  [pump(`// ${TAG}\n#ifdef A\na();\n#else\nb();\n#endif`), 'g#pump', 'passed'],
  [{ 't.cc': `#ifdef A\nTEST(T, A) {\n// ${TAG}\nb(); }\n#endif` }, 'T#A', 'passed'],
])('%#: a tag under a condition of the build passes only if that is known to hold', async (sources, one, expected) => {
  expect(await after(sources, one)).toBe(expected);
});
