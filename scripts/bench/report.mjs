// `npm run bench:report`: the time to build a report against that of a check, and the time its search takes.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium } from '../chromium.mjs';
import { alternate, measure, percentile, printTable, WEFT, writeProject } from './measure.mjs';
import { workloads } from './workloads.mjs';

const { values: options } = parseArgs({
  options: { items: { type: 'string', default: '10000' }, runs: { type: 'string', default: '5' } },
});
const [size, runs] = [Number(options.items), Number(options.runs)];
const scratch = writeProject([]);

function build(name) {
  const files = workloads[name](size);
  const out = join(scratch, name);
  const weft = (...args) => measure([process.execPath, WEFT, ...args]);
  const checked = writeProject(files);
  const { check, report } = alternate(
    {
      check: () => weft('check', checked, '--no-cache'),
      // A new copy of the project has no cache, and every page is written anew.
      report() {
        rmSync(out, { recursive: true, force: true });
        return weft('-C', writeProject(files), 'report', '--out', out);
      },
    },
    runs,
  );
  const seconds = [check, report].map((median) => `${median.seconds.toFixed(2)} s`);
  return [name, ...seconds, (report.seconds / check.seconds).toFixed(1), `${report.megabytes.toFixed(0)} MB`];
}

printTable(
  [`${size.toLocaleString('en')} items`, '`check --no-cache`', '`report`', 'Ratio', 'Peak memory'],
  ['traced', 'computed'].map(build),
);

/** Runs in the page: the milliseconds from each keystroke until its results are laid out. */
async function type({ selector, results, queries }) {
  const { document, requestAnimationFrame } = globalThis;
  const input = document.querySelector(selector);
  const times = [];
  for (const query of queries) {
    for (let length = 1; length <= query.length; length++) {
      await new Promise(requestAnimationFrame);
      const start = performance.now();
      input.value = query.slice(0, length);
      input.dispatchEvent(new Event('input', { bubbles: true }));
      document.querySelector(results).getBoundingClientRect();
      times.push(performance.now() - start);
    }
    if (!document.querySelector(`${results} .id`)) throw new Error(`Nothing was found for ${query}`);
  }
  return times;
}

const browser = await launchChromium();
const page = await browser.newPage();
const rows = [];
for (const [name, file, selector, results] of [
  ['Search box', 'items', '.finder input', '.found'],
  ['Item table', 'items', '.query input', '.rows'],
  ['Matrix', 'matrix', '.query input', '.rows'],
]) {
  await page.goto(pathToFileURL(join(scratch, 'traced', `${file}.html`)).href);
  const ready = await page.waitForFunction(() => globalThis.document.querySelector('.rows table') && performance.now());
  const queries = ['REQ_000432', 'pressure valve', 'case 77 battery', 'Goal 9'];
  const times = await page.evaluate(type, { selector, results, queries });
  const figures = [await ready.jsonValue(), ...[0.5, 0.95, 1].map((share) => percentile(times, share))];
  rows.push([name, ...figures.map((time) => `${time.toFixed(0)} ms`)]);
}
await browser.close();
printTable(['Keystroke to results', 'Page ready after', 'Median', '95th percentile', 'Slowest'], rows);
