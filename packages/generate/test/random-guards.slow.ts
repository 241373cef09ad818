import fc from 'fast-check';
import { expect, test } from 'vitest';
import { load, show } from '../../../test/fixture.js';
import { generateCode } from '../src/index.js';
import { generated, mainInC, runC, runTypeScript } from './toolchains.js';

const GUARDS = Number(process.env.WEFT_FUZZ_RUNS ?? 250);

// `#` stands for a number and `?` for a condition. These give the same result in floats as in fractions.
const NUMBERS = `# + #; # - #; # * #; # / 4; -#; abs(#); # ^ 2; round(#); floor(#); ceil(#); min(#, #); max(#, #, #); sum(#, #);
  min([#, #]); max([#, #]); sum([#, #]); if ? then # else #; if ? then # else none; half(#); #.max; { a: # }.a`;
// These are rounded, so they are compared only with limits that no input comes near.
const ROUNDED = `exp(# / 8) > 1.1; ln(#) < 0.3; log10(#) > 0.2; sqrt(#) > 1.13; # / # > 0.37; sin(# * 1 rad) > 0.3; cos(# * 20 deg) < 0.7;
  tan(# * 1 rad) > 0.3; asin(# / 8) > 11 deg; acos(# / 8) > 83 deg; atan(#) > 41 deg; atan2(#, #) > 47 deg; dB(#) > 2.1 dB;
  linear(# * 1 dB) > 1.3; kelvin(t) > 293.4 K; t as degF > 70 degF; p > 0.3 W; p + # * 1 dB >= 27.3 dBm; linear(p) < 300 mW;
  t in 21 degC ± 2.1 K; # * 1 V in Window; # * 1 V > Window.max; 1.9 V in (# * 1 V) ± 10 %;
  # ^ -1 > 0.37; # ^ 0.5 < 1.13; # ^ (1 / 3) < -1.13; tan(# * 90 deg) > 0.3; asin(#) < 11 deg; 1.13 in # .. #; 1.13 V in (# * 1 V) ± (# * 1 V)`;
const COMPARISONS = `# < #; # <= #; # > #; # >= #; # == #; # != #; # == none; # in [1, 2, #]; # in -1 .. 2; # in [0 .. 1, 3, 4];
  # in # .. 9000; all([#, #], e => e > 0); any([#, #], e => e > #)`;
const LOGIC = 'not ?; ? and ?; ? or ?; ? implies ?; ? == ?; if ? then ? else ?';

