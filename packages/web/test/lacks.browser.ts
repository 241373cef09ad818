import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, put } from '../../cli/test/weft.js';
import { openFolder, putInFolder } from './folder.js';
import { beside, calm, drop, folderWith, fromMenu, openFile, openPage, totals } from './page.js';

const HOLDS = { 'weft.json': '{}', 'a.req': 'requirement R { method: analysis; require 1 < 2 }\n' };

async function expectNoPass(page, why) {
  expect((await totals(page)).join()).not.toContain('passed');
  expect(await page.locator('.lacks').textContent()).toMatch(why);
  await openFile(page, 'a.req');
  await calm(page);
  expect(await page.locator('.paper .item .head .badge').first().textContent()).toBe('Open');
  expect(await page.locator('.note.verdict').first().textContent()).toMatch(/^\S+ open/);
}

test('nothing passes without a plugin', async () => {
  const { page } = await openPage({
    ...HOLDS,
    'weft.json': '{ "plugins": ["./rules.mjs"] }',
    'rules.mjs': 'export default [];',
  });
  await expectNoPass(page, /nothing passes here.*cannot run the plugin ".\/rules.mjs"/);
});

test('nothing passes without an import from git', async () => {
  const root = folderWith({ ...HOLDS, 'b.req': 'note N\n' });
  commit(root, 'v1');
  put(root, { 'b.req': 'import "." at "v1" as earlier\n' });
  await expectNoPass((await openPage(root)).page, /"v1" cannot be read here/);
});

test('a result at a revision leaves its item open, and no other', async () => {
  const root = folderWith({ ...HOLDS, 'b.req': 'requirement S\n', 'c.tst': 'test T { verifies S }\n' });
  commit(root, 'v1');
  put(root, { 'd.tst': 'run First { date: 2025-01-01; revision: "v1"; T passed }\n' });
  const { page } = await openPage(root);
  expect(await totals(page)).toEqual(expect.arrayContaining(['2 open', '1 passed']));
  expect(await page.locator('.lacks').textContent()).toContain('The page has no git');
});

test('results and sources from outside the folder are in the page', async () => {
  const top = folderWith({
    'specs/weft.json': '{ "sources": "../src", "results": "../out/*.xml" }',
    'specs/a.req': HOLDS['a.req'],
    'src/test_a.py': '# [verifies R]\ndef test_it():\n    pass\n',
    'out/unit.xml': '<testsuite><testcase classname="test_a" name="test_it"><failure/></testcase></testsuite>',
  });
  const { page } = await openPage(join(top, 'specs'));
  expect(await (await beside(page, 'Verdicts')).locator('.row .badge').allTextContents()).toEqual(['failed']);
  expect(await page.locator('.lacks').isVisible()).toBe(false);
});

test('nothing passes in a folder that lacks a part of its project', async () => {
  const { page } = await openPage({}, { from: 'loopback' });
  await openFolder(page, { 'a.req': HOLDS['a.req'] });
  await expectNoPass(page, /has no weft.json/);
  const change = async (files) => {
    await putInFolder(page, files);
    await fromMenu(page, 'Read the folder again');
    await page.getByRole('heading', { name: 'specs' }).waitFor();
  };
  for (const [files, why] of [
    [{ 'weft.json': '{ "sources": "../src/**" }' }, /outside the folder/],
    [{ 'weft.json': '{ "sources": "linked/**" }' }, /does not find/],
    [{ 'weft.json': '{ "results": "*.xml" }' }, /No results file/],
    [{ 'weft.json': '{}', 'weft.lock': '<<<<<<< HEAD\n' }, /weft.lock/],
    [{ 'weft.lock': '', '.gitmodules': '[submodule "lib"]\npath = lib\n', 'lib/': '' }, /submodule lib/],
  ]) {
    await change(files);
    await expectNoPass(page, why);
  }
  await change({ '.gitmodules': '' });
  expect(await totals(page)).toContain('1 passed');
  expect(await page.locator('.lacks').isVisible()).toBe(false);
});

test('nothing passes in a folder of the disk whose links the browser hides', async () => {
  const { page } = await openPage({});
  const outside = folderWith({ 'b.tst': 'test T { verifies R }', 'notes.md': '' });
  async function dropWith(name, link, target) {
    const root = join(folderWith(), name);
    put(root, HOLDS);
    symlinkSync(join(outside, target), join(root, link));
    commit(root);
    await drop(page, root);
    await page.getByRole('heading', { name, exact: true }).waitFor();
  }
  await dropWith('first', 'tests', '.');
  await expectNoPass(page, /tests is a link/);
  await dropWith('second', 'b.tst', 'b.tst');
  await expectNoPass(page, /b.tst: This cannot be read/);
  await dropWith('third', 'notes.md', 'notes.md');
  expect(await totals(page)).toContain('1 passed');
});
