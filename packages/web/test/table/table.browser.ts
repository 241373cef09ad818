import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { EXAMPLE, seriousFindings } from '../page.js';
import { openTable } from './table.js';

const SCREENSHOTS = join(import.meta.dirname, '../../../../out/screenshots');

const TEXT = `goal G-1 "Light"
goal G-2 "Small"

section "Body" {
  // Agreed in May
  requirement R-1 "Mass" {
    text: "At most {{ MaxMass }}." // checked
    refines G-1
    mass: 2 kg
    priority: could
  }

  requirement R-2 "Size" {
    mass: 300 g
    priority: must
  }
}
`;

test.each(['file', 'loopback'])('cells are edited by keyboard, and undone, opened from %s', async (from) => {
  const { keys, text, cell } = await openTable({ 'a.req': TEXT, 'b.tst': 'test T { verifies R-1 }' }, { from });
  await keys('Control+Home', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Tab', ['Say "{{ 1 }}" \\'], 'Tab');
  await keys('Enter', [' Or less'], 'Tab', 'Tab', ['appr'], 'Tab', 'Tab', 'Enter', ['small'], 'Enter', 'Tab');
  await keys(['5 s'], 'Tab', 'Enter', 'ArrowDown', 'Enter');
  const edited = TEXT.replace('"Mass"', '"Say \\"\\{{ 1 }}\\" \\\\"')
    .replace('}}."', '}}. Or less"')
    .replace('refines G-1', 'refines G-1, G-2')
    .replace('2 kg', '5 s')
    .replace('could', 'should\n    status: approved');
  expect(await text()).toBe(edited);
  expect(await cell('R-1', 'text').textContent()).toBe('At most 90 g. Or less');
  expect(await cell('R-1', 'mass').getAttribute('aria-invalid')).toBe('true');
  expect(await cell('R-1', 'mass').textContent()).toMatch(/^5 s.*Mass/);

  await keys('Enter', 'Escape', 'ArrowLeft', ['7'], 'Escape', 'ArrowUp', 'Home', ['R-7'], 'Enter');
  expect([await text(), await text('b.tst')]).toEqual([edited.replace('R-1', 'R-7'), 'test T { verifies R-7 }']);
  await keys(...Array(7).fill('Control+z'));
  expect([await text(), await text('b.tst')]).toEqual([TEXT, 'test T { verifies R-1 }']);
  await keys(...Array(6).fill('Control+y'));
  expect(await text()).toBe(edited);
});

test('rows are added, moved, dropped and deleted', async () => {
  const { page, keys, text, at, ids, says } = await openTable({ 'a.req': TEXT });
  await at('R-1', 'title');
  await keys('Control+Enter', ['New'], 'Shift+Enter', ['line'], 'Enter', 'ArrowUp', 'Alt+ArrowUp', 'Alt+ArrowUp');
  const added = 'requirement R-3 """\n  New\n  line\n  """';
  expect(await text()).toBe(TEXT.replace('section', `${added}\nsection`).replace('"""\nsection', '"""\n\nsection'));
  await keys('Alt+Delete');
  expect(await text()).toBe(TEXT);

  await at('R-1', 'title');
  await keys('Alt+ArrowDown', 'Control+Delete', 'ArrowDown', ['Last'], 'Enter');
  expect(await ids()).toEqual(['G-1', 'G-2', 'R-2', 'R-1', 'R-3']);
  expect(await text()).toMatch(
    /Agreed in May\n {2}requirement R-1[^]*status: dropped\n {2}}\n\n {2}requirement R-3 "Last"\n}\n$/,
  );

  await at('G-1', 'title');
  await page.getByRole('button', { name: 'Up', exact: true }).click();
  await says('the top already');
  await page.keyboard.press('Alt+Enter');
  await expect.poll(() => page.locator('.cm-focused').count()).toBe(1);
});

test('sorting and filtering change the view, and edits still reach their rows', async () => {
  const { page, keys, text, at, cell, ids, says } = await openTable({ 'a.req': TEXT });
  await at('G-1', 'mass');
  await keys('ArrowUp', 'Enter');
  expect(await ids()).toEqual(['R-2', 'R-1', 'G-1', 'G-2']);
  await keys('ArrowDown', ['9 kg'], 'Enter', 'Alt+ArrowUp');
  await says('neither sorted nor filtered');
  expect([await ids(), await text()]).toEqual([['R-2', 'R-1', 'G-1', 'G-2'], TEXT.replace('300 g', '9 kg')]);

  await keys('Control+f', ['priority:must'], 'Enter', 'Control+a', 'Delete');
  expect(await text()).toBe(TEXT.replace(/ "Size" {[^}]*}/, ' {\n  }'));
  expect([await ids(), await page.locator('.sheet-foot .whole').textContent()]).toEqual([['R-2'], '1 of 5 rows']);

  await page.getByRole('button', { name: 'Columns' }).click();
  await page.getByRole('checkbox', { name: 'Rationale' }).check();
  await keys('Escape');
  await cell('R-2', 'rationale').dblclick();
  await keys(['Why'], 'Enter');
  expect(await text()).toContain('R-2 {\n    rationale: "Why"\n  }');
});

