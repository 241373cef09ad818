// `npm run bench:page`: how soon the page of `weft web` is ready, and how soon a keystroke shows its diagnostics.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium } from '../chromium.mjs';
import { measure, percentile, printTable, WEFT, writeProject } from './measure.mjs';
import { workloads } from './workloads.mjs';

const { values: options } = parseArgs({
  options: { items: { type: 'string', default: '10000' }, runs: { type: 'string', default: '3' } },
});
const [size, runs] = [Number(options.items), Number(options.runs)];
const KEYSTROKES = 60;
/** Between keys. After the longest of these, the document and the totals are drawn anew, and may be in the way. */
const PAUSES_MS = [100, 150, 250];

function pageOf(root) {
  const file = join(writeProject([]), 'page.html');
  measure([process.execPath, WEFT, '-C', root, 'web', '--out', file]);
  return file;
}

/** Ready means that the project is checked, and its totals and its first document are there. */
async function open(file) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(pathToFileURL(file).href);
  const ready = await page.waitForFunction(() => {
    const { document } = globalThis;
    const hasDocument = document.querySelector('.paper')?.shadowRoot.querySelector('h1');
    return document.querySelector('.totals .badge') && hasDocument && performance.now();
  });
  return { page, ready: await ready.jsonValue() };
}

/** Runs in the page: gathers the milliseconds from each key until the frame in which the underline has come or gone. */
function watchKeys() {
  const { addEventListener, document, MutationObserver, requestAnimationFrame } = globalThis;
  const isBroken = () => document.querySelector('.cm-lint-marker-error') !== null;
  let pressed;
  globalThis.times = [];
  addEventListener('keydown', ({ timeStamp }) => (pressed = { timeStamp, wasBroken: isBroken() }), true);
  new MutationObserver(() => {
    if (!pressed || pressed.wasBroken === isBroken()) return;
    const { timeStamp } = pressed;
    pressed = undefined;
    requestAnimationFrame(() => globalThis.times.push(performance.now() - timeStamp));
  }).observe(document.querySelector('.text-view'), { subtree: true, childList: true });
}

/** Each keystroke breaks or mends a link. */
async function type(page, files) {
  const names = [...files.keys()].filter((name) => !/^(goal|component|test|figures)/.test(name));
  const path = names[names.length >> 1];
  const lines = files.get(path).split('\n');
  const line = lines.findIndex((text, i) => i > lines.length / 2 && text.startsWith('  refines '));
  const end = { line, character: lines[line].length };
  await page.evaluate(([path, end]) => globalThis.weft.open(path, { start: end, end }, 'Text'), [path, end]);
  await page.waitForFunction(() => !globalThis.document.querySelector('.paper.stale, .notes.stale'));
  await page.evaluate(watchKeys);
  for (let count = 0; count < KEYSTROKES; count++) {
    await page.keyboard.press(count % 2 ? 'Backspace' : 'x');
    await page.waitForFunction((count) => globalThis.times.length > count, count);
    await page.waitForTimeout(PAUSES_MS[count % PAUSES_MS.length]);
  }
  return page.evaluate(() => globalThis.times);
}

const browser = await launchChromium();
try {
  const example = pageOf(join(import.meta.dirname, '../../examples/bike-computer'));
  const starts = [];
  for (let run = 0; run < runs; run++) {
    const { page, ready } = await open(example);
    starts.push(ready);
    await page.close();
  }
  const megabytes = (file) => `${(statSync(file).size / 1e6).toFixed(1)} MB`;
  const seconds = (time) => `${(time / 1000).toFixed(1)} s`;
  const rows = [['The bike computer', megabytes(example), seconds(percentile(starts, 0.5)), '', '']];
  for (const name of ['traced', 'computed', 'one file']) {
    const files = workloads[name](size);
    const file = pageOf(writeProject(files));
    const { page, ready } = await open(file);
    const times = await type(page, files);
    await page.close();
    const figures = [0.5, 0.95].map((share) => `${percentile(times, share).toFixed(0)} ms`);
    rows.push([`\`${name}\`, ${size.toLocaleString('en')} items`, megabytes(file), seconds(ready), ...figures]);
  }
  printTable(['Project', 'Page', 'Ready after', 'Keystroke to diagnostics', '95th percentile'], rows);
} finally {
  await browser.close();
}
