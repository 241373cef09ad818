import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PNG } from '../../report/test/pages.js';
import { commit, folderWith, git, put, weft } from './weft.js';

const files = { 'a.req': 'goal G-1 "Light"\n', 'b.req': 'goal G-2 "Cheap" { text: "![](a.png)" }\n', 'a.png': PNG };
const read = (root, path) => readFileSync(join(root, path), 'utf8');
const report = (root, ...args) => weft(root, 'report', '--out', 'site', ...args);

test('writes a site that names its revision, and does not count itself as a change', async () => {
  const root = folderWith(files);
  commit(root);
  await report(root);
  expect(await report(root, '--title', 'Pump')).toEqual({
    status: 0,
    stdout: `Wrote a report of 2 items. Open ${join('site', 'index.html')}\n`,
    stderr: '',
  });
  expect(read(root, 'site/index.html')).toContain('<h1>Pump</h1>');
  expect(read(root, 'site/index.html')).toContain(git(root, 'rev-parse', 'HEAD'));
  expect(read(root, 'site/index.html')).not.toContain('uncommitted');
  put(root, { 'a.req': 'goal G-3' });
  await report(root);
  expect(read(root, 'site/index.html')).toContain('with uncommitted changes');
});

test('a rerun removes its stale files and leaves all others', async () => {
  const root = folderWith(files);
  await report(root);
  put(root, { 'site/CNAME': 'example.com', 'site/copy.html': read(root, 'site/index.html') });
  rmSync(join(root, 'b.req'));
  expect((await report(root)).status).toBe(0);
  expect(readdirSync(join(root, 'site')).sort().join(' ')).toBe(
    '.weft-report.json CNAME assets copy.html doc-a-req.html index.html items.html',
  );
  await report(root, '--single-file');
  expect(readdirSync(join(root, 'site')).sort()).toEqual(['CNAME', 'copy.html', 'index.html']);
  expect((await report(root)).status).toBe(0);
});

test("someone's file, or a page that they have edited, is replaced only with --force", async () => {
  const root = folderWith({ ...files, 'site/index.html': 'mine' });
  expect(await report(root)).toMatchObject({ status: 2, stderr: expect.stringContaining('--force') });
  expect(readdirSync(join(root, 'site'))).toEqual(['index.html']);
  expect((await report(root, '--force')).status).toBe(0);
  appendFileSync(join(root, 'site/doc-a-req.html'), 'a remark');
  expect((await report(root)).status).toBe(2);
  rmSync(join(root, 'a.req'));
  expect((await report(root)).status).toBe(0);
  expect(read(root, 'site/doc-a-req.html')).toContain('a remark');
});

test('a manifest cannot have a file outside the folder removed', async () => {
  const root = folderWith(files);
  await report(root);
  const manifest = JSON.parse(read(root, 'site/.weft-report.json'));
  manifest.files['../a.png'] = manifest.files['images/a-png.png'];
  put(root, { 'site/.weft-report.json': JSON.stringify(manifest) });
  await report(root);
  expect(existsSync(join(root, 'a.png'))).toBe(true);
});

test('a single file may have any name', async () => {
  const root = folderWith(files);
  expect((await weft(root, 'report', '--out', 'pump.html')).stderr).toContain('Add --single-file');
  for (const title of ['Old', 'New'])
    await weft(root, 'report', '--out', 'pump.html', '--single-file', '--title', title);
  expect(read(root, 'pump.html')).toContain('<title>New</title>');
  expect(await weft(root, 'report', '--out', 'a.png')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is a file'),
  });
});

test('an image that a link takes out of the project is left out, with a warning', async () => {
  const root = folderWith({ 'b.req': files['b.req'] });
  symlinkSync(join(folderWith(files), 'a.png'), join(root, 'a.png'));
  expect(await report(root)).toMatchObject({ status: 0, stderr: expect.stringContaining('b.req: The image a.png') });
  expect(existsSync(join(root, 'site/images'))).toBe(false);
});

test('a project with errors gets its report, and exit status 1', async () => {
  const root = folderWith({ 'a.req': 'goal G-1 { refines G-9 }' });
  expect(await report(root)).toMatchObject({ status: 1, stderr: expect.stringContaining('1 error') });
  expect(read(root, 'site/problems.html')).toContain('G-9');
});

test('--baseline compares with a revision, and writes nothing if there is none', async () => {
  const root = folderWith(files);
  commit(root, 'v1');
  put(root, { 'a.req': 'goal G-1 "Lighter"' });
  expect(await report(root, '--baseline', 'v2')).toMatchObject({ status: 2, stderr: expect.stringContaining('"v2"') });
  expect(existsSync(join(root, 'site'))).toBe(false);
  await report(root, '--baseline', 'v1');
  expect(read(root, 'site/changes.html')).toContain('<del>Light</del><ins>Lighter</ins>');
});
