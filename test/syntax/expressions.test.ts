import { readExpression } from '@weft-lang/services';
import { describe, expect, test } from 'vitest';
import { read, sketch } from './reading.js';

const cases = {
  'a implies b implies c or d and not e == f': '(implies a (implies b (or c (and d (not (== e f))))))',
  'a - b - c * d / e': '(- (- a b) (/ (* c d) e))',
  '-a ^ -b ^ c': '(- (^ a (- (^ b c))))',
  'a-b - c': '(- a-b c)',
  'if a then b else c + 1': '(if a b (+ c 1))',
  'a.b(c, d,).e': '(. ((. a b) c d) e)',
  'all(refines, r => r.status == approved)': '(all refines (=> r (== (. r status) approved)))',
  '10 km / 2 h': '(/ 10[km] 2[h])',
  '10 km/2 h': '(/ 10[km] 2[h])',
  '9.81 m/s^2': '9.81[m][s -2]',
  '3 kg*m²/s^-1': '3[kg][m 2][s]',
  '-10 °C': '(- 10[°C])',
  '5 % + 5%': '(+ 5[%] 5[%])',
  '500 µA': '500[µA]',
  '1e-6 / 1 h': '(/ 1e-6 1[h])',
  '1 in [1,2]': '(in 1 [1 2])',
  'if a > 1 then 2 else 3 and 4 or 5': '(if (> a 1) 2 (or (and 3 4) 5))',
  '2026-11-03 > 2026 - 11': '(> @2026-11-03 (- 2026 11))',
  '[true, none, `none`, Level.none, in, external, external "X"]':
    '[#true #none none (. Level none) in external (external X)]',
  '{ if: 1, type: { a: [] }\n b: 2, }': '{if:1 type:{a:[]} b:2}',
  '[1\n-2\n3 -\n4\n- 5]': '[1 (- 2) (- (- 3 4) 5)]',
  '[{ a: 1 }\n{ a: 2 }\n"x"\n"y"]': '[{a:1} {a:2} "x" "y"]',
  'a and\n b\n or c\n + d': '(or (and a b) (+ c d))',
  'f(\n a,\n not\n b\n)': '(f a (not b))',
  '`a``b`': 'a`b',
  'at + a.at * at': '(+ at (* (. a at) at))',
};

describe.each(Object.entries(cases))('%j', (source, expected) => {
  test('on its own', () => {
    const { expression, problems } = readExpression(source);
    expect(problems).toEqual([]);
    expect(sketch(expression)).toBe(expected);
  });

  test('as an attribute', () => {
    const facts = read('a.req', `goal G {\n  x: ${source}\n  y: 1\n}`);
    expect(facts.problems).toEqual([]);
    expect(facts.declarations[0].attributes.map(({ value }) => sketch(value))).toEqual([expected, '1']);
  });
});

test('a unit does not reach past its line', () => {
  expect(sketch(readExpression('[5\nkg]').expression)).toBe('[5 kg]');
});

test('an operation spans the parentheses of its operands, and each unit its own letters', () => {
  const source = '(a + b) * 2 km/h';
  const { expression } = readExpression(source);
  const spans = [expression, expression.left, ...expression.right.unit.map(({ name }) => name)];
  expect(spans.map(({ start, end }) => source.slice(start, end))).toEqual([source, 'a + b', 'km', 'h']);
});

test.each([
  ['', '?', 'A value is missing here'],
  ['status = draft', '(== status draft)', 'Write `==` to compare two values, not `=`'],
  ['a && b', '(and a b)', 'Write `and` for `&&`'],
  ["id == 'A'", '(== id "A")', 'Text needs double quotes, not single ones'],
  ['1,5 kg', '1.5[kg]', 'A number takes a decimal point, not a comma'],
  ['priority ==', '(== priority ?)', 'A value is missing after `==`'],
  ['(1 + 2', '(+ 1 2)', 'This `(` is never closed'],
  ['1 ] 2', '?', '`]` cannot follow `1`'],
  ['a\nb', '?', '`b` cannot follow `a`'],
])('%j has one problem', (source, kept, message) => {
  const { expression, problems } = readExpression(source);
  expect(problems.map((problem) => problem.message)).toEqual([message]);
  expect(sketch(expression)).toBe(kept);
});
