import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  beside,
  calm,
  downloaded,
  EXAMPLE,
  folderWith,
  fromMenu,
  openFile,
  openPage,
  select,
  seriousFindings,
  totals,
  weft,
} from './page.js';

const EXAMPLES = join(EXAMPLE, '..');

test.each(['file', 'loopback'])('a smaller battery fails its requirement in the document, from %s', async (from) => {
  const { page } = await openPage(EXAMPLE, { from });
  await openFile(page, 'definitions/cell-datasheet.defs');
  await calm(page);
  await page.getByLabel('Document to show').selectOption('requirements/system.req');
  const verdict = async () => (await calm(page), page.locator('.paper .item#SYS-1 .head .badge').textContent());
  expect(await verdict()).toBe('Passed');
  await page.locator('.paper .item#SYS-1 .trace summary').click();

  await select(page, '750');
  await page.keyboard.type('500');
  expect(await verdict()).toBe('Failed in City');
  expect(await page.locator('.paper .item#SYS-1 .trace svg').isVisible()).toBe(true);
  expect(await (await beside(page, 'C')).textContent()).toContain('No code is generated from a project with 2 errors');
  expect(await (await beside(page, 'Verdicts')).locator('.row:has(.failed) .id').allTextContents()).toEqual([
    'G-1',
    'SYS-1',
    'SYS-2',
  ]);

  await (await beside(page, 'Document')).getByRole('link', { name: 'G-1' }).first().click();
  expect(await page.locator('.file-tabs [aria-current]').textContent()).toBe('goals.req');
});

test.each(['bike-computer', 'satellite', 'self-trace'])(
  'the problems and verdicts of %s are those of the command line',
  async (name) => {
    const { page, root } = await openPage(join(EXAMPLES, name));
    const json = async (command) => JSON.parse((await weft(root, command, '--format', 'json')).stdout);
    const rows = async (label, parts) =>
      (await beside(page, label))
        .locator('.row')
        .evaluateAll(
          (all, parts) => all.map((row) => parts.map((part) => row.querySelector(part).textContent).join(' ')),
          parts,
        );

    const { items } = await json('trace');
    expect(items.length).toBeGreaterThan(5);
    expect((await rows('Verdicts', ['.id', '.badge'])).sort()).toEqual(
      items.map(({ id, verdict }) => `${id} ${verdict}`).sort(),
    );
    const { diagnostics } = await json('check');
    expect((await rows('Problems', ['.badge', '.message'])).sort()).toEqual(
      diagnostics.map(({ severity, message }) => `${severity} ${message}`).sort(),
    );
  },
);

test('a project with faults in several kinds of file has the problems of the command line, at their places', async () => {
  const { page, root } = await openPage({
    'weft.json': '{ "sources": "src", "results": "none.xml", "rules": { "nonsense": "off" } }',
    'a.req': 'requirement R { refines Absent; require 1 kg > 2 s }\nrequirement {',
    'src/a.c': '// [satisfies Gone]\nvoid f(void) {}\n',
  });
  const { diagnostics } = JSON.parse((await weft(root, 'check', '--format', 'json')).stdout);
  expect(new Set(diagnostics.map(({ file }) => file)).size).toBe(3);
  const places = await (await beside(page, 'Problems')).locator('.place').allTextContents();
  expect(places.sort()).toEqual(diagnostics.map(({ file, line, code }) => `${file}:${line} · ${code}`).sort());
});

test('the code and the report are those of the command line', async () => {
  const { page } = await openPage(EXAMPLE);
  for (const label of ['C', 'TypeScript']) {
    const out = folderWith();
    await weft(EXAMPLE, 'generate', label.toLowerCase(), '--out', out);
    const pane = await beside(page, label);
    expect((await pane.locator('option').allTextContents()).sort()).toEqual(readdirSync(out));
    for (const name of readdirSync(out)) {
      await pane.getByRole('combobox').selectOption(name);
      const text = readFileSync(join(out, name), 'utf8');
      expect(await pane.locator('.cm-line').first().textContent()).toBe(text.split('\n')[0]);
      const [download] = await Promise.all([page.waitForEvent('download'), pane.getByText('Download').click()]);
      expect(readFileSync(await download.path(), 'utf8')).toBe(text);
    }
  }
  expect(readFileSync(await downloaded(page, 'Download the report'), 'utf8')).toMatch(
    /Battery life[^]*data:image\/svg|data:image\/svg[^]*Battery life/,
  );
});

test('hostile text stays text, and loads nothing', async () => {
  const hostile = `</script><img src='http://127.0.0.1:9/x' onerror='alert(1)'><script>alert(2)</script> [x](javascript:alert(3))`;
  const { page } = await openPage({
    '<b>#1 50%.req': `requirement R "${hostile}" { text: "${hostile}" }\nnote N { see R }`,
  });
  await openFile(page, '<b>#1 50%.req');
  await calm(page);
  await page.locator('.tok-class', { hasText: 'R' }).last().hover();
  expect(await page.locator('.hover').textContent()).toContain('onerror');
  expect(await page.locator(':is(.hover, .paper) :is(img, script, [onerror], [href^=javascript])').count()).toBe(0);
  expect(await (await beside(page, 'Verdicts')).textContent()).toContain('onerror');
});

test.each(['light', 'dark'])('axe finds no serious fault in the %s theme', async (colorScheme) => {
  const { page } = await openPage(EXAMPLE, { colorScheme });
  const check = async () => {
    await calm(page);
    expect(await seriousFindings(page)).toEqual([]);
  };
  await check();
  await beside(page, 'C');
  await openFile(page, 'requirements/system.req');
  await check();
  await select(page, 'G-1');
  await page.keyboard.insertText('G-99');
  await beside(page, 'Problems');
  await check();
  await beside(page, 'Verdicts');
  await page.getByRole('button', { name: 'Project', exact: true }).click();
  await check();
  await page.keyboard.press('Escape');
  await fromMenu(page, 'New file');
  await check();
});

test('the page of an empty project has at most 6 MB, and says what it cannot do', async () => {
  const { page, file } = await openPage({});
  expect(statSync(file).size).toBeLessThanOrEqual(6_000_000);
  expect(await totals(page)).toEqual(['No problems']);
  expect(await page.locator('.first-screen').textContent()).toMatch(/no git[^]*no plugins/);
});
