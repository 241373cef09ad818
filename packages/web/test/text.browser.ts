import { describe, expect, test } from 'vitest';
import { beside, calm, fromMenu, openFile, openPage, select, textOf, totals } from './page.js';

const PROJECT = {
  'weft.json': '{}',
  'figures.defs': 'const Least: Time = 30 h\r\nconst Spare = Least / 2\r\n',
  'a.req':
    'goal G-1 "Rides far"\n\nrequirement R-1 "Lasts" {\n  refines G-1\n  method: analysis\n  require Cell.life >= Least\n}\n',
  'b.arch': 'component Cell {\n  property life = 40 h\n  satisfies R-1\n}\n',
  'c.risk': 'hazard H-1 "Goes dark" {\n  see R-1\n}\n',
  'd.tst': 'test T-1 "Ride" {\n  verifies R-1\n}\n',
};

const currentTab = (page) => page.locator('.file-tabs [aria-current]').textContent();
const shownText = (page) =>
  page.locator('.text-view .cm-line').evaluateAll((lines) =>
    lines.map((line) => {
      const copy = line.cloneNode(true);
      copy.querySelectorAll('.note').forEach((note) => note.remove());
      return copy.textContent;
    }),
  );

describe.each(['file', 'loopback'])('from %s', (from) => {
  test('typing shows errors in other files, hints and colours, and is undone in one step', async () => {
    const { page } = await openPage(PROJECT, { from });
    for (const path of ['a.req', 'b.arch', 'c.risk', 'd.tst', 'figures.defs']) {
      await openFile(page, path);
      await calm(page);
      expect(await page.locator('.text-view .tok-keyword').first().textContent()).toBe(PROJECT[path].split(' ')[0]);
    }
    expect(await page.locator('.note').allTextContents()).toEqual(['= 15 h']);

    await select(page, '30');
    await page.keyboard.type('500');
    await calm(page);
    expect(await page.locator('.note').allTextContents()).toEqual(['= 250 h']);
    expect(await page.getByTitle('a.req').first().getByRole('img').getAttribute('aria-label')).toBe('1 error');

    await (await beside(page, 'Problems')).getByText(/R-1 needs at least 500 h/).click();
    await calm(page);
    expect(await currentTab(page)).toBe('a.req');
    expect((await page.locator('.cm-lintRange-error').allTextContents()).join('')).toBe('Cell.life >= Least');
    expect(await page.locator('.note.verdict.failed').count()).toBe(2);

    await page.keyboard.press('Control+z');
    expect([await currentTab(page), await textOf(page, 'figures.defs')]).toEqual([
      'figures.defs',
      PROJECT['figures.defs'],
    ]);
    await page.keyboard.press('Control+Shift+Z');
    await page.keyboard.press('Control+End');
    await page.keyboard.type('// End\n');
    expect(await textOf(page, 'figures.defs')).toBe(
      'const Least: Time = 500 h\r\nconst Spare = Least / 2\r\n// End\r\n',
    );
  });

  test('completion, hover, definition, uses, rename, a fix and formatting', async () => {
    const { page } = await openPage(PROJECT, { from });
    const complete = async (typed, label) => {
      await page.keyboard.type(typed);
      await page
        .locator('.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected]', { hasText: label })
        .waitFor();
      // The list ignores keys in its first moments, which would be meant for the text.
      await page.waitForTimeout(150);
      await page.keyboard.press('Enter');
    };
    await openFile(page, 'a.req');
    await page.locator('.text-view .cm-line').last().click();
    await complete('requirem', 'requirement');
    await page.keyboard.press('Tab');
    await page.keyboard.type('Bright');
    await page.keyboard.press('Tab');
    await calm(page);
    expect(await textOf(page, 'a.req')).toMatch(/\}\nrequirement R-2 "Bright" \{\n {2}.*\n\}$/);

    await openFile(page, 'd.tst');
    await select(page, 'R-1');
    await page.keyboard.press('End');
    await complete(', Bri', 'R-2');
    expect(await textOf(page, 'd.tst')).toContain('verifies R-1, R-2\n');

    await calm(page);
    await page.locator('.tok-class', { hasText: 'R-1' }).hover();
    expect(await page.locator('.hover').textContent()).toContain('Lasts');

    await select(page, 'R-1');
    await page.keyboard.press('F12');
    await expect.poll(() => currentTab(page)).toBe('a.req');
    await page.keyboard.press('Shift+F12');
    await page.getByRole('dialog').waitFor();
    expect(await page.locator('dialog .place').allTextContents()).toEqual(['b.arch:3', 'c.risk:2', 'd.tst:2']);
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    expect(await currentTab(page)).toBe('c.risk');

    await page.keyboard.press('F2');
    await page.getByRole('dialog').waitFor();
    await page.keyboard.type('G-1\n');
    await page.locator('dialog .fault', { hasText: 'G-1' }).waitFor();
    await page.keyboard.press('Control+a');
    await page.keyboard.type('POWER-1\n');
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    for (const path of ['a.req', 'b.arch', 'c.risk', 'd.tst']) expect(await textOf(page, path)).toContain('POWER-1');
    expect((await shownText(page))[1]).toBe('  see POWER-1');
    await page.keyboard.press('Control+z');
    for (const path of ['b.arch', 'c.risk']) expect(await textOf(page, path)).toBe(PROJECT[path]);

    await openFile(page, 'a.req');
    await select(page, 'Least');
    await page.keyboard.insertText('   Leest');
    await page.keyboard.press('Control+.');
    await page.getByRole('dialog').waitFor();
    await page.keyboard.press('Enter');
    expect(await textOf(page, 'a.req')).toContain('>=    Least');
    await page.keyboard.press('Shift+Alt+KeyF');
    await expect.poll(() => textOf(page, 'a.req')).toContain('>= Least');
    expect((await shownText(page)).join('\n')).toBe(await textOf(page, 'a.req'));
  });
});

