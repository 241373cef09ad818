import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';

const corpus = resolve(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../../shared/corpus'), 'variants');
const weft = (args, expected) => measure([process.execPath, WEFT, ...args], expected);

/** Optional parts, of which pairs that are spread over all of them exclude each other. The budget is too tight. */
function massBudget(parts, exclusions) {
  let state = 18;
  const below = (n) => Math.floor(((state = (Math.imul(state, 1103515245) + 12345) >>> 0) / 2 ** 32) * n);
  const each = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\n');
  const exclusion = (n) => `require not (Has${n % parts} and Has${(n + 1 + below(parts - 1)) % parts})`;
  const components = each(parts, (n) => `component Unit${n} { property mass = ${10 + below(900) / 10} g }`);
  const lines = each(parts, (n) => `  part unit${n}: Unit${n} when Has${n}`);
  return writeProject([
    ['options.variants', `${each(parts, (n) => `option Has${n}`)}\n${each(exclusions, exclusion)}\n`],
    ['design.arch', `${components}\ncomponent Device {\n${lines}\n  property mass: Mass = total(mass)\n}\n`],
    ['system.req', 'requirement SYS-1 {\n  require Device.mass <= 500 g\n}\n'],
  ]);
}

function print(heading, commands, runs) {
  printTable(
    [heading, 'Time', 'CPU time', 'Peak memory'],
    Object.entries(alternate(commands, runs)).map(([name, { seconds, cpuSeconds, megabytes }]) => [
      name,
      `${seconds.toFixed(1)} s`,
      `${cpuSeconds.toFixed(1)} s`,
      `${megabytes.toFixed(0)} MB`,
    ]),
  );
}

/** Counting the configurations of the corpus's feature models, and finding the heaviest configuration of a design. */
export function benchFamily(runs) {
  const models = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8')).map(({ file, expected }) => {
    const folder = writeProject([['weft.json', '{}']]);
    weft(['import', join(corpus, file), '--out', folder]);
    return [`${file}, ${expected.features} options`, () => weft(['-C', folder, 'variants', '--format', 'json'])];
  });
  print('`weft variants`', Object.fromEntries(models), runs);
  const budgets = [
    [40, 20],
    [40, 120],
    [100, 100],
  ].map(([parts, exclusions]) => {
    const folder = massBudget(parts, exclusions);
    const check = () => weft(['check', folder, '--family', '--no-cache'], { status: 1 });
    return [`${parts} optional parts, ${exclusions} exclusions`, check];
  });
  print('`check --family`', Object.fromEntries(budgets), runs);
}
