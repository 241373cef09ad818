import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { folderWith, weft } from '../../packages/cli/test/weft.js';
import { launchChromium } from '../../scripts/chromium.mjs';

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

export const EXAMPLE = join(import.meta.dirname, '../../examples/bike-computer');
export const FORMS = [
  ['a site', []],
  ['a single file', ['--single-file']],
];

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Writes a project's report and opens it. */
export async function openReport(root, args = [], settings = {}) {
  const out = folderWith();
  const { status, stderr } = await weft(root, 'report', '--out', out, ...args);
  expect(status, stderr).toBeLessThan(2);
  const base = `${pathToFileURL(out)}/`;
  return { page: await openWatched(`${base}index.html`, (request) => request.startsWith(base), settings), base };
}

/** The test fails on any console error, dialog or request that is not the page's own. */
export async function openWatched(url, isOwn, settings = {}) {
  const context = await browser.newContext({ viewport: { width: 1300, height: 900 }, offline: true, ...settings });
  const page = await context.newPage();
  const faults = [];
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => (faults.push(`A dialog: ${dialog.message()}`), dialog.dismiss()));
  context.on(
    'request',
    (request) => isOwn(request.url()) || request.url().startsWith('data:') || faults.push(request.url()),
  );
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

/** Opens each page that the navigation lists, and gives its name. */
export async function* eachPage(page) {
  for (const href of await page.$$eval('.side a', (links) => links.map(({ href }) => href))) {
    await page.goto(href);
    await page.waitForSelector(
      `.page:visible[id=":${/([\w-]+)(\.html)?$/.exec(href)[1]}"]:not(:has(.browser:not(:has(.rows))))`,
    );
    yield href.replace(/.*\//, '');
  }
}

export async function openTraces(page) {
  await page.locator('.page:visible .trace').evaluateAll((all) => all.forEach((details) => (details.open = true)));
  await expect.poll(() => page.locator('.trace[open]:not(:has(svg))').count(), { timeout: 30_000 }).toBe(0);
}

export async function seriousFindings(page) {
  // The page's policy would refuse a script element, but does not bind the debugger.
  await page.evaluate(`window.axe?.run || ${AXE.replace(/^\/\*.*?\*\//s, '')}`);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'], preload: false }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)} ${nodes[0].failureSummary}`);
}

/** The ID of the item that the address points at, once it is in view. */
export async function arrival(page) {
  const target = page.locator('.item:target');
  await target.waitFor();
  await page.waitForFunction(() => {
    const { top } = document.querySelector(':target').getBoundingClientRect();
    return top >= 0 && top < innerHeight;
  });
  return target.locator('.head .id').textContent();
}

export const rowIds = (page) => page.locator('.rows:visible tbody th .id').allTextContents();
