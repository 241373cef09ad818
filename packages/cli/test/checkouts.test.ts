import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../src/index.js';
import { commit, folderWith, git, put, weft } from './weft.js';

const faults = async (root) =>
  JSON.parse((await weft(root, 'check', '--format', 'json', '--no-cache')).stdout).diagnostics.flatMap(
    ({ code, file, severity }) => (severity === 'info' ? [] : `${file} ${code}`),
  );
const LOCAL = ['-c', 'protocol.file.allow=always'];
const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 12\n`;

function repository(files, tag?) {
  const root = folderWith(files);
  commit(root, tag);
  return root;
}

function withSubmodule(files, part = repository({ 'cell.req': 'note C-1' }), path = 'supplier') {
  const root = repository(files);
  git(root, ...LOCAL, 'submodule', 'add', '-q', part, path);
  commit(root, 'v1');
  return root;
}

function clone(root, ...options) {
  const copy = folderWith();
  git(copy, ...LOCAL, 'clone', '-q', ...options, pathToFileURL(root).href, '.');
  return copy;
}

describe('a submodule that is not checked out', () => {
  test.each([
    ['{}', true],
    ['{ "include": ["*.req", "supplier/spec/*.req"] }', true],
    ['{ "include": ["*.req"], "sources": ["**/*.c"] }', true],
    ['{ "include": ["*.req"] }', false],
    ['{ "exclude": ["supplier"] }', false],
    ['{ "exclude": ["supplier/**/*"] }', false],
  ])('with the settings %s belongs to the project: %s', async (settings, belongs) => {
    const root = withSubmodule({ 'weft.json': settings, 'a.req': 'note A' });
    expect(await faults(root)).toEqual([]);
    expect(await faults(clone(root))).toEqual(belongs ? ['supplier incomplete-project'] : []);
  });

  test('is not hidden by a stray file in its folder', async () => {
    const copy = clone(withSubmodule({ 'a.req': 'note A' }));
    put(copy, { 'supplier/build/log.txt': '' });
    expect(await faults(copy)).toEqual(['supplier incomplete-project']);
  });

  test('stops the gate, also with the rule turned off', async () => {
    const root = withSubmodule({
      'weft.json': '{ "results": ["*.xml"], "rules": { "incomplete-project": "off" } }',
      'a.req': 'requirement R-1',
      'unit.xml': '<testsuite><testcase name="a [verifies R-1]"/></testsuite>',
    });
    expect((await weft(root, 'trace', '--require-passed')).status).toBe(0);
    const { status, stdout } = await weft(clone(root), 'trace', '--require-passed', '--format', 'json');
    expect([status, JSON.parse(stdout).refusals.map(({ code }) => code)]).toEqual([1, ['incomplete-project']]);
  });

  test('costs no review of its links', async () => {
    const root = withSubmodule({ 'a.req': 'note A\nnote B { see A }' }, repository({ 'cell.req': 'note C { see A }' }));
    await weft(root, 'review', '--all');
    commit(root);
    const copy = clone(root);
    await weft(copy, 'review', '--all');
    expect(readFileSync(join(copy, 'weft.lock'), 'utf8')).toContain('\nC see A ');
  });

  test('counts within another, in an archive and without git', async () => {
    const root = clone(withSubmodule({ 'a.req': 'note A' }, withSubmodule({ 'b.req': 'note B' }), 'outer'));
    vi.stubEnv('PATH', '');
    expect(await faults(root)).toEqual(['outer incomplete-project']);
    vi.unstubAllEnvs();
    git(root, ...LOCAL, 'submodule', 'update', '--init');
    expect(await faults(root)).toEqual(['outer/supplier incomplete-project']);
    rmSync(join(root, '.git'), { recursive: true });
    rmSync(join(root, 'outer/.git'));
    expect(await faults(join(root, 'outer'))).toEqual(['supplier incomplete-project']);
  });
});

test('a sparse checkout is incomplete if it leaves out a file that the project reads', async () => {
  const root = repository({
    'weft.json': '{ "sources": ["src/**"] }',
    'spec/a.req': 'note A',
    'more/b.req': 'note B',
    'src/main.c': 'int main;',
    'web/index.html': '',
  });
  for (const [folders, expected] of [
    [['spec', 'more', 'src'], []],
    [['spec', 'src'], ['more/b.req incomplete-project']],
    [['spec', 'more'], ['src/main.c incomplete-project']],
  ]) {
    git(root, 'sparse-checkout', 'set', ...folders);
    expect(await faults(root)).toEqual(expected);
  }
  git(root, 'sparse-checkout', 'set', '--no-cone', '*.req');
  expect(await faults(root)).toEqual(['weft.json incomplete-project']);
  expect(await faults(join(root, 'spec'))).toContain('../weft.json incomplete-project');
});

test('a Git LFS pointer is not taken for its file', async () => {
  const root = folderWith({
    'weft.json': '{ "sources": ["src"] }',
    'a.req': POINTER,
    'src/a.c': POINTER,
    'src/a.png': POINTER,
  });
  expect(await faults(root)).toEqual([
    'a.req incomplete-project',
    'a.req unreadable-file',
    'src/a.c incomplete-project',
  ]);
});

test('another worktree of the repository is no part of the project, and another repository is', async () => {
  const root = repository({ 'a.req': 'note A { see B }' });
  git(root, 'worktree', 'add', '-q', 'trees/fix');
  git(repository({ 'b.req': 'note B' }), 'worktree', 'add', '-q', join(root, 'other'));
  expect(await faults(root)).toEqual([]);
  expect(await faults(join(root, 'trees/fix'))).toEqual(['a.req unresolved-reference']);
});

test('--watch notices that an imported branch has moved, also from another worktree', async () => {
  const root = repository({ 'a.req': 'note A' }, 'with');
  put(root, { 'a.req': 'import "." at "stable" as old\nnote B { see old.A }' });
  commit(root, 'without');
  git(root, 'branch', 'stable', 'with');
  const cwd = join(folderWith(), 'tree');
  git(root, 'worktree', 'add', '-q', cwd);
  const reports = [];
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const stdout = { write: (text) => reports.push(JSON.parse(text).summary.errors) };
  void run(['check', '--watch', '--format', 'json'], { cwd, env: {}, stdout, stderr: stdout, signal: stop.signal });
  for (const [tag, errors] of [
    ['with', 0],
    ['without', 1],
    ['with', 0],
  ]) {
    git(root, 'branch', '-f', 'stable', tag);
    await vi.waitFor(() => expect(reports.at(-1)).toBe(errors), 30_000);
  }
});

describe('diff', () => {
  const diff = async (root, ...words) => {
    const { changes, caveats } = JSON.parse((await weft(root, 'diff', ...words, '--format', 'json')).stdout);
    return [changes.map(({ status, id }) => `${status} ${id}`), caveats];
  };

  test.each([
    ['spec', 'docs/requirements', 'in the folder spec'],
    ['.', 'spec', 'at the top of the repository'],
    ['spec', '.', 'in the folder spec'],
  ])('follows a project from %s to %s', async (from, to, place) => {
    const files = (folder, more = '') => ({ [`${folder}/weft.json`]: '{}', [`${folder}/a.req`]: `note A\n${more}` });
    const root = repository(files(from), 'v1');
    git(root, 'rm', '-rq', '.');
    put(root, files(to, 'note B'));
    commit(root);
    const expected = [['added B'], [expect.stringContaining(`has the project ${place}`)]];
    expect(await diff(join(root, to), 'v1')).toEqual(expected);
    expect(await diff(join(root, to), 'v1', 'HEAD')).toEqual(expected);
  });

  test('takes no deleted folder for the project, where that has only gained its settings', async () => {
    const root = repository({ 'a.req': 'note A', 'old/a.req': 'note B' }, 'v1');
    git(root, 'rm', '-rq', 'old');
    put(root, { 'weft.json': '{}' });
    expect(await diff(root, 'v1')).toEqual([['removed B'], []]);
  });

  test('says so if the project was not there', async () => {
    const root = repository({ 'README.md': '' }, 'v1');
    put(root, { 'spec/a.req': 'note A' });
    expect(await diff(join(root, 'spec'), 'v1')).toEqual([['added A'], [expect.stringContaining('has no Weft files')]]);
  });

  test('reads a submodule that went, or says that it cannot', async () => {
    const root = withSubmodule({ 'a.req': 'note A' });
    git(root, 'rm', '-q', 'supplier');
    commit(root);
    expect(await diff(root, 'v1')).toEqual([['removed C-1'], []]);
    expect(await diff(clone(root), 'v1')).toEqual([[], [expect.stringContaining('lacks the submodule supplier')]]);
  });

  test('in a partial clone, fetches the files of the project, all at once', async () => {
    const files = (word) => ({ 'spec/a.req': `note A "${word}"`, 'spec/b.req': `note B "${word}"`, 'main.c': word });
    const root = repository(files('old'), 'v1');
    put(root, files('new'));
    commit(root);
    for (const key of ['allowFilter', 'allowAnySHA1InWant']) git(root, 'config', `uploadpack.${key}`, 'true');
    const copy = clone(root, '--filter=blob:none');
    const packs = () => Number(/packs: (\d+)/.exec(git(copy, 'count-objects', '-v'))[1]);
    const before = packs();
    expect(await diff(join(copy, 'spec'), 'v1')).toEqual([['changed A', 'changed B'], []]);
    expect(git(copy, 'rev-list', '--objects', '--missing=print', 'v1').match(/^\?/gm)).toHaveLength(1);
    expect(packs()).toBe(before + 1);
  });
});

test('SARIF has real paths from the top of the repository, and fingerprints that outlast a new line', async () => {
  const broken = 'note A { see Absent }\nnote B { see Absent }\n';
  const root = repository({ 'spec/weft.json': '{}', 'common/a.req': broken });
  symlinkSync(join(root, 'common'), join(root, 'spec/shared'), 'junction');
  const results = async () =>
    JSON.parse((await weft(root, 'check', 'spec', '--format', 'sarif')).stdout).runs[0].results;
  const before = await results();
  expect(before.map(({ locations }) => locations[0].physicalLocation.artifactLocation.uri)).toEqual([
    'common/a.req',
    'common/a.req',
  ]);
  put(root, { 'common/a.req': `note C { see Absent }\n${broken}` });
  const hashes = (all) => all.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  const after = hashes(await results());
  expect(after.slice(1)).toEqual(hashes(before));
  expect(new Set(after).size).toBe(3);
});

describe('a folder behind a link', () => {
  function linked(root, target) {
    symlinkSync(`../${target}`, join(root, 'p/shared'));
    commit(root);
    return root;
  }
  const FILES = { 'p/weft.json': '{}', 'p/a.req': 'note A', 'common/b.req': 'note B' };
  const MISSING = ['shared incomplete-project'];

  test('is missing from a sparse checkout, and from a clone without links', async () => {
    const root = linked(repository(FILES), 'common');
    expect(await faults(join(root, 'p'))).toEqual([]);
    expect(await faults(join(clone(root, '-c', 'core.symlinks=false'), 'p'))).toEqual(MISSING);
    git(root, 'sparse-checkout', 'set', 'p');
    expect(await faults(join(root, 'p'))).toEqual(MISSING);
    rmSync(join(root, 'p/shared'));
    expect(await faults(join(root, 'p'))).toEqual([]);
  });

  test('is missing if it is a submodule that is not checked out', async () => {
    const root = linked(withSubmodule(FILES), 'supplier');
    expect(await faults(join(root, 'p'))).toEqual([]);
    expect(await faults(join(clone(root), 'p'))).toEqual(MISSING);
  });
});

test('a check of a folder inside a project says that the settings do not count', async () => {
  const root = folderWith({ 'weft.json': '{}', 'req/a.req': 'note A', 'own/weft.json': '{}', 'own/b.req': 'note B' });
  expect((await weft(root, 'check', 'req')).stderr).toContain('req has no weft.json');
  for (const folder of ['.', 'own']) expect((await weft(root, 'check', folder)).stderr).toBe('');
});

test('a strict check names a submodule that is behind the recorded commit', async () => {
  const part = repository({ 'cell.req': 'note C-1' });
  put(part, { 'more.req': 'note C-2' });
  commit(part);
  const root = withSubmodule({ 'a.req': 'note A' }, part);
  expect((await weft(root, 'check', '--strict')).stderr).toBe('');
  git(join(root, 'supplier'), 'checkout', '-q', 'HEAD~');
  expect((await weft(root, 'check', '--strict')).stderr).toContain('The submodule supplier is not at the commit');
});

test('a source file behind a link is missing if its submodule is, and from a clone without links', async () => {
  const root = withSubmodule(
    { 'p/weft.json': '{ "sources": ["*.c"] }', 'p/a.req': 'note A' },
    repository({ 'a.c': '' }),
  );
  symlinkSync('../supplier/a.c', join(root, 'p/a.c'));
  commit(root);
  expect(await faults(join(root, 'p'))).toEqual([]);
  for (const options of [[], ['--recursive', '-c', 'core.symlinks=false']])
    expect(await faults(join(clone(root, ...options), 'p'))).toEqual(['a.c incomplete-project']);
});
