import { describe, expect, test } from 'vitest';
import { folderWith } from '../../packages/cli/test/weft.js';
import { arrival, EXAMPLE, FORMS, openReport, rowIds } from './chromium.js';

const shows = (read) => expect.poll(read, { timeout: 30_000 });
const follow = (page, name) => page.locator('.item:target .facts').getByRole('link', { name, exact: true }).click();
const go = (page, name) => page.locator('.side').getByRole('link', { name, exact: true }).click();

describe.each(FORMS)('in %s', (_, args) => {
  test('a reader searches for a goal, follows it to a test and comes back', async () => {
    const { page } = await openReport(EXAMPLE, args);
    await page.keyboard.press('/');
    await page.keyboard.type('once a month');
    await page.keyboard.press('Enter');
    await shows(() => arrival(page)).toBe('G-1');
    for (const id of ['SYS-1', 'T-1', 'SYS-1', 'G-1']) {
      await follow(page, id);
      await shows(() => arrival(page)).toBe(id);
    }
    await page.goBack();
    await shows(() => arrival(page)).toBe('SYS-1');

    await page.locator('.item:target .trace summary').click();
    await page.locator('.item:target .diagram').getByRole('link', { name: /^T-1,/ }).click();
    await shows(() => arrival(page)).toBe('T-1');
  });

  test('the overview leads to a filtered table, whose address keeps the filters', async () => {
    const { page } = await openReport(EXAMPLE, args);
    await page.locator('.card', { hasText: 'Goals' }).getByRole('link', { name: /open/ }).click();
    await shows(() => rowIds(page)).toEqual(['G-2', 'G-3']);
    await page.getByRole('combobox', { name: 'Kind' }).selectOption('test');
    expect(await rowIds(page)).toEqual(['T-4', 'T-5']);
    await page.getByRole('searchbox', { name: 'Search', exact: true }).fill('immersion');
    expect(await rowIds(page)).toEqual(['T-5']);
    await page.reload();
    await shows(() => rowIds(page)).toEqual(['T-5']);
    await page.getByRole('button', { name: 'Clear filters' }).click();
    expect(await rowIds(page)).toHaveLength(50);
  });

  test('the matrix lists links, and shows one type as a grid', async () => {
    const { page } = await openReport(EXAMPLE, args);
    await go(page, 'Traceability');
    await page.getByRole('searchbox', { name: 'Search', exact: true }).fill('SYS-1');
    expect(await page.locator('.rows:visible tbody tr').first().innerText()).toMatch(
      /^SYS-1\s.*Passed.*G-1.*HeadUnit.*T-1/s,
    );
    await page.getByRole('combobox', { name: 'Show' }).selectOption('verifies');
    expect(await page.getByRole('img', { name: 'T-1 verifies SYS-1' }).count()).toBe(1);
  });

  test('a lasting address finds its item, whatever the ID', async () => {
    const ids = ['req', 'REQ', 'Größe', '要求-1', 'AC-2(1)', 'a b/#?%41', ':items', '__proto__', 'top', 'location'];
    const root = folderWith(Object.fromEntries(ids.map((id, i) => [`${i}.req`, `goal \`${id}\``])));
    const { page, base } = await openReport(root, args);
    for (const id of ids) {
      await page.getByRole('searchbox', { name: 'Search all items' }).fill(id);
      await page.keyboard.press('Enter');
      await shows(() => arrival(page)).toBe(id);
      const address = await page.locator('.item:target .head .id').evaluate(({ href }) => href);
      expect(address).toContain(`${base}index.html#`);
      await page.goto('about:blank');
      await page.goto(address);
      expect(await arrival(page)).toBe(id);
    }
    await page.goto(`${base}index.html#GONE-1`);
    expect(await page.getByRole('alert').textContent()).toContain('no item GONE-1');
  });

  test('tables come a page at a time, and whole on paper', async () => {
    const requirements = Array.from({ length: 130 }, (_, i) => `requirement R-${i} { refines G }`);
    const { page } = await openReport(folderWith({ 'a.req': ['goal G', ...requirements].join('\n') }), args);
    for (const [name, size] of [
      ['Items', 50],
      ['Traceability', 40],
    ]) {
      await go(page, name);
      await page.getByRole('button', { name: 'Next' }).first().click();
      expect((await rowIds(page))[0]).toBe(`R-${size - 1}`);
      await page.evaluate(() =>
        addEventListener('beforeprint', () => {
          const shown = document.querySelector('.shown') ?? document;
          window.printed = [
            shown.querySelectorAll('.rows tbody tr').length,
            document.querySelectorAll('.fold:not([open])').length,
          ];
        }),
      );
      await page.pdf();
      expect(await page.evaluate(() => window.printed)).toEqual([131, 0]);
      expect(await rowIds(page)).toHaveLength(size);
    }
  });

  test('the documents can be read without the script', async () => {
    const { page } = await openReport(EXAMPLE, args, { javaScriptEnabled: false });
    await go(page, 'System requirements');
    await page.locator('#SYS-1').waitFor();
    expect(await page.locator('#SYS-1').innerText()).toContain('Battery life');
  });
});

test('the theme follows the system until the reader chooses one', async () => {
  const { page } = await openReport(EXAMPLE, [], { colorScheme: 'dark' });
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await paper()).not.toBe('rgb(255, 255, 255)');
  await page.getByRole('button', { name: 'Dark theme', pressed: true }).press('Enter');
  await page.reload();
  expect(await paper()).toBe('rgb(255, 255, 255)');
});
