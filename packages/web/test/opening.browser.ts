import { expect, test } from 'vitest';
import { openPage, settled, textOf } from './page.js';

test.each(['file', 'loopback'])('the server checks the project in the page, opened from %s', async (from) => {
  const { page } = await openPage({ 'a.req': 'note N { see Absent }\n' }, { from });
  const codes = () => page.evaluate(() => window.weft.server.diagnostics.get('a.req').map(({ code }) => code));
  expect(await codes()).toHaveLength(1);

  const range = { start: { line: 0, character: 9 }, end: { line: 0, character: 20 } };
  await page.evaluate((range) => window.weft.files.change([{ path: 'a.req', edits: [{ range, newText: '' }] }]), range);
  await settled(page);
  expect([await textOf(page, 'a.req'), await codes()]).toEqual(['note N { }\n', []]);

  await page.keyboard.press('Control+z');
  await settled(page);
  expect(await codes()).toHaveLength(1);
});
