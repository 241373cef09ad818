// `npm run bench`. docs/performance.md says what is measured.
import { appendFileSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { benchEditor } from './editor.mjs';
import { benchFamily } from './family.mjs';
import { benchFaultTrees } from './fault-trees.mjs';
import { benchImport } from './import.mjs';
import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';
import { benchParts } from './parts.mjs';
import { benchProducts } from './products.mjs';
import { benchTags } from './tags.mjs';
import { peerWorkload, workloads } from './workloads.mjs';

const { values: options } = parseArgs({
  options: {
    // A shell command, to which the folder of the peer's project is added.
    peer: { type: 'string' },
    items: { type: 'string', default: '100000' },
    runs: { type: 'string', default: '5' },
    // A small project for the start-up time. By default, what `weft init` writes.
    small: { type: 'string' },
    only: { type: 'string', default: 'check,growth,parts,start,editor' },
  },
});
const [size, runs] = [Number(options.items), Number(options.runs)];
const count = (items) => items.toLocaleString('en');
const check = (folder, flags, expected) => measure([process.execPath, WEFT, 'check', folder, ...flags], expected);

const parts = {
  check() {
    const files = workloads.traced(size);
    const [folder, edited] = [writeProject(files), writeProject(files)];
    const peer = options.peer && writeProject(peerWorkload(size));
    const medians = alternate(
      {
        ...(peer && { peer: () => measure(['sh', '-c', `exec ${options.peer} "$0"`, peer]) }),
        '`check --no-cache`': () => check(folder, ['--no-cache']),
        '`check`, warm cache': () => check(folder, []),
        '`check`, warm cache, one file edited': () => {
          appendFileSync(join(edited, 'requirement-0000.req'), `note N${Date.now()}\n`);
          return check(edited, []);
        },
      },
      runs,
    );
    const ratio = (median, key) => (peer ? (median[key] / medians.peer[key]).toFixed(2) : '');
    printTable(
      [`${count(size)} items`, 'Time', "Of the peer's", 'Peak memory', "Of the peer's"],
      Object.entries(medians).map(([name, median]) => [
        name,
        `${median.seconds.toFixed(2)} s`,
        ratio(median, 'seconds'),
        `${median.megabytes.toFixed(0)} MB`,
        ratio(median, 'megabytes'),
      ]),
    );
  },

  growth() {
    const rows = Object.entries(workloads).map(([name, make]) => {
      const large = name === 'one file' ? size / 5 : size;
      const expected = { status: name === 'broken' ? 1 : 0 };
      const [tenth, whole] = [large / 10, large].map((items) => writeProject(make(items)));
      const { small, big } = alternate(
        { small: () => check(tenth, ['--no-cache'], expected), big: () => check(whole, ['--no-cache'], expected) },
        runs,
      );
      return [
        name,
        count(large),
        `${big.seconds.toFixed(2)} s`,
        `${big.megabytes.toFixed(0)} MB`,
        `${small.seconds.toFixed(2)} s`,
        (big.seconds / small.seconds).toFixed(1),
      ];
    });
    printTable(['Workload', 'Items', 'Time', 'Peak memory', 'Time for a tenth', 'Ratio'], rows);
  },

  start() {
    const folder = options.small ?? writeProject(new Map());
    if (!options.small) measure([process.execPath, WEFT, 'init', folder]);
    const medians = alternate(
      {
        '`node -e 0`': () => measure([process.execPath, '-e', '0']),
        '`check --no-cache`': () => check(folder, ['--no-cache']),
        '`check`, warm cache': () => check(folder, []),
      },
      runs * 5,
    );
    const row = ([name, { seconds }]) => [
      name,
      `${(seconds * 1000).toFixed(0)} ms`,
      (seconds / medians['`node -e 0`'].seconds).toFixed(1),
    ];
    printTable(['A small project', 'Time', 'Ratio'], Object.entries(medians).map(row));
  },

  import: () => benchImport(size, runs),
  tags: () => benchTags(size / 10, runs),

  products: () => benchProducts(size, runs),
  parts: () => benchParts(size, runs),

  family: () => benchFamily(runs),
  trees: () => benchFaultTrees(runs),

  async editor() {
    for (const name of ['traced', 'computed'])
      await benchEditor(`Editor, ${count(size)} items, ${name}`, workloads[name](size));
  },
};

console.log(`Node ${process.version}, ${availableParallelism()} cores, ${cpus()[0].model}; medians of ${runs} runs\n`);
for (const name of options.only.split(',')) await parts[name]();
