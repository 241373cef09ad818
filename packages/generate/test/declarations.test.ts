import { expect, test } from 'vitest';
import { load } from '../../../test/fixture.js';
import { generateCode } from '../src/index.js';
import { generated, mainInC, runC, runTypeScript } from './toolchains.js';

const hostile = 'a */ b /* c ??/ "d" \\ \u2028 \u202e </script> Größe 7 ${x} `y` ??/';

const awkward = {
  'odd */ ??/.defs': `
    const Note = ${JSON.stringify(hostile)}
    const Notes = [Note]
    const NULL = 1; const EOF = 2; const INT_MAX = 3; const class = 4; const Math = 5; const exports = 6; const M_PI = 7
    const \`3.1 */\` = 8; const Größe = -9 m; const 温度 = 20 °C; const __proto__ = 10; const \`?\` = 11; const \`!\` = 12
    const MaxMass = 1 g; const max-mass = 2 g; const max_mass = 3 g; const Big = 2 ^ 40; const Flow = 3 m^3/s
    const Day = 2026-11-03; const Nothing: Mass? = none; const Empty = []
    enum FILE { int, default, \`a b\`, a-b, \`"*/\` }
    enum Void {}
    type Object { constructor: Text?; toString: Integer?; __proto__: Integer?; int: FILE?; errno: Boolean?; NULL: Number?; a-b: Mass?; a_b: Mass?; \`1\`: Text? }
    type string {}
    const Thing: Object = { __proto__: 1, int: FILE.\`a b\`, a-b: 1 g }
    const Bare: Object = {}`,
  'a.arch': `
    component \`switch */\` {
      input default: Boolean; input constructor: Text; input machine: FILE; input last: Integer[]
      modes {
        initial case
        case -> \`"??/\` on default when default and constructor != "*/ ??/" and machine > FILE.int and count(last) > 0
        \`"??/\` -> Case on constructor
        Case -> case
      }
    }
    component Still { modes { initial Only } }
    component Gone { status: dropped; property mass = 1 g }`,
};

test('awkward names and texts compile in C, and the text is intact', () => {
  const files = generated(awkward, 'c');
  const main = mainInC('printf("%s|%s|%g %g %d", NOTE, NOTES.items[0], -GROESSE_m, U6E29_U5EA6_degC, NULL_ + EOF_);');
  expect(runC({ ...files, 'main.c': main })).toBe(`${hostile}|${hostile}|9 20 3`);
  expect(files['weft.h']).not.toContain('GONE');
});

test('awkward names and texts compile in TypeScript, and the text is intact', () => {
  const files = generated(awkward, 'typescript');
  const code = 'print([Note, class_ + Math_, Thing.proto, Bare.constructor_, Flow_m3_per_s, Day].join("|"));';
  expect(runTypeScript(files, code)).toBe(`${hostile}|9|1||3|2026-11-03`);
  expect(files['weft.ts']).not.toMatch(/[\u2028\u202e]/);
});

test('a new rival never takes over a name, and the order of declarations does not matter', () => {
  const header = (text) => generated({ 'a.defs': text }, 'c')['weft.h'];
  const macros = (text) =>
    header(text)
      .match(/#define MAX.*/g)
      .sort();
  expect(macros('const MaxMass = 1 g')).toEqual(['#define MAX_MASS_g 1.0']);
  const both = macros('const max-mass = 2 g\nconst MaxMass = 1 g');
  expect(both).toEqual([expect.stringMatching(/MAX_MASS_g_\w{4} /), expect.stringMatching(/MAX_MASS_g_\w{4} /)]);
  expect(macros('const MaxMass = 1 g\nconst max-mass = 2 g')).toEqual(both);
});

test('a constant keeps its unit whatever its size, and names its origin', () => {
  const { 'weft.h': header } = generated(
    { 'a.defs': 'package p\nconst A = 50000 mW\nconst B = 5 MW\nconst C = 5 %' },
    'c',
  );
  expect(header).toContain('/** From constant p.A in a.defs */\n#define P_A_mW 50000.0');
  expect(header).toContain('#define P_B_MW 5.0');
  expect(header).toContain('#define P_C_percent 5.0');
});

const records = {
  'a.defs': `
    type Tree extends Named { children: Tree[]; next: Tree?; grid: Length[][]?; labels: Text[] }
    type Named { name: Text; size: Size }
    type Size { mass: Mass }
    type Chicken { egg: Egg }
    type Egg { chicken: Chicken }
    const Leaf: Tree = { name: "leaf", size: { mass: 250 g }, children: [], labels: ["a", "b"], grid: [[1 mm], [2 mm, 3 mm]] }
    const Root: Tree = { name: "root", size: { mass: 1 t }, children: [Leaf, Leaf], next: Leaf, labels: [] }
    const Plain: Named = Leaf
    const Loose = { points: [{ at: 77 degF }], severity: Severity.minor }`,
};

test('recursive, inherited, optional and list fields in C', () => {
  const main = mainInC(`printf("%s %g %g %d %s %g %g %d", ROOT.children.items[1].name, ROOT.next->size.mass_kg,
    LEAF.grid_m->items[1].items[1], LEAF.next == NULL, LEAF.labels.items[1], PLAIN.size.mass_kg,
    LOOSE.points.items[0].at_degC, LOOSE.severity == SEVERITY_MINOR);`);
  expect(runC({ ...generated(records, 'c'), 'main.c': main })).toBe('leaf 0.25 0.003 1 b 0.25 25 1');
});

test('the same in TypeScript, where a subtype fits its supertype', () => {
  const code = `const named: Named = Root.children[1];
    print([named.name, Root.next?.size.mass_kg, Leaf.grid_m?.[1][1], Loose.points[0].at_degC, Loose.severity].join(' '));`;
  expect(runTypeScript(generated(records, 'typescript'), code)).toBe('leaf 0.25 0.003 25 minor');
});

test('a project with nothing to generate gives code that compiles', () => {
  expect(runC({ ...generated({}, 'c'), 'main.c': mainInC('') })).toBe('');
  expect(runTypeScript(generated({}, 'typescript'), '')).toBe('');
});

test('a chain of 20,000 records', () => {
  const chain = Array.from({ length: 20_000 }, (_, n) => `type T${n} { next: T${n + 1} }`).join('\n');
  const { 'weft.h': header } = generated({ 'a.defs': `${chain}\ntype T20000 {}` }, 'c');
  expect(header.match(/^struct \w+/gm).slice(0, 2)).toEqual(['struct T20000', 'struct T19999']);
});

test.each([
  ['typescript', '2 ^ 53', 'X holds a whole number that is too large for TypeScript; declare it as a Number'],
  ['c', '2 ^ 63', 'X holds a whole number that is too large for C; declare it as a Number'],
  ['c', '1e400 m', expect.stringContaining('beyond the range of floating-point numbers')],
  ['c', '[1, none]', expect.stringContaining('holds `none` in a list')],
])('%s refuses %s', (target, value, message) => {
  expect(generateCode(load({ 'a.defs': `const X = ${value}` }), target).refusals).toEqual([
    { file: 'a.defs', line: 1, message },
  ]);
});
