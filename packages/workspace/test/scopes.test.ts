import { codeLinesOf, nameOfScope } from '@weft-lang/model';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { python } from '../src/code/languages/python.ts';
import { tagsIn } from '../src/code/source-facts.ts';
import { scopesOfTags } from '../src/code/tag-scopes.ts';
import { folderWith, put } from './folder.js';
import { load } from './load.js';

async function scopesIn(path, text) {
  const { declarations } = tagsIn(text, ['satisfies'], ['strictdoc']);
  return (await scopesOfTags(path, text, declarations)).ofTags;
}

/** Each `<<form name>>` in a sample is a tag, and says what that must stand for. */
const SAMPLES = {
  'a.c': `/* Copyright. <<file>> */

#include "a.h"
#ifdef __cplusplus
extern "C" {
#endif
// <<lines>>
#define LIMIT 5
/** Stops.
 *
 * <<function stop>> */
static inline int *stop(int a)
{
  LIST_FOR_EACH(a, b) {
    x(); // <<function stop>>
  }
}
// <<function start>>
int start(void);
void one(void) {} // <<function one>>
// <<function two>>
#if FAST
static void IRAM_ATTR two(void *a) {}
#endif
// <<function Can_Init>>
STATIC FUNC(void, CODE) Can_Init(P2CONST(A, B, C) x) { }
// <<function tick>>
__weak uint32_t tick(void) { return 1; }
// <<function level>>
static __inline__ __u16 level(__u64 q) { return 1; }
// <<function open>>
local bin *open(char *name) { bin *in; }
// <<function status>>
EXPORT
status_t status(void) { x(); }
// <<class Pump>>
typedef struct { int a; } Pump;
// <<test test_stops>>
void test_stops(void) {}
// <<test pump.test_starts>>
ZTEST(pump, test_starts)
{
}
int limit = 4; // <<lines>>
`,
  'split.c': `void first(void) {
#ifdef A
  if (a) {
#else
  if (b) {
#endif
    // <<function first>>
  }
}

// <<function second>>
void second(void) { }
`,
  'a.cpp': `#include <a>
namespace a::b {
// <<class Pump>>
template <class T> class Pump : public B {
 public:
  // <<function Pump.Pump>>
  Pump() : x(1) {}
  // <<function Pump.~Pump>>
  ~Pump();
  // <<class Pump>>
  int x;
};
// <<function Pump.stop>>
const T &Pump::stop() { auto f = [] { /* <<function Pump.stop>> */ }; }
}
// <<test PumpTest.Stops>>
TEST_F(PumpTest, Stops) { EXPECT_EQ(1, 2); }
// <<test stops at once>>
TEST_CASE("stops at once", "[pump]") { SECTION("a") { /* <<test stops at once>> */ } }
// <<test stops>>
BOOST_FIXTURE_TEST_CASE(stops, Rig) {}
`,
  'a.py': `"""<<file>>"""
import a

# <<function stop>>
@retry(1)
# <<function stop>>
async def stop(a):
    """<<function stop>>"""
    def inner(): pass
    x = 1
    # <<function stop>>

# <<class TestPump>>
class TestPump(B):  # <<class TestPump>>
    """<<class TestPump>>"""
    def test_a(self):
        pass
    # <<test TestPump.test_b>>
    def test_b(self):
        def helper():
            pass  # <<test TestPump.test_b>>
# <<test test_c>>
def test_c(): pass
`,
  'first.py': '# <<test test_a>>\ndef test_a(): pass',
  'apart.py': '#!/bin/python\n# <<file>>\n\ndef test_a(): pass',
  'A.java': `// <<file>>
package org.acme;
import x.Y;
// <<class PumpTest>>
@Tag("a") class PumpTest {
  /** <<test PumpTest.stops>> */
  @ParameterizedTest @CsvSource({ "a",
     // <<test PumpTest.stops>>
     "b" })
  void stops() { new R() { public void run() { /* <<test PumpTest.stops>> */ } }; }
  @Nested class Cold {
    // <<function PumpTest.Cold.warm>>
    void warm() {}
  }
}
// <<class Reading>>
record Reading(int a) {}
`,
  'a.rs': `//! <<file>>
fn first() {}
impl<T> Stop for Pump<T> {
    /// <<function Pump.stop>>
    pub fn stop(&self) {}
}
#[cfg(test)]
mod tests {
    //! <<module tests>>
    // <<test tests.stops>>
    #[tokio::test]
    async fn stops() {}
}
`,
  'a.go': `// <<file>>
package pump

// <<class Pump>>
type Pump struct{ a int }

// <<function Pump.Stop>>
func (p *Pump) Stop() {}

// <<test TestStop>>
func TestStop(t *testing.T) {
	t.Run("a", func(t *testing.T) { /* <<test TestStop.a>> */ })
}
`,
  'a.ts': `import a from 'a';
// <<function stop>>
export const stop = async (a: number): Promise<void> => {};
/** <<class Pump>> */
@Injectable() export class Pump<T> {
  // <<function Pump.#start>>
  #start() {}
  // <<function Pump.run>>
  run = () => 1;
}
// <<group pump>>
describe('pump', () => {
  // <<test pump > stops at %s>>
  it.each([1])('stops at %s', () => {});
  test.skip("it's off", async function () { const f = () => { /* <<test pump > it's off>> */ }; });
});
// <<lines>>
const wrapped = query('x', (a) => {});
`,
  'a.jsx': '// <<function App>>\nexport default function App() { return <a>{/* <<function App>> */}</a>; }',
  'broken.java': 'class A {\n  void a( { ] \n}\n}\n// <<class B>>\nclass B { void b() { /* <<function B.b>> */ } }',
  'a.vhd': '-- <<lines>>\nentity a is end;',
};

