import fc from 'fast-check';
import * as math from 'mathjs';
import { describe, expect, test } from 'vitest';
import {
  angleHint,
  describeDimension,
  DIMENSIONLESS,
  divideDimensions,
  namedDimensions,
  powerDimension,
} from '../../src/data/quantities/dimension.js';
import { add, divide, subtract, toNumber, ZERO } from '../../src/data/quantities/real.js';
import { prefixes, unitDefinitions } from '../../src/data/quantities/unit-table.js';
import { builtInUnit, commonUnits } from '../../src/data/quantities/unit.js';
import { quantity, unit } from './written.js';

const allSymbols = unitDefinitions.flatMap((definition) =>
  definition.symbols.flatMap((symbol) => ['', ...definition.prefixes].map((prefix) => ({ prefix, symbol }))),
);

describe('agreement with mathjs', () => {
  const theirNames = new Map(
    Object.entries({
      Ohm: 'ohm',
      '\u03a9': 'ohm',
      '\u2126': 'ohm',
      '°C': 'degC',
      '°F': 'degF',
      d: 'day',
      wk: 'week',
      yr: 'year',
      rev: 'cycle',
      Torr: 'torr',
      ha: 'hectare',
      bit: 'b',
    }),
  );
  /** mathjs rounds these definitions, to about this share of their value. */
  const rounded = new Map(
    Object.entries({ torr: 1e-5, mmHg: 1e-5, hp: 1e-9, psi: 1e-9, lbf: 1e-9, gal: 1e-7, eV: 1e-7 }),
  );
  const shared = allSymbols
    .map(({ prefix, symbol }) => {
      const name = theirNames.get(symbol) ?? symbol;
      return {
        ours: prefix + symbol,
        theirs: prefix.replace(/[\u00b5\u03bc]/, 'u') + name,
        tolerance: rounded.get(name) ?? 1e-12,
      };
    })
    .filter(({ theirs }) => math.Unit.isValuelessUnit(theirs));

  test('only these units are unknown to it', () => {
    const known = new Set(shared.map(({ ours }) => ours));
    expect(
      unitDefinitions
        .map(({ symbols }) => symbols[0])
        .filter((symbol) => !known.has(symbol))
        .join(' '),
    ).toBe('sr lm lx Bq Gy Sv kat % ppm ppb dB dBi dBW dBm rpm FIT Nm cal gn bps nmi mph kn');
  });

  test('on which units measure the same thing', () => {
    const plain = shared.filter(({ ours }) => unitDefinitions.some(({ symbols }) => symbols[0] === ours));
    const disagreements = plain.flatMap((a) =>
      plain
        .filter(
          (b) =>
            (unit(a.ours).dimension === unit(b.ours).dimension) !== math.unit(a.theirs).equalBase(math.unit(b.theirs)),
        )
        .map((b) => `${a.ours} ${b.ours}`),
    );
    expect(disagreements).toEqual([]);
  });

  test('on conversions from every unit, with every prefix', { timeout: 60_000 }, () => {
    shared.forEach((from, seed) => {
      const targets = shared.filter(({ ours }) => builtInUnit(ours)!.dimension === builtInUnit(from.ours)!.dimension);
      const plain = targets[0];
      fc.assert(
        fc.property(fc.integer({ min: -1e9, max: 1e9 }), fc.constantFrom(...targets), (thousandths, other) => {
          for (const to of [plain, other]) {
            const { scale, offset = ZERO } = unit(to.ours);
            const ours = toNumber(divide(subtract(quantity(`${thousandths}e-3 ${from.ours}`).value, offset), scale));
            const theirs = math.unit(thousandths / 1000, from.theirs).toNumber(to.theirs);
            const size = Math.abs(theirs) + toNumber(divide(offset, scale));
            expect(Math.abs(ours - theirs), `${from.ours} to ${to.ours}`).toBeLessThanOrEqual(
              size * (from.tolerance + to.tolerance),
            );
          }
        }),
        { seed, numRuns: 5 },
      );
    });
  });
});

