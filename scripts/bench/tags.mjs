import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';

const body = (line) => Array.from({ length: 8 }, (_, step) => line(step)).join('\n');

/** A file of code, a file of tests and a JUnit case, in turn in each language. Every test has the same name. */
const LANGUAGES = [
  (n) => [
    [
      `pump${n}.c`,
      `// [satisfies SW-${n}]\nint stop(int a) {\n${body((i) => `  if (a > ${i}) a -= f(a, ${n});`)}\n  return a;\n}\n`,
    ],
    [
      `pump${n}_test.cc`,
      `// [verifies SW-${n}]\nTEST(Pump${n}, Stops) {\n${body((i) => `  EXPECT_EQ(stop(${i}), 0);`)}\n}\n`,
    ],
    `classname="Pump${n}" name="Stops"`,
  ],
  (n) => [
    [
      `pump${n}.py`,
      `# [satisfies SW-${n}]\ndef stop(a):\n${body((i) => `    a = min(a, ${i}) + ${n}`)}\n    return a\n`,
    ],
    [`test_pump${n}.py`, `# [verifies SW-${n}]\ndef test_stop():\n${body((i) => `    assert stop(${i}) == 0`)}\n`],
    `classname="test_pump${n}" name="test_stop"`,
  ],
  (n) => [
    [
      `Pump${n}.java`,
      `class Pump${n} {\n// [satisfies SW-${n}]\nvoid stop(int a) {\n${body((i) => `  set(a, ${i});`)}\n}}\n`,
    ],
    [
      `Pump${n}Test.java`,
      `class Pump${n}Test {\n// [verifies SW-${n}]\n@Test void stops() {\n${body((i) => `  check(${i});`)}\n}}\n`,
    ],
    `classname="Pump${n}Test" name="stops"`,
  ],
  (n) => [
    [
      `pump${n}.ts`,
      `// [satisfies SW-${n}]\nexport function stop(a: number) {\n${body((i) => `  set(a, ${i});`)}\n}\n`,
    ],
    [
      `pump${n}.test.ts`,
      `// [verifies SW-${n}]\ntest('stops', () => {\n${body((i) => `  expect(stop(${i})).toBe(0);`)}\n});\n`,
    ],
    `classname="pump${n}.test.ts" name="stops"`,
  ],
];

function projectOf(size) {
  const units = Array.from({ length: size / 2 }, (_, n) => LANGUAGES[n % LANGUAGES.length](n));
  return writeProject([
    ['weft.json', JSON.stringify({ sources: '*.{c,cc,py,java,ts}', results: 'junit.xml' })],
    ['process.defs', 'kind software extends requirement { needs function, test }'],
    ['software.req', units.map((_, n) => `software SW-${n}`).join('\n')],
    ['junit.xml', `<testsuite>${units.map(([, , attributes]) => `<testcase ${attributes}/>`).join('\n')}</testsuite>`],
    ...units.flatMap(([code, test]) => [code, test]),
  ]);
}

const weft = (folder, ...args) => measure([process.execPath, WEFT, '-C', folder, ...args]);

/** What is parsed is written to the cache, so a run that leaves its entries as they were has parsed nothing. */
function entriesOf(folder) {
  const cache = join(folder, '.weft-cache');
  return new Set(readdirSync(cache).map((name) => `${name} ${statSync(join(cache, name)).mtimeMs}`));
}

/** A project with so many tagged source files, against one with a tenth of them. */
export function benchTags(size, runs) {
  const [tenth, whole] = [size / 10, size].map(projectOf);
  const row = (label, ...args) => {
    const { small, big } = alternate({ small: () => weft(tenth, ...args), big: () => weft(whole, ...args) }, runs);
    const compared = (key) => [`${big[key].toFixed(1)} s`, (big[key] / small[key]).toFixed(1)];
    return [label, ...compared('seconds'), ...compared('cpuSeconds'), `${big.megabytes.toFixed(0)} MB`];
  };
  const rows = [
    row('`check --no-cache`', 'check', '--strict', '--no-cache'),
    row('`check`, warm', 'check', '--strict'),
  ];
  const before = entriesOf(whole);
  weft(whole, 'check');
  const parsed = [...entriesOf(whole)].filter((entry) => !before.has(entry)).length;
  // Every test must have been joined to its case, or the times would be those of less work.
  weft(whole, 'trace', '--require-passed');
  const against = 'Against a tenth';
  printTable([`${size.toLocaleString('en')} tagged files`, 'Time', against, 'CPU time', against, 'Peak memory'], rows);
  console.log(`A warm run parsed ${parsed} of them again.\n`);
}
