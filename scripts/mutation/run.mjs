// Puts one small fault at a time into the code of a subject, and lists the faults that no test notices.
//   npm run test:mutation -- SUBJECT [PART OF A PATH] [--again]
// With --again, a mutant that the last run has killed is not tried. That is for a run after tests were added.
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { globSync } from 'tinyglobby';
import { instrument } from './instrument.mjs';
import { SUBJECTS } from './subjects.mjs';

const root = resolve(import.meta.dirname, '../..');
const { values, positionals } = parseArgs({ options: { again: { type: 'boolean' } }, allowPositionals: true });
const [name, part = ''] = positionals;
if (!Object.hasOwn(SUBJECTS, name)) {
  console.error(`Name a subject: ${Object.keys(SUBJECTS).join(', ')}`);
  process.exit(2);
}

/** A mutant that is asked for this often within one test has made a loop endless. */
const MOST_HITS = 1_000_000;

const mutants = [];
const state = { active: -1, hits: 0, reached: new Set() };
globalThis.__mutant = (id, differs) => {
  if (state.active < 0 && differs) state.reached.add(id);
  if (id === state.active && ++state.hits > MOST_HITS) throw new Error('An endless loop');
  return id === state.active;
};
globalThis.__observe = (id, fixed, isValue, actual) => {
  if (state.active < 0 && (isValue && actual ? actual : Boolean(actual)) !== fixed) state.reached.add(id);
  return actual;
};

const tests = await loadTests(SUBJECTS[name]);
for (const test of tests) {
  state.reached = test.reaches = new Set();
  const before = process.cpuUsage();
  await test.run().catch((cause) => {
    console.error(`"${test.title}" fails without any mutant: ${cause.message}`, cause.actual ?? '');
    process.exitCode = 1;
  });
  test.cost = process.cpuUsage(before).user;
}
if (process.exitCode) process.exit();

const killedFile = resolve(root, `out/mutation-${name}-killed.txt`);
if (!values.again || !existsSync(killedFile)) writeFileSync(killedFile, '');
const killedBefore = new Set(readFileSync(killedFile, 'utf8').split('\n'));

let survivors = 0;
for (const [id, { path, line, column, code, change }] of mutants.entries()) {
  const key = [path, line, column, code, change].join(' ');
  if (killedBefore.has(key)) continue;
  const reaching = tests.filter(({ reaches }) => reaches.has(id));
  if (await isKilled(id, reaching)) {
    appendFileSync(killedFile, `${key}\n`);
    continue;
  }
  survivors++;
  console.log(
    `${relative(root, path)}:${line}  ${code}  →  ${change}${reaching.length > 0 ? '' : '  (no test comes to a difference)'}`,
  );
}
console.log(
  `${mutants.length} mutants, ${tests.length} tests: ${mutants.length - survivors} killed, ${survivors} survived`,
);

async function isKilled(id, reaching) {
  // A test that killed the last mutant is likely to kill its neighbour.
  for (const test of reaching.toSorted((a, b) => (b.lastKill ?? -1) - (a.lastKill ?? -1) || a.cost - b.cost)) {
    Object.assign(state, { active: id, hits: 0 });
    try {
      await test.run();
    } catch {
      test.lastKill = id;
      return true;
    }
  }
  return false;
}

async function loadTests(subject) {
  const find = (globs) => globSync(globs, { cwd: root, absolute: true }).sort();
  const sources = new Set(find(subject.sources).filter((path) => path.includes(part)));
  const collector = resolve(import.meta.dirname, 'collect-tests.mjs');
  const outfile = resolve(root, `out/mutation-${name}.mjs`);
  const setup = (bundle) => {
    bundle.onResolve({ filter: /^[^./]/ }, ({ path }) => {
      if (path === 'vitest') return { path: collector };
      return path.startsWith('@weft-lang/') ? undefined : { path, external: true };
    });
    bundle.onLoad({ filter: /\.ts$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const contents = (sources.has(path) ? instrument(path, source, mutants) : source)
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path)))
        .replaceAll('import.meta.dirname', JSON.stringify(dirname(path)));
      return { contents, loader: 'ts' };
    });
  };
  const imports = find(subject.tests).map((path) => `import ${JSON.stringify(path)};`);
  await build({
    stdin: { contents: `${imports.join('')} export { tests } from 'vitest';`, resolveDir: root },
    outfile,
    bundle: true,
    format: 'esm',
    platform: 'node',
    conditions: ['weft-source'],
    plugins: [{ name: 'mutants', setup }],
  });
  return (await import(pathToFileURL(outfile))).tests;
}
