import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  choosePointUnit,
  chooseUnit,
  formatApart,
  formatQuantity,
  formatReal,
} from '../../src/data/quantities/quantity-text.js';
import { add, compare, divide, parseReal as n, sqrt, toNumber } from '../../src/data/quantities/real.js';
import { commonUnits, NO_UNIT } from '../../src/data/quantities/unit.js';
import { quantity, unit } from './written.js';

describe('numbers', () => {
  test.each([
    '0',
    '-12',
    '0.0028',
    '162000',
    '1234.567891',
    '0.000001',
    '1e-7',
    '-2.5e-9',
    '1e15',
    '1e1000',
    '18446744073709551616',
  ])('%s prints as it is', (text) => expect(formatReal(n(text))).toBe(text));

  test.each([
    [divide(n('2'), n('3')), '0.666667'],
    [n('1.23456789012'), '1.23457'],
    [n('0.99999999999'), '0.99999999999'],
    [n('9.99999999999'), '10'],
    [n('123456789.123456'), '123456789'],
    [divide(n('1e30'), n('3')), '3.33333e29'],
    [sqrt(n('2')), '1.41421'],
    [0.1 + 0.2, '0.3'],
    [-0, '0'],
  ])('%s is rounded to %s', (value, text) => expect(formatReal(value)).toBe(text));
});

describe('choice of unit', () => {
  const shown = (text: string, preferred = '') => {
    const { value, dimension } = quantity(text);
    return formatQuantity(value, chooseUnit(value, dimension, preferred.split(' ').filter(Boolean).map(unit)));
  };

  test.each([
    ['162000 s', '45 h'],
    ['172800 s', '48 h'],
    ['90 s', '90 s'],
    ['300 s', '5 min'],
    ['720 h', '30 d'],
    ['0.0782 kg', '78.2 g'],
    ['-0.02 A', '-20 mA'],
    ['45 K', '45 K'],
    ['3240 C', '900 mAh'],
    ['25 km/h', '25 km/h'],
    ['3 m/s', '3 m/s'],
    ['11988 J', '3.33 Wh'],
    ['5000 J', '5 kJ'],
    ['4096 B', '4 KiB'],
    ['4000 B', '4 kB'],
    ['0.25 rev', '90 deg'],
    ['2 rad', '2 rad'],
    ['0.28 %', '0.0028'],
    ['1e30 kg', '1e30 kg'],
    ['0 mV', '0 V'],
    ['1 kW/m^2', '1000 W/m^2'],
    ['4 J/g/K', '4000 J/kg/K'],
    ['2 kg^3*m^2', '2 kg^3*m^2'],
  ])('%s is %s', (text, expected) => expect(shown(text)).toBe(expected));

  test.each([
    ['0.3 kg', 'kg g', '0.3 kg'],
    ['0.022 kg', 'kg', '22 g'],
    ['0.02 A', 'uA mA', '20 mA'],
    ['0 A', 'mA', '0 mA'],
    ['162000 s', 's', '45 h'],
    ['1000 d', 'h', '24000 h'],
    ['200 Hz', 'rpm', '12000 rpm'],
    ['0.005', '%', '0.5 %'],
    ['45 K', 'degC', '45 K'],
    ['11988 J', 'J', '11.988 kJ'],
    ['11988 J', 'mAh V', '3.33 Wh'],
    ['5 J', 'm N', '5 N*m'],
    ['50 mph', 'mi h', '50 mi/h'],
    ['720 kJ/kg', 'Wh kg', '200 Wh/kg'],
    ['144 inch^2', 'ft', '1 ft^2'],
    ['2000 FIT', 'h', '0.000002 h^-1'],
    ['50 Hz', 'ms', '50 Hz'],
  ])('%s from figures in %s is %s', (text, preferred, expected) => expect(shown(text, preferred)).toBe(expected));

  test('a temperature point keeps its scale', () => {
    const { value } = quantity('45 degC');
    expect(formatQuantity(value, choosePointUnit())).toBe('45 degC');
    expect(formatQuantity(value, choosePointUnit([unit('K'), unit('°F')]))).toBe('113 °F');
  });

  test('whatever is printed reads back as the same quantity', () => {
    // Decibels cannot be part of every product.
    const symbol = fc.constantFrom(
      ...commonUnits.map((common) => common.symbol).filter((one) => !one.startsWith('dB')),
    );
    const factors = fc.array(fc.tuple(symbol, fc.constantFrom(1, 1, -1, 2, -2)), { minLength: 1, maxLength: 3 });
    const digits = fc.tuple(fc.integer({ min: 1, max: 1e6 }), fc.integer({ min: -15, max: 15 }));
    fc.assert(
      fc.property(digits, factors, fc.boolean(), (number, parts, prefer) => {
        const text = `${number.join('e')} ${parts.map((part) => part.join('^')).join('*')}`;
        const back = quantity(shown(text, prefer ? parts.map(([name]) => name).join(' ') : ''));
        expect(back.dimension).toBe(quantity(text).dimension);
        expect(toNumber(divide(back.value, quantity(text).value))).toBeCloseTo(1, 4);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe('two values side by side', () => {
  const third = divide(n('1'), n('3'));

  test('digits are added only as needed', () => {
    expect(formatApart(n('129600'), n('144000'), unit('h'))).toEqual(['36 h', '40 h']);
    expect(formatApart(n('0.08000000000001'), n('0.08'), unit('g'))).toEqual(['80.00000000001 g', '80 g']);
    expect(formatApart(third, n('0.333333'), NO_UNIT)).toEqual(['0.3333333', '0.333333']);
    expect(formatApart(third, third, NO_UNIT)).toEqual(['0.333333', '0.333333']);
  });

  test('rounding never turns the order round', () => {
    expect(formatApart(third, n('0.3333332'), NO_UNIT)).toEqual(['0.3333333', '0.3333332']);
    fc.assert(
      fc.property(
        fc.integer({ min: -999, max: 999 }),
        fc.integer({ min: 1, max: 999 }),
        fc.nat(200),
        (above, below, places) => {
          const a = divide(n(`${above}`), n(`${below}`));
          const [x, y] = formatApart(a, add(a, n(`1e-${places}`)), NO_UNIT);
          expect(compare(n(x), n(y))).toBe(-1);
        },
      ),
      { seed: 2, numRuns: 200 },
    );
  });
});
