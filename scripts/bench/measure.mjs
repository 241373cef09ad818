import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const WEFT = join(import.meta.dirname, '../../packages/cli/dist/weft.js');

const scratch = mkdtempSync(join(tmpdir(), 'weft-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Writes files into a new folder that lasts as long as the process. */
export function writeProject(files) {
  const folder = mkdtempSync(join(scratch, 'project-'));
  for (const [path, text] of files) writeFileSync(join(folder, path), text);
  return folder;
}

const GNU_TIME = process.platform === 'linux' && existsSync('/usr/bin/time') ? '/usr/bin/time' : undefined;

/** Runs a command once. Peak memory and CPU time need GNU time. */
export function measure(command, { status = 0 } = {}) {
  const report = join(scratch, 'memory');
  const [program, ...args] = GNU_TIME ? [GNU_TIME, '-q', '-f', '%M %U %S', '-o', report, ...command] : command;
  const start = performance.now();
  const result = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 1e9 });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== status) {
    throw new Error(
      `${command.join(' ')} ended with ${result.status}:\n${`${result.stderr}${result.stdout}`.slice(0, 2000)}`,
    );
  }
  const [kilobytes, user, system] = GNU_TIME ? readFileSync(report, 'utf8').split(' ').map(Number) : [];
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024 };
}

export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];
}

/** Runs each case in turn, again and again, so that a slow spell hits them all. Gives the medians by name. */
export function alternate(cases, runs) {
  const samples = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let round = 0; round <= runs; round++) {
    for (const [name, run] of Object.entries(cases)) {
      const sample = run();
      // The first round only fills the caches.
      if (round > 0) samples[name].push(sample);
    }
  }
  const median = (list, key) =>
    percentile(
      list.map((sample) => sample[key]),
      0.5,
    );
  return Object.fromEntries(
    Object.entries(samples).map(([name, list]) => [
      name,
      {
        seconds: median(list, 'seconds'),
        cpuSeconds: median(list, 'cpuSeconds'),
        megabytes: median(list, 'megabytes'),
      },
    ]),
  );
}

export function printTable(head, rows) {
  console.log([head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join(''));
}
