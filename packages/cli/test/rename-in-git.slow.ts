import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { commit, folderWith, git, put, weft } from './weft.js';

const [RAIN, DUST] = ['requirement S-2 "Rain"\n', 'requirement S-2 "Dust"\n'];
const read = (root, path) => readFileSync(join(root, path), 'utf8');
const save = (root, files) => {
  put(root, files);
  commit(root);
};

/** Each side adds S-2, and the second commit of dust adds a test. */
function branched(verified = 'S-2') {
  const root = folderWith({ 'weft.json': '{}', 's.req': '' });
  commit(root);
  git(root, 'checkout', '-qb', 'dust');
  save(root, { 's.req': DUST });
  save(root, { 'd.tst': `test T-4 { verifies ${verified} }\n` });
  git(root, 'checkout', '-q', 'main');
  save(root, { 's.req': RAIN });
  return root;
}

function stop(root, ...words) {
  expect(() => git(root, ...words)).toThrow();
  put(root, { 's.req': RAIN + DUST });
}

test.each([
  ['the rebase', ['rebase', 'main', 'dust']],
  ['the rebase', ['rebase', '--apply', 'main', 'dust']],
  ['the cherry-pick', ['cherry-pick', 'main..dust']],
  ['"git am"', ['am', '-3', '.git/both.patch']],
])('refuses while %s has steps left with the ID: %j', async (work, words) => {
  const root = branched();
  git(root, 'format-patch', '--output=.git/both.patch', 'main..dust');
  stop(root, ...words);
  const { status, stderr } = await weft(root, 'rename', 'S-2', 'S-3');
  expect([status, stderr]).toEqual([2, expect.stringContaining(`Finish ${work} first`)]);
  expect(read(root, 's.req')).toBe(RAIN + DUST);
});

test('renumbers in a stopped rebase whose other steps do not have the ID', async () => {
  const root = branched('S-20');
  stop(root, 'rebase', 'main', 'dust');
  expect(await weft(root, 'rename', 'S-2', 'S-3')).toMatchObject({ status: 0, stderr: '' });
});

test('names the branches and stashes that add uses for the renumbered item, and no others', async () => {
  const root = branched();
  for (const [name, start] of [
    ['more-dust', 'dust'],
    ['more-rain', 'main'],
  ]) {
    git(root, 'checkout', '-qb', name, start);
    save(root, { 'more.tst': 'test T-5 { verifies S-2 }\n' });
  }
  git(root, 'update-ref', 'refs/remotes/origin/far', 'more-dust');
  git(root, 'checkout', '-q', 'dust');
  for (const path of ['d.tst', 'untracked.tst']) {
    put(root, { [path]: 'test T-6 { verifies S-2 }\n' });
    git(root, 'stash', '-u');
  }
  git(root, 'checkout', '-q', 'main');
  stop(root, 'merge', 'dust');
  const named = async (...words) =>
    (await weft(root, 'rename', 'S-2', 'S-3', '--dry-run', ...words)).stderr.match(/(?<=The (branch|stash) )\S+/g);
  expect(await named()).toEqual(['more-dust', 'origin/far', 'stash@{0}', 'stash@{1}']);
  expect(await named('--side', 'ours')).toEqual(['more-rain']);
});

test('speaks of a submodule that it edits, or that is not checked out', async () => {
  const inner = folderWith({ 'weft.json': '{}', 'b.req': 'import "../sys" as sys\nnote M { see sys.N-1 }' });
  commit(inner);
  const root = folderWith({ 'sys/weft.json': '{}', 'sys/a.req': 'note N-1' });
  commit(root);
  git(root, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', inner, 'fw');
  commit(root);
  const said = async (name) => (await weft(join(root, 'sys'), 'rename', 'N-1', name, '--dry-run')).stderr;
  expect(await said('N-2')).toContain('The submodule ../fw needs a commit of its own, for ../fw/b.req.');
  git(root, 'submodule', 'deinit', '-q', '-f', 'fw');
  expect(await said('N-2')).toContain('The submodule ../fw is not checked out. Any uses there keep the old name.');
});

test("a refusal gives the path of another project's file from here", async () => {
  const root = folderWith({
    'sys/weft.json': '{}',
    'sys/a.req': 'note N-1',
    'fw/weft.json': '{}',
    'fw/b.req': 'import "../sys" as sys\nnote M { see sys.N-1 }',
    'fw/gone.req': '',
    'fw/.gitignore': '',
  });
  commit(root);
  put(root, { 'fw/.gitignore': 'gone.req', 'fw/gone.req': 'note N-1' });
  const { stderr } = await weft(join(root, 'sys'), 'rename', 'N-1', 'N-2');
  expect(stderr).toContain('in ../fw, which has this file too, does not read ../fw/gone.req');
});