describe.each(['\n', '\r\n'])('with %j at the ends of lines', (end) => {
  test.each(Object.entries(SAMPLES))('the tags of %s stand for what they are on or in', async (path, sample) => {
    const marks = /<<([a-z].*?)>>/g;
    const scopes = await scopesIn(path, sample.replace(marks, '[satisfies X]').replaceAll('\n', end));
    expect(scopes.map((scope) => `${scope.form} ${nameOfScope(scope)}`.trim())).toEqual(
      [...sample.matchAll(marks)].map(([, expected]) => expected),
    );
  });
});

test('a file that is no code at all still gives each tag a scope', async () => {
  for (const path of ['a.c', 'a.py', 'a.java', 'a.rs', 'a.go', 'a.ts']) {
    const text = `}} "( [satisfies X]\n${'('.repeat(20_000)}\n/* [satisfies X]`;
    expect(await scopesIn(path, text)).toHaveLength(2);
  }
});

test("StrictDoc's markers state their scope", async () => {
  const text = `class A:
    def a(self):
        # @relation(X, scope=class) @relation(X, scope=file)
        # @relation(X, scope=line)
        one()
        # @relation(X, scope=range_start)
        two()
        # @relation(X, scope=range_end)
        three()`;
  const code = (await scopesIn('a.py', text)).map(({ form, start, end }) =>
    form === 'lines' ? text.slice(start, end).match(/\w+\(\)/g) : form,
  );
  expect(code).toEqual(['class', 'file', ['one()'], ['two()']]);
});