describe('built-in units', () => {
  test.each([
    ['3000 rpm', '50 Hz'],
    ['1 rev', '360 deg'],
    ['212 degF', '100 °C'],
    ['-40 °F', '-40 degC'],
    ['5 %', '0.05'],
    ['1 ppm', '1000 ppb'],
    ['1 %', '10000 ppm'],
    ['1 GiB', '8589934592 bit'],
    ['1 Mbps', '125 kB/s'],
    ['900 mAh', '3240 C'],
    ['1 FIT', '1e-9 h^-1'],
    ['1 kn', '1.852 km/h'],
    ['1 nmi', '1852 m'],
    ['1 mph', '1 mi/h'],
    ['1 kcal', '4184 J'],
    ['2 kNm', '2000 N*m'],
    ['1 gn', '1 kgf/kg'],
    ['1 lx', '1 cd*sr/m^2'],
    ['1 lm', '1 lx*m^2'],
    ['1 mSv', '0.001 J/kg'],
    ['1 Gy', '1 J/kg'],
    ['1 kBq', '1000 s^-1'],
    ['1 kat', '1 mol/s'],
    ['760 Torr', '1 atm'],
    ['1 gal', '231 inch^3'],
    ['1 V', '1 W/A'],
    ['1 F', '1 C/V'],
    ['1 H', '1 ohm*s'],
    ['1 T', '1 Wb/m^2'],
    ['1 Qm', '1e60 qm'],
    ['1 Rg', '1e54 rg'],
    ['9 degF/min', '5 K/min'],
    ['2 degC/W', '2 K/W'],
  ])('%s is exactly %s', (a, b) => {
    expect(quantity(a).value).toEqual(quantity(b).value);
    expect(quantity(a).dimension).toBe(quantity(b).dimension);
  });

  test('degrees add exactly and convert to radians', () => {
    expect(add(quantity('90 deg').value, quantity('90 deg').value)).toEqual(quantity('180 deg').value);
    expect(toNumber(quantity('180 deg').value)).toBe(Math.PI);
  });

  test('no symbol has two readings', () => {
    const symbols = allSymbols.map(({ prefix, symbol }) => prefix + symbol);
    expect(symbols.filter((symbol, i) => symbols.indexOf(symbol) !== i)).toEqual([]);
    expect(allSymbols.filter(({ prefix }) => prefix && !prefixes.has(prefix))).toEqual([]);
  });

  test.each([
    '',
    'k',
    'dBV',
    'kdB',
    'KB',
    'kmin',
    'mdegC',
    'Kim',
    'kkg',
    'and',
    'or',
    'in',
    'on',
    'constructor',
    '__proto__',
  ])('%j is not one', (symbol) => expect(builtInUnit(symbol)).toBeUndefined());

  test('common units have names', () => {
    expect(commonUnits).toContainEqual({ symbol: 'mAh', name: 'milliampere-hour' });
    expect(commonUnits.filter(({ symbol }) => !builtInUnit(symbol))).toEqual([]);
  });

  test.each(['kg*m/s^2', 'W/m^2/K', 's^-1', '°C'])('%s keeps its spelling', (text) =>
    expect(unit(text).symbol).toBe(text),
  );

  test.each(['km^999999999', `m^${'9'.repeat(400)}`])('an enormous power is refused', (text) => {
    expect(() => unit(text)).toThrow(expect.objectContaining({ code: 'limit-exceeded' }));
  });
});

describe('dimensions', () => {
  const named = (name: string) => namedDimensions.get(name)!;

  test('derived ones are identical to named ones', () => {
    expect(divideDimensions(named('Charge'), named('Current'))).toBe(named('Time'));
    expect(powerDimension(named('Volume'), 1 / 3)).toBe(named('Length'));
    expect(powerDimension(named('Time'), -1)).toBe(named('Frequency'));
    expect(powerDimension(named('Speed'), 0)).toBe(DIMENSIONLESS);
    expect(powerDimension(DIMENSIONLESS, 0.3)).toBe(DIMENSIONLESS);
    expect(powerDimension(named('Mass'), 0.5)).toBeUndefined();
  });

  test.each([
    ['mAh', 'Charge'],
    ['%', 'Number'],
    ['Nm', 'Energy'],
    ['K', 'TemperatureDifference'],
    ['mAh/g', 'Charge / Mass'],
    ['Wh/kg', 'Energy / Mass'],
    ['m/s^3', 'Length / Time^3'],
    ['s^-2', '1 / Time^2'],
    ['kg*m', 'Mass * Length'],
    ['J/kg/K', 'Energy / Mass / TemperatureDifference'],
  ])('%s is described as %s', (symbol, text) => expect(describeDimension(unit(symbol).dimension)).toBe(text));

  test('a missing angle gets a hint', () => {
    expect(angleHint(unit('rpm').dimension, unit('rad/s').dimension)).toContain('1 rev');
    expect(angleHint(unit('N*m*rad/s').dimension, named('Power'))).toContain('1 rad');
    expect(angleHint(named('Mass'), named('Power'))).toBeUndefined();
  });
});
