import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  abs,
  add,
  compare,
  divide,
  integerReal,
  isInteger,
  isZero,
  multiply,
  negate,
  parseReal as n,
  power,
  round,
  sqrt,
  subtract,
  toNumber,
  type Real,
} from '../../src/data/quantities/real.js';

const ratio = (above: number, below: number) => divide(integerReal(above), integerReal(below));
const fault = (code: string) => expect.objectContaining({ name: 'ArithmeticFault', code });

// [verifies WEFT-2]
describe('exact results', () => {
  test.each<[string, Real, Real]>([
    ['0.1 + 0.2', add(n('0.1'), n('0.2')), n('0.3')],
    ['1.5e-3', n('1.5e-3'), ratio(3, 2000)],
    ['leading and trailing zeros', n(`${'0'.repeat(5000)}12.5${'0'.repeat(5000)}`), ratio(25, 2)],
    ['zero with a huge exponent', n('0e999999999'), n('0')],
    ['abs', abs(n('-2.5')), n('2.5')],
    ['minus zero', negate(n('0')), n('0')],
    ['sqrt(6.25)', sqrt(n('6.25')), n('2.5')],
    ['(8/27) ^ (-2/3)', power(ratio(8, 27), ratio(-2, 3)), ratio(9, 4)],
    ['(-8) ^ (1/3)', power(n('-8'), ratio(1, 3)), n('-2')],
    ['(-2) ^ -3', power(n('-2'), n('-3')), n('-0.125')],
    ['(-1) ^ 1e900', power(n('-1'), n('1e900')), n('1')],
    ['0 ^ 0', power(n('0'), n('0')), n('1')],
    ['10 ^ 1000', power(n('10'), n('1000')), n('1e1000')],
    ['round(2.675, 2)', round(n('2.675'), 2), n('2.68')],
    ['round(-2.5)', round(n('-2.5')), n('-3')],
    ['round(1250, -2)', round(n('1250'), n('-2')), n('1300')],
    ['round(sqrt(2), 3)', round(sqrt(n('2')), 3), n('1.414')],
  ])('%s', (_, actual, expected) => expect(actual).toEqual(expected));

  test('a root is exact just when it is rational, however large', () => {
    fc.assert(
      fc.property(fc.bigInt(2n, 10n ** 60n), fc.integer({ min: 2, max: 15 }), (root, degree) => {
        const raised = root ** BigInt(degree);
        expect(power(integerReal(raised), ratio(1, degree))).toEqual(integerReal(root));
        const inexact = power(integerReal(raised + 1n), ratio(1, degree));
        expect(inexact).toBeTypeOf('number');
        expect(toNumber(inexact) / Number(root)).toBeGreaterThan(1 - 1e-12);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('a decimal converts to the float that it names', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
        expect(toNumber(n(String(x)))).toBe(x + 0);
      }),
      { seed: 2, numRuns: 500 },
    );
  });
});

describe('floats', () => {
  const two = n('2');

  test('rounding errors do not decide a comparison', () => {
    const squared = multiply(sqrt(two), sqrt(two));
    expect(compare(squared, two)).toBe(0);
    expect(isZero(subtract(squared, two))).toBe(true);
    expect(compare(sqrt(two), n('1.414213562373'))).toBe(1);
    expect(isInteger(sqrt(two))).toBe(false);
  });

  test('a float compares with exact values beyond its range', () => {
    expect([compare(sqrt(two), n('1e900')), compare(0, n('1e-900'))]).toEqual([-1, -1]);
  });

  test('a moderate result with too many digits is rounded, not refused', () => {
    expect(power(n('0.999'), n('10000'))).toBeCloseTo(4.517334597704865e-5, 17);
    expect(power(n('1.000000000001'), n('1e12'))).toBeCloseTo(Math.E, 10);
  });
});

describe('faults', () => {
  const squareRepeatedly = (start: string) => Array.from({ length: 100 }).reduce<Real>((x) => multiply(x, x), n(start));

  test.each<[string, () => Real]>([
    ['1 / 0', () => divide(n('1'), n('0'))],
    ['0 ^ -1', () => power(n('0'), n('-1'))],
    ['sqrt(-1)', () => sqrt(n('-1'))],
    ['(-8) ^ 0.25', () => power(n('-8'), n('0.25'))],
    ['(-8) ^ sqrt(2)', () => power(n('-8'), sqrt(n('2')))],
    ['round(1, 0.5)', () => round(n('1'), n('0.5'))],
    ['an empty number', () => n('')],
    ['1,5', () => n('1,5')],
  ])('%s has no value', (_, compute) => expect(compute).toThrow(fault('evaluation')));

  test.each<[string, () => Real]>([
    ['1e999999999', () => n('1e999999999')],
    ['1e-999999999', () => n('1e-999999999')],
    ['a million digits', () => n('7'.repeat(1e6))],
    ['10 ^ 10 ^ 10', () => power(n('10'), power(n('10'), n('10')))],
    ['0.1 ^ 1e900', () => power(n('0.1'), n('1e900'))],
    ['2 ^ (1e10 + 0.5)', () => power(n('2'), n('10000000000.5'))],
    ['squaring 3', () => squareRepeatedly('3')],
    ['squaring 0.9', () => squareRepeatedly('0.9')],
    ['squaring 1.0000001', () => squareRepeatedly('1.0000001')],
    ['round(1, 1e9)', () => round(n('1'), n('1e9'))],
  ])('%s is refused', (_, compute) => expect(compute).toThrow(fault('limit-exceeded')));
});