test.each([
  ['a.c', '// <\n// void stop() { off(); }\n// >\nvoid other() {}', true],
  ['a.c', '// <\n#if 0\nvoid stop() {}\n#endif\n// >\nvoid other() {}', true],
  ['a.c', '// <\n#if 0\nvoid stop() {}\n#else\nvoid halt() {}\n#endif\n// >', false],
  ['a.c', 'void f() {\n  // <\n  // off();\n  // >\n  on();\n}', true],
  ['a.c', '// <\n#define LIMIT 5\n// >', false],
  ['a.py', 'x = 1\n# <\n# >\ndef other(): pass', true],
  ['a.py', 'def f():\n  # |\n  # off()\n  on()', true],
  ['a.py', 'def f():\n  # |\n  # Switches it on (see the manual)\n  on()', false],
  ['a.sh', '# <\n# stop\n# >\nstart', true],
])('a marked range or line of %s is without code: %j', async (path, sample, expected) => {
  const scopes = { '<': 'range_start', '>': 'range_end', '|': 'line' };
  const [scope] = await scopesIn(
    path,
    sample.replace(/[<>|]/g, (sign) => `@relation(X, scope=${scopes[sign]})`),
  );
  expect(Boolean(scope.disabled ?? scope.vacant)).toBe(expected);
});

test.each([
  ['a.c', 'int f() { return a+b; }', 'int g();\nint f()\r\n{\r\n  return a + b; // sum\r\n}', true],
  ['a.c', 'int f() { return a+b; }', 'int f() { return a-b; }', false],
  ['a.c', 'int f() { puts("a b\\n"); }', 'int f() { puts("a  b\\n"); }', false],
  ['a.c', 'int f() {\n#define A 1\n}', 'int f() {\n#define A 2\n}', false],
  [
    'a.py',
    'def f():\n  if a:\n    b()\n  c()',
    'def f():\n    """Now with prose."""\n    if a:\n        b()\n    c()',
    true,
  ],
  ['a.py', 'def f():\n  if a:\n    b()\n  c()', 'def f():\n  if a:\n    b()\n    c()', false],
  ['a.js', 'function f() { return a }', 'function f() { return\na }', false],
  ['a.js', 'function f() { return `a ${b} c` }', 'function f() { return `a ${b}c` }', false],
  ['a.c', 'int f(a) int a; { x(); }', 'int f(a) int a; { y(); }', false],
  ['a.rs', 'fn f() { g(a, b); }', 'fn f() {\n  g(\n    a,\n    b,\n  );\n}', true],
  ['a.rs', 'fn f() { match a { A => b, B => c } }', 'fn f() { match a { A => b, B => c, } }', true],
  ['a.rs', 'fn f() { match a { A => { b; }, B => c } }', 'fn f() { match a { A => { b; } B => c } }', true],
  ['a.rs', 'fn f() { match a { A => { g(b) } B => c } }', 'fn f() { match a { A => g(b), B => c } }', true],
  ['a.rs', 'fn f() { match a { A => { g(b); } } }', 'fn f() { match a { A => g(b) } }', false],
  ['a.rs', 'fn f<T>() where T: A { g(|x| x + 1) }', 'fn f<T>() where T: A, { g(|x,| { x + 1 }) }', true],
  ['a.rs', 'fn f() { let A(b) = vec![c]; }', 'fn f() { let A(b,) = vec![c,]; }', true],
  ['a.rs', 'fn f() { let (b) = c; }', 'fn f() { let (b,) = c; }', false],
  ['a.rs', 'fn f() { if a { return b } c }', 'fn f() { if a { return b; } c }', true],
  ['a.rs', 'fn f() { g((a,)) }', 'fn f() { g((a)) }', false],
  ['a.rs', 'fn f() { g() }', 'fn f() { g(); }', false],
  [
    'a.py',
    "def f():\n  return g('a\\'s', f'{b}', 1) + c",
    'def f():\n  return (\n    g("a\\\'s", f"{b}", 1,)\n    + c\n  )',
    true,
  ],
  ['a.py', 'def f():\n  return (1,)', 'def f():\n  return (1)', false],
  ['a.py', 'def f():\n  return a[1,]', 'def f():\n  return a[1]', false],
  ['a.py', 'def f():\n  return (a - b) - c', 'def f():\n  return a - (b - c)', false],
  ['a.py', 'def f():\n  return (a + b) * c', 'def f():\n  return a + b * c', false],
  ['a.js', "function f() { return g('a', b => [b]) }", 'function f() {\n  return g("a", (b) => [b,],);\n}', true],
  ['a.js', 'function f() { return "\'" }', "function f() { return '\"' }", false],
  ['a.js', 'function f() { return [a,,] }', 'function f() { return [a,] }', false],
  ['a.js', 'function f() { for (a;;) b }', 'function f() { for (;a;) b }', false],
  ['a.c', 'int f() {\n#define A(x) ((x)+1)\n}', 'int f() {\n#define A(x) ((x) \\\n + 1) /* c */\n}', true],
  ['a.c', 'int f() {\n#define A(x) x\n}', 'int f() {\n#define A (x) x\n}', false],
  ['a.c', 'int f() {\n#define A a + +b\n}', 'int f() {\n#define A a ++b\n}', false],
  ['a.c', 'int f() {\n#define A "a b"\n}', 'int f() {\n#define A "a  b"\n}', false],
  ['a.py', 'def f():\n  return 0xff, 5.00, 1E3, .50', 'def f():\n  return 0xFF, 5.0, 1e3, 0.5', true],
  ['a.py', 'def f():\n  return 5', 'def f():\n  return 5.0', false],
  ['a.py', 'def f():\n  return 9007199254740993', 'def f():\n  return 9007199254740992', false],
  ['a.ts', "function f() { return { 'a': 1.50, b: 0xFF } }", 'function f() { return { a: 1.5, "b": 0xff } }', true],
  ['a.js', "function f() { return { ['a']: 1 } }", 'function f() { return { [a]: 1 } }', false],
  ['a.js', "function f() { return { a: 'b' } }", 'function f() { return { a: b } }', false],
  ['a.js', 'function f() { return 010 }', 'function f() { return 10 }', false],
  ['a.js', 'function f() { return 1n }', 'function f() { return 2n }', false],
  ['a.vhd', 'int f\na <= b;', 'int f\na <= c;', false],
])('in %s, whether %j is the same code as %j', async (path, a, b, isSame) => {
  const comment = path === 'a.py' ? '#' : '//';
  const tagged = (text) => text.replace(/^(?=\w+ f\b)/m, `${comment} [satisfies X]\n`);
  const [[first], [second]] = await Promise.all([a, b].map((text) => scopesIn(path, tagged(text))));
  expect(first.digest === second.digest).toBe(isSame);
});

