import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { verification } from '@weft-lang/verification';
import { loadWorkspace } from '@weft-lang/workspace';
import { describe, expect, test, vi } from 'vitest';
import { builtInLanguages } from '../src/languages.js';
import { commit, folderWith, git, put, weft } from './weft.js';

const read = (root, path) => readFileSync(join(root, path), 'utf8');
const faults = async (root) =>
  JSON.parse((await weft(root, 'check', '--format', 'json', '--no-cache')).stdout).diagnostics.flatMap(
    ({ code, file, severity }) => (severity === 'info' ? [] : `${file} ${code}`),
  );

function repository(files, tag?) {
  const root = folderWith(files);
  commit(root, tag);
  return root;
}

function addSubmodule(root, part, path) {
  git(root, '-c', 'protocol.file.allow=always', 'submodule', 'add', '-q', part, path);
  commit(root);
}

test.each([
  ['{ "sources": ["../firmware/**"] }', 2],
  ['{}', 0],
])('with the settings %s, a rename beside a submodule that is behind exits with %i', async (settings, status) => {
  const part = repository({ 'a.c': '' });
  put(part, { 'a.c': '// [satisfies R-1]' });
  commit(part);
  const root = repository({ 'spec/weft.json': settings, 'spec/a.req': 'requirement R-1' });
  addSubmodule(root, part, 'firmware');
  git(join(root, 'firmware'), 'checkout', '-q', 'HEAD~');
  const outcome = await weft(join(root, 'spec'), 'rename', 'R-1', 'R-2');
  expect([outcome.status, outcome.stderr.includes('../firmware at another commit')]).toEqual([status, status === 2]);
  if (status === 0) return;
  git(root, 'submodule', 'update');
  await weft(join(root, 'spec'), 'rename', 'R-1', 'R-2');
  expect(read(root, 'firmware/a.c')).toBe('// [satisfies R-2]');
});

test('a sparse checkout is incomplete without all that the file of a test names, also after an edit', async () => {
  const root = repository({
    'weft.json': '{}',
    'a.tst': 'test T { file: "rig" }',
    'rig/run.py': '',
    'rig/data/limits.csv': '',
    'web/index.html': '',
  });
  git(root, 'sparse-checkout', 'set', '--no-cone', '/*', '!/web', '!/rig/data');
  expect(await faults(root)).toContain('rig/data/limits.csv incomplete-project');
  const workspace = await loadWorkspace({ root, languages: builtInLanguages });
  for (const [file, missing] of [
    ['rig/run.py', []],
    ['web/index.html', ['web/index.html']],
    ['rig/', ['rig/data/limits.csv']],
  ]) {
    await workspace.setText('a.tst', `test T { file: "${file}" }`);
    expect(workspace.missingParts.map(({ message }) => /leaves out (\S+)/.exec(message)[1])).toEqual(missing);
    expect(await workspace.refresh()).toBe(false);
  }
});

test('each tracked file that git ignores is named, and stops a rename that it concerns', async () => {
  const root = repository({
    'spec/weft.json': '{ "sources": ["../src/**"] }',
    'spec/a.req': 'requirement R-1\nrequirement R-7',
    'spec/gen/b.req': 'note B',
    'src/gen/tagged.c': '// [satisfies R-1]',
    'src/gen/plain.c': 'int a;',
    'web/gen/other.c': '// [satisfies R-1]',
  });
  const part = repository({ 'made.c': '// [satisfies R-1]' });
  put(part, { '.gitignore': 'made.c' });
  commit(part);
  addSubmodule(root, part, 'src/lib');
  put(root, { '.gitignore': 'gen/' });
  const spec = join(root, 'spec');
  expect((await weft(spec, 'check')).stderr.match(/(?<=Git tracks )[^,]+/g)).toEqual([
    'gen/b.req',
    '../src/gen/tagged.c',
    '../src/lib/made.c',
  ]);
  expect((await weft(spec, 'rename', 'R-1', 'R-2')).stderr).toContain('does not read ../src/gen/tagged.c');
  expect((await weft(spec, 'rename', 'R-7', 'R-8')).status).toBe(0);
});

