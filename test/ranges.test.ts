import { describeConstraint, formatValue } from '@weft-lang/model';
import { toNumber } from '@weft-lang/model/arithmetic';
import { readExpression } from '@weft-lang/services';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load } from './fixture.ts';

const numRuns = Number(process.env.WEFT_FUZZ_RUNS ?? 400);
const project = load({ 'a.defs': 'fn half(x: Number) = x / 2' });
const valueOf = (text) => project.evaluate(text, readExpression(text).expression).value;

// `#` stands for a number and `?` for a condition.
const OF_ONE =
  `-#; abs(#); sqrt(#); # ^ 2; # ^ 3; # ^ -1; # ^ -2; # ^ (1 / 3); 2 ^ #; 0.5 ^ #; exp(#); ln(#); log10(#); half(#);
  sin(# * 1 rad); cos(# * 50 deg); tan(# * 20 deg); asin(# / 8) / 1 deg; acos(# / 8) / 1 deg; atan(#) / 1 rad;
  round(#); round(#, 1); floor(#); ceil(#); round(# * 1 kg as lb) / 1 lb; dB(#) / 1 dB; linear(# * 1 dB);
  linear(10 dBm + # * 1 dB) / 1 mW; (dB(# * 1 W) - 0 dBm) / 1 dB; kelvin(20 degC + # * 1 K) / 1 K`.split(/;\s+/);
const OF_TWO = '# + #; # - #; # * #; # / #; # ^ #; min(#, #); max([#, #]); sum(#, #); atan2(#, #) / 1 deg'.split('; ');
const COMPARISONS = '# < #; # <= #; # > #; # >= #; # == #; # != #; # in -1 .. 2; # in [1, 2, 3]; [#] == [#]'.split(
  '; ',
);
const LOGIC = 'not ?; ? and ?; ? or ?; ? implies ?; ? == ?; all([#, #], e => e > 0); any([#, #], e => e > 0)'.split(
  '; ',
);

