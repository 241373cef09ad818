import { readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterEach, expect, test, vi } from 'vitest';
import { commit, folderWith, git, put } from './folder.js';
import { filesOf, load, remarksOf } from './load.js';

afterEach(() => vi.unstubAllEnvs());

async function expectClean(root, files, options?) {
  const workspace = await load(root, options);
  expect([filesOf(workspace), remarksOf(workspace)]).toEqual([files, []]);
  return workspace;
}

test('a file, a folder and a package may all use the same ID', async () => {
  const outer = folderWith({
    'p/docs/a.req': `import "../../motor.req" as m\nimport "../cells" as c\nimport "@acme/radio" as r\nnote N { see m.N, c.N, r.N }`,
    'motor.req': 'note N',
    'cells/weft.json': '{ "exclude": ["old"], "later": true }',
    'cells/c.req': 'note N',
    'cells/old/c.req': 'note N',
    'node_modules/@acme/radio/r.req': 'note N',
  });
  const workspace = await expectClean(join(outer, 'p'), [
    'docs/a.req',
    '../cells > ../cells/c.req',
    '../motor.req > ../motor.req',
    '../node_modules/@acme/radio > ../node_modules/@acme/radio/r.req',
  ]);
  expect(workspace.diskPath(workspace.project.files[1])).toBe(join(outer, 'cells/c.req'));
});

test('imports may be transitive and circular', async () => {
  const outer = folderWith({
    'a/a.req': 'import "../b" as b\nnote A { see b.B }',
    'b/b.req': 'import "../c" as c\nnote B { see c.C }',
    'c/c.req': 'import "../a" as a\nimport "../b" as b\nnote C { see a.A, b.B }',
  });
  await expectClean(join(outer, 'a'), ['a.req', '. > a.req', '../b > ../b/b.req', '../c > ../c/c.req']);
});

test('an imported folder inside the project is a library only, now and at a revision', async () => {
  const root = folderWith({ 'a.req': 'import "./vendor" as v\nnote N { see v.N }', 'vendor/v.req': 'note N' });
  commit(root, 'v1');
  put(root, { 'b.req': 'import "." at "v1" as old\nnote B { see old.N }' });
  await expectClean(root, [
    'a.req',
    'b.req',
    'v1:. > v1:a.req',
    'v1:vendor > v1:vendor/v.req',
    'vendor > vendor/v.req',
  ]);
});

test('files that only import each other stay in the project', async () => {
  const root = folderWith({ 'a/a.req': 'import "../b" as b', 'b/b.req': 'import "../a" as a' });
  await expectClean(root, ['a/a.req', 'b/b.req', 'a > a/a.req', 'b > b/b.req']);
});

test('a revision is read from git, and the work tree stays the project', async () => {
  const root = folderWith({ 'system.req': 'note Old', 'gone/g.req': 'note G' });
  commit(root, 'v1');
  git(root, 'rm', '-r', '--quiet', 'gone');
  put(root, {
    'system.req': 'note New',
    'sub/a.req': 'import "../system.req" at "v1" as s\nimport "./gone" at "v1" as g\nnote A { see s.Old, g.G, New }',
  });
  const workspace = await expectClean(root, [
    'sub/a.req',
    'system.req',
    'v1:gone > v1:gone/g.req',
    'v1:system.req > v1:system.req',
  ]);
  expect(workspace.diskPath(workspace.project.files[3])).toBeUndefined();
});

test('a revision of the project has the revision of its submodule', async () => {
  const root = folderWith({ 'a.req': 'import "./vendor" as v\nnote A { see v.Old }', 'vendor/v.req': 'note Old' });
  commit(join(root, 'vendor'));
  commit(root, 'v1');
  put(root, { 'vendor/v.req': 'note New' });
  commit(join(root, 'vendor'));
  await expectClean(root, ['a.req', 'vendor > vendor/v.req'], { revision: 'v1' });
});

test('a package that is a link into the repository is read at the revision too', async () => {
  const root = folderWith({
    'a.req': 'import "spec" as s\nnote A { see s.Old }',
    'spec/s.req': 'note Old',
    '.gitignore': 'node_modules',
  });
  commit(root, 'v1');
  put(root, { 'spec/s.req': 'note New', 'node_modules/other/package.json': '{}' });
  symlinkSync('../spec', join(root, 'node_modules/spec'));
  await expectClean(root, ['a.req', 'spec > spec/s.req'], { revision: 'v1' });
});

test.each([
  ['"./vendr"', /no file or folder ".\/vendr". Did you mean ".\/vendor"/],
  ['"@acme/none"', /npm install @acme\/none/],
  ['"./vendor/notes.txt"', /not a Weft file/],
  ['"./vendor"', /no Weft files in vendor/],
  ['"./broken"', /broken\/weft.json:1:14: "exclude" needs/],
  ['"."', /this project itself/],
  ['""', /needs a path/],
  ['"." at "v1.1"', /no revision "v1.1".*Did you mean "v1.0"/],
  ['"./new" at "v1.0"', /no ".\/new" at revision "v1.0"/],
  ['"." at "--output=x"', /cannot be a git revision/],
])('import %s is one error that says what to do', async (source, message) => {
  const root = folderWith({ 'vendor/notes.txt': '', 'broken/weft.json': '{ "exclude": 1 }' });
  commit(root, 'v1.0');
  put(root, { 'a.req': `import ${source} as x\nnote A { see x.B }` });
  expect(remarksOf(await load(root))).toEqual([expect.stringMatching(message)]);
  expect(readdirSync(root).sort()).toEqual(['.git', 'a.req', 'broken', 'vendor']);
});

test('says when there is no repository, no history or no git', async () => {
  const root = folderWith({ 'a.req': 'import "." at "v1" as old' });
  expect(remarksOf(await load(root))).toEqual([expect.stringMatching(/unresolved-import: .*not in a git repository/)]);
  commit(root, 'v1');
  commit(root);
  const clone = folderWith();
  git(clone, 'clone', '--depth=1', pathToFileURL(root).href, '.');
  expect(remarksOf(await load(clone))).toEqual([expect.stringMatching(/shallow.*git fetch --unshallow/)]);
  vi.stubEnv('PATH', clone);
  expect(remarksOf(await load(root))).toEqual([expect.stringMatching(/Install git/)]);
});

test('a kind that extends an imported one has its attributes, and other kinds do not', async () => {
  const root = folderWith({
    'a.defs': 'import "@acme/process" as process\nkind firmware extends process.software',
    'a.req': 'firmware SW-1 { level: high }\nfirmware SW-2\nrequirement SYS-1 { level: low }',
    'node_modules/@acme/process/p.defs':
      'enum Level { low, high }\nkind software extends requirement\nrequired attribute level: Level on software',
  });
  const { project } = await load(root);
  expect(project.diagnostics().map(({ line, code }) => [line, code])).toEqual([
    [2, 'missing-attribute'],
    [3, 'unknown-attribute'],
  ]);
});