// `@` is the tag. Each row has a text, what is replaced in it, and by what.
test.each([
  ['a.c', '#if BOARD == 1\n@void f(void) {}\n#endif\n', '1', '2', false],
  ['a.c', '#if A && \\\n B\n@void f(void) {}\n#endif\n', 'B', 'C', false],
  ['a.c', 'int a;\n#ifdef A\n#else\n@#define MAX 10\n#endif\n', 'ifdef', 'ifndef', false],
  ['a.c', 'int a;\n#if A\n#elif B\n#if C\n@int b = 1;\n#endif\n#endif\n', 'A', 'D', false],
  ['a.c', 'int a;\n@void f(void) {}\n', /@.*\n/, '#ifdef SIM\n$&#endif\n', false],
  ['a.c', '#ifndef SIM\n#define SIM\n@void f(void) {}\n#endif\n', /SIM/g, 'RIG', false],
  ['a.c', '#if A==1\n@void f(void) {}\n#endif\n', 'if A==1', ' if A == 1 // one', true],
  ['a.c', '#if A\n@void f(void) {}\n#elif B\n#endif\n#if B\n#endif\n', /B/g, 'C', true],
  ['a.h', '#ifndef A_H\n#define A_H\n@void f(void);\n#endif\n', /A_H/g, 'B_H', true],
  ['a.cc', 'int a;\n@TEST_P(A, B) {}\nINSTANTIATE_TEST_SUITE_P(Fast, A, Values(1, 2));', '2', '3', false],
  ['a.cc', 'int a;\n@TEST_P(A, B) {}\nINSTANTIATE_TEST_SUITE_P(, A, Values(1, 2));', '2', '3', false],
  ['a.cc', 'int a;\n@TEST_P(A, B) {}\nINSTANTIATE_TEST_SUITE_P(Fast, A, Values(1, 2));', '1, 2', '1,\n2', true],
  ['a.cc', 'int a;\n@TEST_P(A, B) {}\nINSTANTIATE_TEST_SUITE_P(A, C, Values(1, 2));', '2', '3', true],
  ['a.cc', 'int v[] = {1, 2};\n@TEST_P(A, B) {}\nINSTANTIATE_TEST_CASE_P(P, A, ValuesIn(v));', '2', '3', false],
  ['a.cc', 'using L = Types<char>;\nTYPED_TEST_SUITE(A, L);\n@TYPED_TEST(A, B) {}', 'char', 'long', false],
  ['a.go', '//go:build linux\n\npackage p\n\n@func F() {}', 'linux', 'ignore', false],
  ['a.rs', 'use a;\n#[cfg(unix)]\nmod m {\n@fn f() {}\n}', 'unix', 'test', false],
  ['a.rs', '//! Pump.\n#![cfg(unix)]\nuse a;\n@fn f() {}', 'unix', 'test', false],
  ['a.rs', 'use a;\n#[allow(unused)]\nmod m {\n@fn f() {}\n}', 'unused', 'dead_code', true],
  ['a.py', 'import a\nif a.HW:\n  pass\nelse:\n  @  def f(): pass', 'if a', 'if not a', false],
  ['a.py', 'import a\nif a.HW:\n  go()\nelse:\n  @  def f(): pass', 'go', 'stop', true],
  ['a.js', 'if (hw) {\n@function f() {}\n}', 'hw', '!hw', false],
])('%#: in %s, a condition around code is a part of it', async (path, text, from, to, isSame) => {
  const tagged = (one) => one.replace('@', `${path === 'a.py' ? '#' : '//'} [satisfies X]\n`);
  const [[first], [second]] = await Promise.all(
    [text, text.replace(from, to)].map((one) => scopesIn(path, tagged(one))),
  );
  expect(first.digest === second.digest).toBe(isSame);
});

