import fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { currentRevision, encodeText } from '../src/index.js';
import { commit, folderWith, git, put } from './folder.js';
import { filesOf, load, remarksOf } from './load.js';

afterEach(() => vi.restoreAllMocks());

const junit = (name) => `<testsuite><testcase name="${name}"/></testsuite>`;

test('reads files as people save them', async () => {
  const root = folderWith({
    'Größe 1/A.REQ': encodeText('note Größe "€"', 'utf-16le'),
    'b.req': encodeText('note B { see Größe }\r', 'windows-1252'),
    'weft.json': encodeText('{}', 'utf-8-bom'),
  });
  const workspace = await load(root);
  expect([filesOf(workspace), remarksOf(workspace)]).toEqual([['Größe 1/A.REQ', 'b.req'], []]);
});

test('a file that cannot be read is one error, and the others are still checked', async () => {
  const root = folderWith({
    'binary.req': Buffer.of(0, 1, 2, 3),
    'huge.req': '',
    'locked/a.req': '',
    'z.req': 'note Z { see Y }',
  });
  fs.truncateSync(join(root, 'huge.req'), 40_000_000);
  fs.symlinkSync('gone.req', join(root, 'link.req'));
  const { readdirSync } = fs;
  vi.spyOn(fs, 'readdirSync').mockImplementation((path, options) => {
    if (path.endsWith('locked')) throw Object.assign(new Error('EACCES'), { code: 'EACCES' });
    return readdirSync(path, options);
  });
  expect(remarksOf(await load(root))).toEqual([
    expect.stringMatching(/^binary.req:1:1 encoding: This is a binary file/),
    expect.stringMatching(/^huge.req:1:1 limit-exceeded: This file has 40 MB, and Weft reads at most 32 MB/),
    expect.stringMatching(/^link.req:1:1 unreadable-file: .*leads nowhere/),
    expect.stringMatching(/^locked:1:1 unreadable-file: .*permission is denied/),
    expect.stringMatching(/^z.req:1:14 unresolved-reference/),
  ]);
});

test('takes only source files that have tags, also from outside the root', async () => {
  const outer = folderWith({
    'p/weft.json': '{ "sources": ["../src"] }',
    'p/a.req': 'requirement R "R"',
    'src/a.c': '\n// [satisfies R, Missing]',
    'src/b.c': 'int b;',
    'src/a.o': '\0\0\0\0[satisfies Gone]',
    'src/huge.bin': '',
  });
  fs.truncateSync(join(outer, 'src/huge.bin'), 40_000_000);
  const workspace = await load(join(outer, 'p'));
  expect(filesOf(workspace)).toEqual(['../src/a.c', 'a.req']);
  expect(remarksOf(workspace)).toEqual([expect.stringMatching(/^..\/src\/a.c:2:18 unresolved-reference/)]);
  expect(workspace.diskPath({ path: '../src/a.c' })).toBe(join(outer, 'src/a.c'));
});

test('the codes under rules are built-in ones or the names of project rules', async () => {
  const root = folderWith({
    'weft.json': '{ "rules": { "untestd": "off", "has-owner": "info" } }',
    'a.defs': 'rule has-owner on goal { require owner != none }',
  });
  const workspace = await load(root);
  expect(remarksOf(workspace)).toEqual([
    'weft.json:1:14 invalid-settings: There is no rule "untestd". Did you mean "untested"?',
  ]);
  await workspace.setText(join(root, 'a.defs'), '');
  expect(remarksOf(workspace)).toHaveLength(2);
});

test('results come from the settings and from options, ignored by git or not', async () => {
  const root = folderWith({
    'weft.json': '{ "results": ["out/a*.xml", { "files": "rig", "environment": "Rig" }, "none/*.xml"] }',
    '.gitignore': 'out\n*.xml',
    'out/a.xml': junit('a'),
    'out/b.xml': junit('b'),
    'rig/c.xml': junit('c'),
    'rig/log.txt': '',
    'e.defs': 'environment Rig\nenvironment Bench',
    't.tst': 'test T { automated: "*" }',
  });
  const workspace = await load(root, { results: ['**/b.xml', 'missing.xml'], environment: 'Bench' });
  const results = workspace.project.files.flatMap(({ path, results }) =>
    results ? [[path, results.environment]] : [],
  );
  expect(results).toEqual([
    ['out/a.xml', undefined],
    ['out/b.xml', 'Bench'],
    ['rig/c.xml', 'Rig'],
  ]);
  expect(remarksOf(workspace)).toEqual([
    expect.stringMatching(/^missing.xml:1:1 unmatched-results/),
    expect.stringMatching(/^weft.json:1:71 unmatched-results: No results file matches "none\/\*.xml"/),
  ]);
  expect(workspace.faults).toEqual([]);
});

test('damaged settings, results and locks are faults with their places', async () => {
  const root = folderWith({
    'weft.json': '{ "results": "r.xml",\n "source": [] }',
    'r.xml': '<testsuite>',
    'weft.lock': '\nA B',
  });
  const workspace = await load(root);
  expect(workspace.faults.map(({ message }) => message.split(' ')[0])).toEqual([
    'weft.json:2:2:',
    'r.xml:1:11:',
    'weft.lock:2:1:',
  ]);
  expect(workspace.project.diagnostics().map(({ code }) => code)).toEqual([
    'invalid-results',
    'invalid-settings',
    'invalid-lock',
  ]);
});

test('a lone file is a project without its neighbours, and needs no disk', async () => {
  const root = folderWith({ 'other.req': 'note A', 'weft.json': 'broken' });
  const path = join(root, 'unsaved/new.req');
  const workspace = await load(root, { only: [path], texts: [[path, 'note A']] });
  expect([filesOf(workspace), remarksOf(workspace)]).toEqual([['unsaved/new.req'], []]);
});

test('paths keep the spelling of a root that is reached through a link', async () => {
  const outer = folderWith({ 'real/a.req': 'note A' });
  fs.symlinkSync('real', join(outer, 'link'));
  const workspace = await load(join(outer, 'link'));
  expect(workspace.diskPath({ path: 'a.req' })).toBe(join(outer, 'link/a.req'));
  expect(workspace.fileAt(join(outer, 'real/a.req'))).toEqual({ path: 'a.req' });
  await workspace.setText(join(outer, 'link/a.req'), 'note B');
  expect(workspace.project.files[0].text).toBe('note B');
});

test('loads a project as of a revision, with the settings of that time', async () => {
  const repository = folderWith({
    'p/a.req': 'note Old',
    'p/x.req': 'note X',
    'p/weft.json': '{ "exclude": "x.req" }',
    'b.req': 'note B',
  });
  const root = join(repository, 'p');
  fs.symlinkSync('../b.req', join(root, 'b.req'));
  commit(repository, 'v1');
  expect(currentRevision(root)).toEqual({ commit: git(root, 'rev-parse', 'HEAD'), dirty: false });
  put(root, { 'a.req': 'note New', 'c.req': '', 'weft.json': '{}' });
  expect(currentRevision(root).dirty).toBe(true);
  const workspace = await load(root, { revision: 'v1' });
  expect(workspace.project.files.map(({ path, text }) => [path, text])).toEqual([
    ['a.req', 'note Old'],
    ['b.req', 'note B'],
  ]);
  expect(workspace.diskPath({ path: 'a.req' })).toBeUndefined();
  await expect(load(root, { revision: 'v9' })).rejects.toThrow('no revision "v9"');
  expect(currentRevision(folderWith())).toBeUndefined();
});