const filled = (forms, tie) =>
  fc
    .constantFrom(...forms)
    .chain((form) =>
      fc
        .tuple(...form.match(/[#?]/g).map((hole) => tie(hole === '#' ? 'number' : 'condition')))
        .map((parts) => `(${form.replace(/[#?]/g, () => parts.shift())})`),
    );
const formulas = fc.letrec((tie) => {
  const depth = { maxDepth: 3, depthIdentifier: 'formula' };
  return {
    number: fc.oneof(
      depth,
      fc.constantFrom('X', 'Y', 'Z', '2'),
      filled(OF_ONE, tie),
      filled([...OF_TWO, 'if ? then # else #', '{ a: # }.a'], tie),
    ),
    condition: fc.oneof(depth, filled(COMPARISONS, tie), filled(LOGIC, tie)),
  };
});

/** In quarters, so that zero and whole numbers are often at an end or inside. */
const range = fc
  .tuple(fc.integer({ min: -16, max: 20 }), fc.integer({ min: 0, max: 16 }))
  .map(([a, b]) => [a / 4, (a + b) / 4]);
const at = ([low, high], share) => (low + (high - low) * share).toFixed(6);
const given = (formula, texts) => formula.replace(/\b[XYZ]\b/g, (name) => `(${texts['XYZ'.indexOf(name)]})`);
const endsOf = ({ real, range }) => [range?.min ?? real, range?.max ?? real].map(toNumber);

test('a range holds the result for any inputs within their ranges, and its nominal value is that of theirs', () => {
  const share = fc.oneof(
    fc.constantFrom(0, 1),
    fc.integer({ min: 0, max: 16 }).map((n) => n / 16),
  );
  const samples = fc.array(fc.tuple(share, share, share), { minLength: 6, maxLength: 6 });
  const seen = { range: 0, uncertain: 0, decided: 0 };
  fc.assert(
    fc.property(
      fc.oneof(formulas.number, formulas.condition),
      fc.tuple(range, range, range),
      samples,
      (formula, ranges, points) => {
        const whole = valueOf(
          given(
            formula,
            ranges.map((ends) => ends.join(' .. ')),
          ),
        );
        if (whole === undefined) return;
        const sampled = (shares) =>
          valueOf(
            given(
              formula,
              ranges.map((ends, i) => at(ends, shares[i])),
            ),
          );
        if (formatValue(whole) === 'uncertain') return void seen.uncertain++;
        if (typeof whole === 'boolean') {
          seen.decided++;
          return points.forEach((shares) => expect(sampled(shares)).toBe(whole));
        }
        if (whole.range) seen.range++;
        const [low, high] = endsOf(whole);
        const slack = 1e-12 * Math.max(Math.abs(low), Math.abs(high));
        expect(Math.abs(toNumber(sampled([0.5, 0.5, 0.5]).real) - toNumber(whole.real))).toBeLessThanOrEqual(slack);
        for (const shares of points) {
          const [least, greatest] = endsOf(sampled(shares));
          expect(least).toBeGreaterThanOrEqual(low - slack);
          expect(greatest).toBeLessThanOrEqual(high + slack);
        }
      },
    ),
    { seed: 1, numRuns },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(numRuns / 20);
});

test.each([...OF_ONE, ...OF_TWO])('the range of %s holds every sample, and is no wider than they are', (form) => {
  const names = ['X', 'Y'];
  const formula = form.replace(/#/g, () => names.shift());
  const steps = (count) => Array.from({ length: count + 1 }, (_, n) => n / count);
  const shares = names.length > 0 ? steps(24).map((x) => [x, 0]) : steps(3).flatMap((x) => steps(2).map((y) => [x, y]));
  const tried = [
    [-2, 4],
    [0.25, 3.25],
    [-3.5, -0.5],
  ].filter((x) => {
    const ranges = [x, [0.5, 2.5]];
    const whole = valueOf(
      given(
        formula,
        ranges.map((ends) => ends.join(' .. ')),
      ),
    );
    if (whole === undefined) return false;
    const results = shares.map((point) =>
      toNumber(
        valueOf(
          given(
            formula,
            ranges.map((ends, i) => at(ends, point[i])),
          ),
        ).real,
      ),
    );
    const [[low, high], least, greatest] = [endsOf(whole), Math.min(...results), Math.max(...results)];
    for (const beyond of [least - low, high - greatest]) {
      expect(beyond).toBeGreaterThan(-1e-9);
      // A sample may just miss the peak of a sine.
      expect(beyond).toBeLessThan(/^(sin|cos)/.test(form) ? 0.01 : 1e-9);
    }
    return true;
  });
  expect(tried).not.toEqual([]);
});

test('a margin is that of the worst case, in decibels for a level', () => {
  const conditions = {
    '38 mm ± 1 mm <= 40 mm': '39 mm in the worst case against at most 40 mm (2.5% margin)',
    '38 mm ± 1 mm >= 40 mm': '37 mm in the worst case against at least 40 mm (7.5% short)',
    '3.5 V in 3 V .. 4 V ± 0.2 V': '3.5 V against a value within 3 V .. 3.8 V (7.89% margin)',
    '9 V in (4 V .. 8 V) ± 2 V': '9 V against a value within 2 V .. 10 V (10% margin)',
    '3 V in 3 V ± 1 V .. 4 V ± 1 V': '3 V against at least 4 V in the worst case (25% short)',
    'dB(3 mW) >= 0 dBm': '4.77121 dBm against at least 0 dBm (4.77 dB margin)',
    '33 dBm <= 1 W': '33 dBm against at most 30 dBm (3 dB over)',
    '2 dB ± 0.5 dB >= 3 dB': '1.5 dB in the worst case against at least 3 dB (1.5 dB short)',
    '20 degC + 10 K / 3 <= 20 degC': '23.3333 degC against at most 20 degC (3.33 K over)',
  };
  const text = Object.keys(conditions).map((condition) => `require ${condition}`);
  const own = load({ 'a.req': `requirement R-1 {\n${text.join('\n')}\n}` });
  const [item] = own.items;
  expect(own.constraints(item).map((one) => describeConstraint(item, one))).toEqual(Object.values(conditions));
});
