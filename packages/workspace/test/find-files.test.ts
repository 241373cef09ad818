import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findFiles } from '../src/discovery/find-files.js';
import { nodeHost } from '../src/node/node-host.js';
import { DiskSource } from '../src/sources/disk-source.js';
import { commit, folderWith, git } from './folder.js';

const empty = (...paths) => Object.fromEntries(paths.map((path) => [path, '']));
const find = (root, globs = ['**'], more = {}) =>
  findFiles({ source: new DiskSource(nodeHost), root, globs, accept: (name) => name.endsWith('.req'), ...more }).map(
    ({ path }) => path,
  );

test('agrees with git on nested .gitignore files', () => {
  const root = folderWith({
    '.gitignore': 'build/\n*.old.req\n/top.req\n!keep.old.req\ngen\n\\#x.req\n',
    'a/.gitignore': '\uFEFF!gen\r\n!mine.old.req\r\n/local.req\r\n',
    ...empty('top.req', 'a/top.req', 'build/x.req', 'a/build/x.req', 'x.old.req', 'keep.old.req', 'a/mine.old.req'),
    ...empty(
      'gen/x.req',
      'a/gen/x.req',
      'a/gen/x.old.req',
      'a/local.req',
      'a/b/local.req',
      'Build/x.req',
      '#x.req',
      '.../x.req',
    ),
  });
  commit(root);
  expect(find(root)).toEqual(git(root, 'ls-files', '*.req').split('\n').sort());
  expect(find(join(root, 'a'))).toEqual(git(join(root, 'a'), 'ls-files', '*.req').split('\n').sort());
});

test('a project in an ignored folder still has its files', () => {
  const root = folderWith({ '.git/HEAD': '', '.gitignore': 'out\n', 'out/p/a.req': '' });
  expect(find(join(root, 'out/p'))).toEqual(['a.req']);
});

test('skips node_modules and what editors leave behind', () => {
  expect(find(folderWith(empty('node_modules/p/a.req', '._a.req', '.#a.req', '.hidden/a.req')))).toEqual([
    '.hidden/a.req',
  ]);
});

test('follows links once, and never in a loop', () => {
  const outer = folderWith(empty('p/z/a.req', 'shared/b.req', 'neighbour.req'));
  const links = {
    'p/alias': 'z',
    'p/z/up': '../..',
    'p/z/here': '.',
    'p/self': 'self',
    'p/b': '../shared',
    'shared/back': '../p',
    'p/copy.req': 'z/a.req',
  };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(outer, path));
  expect(find(join(outer, 'p'))).toEqual(['b/b.req', 'z/a.req']);
});

test.each([
  [['docs'], [], ['docs/a.req', 'docs/old/b.req']],
  [['./docs/*.req'], [], ['docs/a.req']],
  [['docs\\**'], ['docs/old/'], ['docs/a.req']],
  [['**', '!**/old/**', '!v*'], [], ['docs/a.req', 'top.req']],
  [['*.req', 'top.req'], [], ['top.req']],
  [['{docs,none}/*/*.req'], [], ['docs/old/b.req']],
  [['v (1) [ä]/*.req'], [], ['v (1) [ä]/c.req']],
  [['../other/**'], [], ['../other/d.req']],
  [['docs/old/b.req'], ['docs'], []],
])('%j without %j', (globs, exclude, expected) => {
  const outer = folderWith(empty('p/top.req', 'p/docs/a.req', 'p/docs/old/b.req', 'p/v (1) [ä]/c.req', 'other/d.req'));
  expect(find(join(outer, 'p'), globs, { exclude })).toEqual(expected);
});
