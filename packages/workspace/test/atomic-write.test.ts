import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeFile, writeFiles } from '../src/index.js';
import { folderWith } from './folder.js';

afterEach(() => vi.restoreAllMocks());

const read = (root, path) => fs.readFileSync(join(root, path), 'utf8');
const writes = (root, ...paths) => paths.map((path) => ({ path: join(root, path), content: 'new' }));

// [verifies WEFT-8]
test('refuses a foreign file, and then writes none of the set', () => {
  const root = folderWith({ b: 'mine' });
  expect(() => writeFiles(writes(root, 'a', 'b'))).toThrow(/b exists already/);
  expect(fs.readdirSync(root)).toEqual(['b']);
  expect(read(root, 'b')).toBe('mine');
});

test('replaces its own output, an equal file, and anything by force', () => {
  const root = folderWith({ own: 'generated', equal: 'new', other: 'mine' });
  writeFiles(writes(root, 'own', 'equal', 'deep/er/fresh'), { isOwn: (old) => old.includes('generated') });
  writeFile(join(root, 'other'), 'new', { force: true });
  expect(['own', 'other', 'deep/er/fresh'].map((path) => read(root, path))).toEqual(['new', 'new', 'new']);
  expect(fs.readdirSync(root).sort()).toEqual(['deep', 'equal', 'other', 'own']);
});

test('keeps the mode, and writes through symbolic links', () => {
  const root = folderWith({ real: 'old' });
  fs.chmodSync(join(root, 'real'), 0o770);
  fs.symlinkSync('real', join(root, 'link'));
  fs.symlinkSync('absent', join(root, 'dangling'));
  writeFiles(writes(root, 'link', 'dangling'), { force: true });
  expect([read(root, 'real'), read(root, 'absent')]).toEqual(['new', 'new']);
  expect(fs.lstatSync(join(root, 'link')).isSymbolicLink()).toBe(true);
  expect(fs.statSync(join(root, 'real')).mode & 0o777).toBe(0o770);
});

test.each(['writeFileSync', 'renameSync'])('a full disk during %s leaves everything as it was', (step) => {
  const root = folderWith({ a: 'old a', c: 'old c' });
  const original = fs[step];
  let calls = 0;
  vi.spyOn(fs, step).mockImplementation((...args) => {
    if (++calls === 3) throw Object.assign(new Error('ENOSPC'), { code: 'ENOSPC' });
    return original(...args);
  });
  expect(() => writeFiles(writes(root, 'a', 'sub/b', 'c'), { force: true })).toThrow(/c: the disk is full/);
  expect(fs.readdirSync(root).sort()).toEqual(['a', 'c']);
  expect([read(root, 'a'), read(root, 'c')]).toEqual(['old a', 'old c']);
});

test('whenever the process might be killed, each file is either old or new', () => {
  const root = folderWith({ a: 'old', b: 'old' });
  const states = new Set();
  for (const step of ['writeFileSync', 'fsyncSync', 'closeSync', 'linkSync', 'renameSync', 'unlinkSync']) {
    const original = fs[step];
    const observe = () => states.add(`${read(root, 'a')} ${read(root, 'b')}`);
    vi.spyOn(fs, step).mockImplementation((...args) => (observe(), original(...args), void observe()));
  }
  writeFiles(writes(root, 'a', 'b'), { force: true });
  expect([...states]).toEqual(['old old', 'new old', 'new new']);
});

test('says what is in the way', () => {
  const root = folderWith({ 'folder/file': '' });
  expect(() => writeFile(join(root, 'folder'), 'x')).toThrow('it is a folder');
  expect(() => writeFile(join(root, 'folder/file/x'), 'x')).toThrow('is a file, not a folder');
});