describe('a rename in a repository of several projects', () => {
  const USER = 'import "../system" as system\nnote S { see system.N-1 }';
  const FILES = {
    'system/weft.json': '{}',
    'system/a.req': 'note N-1',
    'software/weft.json': '{ "rules": { "unreviewed-link": "warning" } }',
    'software/a.req': USER,
    'bare/a.req': USER,
    'other/weft.json': '{}',
    'other/a.req': 'import "../system" at "v1" as old\nnote N-1 { see old.N-1 }',
  };

  test('reaches those that import this one as it is today', async () => {
    const root = repository(FILES, 'v1');
    await weft(join(root, 'software'), 'review', '--all');
    expect((await weft(join(root, 'system'), 'rename', 'N-1', 'N-2')).status).toBe(0);
    for (const path of ['software/a.req', 'bare/a.req']) expect(read(root, path)).toBe(USER.replace('N-1', 'N-2'));
    expect(read(root, 'other/a.req')).toBe(FILES['other/a.req']);
    expect(await faults(join(root, 'software'))).toEqual([]);
  });

  test('names those that a sparse checkout leaves out', async () => {
    const root = repository(FILES, 'v1');
    git(root, 'sparse-checkout', 'set', 'system', 'other');
    expect(await weft(join(root, 'system'), 'rename', 'N-1', 'N-2')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('leaves out the project in ../software.'),
    });
  });

  test.each([
    ['../shared.mjs', 0],
    ['./own.mjs', 2],
  ])('runs the plugin %s of one only if this project runs it too', async (plugin, status) => {
    vi.stubGlobal('plugin', {
      ...verification,
      name: 'more',
      extension: '.more',
      rules: [],
      vocabulary: { kinds: [] },
    });
    const root = repository(
      {
        ...FILES,
        'shared.mjs': 'export default globalThis.plugin;',
        'software/own.mjs': 'globalThis.hasRun = true;',
        'system/weft.json': '{ "plugins": ["../shared.mjs"] }',
        'software/weft.json': `{ "plugins": ["${plugin}"] }`,
      },
      'v1',
    );
    expect(await weft(join(root, 'system'), 'rename', 'N-1', 'N-2')).toMatchObject({
      status,
      stderr: status === 0 ? '' : expect.stringContaining('is turned off'),
    });
    expect([read(root, 'software/a.req').includes('N-2'), 'hasRun' in globalThis]).toEqual([status === 0, false]);
  });

  test.each([
    ['requirement R-1', /would get .*R-2/],
    ['requirement R-2', /already names that ID/],
    ['requirement R-1\nrequirement R-2', /would mean|would count/],
  ])('refuses to change what a shared tag means to one with %j', async (own, message) => {
    const settings = '{ "sources": ["../src"] }';
    const root = repository({
      'a/weft.json': settings,
      'a/a.req': 'requirement R-1',
      'b/weft.json': settings,
      'b/b.req': own,
      'src/a.c': '// [satisfies R-1]',
    });
    expect((await weft(join(root, 'a'), 'rename', 'R-1', 'R-2')).stderr).toMatch(message);
  });

  test('refuses while the settings of one cannot be read', async () => {
    const root = repository({ ...FILES, 'software/weft.json': '{ "sources": 1 }' }, 'v1');
    expect((await weft(join(root, 'system'), 'rename', 'N-1', 'N-2')).stderr).toContain('cannot be read whole');
  });
});

test.each([
  ['a source file', 'p/dust.c', 'p/moved.c', 'p', 'p/moved.c'],
  ['the project', 'p', 'q', 'q', 'q/dust.c'],
])('a tag goes with its side when the other side has moved %s', async (_, from, to, project, tagged) => {
  const code = 'int one;\nint two;\nint three;\nint four;\n';
  const root = repository({ 'p/weft.json': '{ "sources": ["*.c"] }', 'p/g.req': 'goal G', 'p/dust.c': code });
  git(root, 'checkout', '-qb', 'dust');
  put(root, { 'p/dust.req': 'requirement R-1 "Dust"', 'p/dust.c': `${code}// [satisfies R-1]\nint dust;\n` });
  commit(root);
  git(root, 'checkout', '-q', 'main');
  put(root, { 'p/rain.req': 'requirement R-1 "Rain"', 'p/rain.c': '// [satisfies R-1]\nint rain;\n' });
  commit(root);
  git(root, 'mv', from, to);
  commit(root);
  git(root, '-c', 'merge.directoryRenames=true', 'merge', '-q', '-m', 'Merge', 'dust');
  expect(await weft(join(root, project), 'rename', 'R-1', 'R-2')).toMatchObject({ status: 0, stderr: '' });
  expect(read(root, tagged)).toContain('[satisfies R-2]');
  expect(read(root, `${project}/rain.c`)).toContain('[satisfies R-1]');
});

test.each([
  ['spec', 'docs/spec'],
  ['.', 'spec'],
  ['spec', '.'],
])('an import of a revision follows the project from %s to %s', async (from, to) => {
  const beside = from === '.' ? {} : { 'other/b.req': 'note A' };
  const root = repository({ [`${from}/weft.json`]: '{}', [`${from}/a.req`]: 'note A', ...beside }, 'v1');
  git(root, 'rm', '-rq', '.');
  mkdirSync(join(root, to), { recursive: true });
  put(join(root, to), {
    'weft.json': '{}',
    'a.req': 'import "." at "v1" as old\nnote B { see old.A }',
    'c.req': 'import "./a.req" at "v1" as one\nnote C { see one.A }',
  });
  expect(await faults(join(root, to))).toEqual([]);
});