test('many cells are pasted as one step, and copied as text', async () => {
  const settings = { from: 'loopback', permissions: ['clipboard-read', 'clipboard-write'] };
  const { page, keys, text, at, cell, says } = await openTable({ 'a.req': TEXT }, settings);
  const copy = (cells) => page.evaluate((cells) => navigator.clipboard.writeText(cells), cells);
  await copy('Weight\tNever over 90 g.\r\n=1+1\t"Two\nlines ""x"""\r\n"Quoted"\t[[G-1]]\r\n');
  await at('R-1', 'title');
  await keys('Control+v');
  const pasted = TEXT.replace('"Mass"', '"Weight"')
    .replace('At most', 'Never over')
    .replace('"Size"', '"=1+1"')
    .replace(
      'must\n  }',
      'must\n    text: """\n      Two\n      lines "x"\n      """\n  }\n\n  requirement R-3 "\\"Quoted\\"" {\n    text: "\\[[G-1]]"\n  }',
    );
  expect(await text()).toBe(pasted);

  await cell('R-1', 'title').dragTo(cell('R-2', 'text'));
  await keys('Control+c', 'Control+v');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    `Weight\tNever over 90 g.\n'=1+1\t"Two\nlines ""x"""`,
  );
  expect(await text()).toBe(pasted);
  await keys('Control+z');
  expect(await text()).toBe(TEXT);

  await copy('1 g');
  await at('G-2', 'mass');
  await keys('Shift+ArrowDown', 'Shift+ArrowDown', 'Control+v');
  await says(/"Mass" of G-2 cannot be set/);
  expect(await text()).toBe(TEXT);
});

test('an edit does not overwrite what has changed under the open editor', async () => {
  const { page, keys, text, at, says } = await openTable({ 'a.req': TEXT });
  await at('G-1', 'title');
  await keys(['Mine']);
  const range = { start: { line: 0, character: 0 }, end: { line: 0, character: 16 } };
  const theirs = 'goal G-0 "Light"\ngoal G-1 "Theirs"';
  await page.evaluate((edit) => window.weft.files.change([{ path: 'a.req', edits: [edit] }]), {
    range,
    newText: theirs,
  });
  await keys('Enter');
  await says('has changed meanwhile');
  expect(await text()).toBe(TEXT.replace('goal G-1 "Light"', theirs));
  expect(await page.getByRole('textbox', { name: 'Title of G-1' }).inputValue()).toBe('Mine');
});

test('of 10,000 rows, only those in view are drawn', async () => {
  const notes = Array.from(
    { length: 10_000 },
    (_, index) => `note N-${index + 1} "${'word '.repeat(index % 17)}"\n`,
  ).join('');
  const { page, grid, keys, text, ids } = await openTable({ 'a.req': notes });
  await keys('Control+ArrowDown', ['Last'], 'Enter');
  expect(await text()).toBe(notes.replace(/"[^"]*"\n$/, '"Last"\n'));
  expect(await ids()).toContain('N-10000');
  await page.locator('.sheet').evaluate((sheet) => (sheet.scrollTop = sheet.scrollHeight / 2));
  await expect.poll(async () => (await ids()).join()).toMatch(/N-[45]\d{3},/);
  expect(await grid.getByRole('row').count()).toBeLessThan(100);
});

test.each(['light', 'dark'])('axe finds no serious fault in the %s table', async (colorScheme) => {
  const { page, keys, at } = await openTable(EXAMPLE, {
    path: 'requirements/system.req',
    colorScheme,
    viewport: { width: 1860, height: 900 },
  });
  const look = async (name) => {
    await expect.poll(() => page.locator('.stale:visible').count(), { timeout: 30_000 }).toBe(0);
    mkdirSync(SCREENSHOTS, { recursive: true });
    await page.screenshot({ path: join(SCREENSHOTS, `table-${name}-${colorScheme}.png`) });
    expect(await seriousFindings(page)).toEqual([]);
  };
  await at('SYS-2', 'status');
  await keys(['aproved'], 'Enter');
  await keys('ArrowUp');
  await look('cells');
  await at('SYS-2', 'refines');
  await keys('Enter', 'ArrowDown', 'ArrowDown');
  await look('picker');
});
