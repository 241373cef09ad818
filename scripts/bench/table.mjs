// `npm run bench:table`: how soon an edit in the page's table shows its error in the cell, and how smoothly it scrolls.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { launchChromium } from '../chromium.mjs';
import { measure, percentile, printTable, WEFT, writeProject } from './measure.mjs';
import { workloads } from './workloads.mjs';

const { values: options } = parseArgs({
  options: {
    items: { type: 'string', default: '10000' },
    workloads: { type: 'string', default: 'traced,computed,one file' },
  },
});
const size = Number(options.items);
const [EDITS, FRAMES, PIXELS_A_FRAME] = [10, 120, 60];
const IDLE = '[role=grid][aria-busy=false]';

/** Opens the table at a requirement in the middle of the project. */
async function open(browser, files) {
  const file = join(writeProject([]), 'page.html');
  measure([process.execPath, WEFT, '-C', writeProject(files), 'web', '--out', file]);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await page.goto(pathToFileURL(file).href);
  await page.waitForSelector('.totals .badge');
  const names = [...files.keys()].filter((name) => !/^(goal|component|test|figures)/.test(name));
  const path = names[names.length >> 1];
  const place = { line: files.get(path).split('\n').length >> 1, character: 0 };
  await page.evaluate(([path, end]) => globalThis.weft.open(path, { start: end, end }, 'Table'), [path, place]);
  await page.waitForSelector(IDLE);
  await page.waitForFunction(
    () => ![...globalThis.document.querySelectorAll('.stale')].some((one) => one.checkVisibility()),
  );
  return page;
}

/** Runs in the page: gathers the milliseconds from each Enter until the frame in which the error has come or gone. */
function watchEdits() {
  const { addEventListener, document, MutationObserver, requestAnimationFrame } = globalThis;
  const isBroken = () => document.querySelector('.sheet .cell-problem.error') !== null;
  let pressed;
  globalThis.times = [];
  addEventListener('keydown', ({ key, timeStamp }) => key === 'Enter' && (pressed = timeStamp), true);
  new MutationObserver(() => {
    const start = pressed;
    if (start === undefined || document.querySelector('.pending') || isBroken() !== (globalThis.times.length % 2 === 0))
      return;
    pressed = undefined;
    requestAnimationFrame(() => globalThis.times.push(performance.now() - start));
  }).observe(document.querySelector('.sheet'), { subtree: true, childList: true });
}

/** Each edit breaks or mends a status. */
async function edit(page) {
  await page.keyboard.press('Home');
  while ((await page.locator('.sheet .cursor').getAttribute('data-column')) !== 'attribute:status')
    await page.keyboard.press('ArrowRight');
  await page.evaluate(watchEdits);
  for (let count = 0; count < EDITS; count++) {
    await page.keyboard.type(count % 2 ? 'approved' : 'wrong', { delay: 30 });
    await page.waitForSelector(IDLE);
    await page.keyboard.press('Enter');
    await page.waitForFunction((count) => globalThis.times.length > count, count);
    await page.keyboard.press('ArrowUp');
  }
  return page.evaluate(() => globalThis.times);
}

/** Runs in the page: the milliseconds between the frames of a steady scroll. */
async function scroll([frames, pixels]) {
  const sheet = globalThis.document.querySelector('.sheet');
  const stamps = [];
  for (let frame = 0, direction = 1; frame <= frames; frame++) {
    stamps.push(await new Promise(globalThis.requestAnimationFrame));
    const before = sheet.scrollTop;
    sheet.scrollTop += direction * pixels;
    if (sheet.scrollTop === before) direction = -direction;
  }
  return stamps.slice(1).map((stamp, index) => stamp - stamps[index]);
}

const browser = await launchChromium();
try {
  const rows = [];
  for (const name of options.workloads.split(',')) {
    const page = await open(browser, workloads[name](size));
    const frames = await page.evaluate(scroll, [FRAMES, PIXELS_A_FRAME]);
    const edits = await edit(page);
    const count = Number(await page.locator('[role=grid]').getAttribute('aria-rowcount')) - 2;
    await page.close();
    const figures = [edits, frames].flatMap((times) =>
      [0.5, 0.95].map((share) => `${percentile(times, share).toFixed(0)} ms`),
    );
    rows.push([`\`${name}\``, count.toLocaleString('en'), ...figures]);
  }
  printTable(
    ['Workload', 'Rows', 'Edit to diagnostics', '95th percentile', 'A frame of scrolling', '95th percentile'],
    rows,
  );
} finally {
  await browser.close();
}
