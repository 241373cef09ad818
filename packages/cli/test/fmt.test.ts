import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, weft } from './weft.js';

const [untidy, tidy] = ['goal  G{see H}', 'goal G {\n  see H\n}\n'];
const read = (root, path) => readFileSync(join(root, path), 'utf8');

it('formats the files of the project, and no others', async () => {
  const root = folderWith({
    '.gitignore': 'ignored/',
    'a.req': `import "vendor" as v\n${untidy}`,
    'weft.json': '{ "exclude": ["vendor"] }',
    'b.req': tidy,
    'ignored/c.req': untidy,
    'vendor/d.req': untidy,
  });
  expect(await weft(root, 'fmt')).toEqual({
    status: 0,
    stdout: 'a.req\n',
    stderr: '2 files: 1 changed, 1 already formatted.\n',
  });
  expect(['a.req', 'ignored/c.req', 'vendor/d.req'].map((path) => read(root, path))).toEqual([
    `import "vendor" as v\n${tidy}`,
    untidy,
    untidy,
  ]);
});

it('takes files and folders, also from another project', async () => {
  const root = folderWith({ 'p/weft.json': '{}', 'p/a.req': untidy, 'p/in/b.req': untidy, 'q/c.req': untidy });
  await weft(join(root, 'p'), 'fmt', 'in', 'in/b.req', '../q');
  expect(['p/a.req', 'p/in/b.req', 'q/c.req'].map((path) => read(root, path))).toEqual([untidy, tidy, tidy]);
});

it('only reports with --check', async () => {
  const root = folderWith({ 'a.req': untidy, 'b.req': tidy });
  expect(await weft(root, 'fmt', '--check')).toMatchObject({ status: 1, stdout: 'a.req\n' });
  expect(read(root, 'a.req')).toBe(untidy);
  expect(await weft(root, 'fmt', '--check', 'b.req')).toMatchObject({ status: 0, stdout: '' });
});

it.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('keeps %s and CRLF', async (_, encode) => {
  const root = folderWith({ 'a.req': encode('goal G "Größe"{\r\nsee H}') });
  await weft(root, 'fmt');
  expect(readFileSync(join(root, 'a.req'))).toEqual(encode('goal G "Größe" {\r\n  see H\r\n}\r\n'));
});

it('leaves broken and damaged files alone, says why, and formats the rest', async () => {
  const damaged = Buffer.concat([Buffer.from('goal  D "é'), Buffer.from([0xff]), Buffer.from('"')]);
  const root = folderWith({ 'a.req': 'goal  G {\ntext: "open\n}', 'b.req': untidy, 'c.req': damaged });
  const { status, stderr } = await weft(root, 'fmt');
  expect(status).toBe(1);
  expect(stderr).toMatch(/no closing quote\n.*a\.req:2:7[^]*error\[encoding\][^]*2 left alone/);
  expect([read(root, 'a.req'), read(root, 'b.req')]).toEqual(['goal  G {\ntext: "open\n}', tidy]);
  expect(readFileSync(join(root, 'c.req'))).toEqual(damaged);
});

it.each([
  ['absent.req', {}, 'There is no file or folder absent.req'],
  ['notes.txt', { 'notes.txt': '' }, 'notes.txt is not a Weft file'],
  ['.', { 'weft.json': '{ "exclude": ' }, 'weft.json:1:'],
])('changes nothing if it cannot take %s', async (path, files, message) => {
  const root = folderWith({ 'a.req': untidy, ...files });
  expect(await weft(root, 'fmt', 'a.req', path)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(read(root, 'a.req')).toBe(untidy);
});
