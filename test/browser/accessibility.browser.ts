import { expect, test, vi } from 'vitest';
import { commit, folderWith, put } from '../../packages/cli/test/weft.js';
import { pump } from '../../packages/report/test/pump.js';
import { eachPage, EXAMPLE, openReport, openTraces, seriousFindings } from './chromium.js';

vi.setConfig({ testTimeout: 400_000 });

const PHONE = { viewport: { width: 360, height: 740 } };

async function findingsOnEveryPage(page) {
  const findings = [];
  for await (const name of eachPage(page)) {
    await openTraces(page);
    for (const finding of await seriousFindings(page)) findings.push(`${name} ${finding}`);
    if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth))
      findings.push(`${name} is too wide`);
  }
  return findings;
}

test("axe finds nothing serious on any of the example's pages", async () => {
  const { page, base } = await openReport(EXAMPLE);
  expect(await findingsOnEveryPage(page)).toEqual([]);
  await page.goto(`${base}matrix.html#:matrix?grid=refines`);
  await page.getByRole('searchbox', { name: 'Search all items' }).fill('battery');
  await page.locator('.found a').first().waitFor();
  expect(await seriousFindings(page)).toEqual([]);
});

test.each([
  ['light, on a desktop', [], {}],
  ['dark, as a single file on a phone', ['--single-file'], { ...PHONE, colorScheme: 'dark' }],
])('nor in a report with errors and changes: %s', async (_, args, settings) => {
  const root = folderWith(pump);
  commit(root, 'v1');
  put(root, { 'project.defs': pump['project.defs'].replace('80 g', '70 g'), 'new.req': 'goal G-2 { refines G-9 }' });
  const { page } = await openReport(root, ['--baseline', 'v1', ...args], settings);
  expect(await findingsOnEveryPage(page)).toEqual([]);
});

test('on a phone, the menu works by keyboard', async () => {
  const { page } = await openReport(EXAMPLE, ['--single-file'], PHONE);
  await page.getByRole('button', { name: 'Menu' }).press('Enter');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: 'Products', level: 1 }).waitFor();
  expect(await page.locator('.side').isVisible()).toBe(false);
  expect(await page.evaluate(() => document.activeElement.id)).toBe(':products');
});
