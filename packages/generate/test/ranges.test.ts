import { expect, test } from 'vitest';
import { load } from '../../../test/fixture.js';
import { generateCode } from '../src/index.js';
import { generated } from './toolchains.js';

test('a range gives its nominal value and both ends, in one unit', () => {
  const files = {
    'a.defs': `unit USD
      const Bore = 40 mm ± 0.1 mm
      const Retries = 1 .. 4
      const Sent = 30 dBm
      const Price = 15 USD
      const Shown = 1 kg as g
      const Twist: Torque = 0.2 A*m^2 * 30 uT`,
  };
  expect(generated(files, 'c')['weft.h'].match(/(?<=#define )\w+ .*/g)).toEqual([
    ...['BORE_mm 40.0', 'BORE_MIN_mm 39.9', 'BORE_MAX_mm 40.1', 'RETRIES 2.5', 'RETRIES_MIN 1', 'RETRIES_MAX 4'],
    // A torque keeps the name that the first release gave it.
    ...['SENT_dBm 30.0', 'PRICE_USD 15.0', 'SHOWN_g 1000.0', 'TWIST_uJ 6.0'],
  ]);
  expect(generated(files, 'typescript')['weft.ts']).toContain('export const Bore_min_mm: number = 39.9;');
});

const machine = (clause) => `component M { input v: Voltage; modes { initial A; A -> B ${clause} } }`;

test.each([
  [machine('when v > 3 V ± 1 V'), 'The guard of A -> B in M computes with a range'],
  [machine('when (v ± 1 V).max > 3 V'), 'The guard of A -> B in M computes with a range'],
  [machine('when not (1 .. 3 > 2) and v > 3 V'), 'The guard of A -> B in M computes with a range'],
  [machine('when v in 1 V ± 0.1 V .. 3 V'), 'The guard of A -> B in M computes with a range'],
  [
    'component M { input v: Voltage; property safe = 1 V ± 0.1 V .. 3 V; modes { initial A; A -> B when v in safe } }',
    'The guard of A -> B in M computes with a range',
  ],
  [machine('when v in [1 V ± 0.1 V .. 3 V]'), 'The guard of A -> B in M computes with a range'],
  [machine('after 1 s ± 10 %'), 'The delay of A -> B in M is a range'],
  ['component M { property steps = [1 V .. 2 V] }', 'M.steps holds a range inside a list or record'],
  ['component M { property fits = 1 .. 3 > 2 }', 'M.fits is true for only a part of a range'],
])('refuses %s', (text, message) => {
  const { refusals } = generateCode(load({ 'a.arch': text }), 'c');
  expect(refusals).toEqual([{ file: 'a.arch', line: 1, message: expect.stringContaining(message) }]);
});