test('a review goes into the lock, also after a rename has changed that', async () => {
  const { page } = await openPage({ ...PROJECT, 'weft.json': '{ "rules": { "unreviewed-link": "warning" } }' });
  async function review(path, words) {
    await openFile(page, path);
    await select(page, words);
    await page.getByRole('button', { name: 'Fix', exact: true }).click();
    await page.getByRole('button', { name: /as reviewed/ }).click();
  }
  await review('b.arch', 'R-1');
  await expect.poll(() => textOf(page, 'weft.lock')).toMatch(/Cell.*R-1/);
  await page.keyboard.press('F2');
  await page.getByRole('dialog').waitFor();
  await page.keyboard.type('R-7\n');
  await expect.poll(() => textOf(page, 'weft.lock')).toMatch(/Cell.*R-7/);
  await review('d.tst', 'R-7');
  await expect.poll(() => textOf(page, 'weft.lock')).toMatch(/T-1.*R-7/);
  expect(await textOf(page, 'weft.lock')).toMatch(/Cell.*R-7/);
  expect(await textOf(page, 'weft.lock')).not.toContain('R-1');
});

test('files are added, moved with the paths that lead to them, and removed', async () => {
  const { page } = await openPage({
    'a.req': 'import "./lib/b.req" as b\nnote N { see b.M }\n',
    'lib/b.req': 'note M\n',
  });
  await fromMenu(page, 'New file');
  await page.keyboard.type('A.req\n');
  await page.locator('dialog .fault', { hasText: 'a.req exists already' }).waitFor();
  await page.keyboard.press('Control+a');
  await page.keyboard.type('more/c.req\n');
  await page.locator('.cm-focused').waitFor();
  await page.keyboard.insertText('note O { see Absent }');
  expect(await totals(page)).toEqual(['1 error']);
  await fromMenu(page, 'Remove this file');
  expect(await totals(page)).toEqual(['No problems']);

  await openFile(page, 'lib/b.req');
  await fromMenu(page, 'Rename or move');
  await page.keyboard.type('other/b.req\n');
  await expect.poll(() => textOf(page, 'a.req')).toContain('"./other/b.req"');
  expect(await totals(page)).toEqual(['No problems']);
});

test('a damaged file cannot be edited, so no byte of it is lost', async () => {
  const { page } = await openPage({ 'a.req': Buffer.from('note N "\xC3\xA4 \xFF"\n', 'latin1') });
  await openFile(page, 'a.req');
  await page.locator('.cm-line').first().click();
  await page.keyboard.type('x');
  expect(await page.locator('.text-view .remark').textContent()).toMatch(/damaged.*cannot be edited/);
  expect(await textOf(page, 'a.req')).toBe('note N "ä \uFFFD"\n');
});

test('the list of completions comes also if a key was pressed while the server worked', async () => {
  const { page } = await openPage(PROJECT);
  await openFile(page, 'a.req');
  await page.locator('.text-view .cm-line').last().click();
  await page.evaluate(() => {
    const { server } = window.weft;
    const request = server.request.bind(server);
    server.request = async (method, params) => {
      if (method.endsWith('completion') && !window.release) await new Promise((resolve) => (window.release = resolve));
      return request(method, params);
    };
  });
  await page.keyboard.type('r');
  await page.waitForFunction(() => window.release);
  await page.keyboard.type('equirem');
  await calm(page);
  await page.evaluate(() => window.release());
  expect(await page.locator('.cm-tooltip-autocomplete [aria-selected]').textContent()).toMatch(/^requirement/);
});
