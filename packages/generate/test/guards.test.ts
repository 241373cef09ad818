import { expect, test } from 'vitest';
import { load, show } from '../../../test/fixture.js';
import { generateCode } from '../src/index.js';
import { generated, mainInC, runC, runTypeScript } from './toolchains.js';

const definitions = `
  enum Level { low, middle, high }
  type Inner { depth: Length; width: Length? }
  type Band { from: Length; to: Length }
  type Sample {
    heat: Temperature; n: Integer; level: Level; name: Text; marks: Integer[]
    extra: Inner?; flag: Boolean?; gain: Number?; note: Text?
  }
  const Limits = [3, 10]
  fn inside(x: Length, band: Band) = x >= band.from and x <= band.to
  fn half(x: Number) = x / 2`;

const guards = [
  'i.heat > 86 degF',
  'i.heat - 10 degC >= 15 K',
  'i.heat + 5 K < 0 degC',
  'half(i.n) == 3.5',
  'i.n / (i.n + 1) > 0.8',
  '-i.n - -2 < 0',
  'round(half(i.n)) == -3',
  'abs(i.n) ^ 2 > 30 and sqrt(abs(i.n)) < 3',
  'i.level >= middle',
  'i.level in [low, high]',
  'i.level != Level.low implies i.flag',
  'not i.flag',
  'i.flag == false',
  '(i.n > 0) == i.flag',
  'i.name == "a\\"b" or startsWith(i.name, "xy")',
  'not contains(i.note, "o")',
  'i.note != "hot"',
  'i.note == i.name',
  'i.extra == none',
  'i.extra.depth < 1 ft',
  'i.extra.width * 2 > i.extra.depth',
  'not (i.extra.width > 1 mm)',
  'i.extra.width == none',
  'inside(i.extra.depth, { from: 1 cm, to: i.n * 1 dm })',
  'max(i.gain, i.n, 1) > 6.5',
  'min(i.gain, 3) < 2',
  'sum(i.gain, i.n) > 2',
  '(if i.level == high then i.gain else 1) > 0.7',
  'count(i.marks) >= 2',
  'all(Limits, limit => i.n < limit)',
  'any([i.n, 4], x => x > 5)',
  'count(Limits) == 2',
  '1 > 2 and i.flag',
  'i.n == 0 or 14 / i.n > 1',
];

/** Each in Weft, C and TypeScript. */
const samples = [
  [
    '{ heat: 35 degC, n: 7, level: high, name: "xyz", marks: [1, 2], extra: { depth: 0.2 m, width: 0.3 m }, flag: true, gain: 0.5, note: "hot" }',
    '{ 35, 7, LEVEL_HIGH, "xyz", { (int64_t[]){ 1, 2 }, 2 }, &(Inner){ 0.2, &(double){ 0.3 } }, &(bool){ true }, &(double){ 0.5 }, "hot" }',
    '{ heat_degC: 35, n: 7, level: "high", name: "xyz", marks: [1, 2], extra: { depth_m: 0.2, width_m: 0.3 }, flag: true, gain: 0.5, note: "hot" }',
  ],
  [
    '{ heat: -10 degC, n: -5, level: low, name: "a\\"b", marks: [] }',
    '{ .heat_degC = -10, .n = -5, .level = LEVEL_LOW, .name = "a\\"b" }',
    '{ heat_degC: -10, n: -5, level: "low", name: "a\\"b", marks: [] }',
  ],
  [
    '{ heat: 25 degC, n: 0, level: middle, name: "x", marks: [], extra: { depth: 2 m }, flag: false, gain: 8, note: "x" }',
    '{ 25, 0, LEVEL_MIDDLE, "x", { NULL, 0 }, &(Inner){ 2, NULL }, &(bool){ false }, &(double){ 8 }, "x" }',
    '{ heat_degC: 25, n: 0, level: "middle", name: "x", marks: [], extra: { depth_m: 2 }, flag: false, gain: 8, note: "x" }',
  ],
];

const machine = (name, transition) =>
  `component ${name} { input i: Sample; input go: Boolean; modes { initial A; A -> B ${transition} } }`;

