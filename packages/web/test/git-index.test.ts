import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, git } from '../../workspace/test/folder.js';
import { hiddenInCheckout } from '../src/storage/git-index.js';

test.each([
  ['3', 'sha1', 20],
  ['4', 'sha1', 20],
  ['3', 'sha256', 32],
])('links and skipped files are found in an index of version %s with %s', (version, hash, length) => {
  const root = folderWith({ [`a/${'long'.repeat(50)}.req`]: '', 'a/m.req': '', 'b/Größe.req': '', 'z.req': '' });
  symlinkSync('a', join(root, 'linked'));
  symlinkSync('m.req', join(root, 'a/n.req'));
  git(root, 'init', '--quiet', `--object-format=${hash}`);
  git(root, 'add', '--all');
  git(root, 'update-index', '--skip-worktree', 'b/Größe.req');
  git(root, 'update-index', '--index-version', version);
  expect(hiddenInCheckout(readFileSync(join(root, '.git/index')), length)).toEqual({
    links: ['a/n.req', 'linked'],
    skipped: ['b/Größe.req'],
  });
});
