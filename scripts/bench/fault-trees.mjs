import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { alternate, measure, printTable, WEFT, writeProject } from './measure.mjs';

const corpus = resolve(process.env.WEFT_CORPUS ?? join(import.meta.dirname, '../../../shared/corpus'), 'fault-trees');
const weft = (args, expected) => measure([process.execPath, WEFT, ...args], expected);

function importAll(trees) {
  const folder = writeProject([['weft.json', '{}']]);
  for (const { file } of trees) weft(['import', join(corpus, file), '--out', folder]);
  return folder;
}

const together = (samples) => ({
  seconds: samples.reduce((sum, { seconds }) => sum + seconds, 0),
  cpuSeconds: samples.reduce((sum, { cpuSeconds }) => sum + cpuSeconds, 0),
  megabytes: Math.max(...samples.map(({ megabytes }) => megabytes)),
});

const cells = ({ seconds, cpuSeconds, megabytes }) => [
  `${seconds.toFixed(1)} s`,
  `${cpuSeconds.toFixed(1)} s`,
  `${megabytes.toFixed(0)} MB`,
];

/** The exact probabilities of the corpus's trees, beside SCRAM. Its list of cut sets is cut short, as Weft makes none. */
export function benchFaultTrees(runs) {
  const trees = JSON.parse(readFileSync(join(corpus, 'manifest.json'), 'utf8'));
  const solved = trees.filter(({ expected }) => expected.probability !== null);
  const [whole, apart] = [importAll(solved), solved.map((tree) => importAll([tree]))];
  const options = ['--bdd', '--probability', 'true', '--limit-order', '1'];
  const medians = alternate(
    {
      SCRAM: () => together(solved.map(({ file }) => measure(['scram', ...options, join(corpus, file)]))),
      '`check --no-cache`, all in one project': () => weft(['check', whole, '--no-cache']),
      '`check --no-cache`, a project for each': () =>
        together(apart.map((folder) => weft(['check', folder, '--no-cache']))),
    },
    runs,
  );
  const ratios = (median) => ['seconds', 'cpuSeconds'].map((key) => (median[key] / medians.SCRAM[key]).toFixed(2));
  printTable(
    [`${solved.length} trees`, 'Time', 'CPU time', 'Peak memory', "Of SCRAM's time", "Of SCRAM's CPU time"],
    Object.entries(medians).map(([name, median]) => [name, ...cells(median), ...ratios(median)]),
  );
  printTable(
    ['Until `limit-exceeded`', 'Time', 'CPU time', 'Peak memory'],
    trees
      .filter((tree) => !solved.includes(tree))
      .map((tree) => [tree.file, ...cells(weft(['check', importAll([tree]), '--no-cache'], { status: 1 }))]),
  );
}
