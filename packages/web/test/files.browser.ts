import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { commit, git, put } from '../../cli/test/weft.js';
import { light, reqif, stop } from '../../exchange/test/deliveries.js';
import { workbook } from '../../exchange/test/workbook.js';
import { inFolder, openFolder, putInFolder } from './folder.js';
import {
  downloaded,
  drop,
  folderWith,
  fromMenu,
  openFile,
  openPage,
  select,
  settled,
  textOf,
  totals,
  weft,
} from './page.js';

const PROJECT = { 'weft.json': '{}', 'a.req': 'note A "one"\n', 'b.req': 'note B "two"\n' };

async function replace(page, path, words, by) {
  await openFile(page, path);
  await select(page, words);
  await page.keyboard.type(by);
}

async function reload(page) {
  await page.reload();
  await settled(page);
}

test.each(['file', 'loopback'])('work survives a reload, and leaves as a patch or a zip, from %s', async (from) => {
  const repository = folderWith({ 'specs/a.req': PROJECT['a.req'], 'specs/b.req': PROJECT['b.req'] });
  commit(repository);
  const { page, root } = await openPage(join(repository, 'specs'), { from });
  await replace(page, 'a.req', 'one', 'größer');
  await reload(page);
  expect(await textOf(page, 'a.req')).toBe('note A "größer"\n');

  const zip = unzipSync(readFileSync(await downloaded(page, 'as a zip')));
  expect(Object.entries(zip).map(([path, bytes]) => [path, Buffer.from(bytes).toString()])).toEqual([
    ['a.req', 'note A "größer"\n'],
    ['b.req', PROJECT['b.req']],
  ]);
  git(root, 'apply', await downloaded(page, 'as a patch'));
  expect(readFileSync(join(root, 'a.req'), 'utf8')).toBe('note A "größer"\n');

  await fromMenu(page, 'Discard all changes');
  await page.getByRole('button', { name: 'Discard', exact: true }).click();
  await reload(page);
  expect(await textOf(page, 'a.req')).toBe(PROJECT['a.req']);
});

test("a newer page keeps both its own version of a file and the reader's", async () => {
  const { page, root, file } = await openPage(PROJECT);
  await replace(page, 'a.req', 'one', 'mine');
  await replace(page, 'b.req', 'two', 'mine');
  put(root, { 'a.req': 'note A "theirs"\n' });
  await weft(root, 'web', '--out', file);
  await reload(page);
  expect(await page.getByRole('dialog').textContent()).toContain('Your version of a.req is now a.req.mine');
  expect(await Promise.all(['a.req', 'a.req.mine', 'b.req'].map((path) => textOf(page, path)))).toEqual([
    'note A "theirs"\n',
    'note A "mine"\n',
    'note B "mine"\n',
  ]);
});

test('a folder is saved, but never over a file that has changed on the disk', async () => {
  const { page } = await openPage({}, { from: 'loopback' });
  await openFolder(page, PROJECT);
  await replace(page, 'a.req', 'one', 'first');
  await page.keyboard.press('Control+s');
  await page.getByText('Saved 1 file').waitFor();
  expect(await inFolder(page)).toEqual({ ...PROJECT, 'a.req': 'note A "first"\n' });

  await replace(page, 'a.req', 'first', 'mine');
  await replace(page, 'b.req', 'two', 'mine');
  await reload(page);
  await putInFolder(page, { 'a.req': 'note A "theirs"\n' });
  await page.keyboard.press('Control+s');
  expect(await page.getByRole('dialog', { name: 'Nothing was saved' }).locator('li').textContent()).toBe('a.req');
  expect(await inFolder(page)).toEqual({ ...PROJECT, 'a.req': 'note A "theirs"\n' });

  await page.getByRole('button', { name: 'Read the folder again' }).click();
  await page.getByRole('button', { name: 'Close', exact: true }).click();
  await page.getByRole('button', { name: 'Save 2 files' }).click();
  await page.getByText('Saved 2 files').waitFor();
  expect(await inFolder(page)).toEqual({
    ...PROJECT,
    'a.req': 'note A "theirs"\n',
    'a.req.mine': 'note A "mine"\n',
    'b.req': 'note B "mine"\n',
  });
});

test('a browser that cannot save to a folder still reads one', async () => {
  const { page } = await openPage({});
  await page.evaluate(() => (window.showDirectoryPicker = undefined));
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), fromMenu(page, 'Open folder')]);
  await chooser.setFiles(folderWith({ ...PROJECT, 'deep/c.req': 'note C { see Absent }' }));
  await page.getByText('cannot save to a folder').waitFor();
  expect(await totals(page)).toEqual(['1 error']);
});

async function dropDelivery(page, file) {
  await drop(page, file);
  await page.locator('.outlook :is(b, .fault)').waitFor();
}

/** Drops a delivery on the page, and expects the files that the command line makes of it. */
async function importAlike({ page, root }, name, content) {
  const file = join(folderWith({ [name]: content }), name);
  await dropDelivery(page, file);
  expect(await page.locator('.outlook').textContent()).toContain('The file has');
  await page.getByRole('button', { name: 'Import', exact: true }).click();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  const out = name.replace(/\..*/, '');
  expect((await weft(root, 'import', file, '--out', out)).stderr).toBe('');
  const made = readdirSync(join(root, out), { recursive: true }).filter((path) => /\w\.\w+$/.test(path));
  expect(made.length).toBeGreaterThan(1);
  for (const path of made)
    expect(await textOf(page, `${out}/${path}`), path).toBe(readFileSync(join(root, out, path), 'utf8'));
}

test.each(['file', 'loopback'])('a dropped file is imported as by the command line, from %s', async (from) => {
  const opened = await openPage(PROJECT, { from });
  const { page } = opened;
  await openFile(page, 'a.req');
  await importAlike(opened, 'brakes.reqif', reqif([stop]));
  await importAlike(opened, 'brakes.reqif', reqif([{ ...stop, text: 'It shall halt.' }, light]));
  await importAlike(
    opened,
    'bell.xlsx',
    workbook({
      Bell: [
        ['ID', 'Text'],
        ['K-1', 'It shall ring.'],
        ['K-2', 'Größe ≤ 5'],
      ],
    }),
  );
  await importAlike(opened, 'lamp.csv', Buffer.from('ID;Text\nL-1;Gr\xF6\xDFe\n', 'latin1'));

  await dropDelivery(page, join(folderWith({ 'cut.xlsx': workbook({ A: [['ID']] }).subarray(0, 200) }), 'cut.xlsx'));
  expect(await page.locator('.outlook').textContent()).toContain('Cannot import cut.xlsx: the zip archive is damaged');
  await page.keyboard.press('Escape');
  expect(await textOf(page, 'a.req')).toBe(PROJECT['a.req']);
});