// [verifies WEFT-9]
test("both targets decide every guard as Weft's own evaluator does", () => {
  const files = {
    'a.defs': [definitions, ...guards.map((guard, n) => `fn holds${n}(i: Sample) = (${guard}) and true`)].join('\n'),
    'a.arch': guards.map((guard, n) => machine(`M${n}`, `on i when ${guard}`)).join('\n'),
  };
  const project = load(files);
  const cases = guards.flatMap((guard, n) =>
    samples.map(([weft, c, ts], sample) => ({ guard, n, sample, weft, c, ts })),
  );
  const labelled = (answers) =>
    cases.map(({ guard, sample }, index) => `${guard}, sample ${sample}: ${answers[index]}`);
  const expected = labelled(cases.map(({ n, weft }) => show(project, `holds${n}(${weft})`)));

  const inC = cases.map(
    ({ n, c }) =>
      `{ M${n}Machine m; m${n}_init(&m); printf("%s ", m${n}_step(&m, &(M${n}Inputs){ .i = &(Sample)${c} }, 0) ? "true" : "false"); }`,
  );
  expect(labelled(runC({ ...generated(files, 'c'), 'main.c': mainInC(inC.join('\n')) }).split(' '))).toEqual(expected);
  const inTypeScript = cases.map(({ n, ts }) => `print(stepM${n}(createM${n}(), { i: ${ts} }, 0) + ' ');`);
  expect(labelled(runTypeScript(generated(files, 'typescript'), inTypeScript.join('\n')).split(' '))).toEqual(expected);
});

test('a guard reads the latest value of an input that is not its trigger, and none before the first', () => {
  const files = {
    'a.arch':
      'component M { input load: Power; input go: Boolean; modes { initial A; A -> B on go when load < 1 kW after 70 ms } }',
  };
  const c = mainInC(`MMachine m; m_init(&m);
    const MInputs go = { .go = &(bool){ false } }, load = { .load_W = &(double){ 999 } };
    printf("%d", m_step(&m, &go, 70000)); printf("%d", m_step(&m, &load, 0)); printf("%d", m_step(&m, &go, 0));`);
  expect(runC({ ...generated(files, 'c'), 'main.c': c })).toBe('001');
  const code = `const m = createM();
    print(+stepM(m, { go: false }, 70000)); print(+stepM(m, { load_W: 999 }, 0)); print(+stepM(m, { go: false }, 0));`;
  expect(runTypeScript(generated(files, 'typescript'), code)).toBe('001');
});

test('a guard for which Weft has an error makes no transition', () => {
  const faulty = ['1 / x > 5', 'ln(x) < 0', 'not (sqrt(x - 1) > 2)', '1 / x > 5 or true', 'exp(x + 800) > 1'];
  const all = [...faulty, 'x == 0 or 1 / x > 5'];
  const files = {
    'a.arch': all
      .map((guard, n) => `component M${n} { input x: Number; modes { initial A; A -> B when ${guard} } }`)
      .join('\n'),
  };
  const inC = all.map(
    (_, n) => `{ M${n}Machine m; m${n}_init(&m); printf("%d", m${n}_step(&m, &(M${n}Inputs){ &(double){ 0 } }, 0)); }`,
  );
  expect(runC({ ...generated(files, 'c'), 'main.c': mainInC(inC.join('\n')) })).toBe('000001');
  const inTypeScript = all.map((_, n) => `print(+stepM${n}(createM${n}(), { x: 0 }, 0));`);
  expect(runTypeScript(generated(files, 'typescript'), inTypeScript.join('\n'))).toBe('000001');
});

const doubling = Array.from({ length: 40 }, (_, n) => `fn f${n + 1}(x: Number) = f${n}(x + x)`).join('\n');

test.each([
  ['any(i.marks, x => x > 1)', 'applies `any` to a list in an input'],
  [
    'round(count(i.marks) / 3, 1) > 1',
    'rounds an input in the unit that it is shown in, but an input has no such unit. Round a plain number to a whole one, as in `round(x * 10) / 10` or `round(x / 1 mm)`',
  ],
  ['matches(i.name, "a+")', 'applies `matches` to an input of the type Text'],
  ['i.name + "a" == "b"', 'applies `+` to an input of the type Text'],
  ['i.extra == { depth: 1 m }', 'compares whole records of an input'],
  ['f40(i.n) > 1', 'is too large once its functions are written out'],
])('refuses the guard %s', (guard, why) => {
  const project = load({
    'a.defs': `${definitions}\nfn f0(x: Number) = x\n${doubling}`,
    'a.arch': `\n${machine('M', `when ${guard}`)}`,
  });
  expect(generateCode(project, 'c')).toEqual({
    files: new Map(),
    refusals: [{ file: 'a.arch', line: 2, message: `The guard of A -> B in M ${why}` }],
  });
});
