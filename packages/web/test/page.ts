import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, onTestFinished } from 'vitest';
import { openWatched } from '../../../test/browser/chromium.js';
import { folderWith, weft } from '../../cli/test/weft.js';

export { EXAMPLE, seriousFindings } from '../../../test/browser/chromium.js';
export { folderWith, weft };

const PACKAGES = join(import.meta.dirname, '../..');
const SCRIPT = join(PACKAGES, '../scripts/page.mjs');

beforeAll(() => {
  const timeOf = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const built = timeOf(join(PACKAGES, 'cli/dist/page.html'));
  const sources = readdirSync(PACKAGES).flatMap((name) =>
    readdirSync(join(PACKAGES, name, 'src'), { recursive: true }).map((file) => join(PACKAGES, name, 'src', file)),
  );
  if ([SCRIPT, ...sources].some((path) => timeOf(path) > built)) execFileSync(process.execPath, [SCRIPT]);
});

/**
 * Opens the page that `weft web` writes for a folder, or for files by their paths, and waits until it is checked.
 * The test fails on any console error, and on any request but that for the page.
 *
 * @param settings Playwright's for a context, `from: 'loopback'` for a server, and `args` for `weft web`.
 */
export async function openPage(project, { from = 'file', args = [], ...settings } = {}) {
  const root = typeof project === 'string' ? project : folderWith(project);
  const file = join(folderWith(), 'page.html');
  const { status, stderr } = await weft(root, 'web', '--out', file, ...args);
  expect(status, stderr).toBe(0);
  const url = from === 'file' ? pathToFileURL(file).href : await serve(file);
  const page = await openWatched(url, (request) => request === url || request.startsWith('blob:'), {
    viewport: { width: 1440, height: 900 },
    offline: from === 'file',
    ...settings,
  });
  page.setDefaultTimeout(20_000);
  await settled(page);
  return { page, root, file };
}

async function serve(file) {
  const server = createServer((_, response) => response.setHeader('content-type', 'text/html').end(readFileSync(file)));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/page.html`;
}

/** Waits until the diagnostics for all edits so far have come. */
export async function settled(page) {
  await page.waitForFunction(() => window.weft);
  await page.evaluate(() => window.weft.server.settled());
}

/** Opens a file from the list, as a person would, perhaps in the view with this label. */
export async function openFile(page, path, view?) {
  await page.getByRole('navigation', { name: 'Files' }).getByTitle(path, { exact: true }).click();
  if (view) await page.getByRole('group', { name: 'View' }).getByRole('button', { name: view }).click();
}

/** A file's text as the page has it now. */
export function textOf(page, path) {
  return page.evaluate((path) => window.weft.files.get(path)?.text, path);
}

/** Waits until all that is in view shows the answers for the last edit. */
export async function calm(page) {
  await settled(page);
  await page.waitForFunction(() => {
    const isSeen = (element) => (element.matches('.layer') ? element.parentElement : element).checkVisibility();
    return ![...document.querySelectorAll('.stale')].some(isSeen);
  });
}

/** Shows a tab beside the text, and gives what is in it. */
export async function beside(page, label) {
  await page.getByRole('group', { name: 'Beside the text' }).getByRole('button', { name: label, exact: true }).click();
  await calm(page);
  return page.locator('.pane:visible');
}

/** Puts the cursor into the first place where these words stand, by the editor's own search. */
export async function select(page, words) {
  await page.locator('.text-view .cm-line').first().click();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Control+f');
  await page.keyboard.type(words);
  await page.keyboard.press('Enter');
  await page.keyboard.press('Escape');
}

export async function fromMenu(page, entry) {
  await page.getByRole('button', { name: 'Project', exact: true }).click();
  await page.locator('.menu').getByRole('button', { name: entry }).click();
}

/** The path of the file that an entry of the menu downloads. */
export async function downloaded(page, entry) {
  const [download] = await Promise.all([page.waitForEvent('download'), fromMenu(page, entry)]);
  return download.path();
}

/** What the head of the page counts, such as `['No problems', '2 passed']`. */
export async function totals(page) {
  await calm(page);
  return page.locator('.totals .badge').allTextContents();
}

/** Drops a file or a folder of the disk on the page. */
export async function drop(page, path) {
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', { type, x: 500, y: 300, data });
}