test('only a file with tags is parsed, and not again in the next run', async () => {
  const parse = vi.spyOn(python.parser, 'parse');
  onTestFinished(() => parse.mockRestore());
  const root = folderWith({
    'weft.json': '{ "sources": "*.py" }',
    'a.req': 'requirement X',
    'a.py': '# [satisfies X]\ndef stop(): pass',
    'b.py': 'def idle(): pass',
  });
  const scopeOfTag = async () =>
    (await load(root, { cache: { build: 'test', write: true } })).project.links[0].source.fact.scope.name;
  expect([await scopeOfTag(), await scopeOfTag(), parse.mock.calls.length]).toEqual(['stop', 'stop', 1]);
  put(root, { 'a.py': '# [satisfies X]\ndef halt(): pass' });
  expect(await scopeOfTag()).toBe('halt');
});

test('a file without tags is parsed only while it bears on tagged code', async () => {
  const root = folderWith({
    'weft.json': '{ "sources": "src" }',
    'a.req': 'requirement X',
    'src/a.h': '// [satisfies X]\nvoid stop(void);',
    'src/a.c': 'void stop(void) {}',
    'src/b.c': 'void halt(void) { stop(); }',
  });
  const workspace = await load(root);
  const after = async (edits) => {
    put(root, edits);
    await workspace.refresh(Object.keys(edits));
    return workspace.project.files.flatMap(({ path, facts }) => (facts.code ? path : []));
  };
  expect(await after({})).toEqual(['src/a.c', 'src/a.h']);
  expect(codeLinesOf(workspace.project.links[0].source)).toEqual(['void stop(void);', '', 'void stop(void) {}']);
  expect(await after({ 'src/a.h': '// [satisfies X]\nvoid halt(void);' })).toEqual(['src/a.h', 'src/b.c']);
  expect(await after({ 'src/a.c': 'void halt(void) {}', 'src/b.c': '' })).toEqual(['src/a.c', 'src/a.h']);
});
