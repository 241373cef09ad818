import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { folderWith, weft } from './weft.js';

async function imported(model, others = {}) {
  const root = folderWith({ 'weft.json': '{}', 'model.uvl': model, ...others });
  const result = await weft(root, 'import', 'model.uvl', '--out', '.');
  if (result.status !== 0) return result;
  const { status, stdout, stderr } = await weft(root, 'variants', '--format', 'json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return { ...result, ...JSON.parse(stdout), root, text: readFileSync(join(root, 'model.variants'), 'utf8') };
}

const group = (kind, names = 'A B C D'.split(' ')) =>
  `features\n  R\n    ${kind}\n${names.map((name) => `      ${name}\n`).join('')}`;
const constrained = (line) => `${group('optional', ['A', 'B', 'C'])}constraints\n  ${line}\n`;

it('writes a tree of options that is formatted and checks clean', async () => {
  const { text, root, stdout, core, dead, configurations } = await imported(`namespace Bikes
include
\tBoolean.group-cardinality
features
\tBike {abstract}
\t\tmandatory
\t\t\t/* What it
\t\t\t * rolls on */
\t\t\tWheels {featureDescription__ "Two, or [[three]]"}
\t\t\t\talternative
\t\t\t\t\t"28 inch" {price 12.5, tags ['a', 'b}']} // The usual
\t\t\t\t\tBoolean "if"
\t\toptional
\t\t\tLight {constraint Light => "if"}
constraints
\t// Too small
\t!"if"
`);
  expect(text).toBe(`// Imported from model.uvl.
// An option has no attributes, so these stand in comments: price, tags, abstract

option Bike = true { // abstract
  // What it
  // rolls on
  option Wheels "Two, or \\[[three]]" = true {
    // The usual
    option \`28 inch\` // price 12.5, tags ['a', 'b}']
    option \`if\`
    require Wheels implies oneOf(\`28 inch\`, \`if\`)
  }
  require Bike implies Wheels
  option Light
}
require Bike

require Light implies \`if\`
// Too small
require not \`if\`
`);
  expect(stdout).toContain('Imported 5 options into .: model.variants');
  expect([configurations, core, dead]).toEqual(['1', ['Bike', 'Wheels', '28 inch'], ['if', 'Light']]);
  expect((await weft(root, 'fmt', '--check')).status).toBe(0);
  expect((await weft(root, 'check', '--strict')).status).toBe(0);
});

it.each([
  ['mandatory', 1],
  ['optional', 16],
  ['or', 15],
  ['alternative', 4],
  ['[2]', 6],
  ['[0..1]', 5],
  ['[2..3]', 10],
  ['[3..*]', 5],
  ['[1..9]', 15],
  ['[0]', 1],
])('gives a group %s of four %i configurations', async (kind, count) => {
  expect((await imported(group(kind))).configurations).toBe(String(count));
});

it.each([
  ['A => B => C', 5, '(A implies B) implies C'],
  ['A => (B => C)', 7, 'A implies (B implies C)'],
  ['A | B & C', 5, 'A or (B and C)'],
  ['!A & B | C', 5, '(not A and B) or C'],
  ['!(A & B)', 6, 'not (A and B)'],
  ['A => B <=> C', 4, '(A implies B) == C'],
  ['!A <=> B & C', 4, '(not A) == (B and C)'],
  ['A <=> B <=> !!C', 4, '(A == B) == (not not C)'],
  ['(A |\n B) => C', 5, 'A or B implies C'],
])('keeps the meaning of %s', async (line, count, written) => {
  const { configurations, text } = await imported(constrained(line));
  expect([configurations, text.split('\n').at(-2)]).toEqual([String(count), `require ${written}`]);
});

it('keeps features that are named like words of Weft', async () => {
  const names = ['oneOf', 'option', 'require', 'product', 'when', 'Mass', 'kg', 'draft', 'package', 'in', 'at', 'a`b'];
  const model = group(
    'alternative',
    names.map((name) => `"${name}"`),
  );
  const { options, configurations } = await imported(`${model}constraints\n  "when" | "in" | "at" | "option"`);
  expect([options.map(({ name }) => name), configurations]).toEqual([['R', ...names], '4']);
});

it('reads a model that is deeper and wider than one expression or block may be', async () => {
  const deep = Array.from({ length: 80 }, (_, n) => `${'  '.repeat(n + 1)}F${n}\n${'  '.repeat(n + 1)} optional\n`);
  expect((await imported(`features\n${deep.join('')}${'  '.repeat(81)}Last`)).configurations).toBe('81');
  const wide = group(
    'or',
    Array.from({ length: 600 }, (_, n) => `F${n}`),
  );
  expect((await imported(wide)).configurations).toBe(String(2n ** 600n - 1n));
});

it('hangs imported models into the tree, and tells namesakes apart', async () => {
  const model = `imports\n  parts.wheel as front\n  parts.wheel as rear\n  unused\n${group('mandatory', ['front.Wheel', 'rear.Wheel'])}constraints\n  front.Disc => rear.Disc`;
  const wheel = 'features\n  Wheel\n    optional\n      Disc\n      Hub\nconstraints\n  !Disc | !Hub';
  const { text, stdout, configurations } = await imported(model, { 'parts/wheel.uvl': wheel });
  expect(configurations).toBe('7');
  expect(text).toContain('require front_Disc implies rear_Disc');
  expect(stdout).toContain('front.Wheel is front_Wheel');
  expect(stdout).toContain('These imports have no place in the tree, and are left out: unused');
});

it('takes a package where the project has one of the names', async () => {
  const { core } = await imported(group('mandatory', ['A']), { 'design.arch': 'component A' });
  expect(core).toEqual(['model.R', 'model.A']);
});

describe('refuses, with the line', () => {
  it.each([
    [group('optional', ['Integer Size']), 'line 4: "Size" has the type Integer, and Weft reads only the Boolean level'],
    [group('optional', ['A cardinality [1..3]']), 'line 4: "A" may be there several times'],
    [constrained('A.price + B.price < 10'), 'line 8: this constraint is about numbers or texts'],
    [constrained('A => sum(price) > 3'), 'line 8: this constraint is about numbers or texts'],
    [constrained('A => D'), 'line 8: "D" is no feature in the tree'],
    [constrained('A B'), 'line 8: expected the end of the line, but found "B"'],
    [constrained('(A | B'), 'line 8: "(" is never closed'],
    [group('optional', ['A', 'A']), 'line 5: "A" is a feature already, in line 4'],
    [group('optional', ['Front light']), 'line 4: expected the end of the line, but found "light"'],
    [group('optional', ['"A']), 'line 4: a quotation mark is not closed'],
    [group('optional', []), 'line 3: this group has no features'],
    [group('xor'), 'line 3: expected "mandatory", "optional", "or", "alternative" or a range'],
    [`${group('or')}     E`, 'line 8: this line is indented like none above it'],
    [`${group('or')}  S`, 'line 8: "S" is a second root'],
    [`imports\n  gone\n${group('or', ['gone.X'])}`, 'line 2: cannot read gone.uvl'],
    [`imports\n  model\n${group('or', ['model.R'])}`, 'model.uvl imports itself'],
  ])('%#', async (model, message) => {
    const { status, stderr } = await imported(model);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