const filled = (forms, tie) =>
  fc
    .constantFrom(...forms.split(/;\s+/))
    .chain((form) =>
      fc
        .tuple(...(form.match(/[#?]/g) ?? []).map((hole) => tie(hole === '#' ? 'number' : 'condition')))
        .map((parts) => `(${form.replace(/[#?]/g, () => parts.shift())})`),
    );
const { condition } = fc.letrec((tie) => {
  const depth = { maxDepth: 3, depthIdentifier: 'guard' };
  return {
    number: fc.oneof(depth, fc.constantFrom('a', 'b', 'n', 'a', 'b', '(1.5)'), filled(NUMBERS, tie)),
    condition: fc.oneof(depth, fc.constant('f'), filled(COMPARISONS, tie), filled(ROUNDED, tie), filled(LOGIC, tie)),
  };
});

const quarters = fc.integer({ min: -10, max: 14 }).map((n) => n / 4);
const PORTS = [
  { name: 'a', type: 'Number', c: 'double', values: quarters },
  { name: 'b', type: 'Number', c: 'double', values: quarters },
  { name: 'n', type: 'Integer', c: 'int64_t', values: fc.integer({ min: -2, max: 3 }) },
  { name: 'f', type: 'Boolean', c: 'bool', values: fc.boolean() },
  { name: 't', type: 'Temperature', c: 'double', unit: 'degC', values: fc.integer({ min: 15, max: 27 }) },
  { name: 'p', type: 'PowerLevel', c: 'double', unit: 'dBW', values: fc.integer({ min: -9, max: 2 }) },
];

const DEFINITIONS = 'const Window = 1.1 V .. 2.6 V\nfn half(x: Number?) = x / 2';
const ports = PORTS.map(({ name, type }) => `input ${name}: ${type}`).join('; ');
const machines = (guards) =>
  guards.map((guard, n) => `component M${n} { ${ports}; modes { initial A; A -> B when ${guard} } }`).join('\n');

/** A part such as `sqrt(-1.5)` has no value whatever the inputs are, and no code is made for it. */
function withoutFaultyConstants(guards) {
  const { refusals } = generateCode(load({ 'a.defs': DEFINITIONS, 'a.arch': machines(guards) }), 'c');
  expect(refusals.filter(({ message }) => !message.includes('cannot compute'))).toEqual([]);
  return guards.filter((_, n) => !refusals.some(({ line }) => line === n + 1));
}

test('C and TypeScript decide random guards as Weft does, also while inputs are missing', () => {
  const guards = withoutFaultyConstants(
    fc.sample(
      condition.filter((guard) => guard !== 'f'),
      { seed: 1, numRuns: GUARDS },
    ),
  );
  const samples = fc.sample(fc.tuple(...PORTS.map(({ values }) => fc.option(values, { freq: 4 }))), {
    seed: 1,
    numRuns: 24,
  });
  const parameters = PORTS.map(({ name, type }) => `${name}: ${type}?`).join(', ');
  const files = {
    'a.defs': [DEFINITIONS, ...guards.map((guard, n) => `fn holds${n}(${parameters}) = ${guard} and true`)].join('\n'),
    'a.arch': machines(guards),
  };
  const project = load(files);
  const cases = guards.flatMap((guard, n) =>
    samples.map((sample) => {
      const call = `holds${n}(${sample.map((value, i) => (value === null ? 'none' : `${value} ${PORTS[i].unit ?? ''}`)).join(', ')})`;
      return { guard, call, answer: show(project, call) };
    }),
  );
  // The others have an error in Weft, as after a division by zero. Their transition must not be made.
  const undecided = cases.filter(({ answer }) => answer !== 'true' && answer !== 'false');
  expect(undecided.length).toBeGreaterThan(cases.length / 100);
  expect(undecided.filter(({ answer }) => !/^(evaluation|limit-exceeded)/.test(answer))).toEqual([]);
  for (const answer of ['true', 'false'])
    expect(cases.filter((one) => one.answer === answer).length).toBeGreaterThan(cases.length / 5);
  const disagreements = (printed) => {
    expect(printed).toHaveLength(cases.length);
    return cases.filter((one, i) => (one.answer === 'true') !== (printed[i] === '1')).slice(0, 5);
  };

  const fields = PORTS.map(({ name, unit }) => (unit ? `${name}_${unit}` : name));
  const rows = samples.map((sample) =>
    sample.map((value, i) => (value === null ? 'NULL' : `&(${PORTS[i].c}){ ${value} }`)),
  );
  const inC = [
    `const struct { ${PORTS.map(({ c }, i) => `const ${c} *${fields[i]};`).join(' ')} } s[] = { ${rows.map((row) => `{ ${row} }`)} };`,
    ...guards.map(
      (_, n) => `for (int i = 0; i < ${samples.length}; i++) { M${n}Machine m; m${n}_init(&m);
        printf("%d", m${n}_step(&m, &(M${n}Inputs){ ${fields.map((field) => `s[i].${field}`)} }, 0)); }`,
    ),
  ];
  const c = generated(files, 'c');
  // A random guard may compare an input with itself.
  c['weft.c'] = `#pragma GCC diagnostic ignored "-Wtautological-compare"\n${c['weft.c']}`;
  expect(disagreements(runC({ ...c, 'main.c': mainInC(inC.join('\n')) }))).toEqual([]);

  const inputs = samples.map((sample) => Object.fromEntries(sample.map((value, i) => [fields[i], value ?? undefined])));
  const inTypeScript = [
    `const samples: M0Inputs[] = ${JSON.stringify(inputs)};`,
    ...guards.map((_, n) => `for (const inputs of samples) print(+stepM${n}(createM${n}(), inputs, 0));`),
  ];
  expect(disagreements(runTypeScript(generated(files, 'typescript'), inTypeScript.join('\n')))).toEqual([]);
});
