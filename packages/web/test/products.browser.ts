import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { beside, calm, downloaded, openFile, openPage, select, totals } from './page.js';

const FAMILY = {
  'weft.json': '{}',
  'range.variants': 'option Gps\n\nproduct Basic "City"\nproduct Pro "Touring" { Gps: true }\n',
  'figures.defs': 'const Draw = if Gps then 40 mA else 20 mA\n',
  'a.req': `requirement R-1 "Frugal" { text: "It draws {{ Draw }}."; method: analysis; require Draw <= 30 mA }
requirement R-2 "Finds satellites" { when Gps; method: analysis; require 1 < 2 }\n`,
};

test('the results are those of the product that is picked, and follow edits', async () => {
  const { page } = await openPage(FAMILY);
  const verdicts = async () => (await beside(page, 'Verdicts')).locator('.row :is(.badge, .id)').allTextContents();
  const pick = (name) => page.getByLabel('Product', { exact: true }).selectOption(name);
  expect(await verdicts()).toEqual(['failed', 'R-1', 'passed', 'R-2']);
  expect(await (await beside(page, 'Problems')).locator('.row:has(.error) .place').textContent()).toMatch(/ · Pro$/);

  await pick('Basic');
  expect(await verdicts()).toEqual(['passed', 'R-1']);
  expect((await totals(page)).join()).not.toMatch(/error|failed/);
  const document = await (await beside(page, 'Document')).locator('.preview').textContent();
  expect(document).toContain('It draws 20 mA');
  expect(document).not.toContain('satellites');
  expect(readFileSync(await downloaded(page, 'Download the report'), 'utf8')).not.toMatch(/satellites|Touring/);

  await openFile(page, 'a.req');
  await calm(page);
  expect((await page.locator('.absent-text').allTextContents()).join('')).toMatch(/^requirement R-2 .*\}$/);

  await pick('Pro');
  await openFile(page, 'figures.defs');
  await select(page, '40');
  await page.keyboard.type('25');
  expect(await verdicts()).toEqual(['passed', 'R-1', 'passed', 'R-2']);
  expect(await (await beside(page, 'TypeScript')).textContent()).toContain('25');
  await pick('');
  expect(await (await beside(page, 'TypeScript')).textContent()).toContain('The code differs between the products');

  await openFile(page, 'range.variants');
  await calm(page);
  expect(await page.locator('.text-view .tok-keyword').first().textContent()).toBe('option');
});

test('no product passes where the page lacks a part of the project', async () => {
  const { page } = await openPage({ ...FAMILY, 'b.req': 'import "./absent" as other\n' });
  await calm(page);
  await page.getByLabel('Product', { exact: true }).selectOption('Basic');
  expect(await (await beside(page, 'Verdicts')).locator('.row .badge').allTextContents()).toEqual(['open']);
});
