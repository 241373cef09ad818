import { expect, test } from 'vitest';
import { beside, openFile, openPage, select, settled, textOf } from './page.js';
import { openTable } from './table/table.js';

const PROJECT = { 'weft.json': '{}', 'a.req': 'note A "one"\nnote B "two"\n' };

async function besides(page) {
  const other = await page.context().newPage();
  await other.goto(page.url());
  await settled(other);
  return other;
}

async function replace(page, words, by) {
  await openFile(page, 'a.req');
  await select(page, words);
  await page.keyboard.type(by);
}

test('a tab takes over the edit of one that was closed', async () => {
  const { page } = await openPage(PROJECT);
  const other = await besides(page);
  await replace(other, 'two', 'second');
  await other.close({ runBeforeUnload: true });
  await page.getByText('Another tab has changed a.req').waitFor();
  await replace(page, 'one', 'first');
  await page.reload();
  await settled(page);
  expect(await textOf(page, 'a.req')).toBe('note A "first"\nnote B "second"\n');
  expect(await textOf(page, 'a.req.mine')).toBeUndefined();
});

test('a tab that has missed an edit keeps both versions', async () => {
  const { page } = await openPage(PROJECT);
  await page.context().addInitScript(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await openFile(page, 'a.req');
  await select(page, 'one');
  await page.evaluate(() => {
    for (const type of ['focus', 'visibilitychange'])
      document.defaultView.addEventListener(type, (event) => event.stopImmediatePropagation(), true);
  });
  const other = await besides(page);
  await replace(other, 'one', 'second');
  await other.reload();
  await settled(other);
  await page.keyboard.insertText('first');
  await page.getByText('Two tabs have changed a.req').waitFor();
  await page.reload();
  await settled(page);
  expect([await textOf(page, 'a.req'), await textOf(page, 'a.req.mine')]).toEqual([
    PROJECT['a.req'].replace('one', 'first'),
    PROJECT['a.req'].replace('one', 'second'),
  ]);
});

test('the table names renamed files and reasons, and guards an open cell', async () => {
  const { page, keys, at, cell, says } = await openTable({
    'a.req': 'requirement R-1 "Mass" { mass: 5 s }\nrequirement R-2 "Light" { require MaxMass < 1 g }\n',
    'b.tst': 'test T { verifies R-1 }',
  });
  expect(await cell('R-1', 'id').textContent()).toContain('See Mass');
  expect(await cell('R-2', 'verdict').textContent()).toMatch(/^failed.+/);
  await at('R-1', 'id');
  expect(await page.locator('#about-cell').textContent()).toContain('Mass: ');
  await keys(['R-7'], 'Enter');
  await says('Renamed in 2 files: a.req, b.tst.');
  await at('R-7', 'title');
  await keys(['Typed']);
  page.removeAllListeners('dialog');
  const [dialog] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(dialog.type()).toBe('beforeunload');
  await dialog.dismiss();
});

test('the document gives a reason without a command', async () => {
  const { page } = await openPage({ 'weft.json': '{}', 'a.req': 'goal G\nrequirement Q-1 { refines G }' });
  await openFile(page, 'a.req');
  const pane = await beside(page, 'Document');
  const shown = () =>
    pane.evaluate((pane) =>
      [pane, ...pane.querySelectorAll('*')]
        .map((one) => one.shadowRoot?.textContent ?? one.contentDocument?.body.textContent ?? one.textContent)
        .join(),
    );
  await expect.poll(shown).toContain('Q-1 is open.');
  expect(await shown()).not.toContain('weft trace');
});
