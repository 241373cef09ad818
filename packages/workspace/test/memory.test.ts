import { execFileSync } from 'node:child_process';
import { posix } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fencesOf } from '../../../test/docs/pages.js';
import { languages, verdicts } from '../../../test/fixture.js';
import { memoryHost } from '../src/memory/index.js';
import { encodeText, HostFiles, loadWorkspace } from '../src/portable.js';
import { folderWith } from './folder.js';
import { filesOf, load, remarksOf } from './load.js';

const results = (inside) => `<testsuite><testcase name="lasts">${inside}</testcase></testsuite>`;

const PROJECT = {
  'weft.json': '{ "sources": "src/**", "results": "out/*.xml" }',
  '.gitignore': 'out\ndrafts',
  'system.req': 'import "./vendor" as cells\nrequirement R "Größe" { refines cells.G }',
  'tests/system.tst': encodeText('test T { verifies R; automated: "lasts" }', 'utf-16le-bom'),
  'vendor/cells.req': 'goal G',
  'drafts/old.req': '{',
  'src/main.c': '// [satisfies R]',
  'out/unit.xml': results(''),
};

async function inMemory(files, options = {}, abilities = {}) {
  const placed = Object.entries(files).map(([path, content]) => [`/p/${path}`, content]);
  const host = { ...memoryHost(Object.fromEntries(placed)), ...abilities };
  const workspace = await loadWorkspace({ host, root: '/p', languages, ...options });
  const write = (path, content) => (host.files.write([{ path: `/p/${path}`, content }]), workspace.refresh([path]));
  return { host, workspace, write };
}

const linksOf = ({ project }) => project.links.map((link) => `${link.type} ${link.targetId}`).sort();

describe('a project in memory', () => {
  test('has its imports, tags and results, just as on the disk', async () => {
    const { workspace } = await inMemory(PROJECT);
    expect(filesOf(workspace).sort()).toEqual([
      'out/unit.xml',
      'src/main.c',
      'system.req',
      'tests/system.tst',
      'vendor > vendor/cells.req',
    ]);
    expect(linksOf(workspace)).toEqual(['refines cells.G', 'satisfies R', 'verifies R']);
    expect(verdicts(workspace.project)).toMatchObject({ R: 'passed', T: 'passed' });
    const onDisk = await load(folderWith(PROJECT));
    expect([filesOf(workspace), remarksOf(workspace)]).toEqual([filesOf(onDisk), remarksOf(onDisk)]);
  });

  test('follows writes, removals and unsaved text', async () => {
    const { host, workspace, write } = await inMemory(PROJECT);
    await write('out/unit.xml', results('<failure/>'));
    expect(verdicts(workspace.project).R).toBe('failed');
    await workspace.setText('/p/tests/system.tst', 'test T { verifies R; automated: "other" }');
    expect(verdicts(workspace.project).R).toBe('open');
    await workspace.dropText('/p/tests/system.tst');
    expect(verdicts(workspace.project).R).toBe('failed');
    host.files.remove('/p/vendor');
    await workspace.refresh();
    expect(remarksOf(workspace)).toContainEqual(expect.stringContaining('There is no file or folder "./vendor"'));
  });

  test('keeps a lock, by which a link turns suspect', async () => {
    const { host, workspace, write } = await inMemory(PROJECT);
    const verifying = () => workspace.project.links.find(({ type }) => type === 'verifies');
    const disk = new HostFiles(host);
    disk.writeLock('/p', [workspace.project.reviewFor(verifying())]);
    expect(disk.readText('/p/.gitattributes').text).toBe('weft.lock merge=union\n');
    await workspace.refresh();
    expect(workspace.project.reviewState(verifying())).toBe('reviewed');
    await write('system.req', PROJECT['system.req'].replace('Größe', 'Weight'));
    expect(workspace.project.reviewState(verifying())).toBe('suspect');
  });

  test('may lie at the very top, and needs no cache or threads', async () => {
    const options = { cache: { build: '1', write: true }, worker: new URL('file:///worker.js') };
    const host = memoryHost(PROJECT);
    const workspace = await loadWorkspace({ host, root: '/', languages, ...options });
    expect(workspace.remember('verdicts', verdicts)).toEqual(verdicts((await inMemory(PROJECT)).workspace.project));
    expect(host.files.status('/.weft-cache')).toBeUndefined();
  });
});

describe('what the host lacks is said', () => {
  test('of an import from git, and what rests on it does not pass', async () => {
    const { workspace } = await inMemory({
      'a.defs': 'const mass = 1 kg',
      'a.req': 'import "./a.defs" at "v1" as old\nrequirement R { require old.mass < 2 kg }',
    });
    expect(remarksOf(workspace)).toContainEqual(
      expect.stringMatching(/^a\.req:1:.*The revision "v1" cannot be read here, because Weft runs without git/),
    );
    expect(verdicts(workspace.project)).toEqual({ R: 'open' });
  });

  test('of a revision', () => expect(inMemory(PROJECT, { revision: 'v1' })).rejects.toThrow('runs without git'));

  test('of a plugin, as a fault after which no verdict can be trusted', async () => {
    const { workspace } = await inMemory({ 'weft.json': '{ "plugins": ["./adr.js"] }', 'adr.js': '' });
    expect(workspace.project.diagnostics()).toMatchObject([
      { code: 'incomplete-project' },
      { severity: 'error', code: 'invalid-settings' },
    ]);
    expect(workspace.faults.map(({ message }) => message)).toEqual([
      'weft.json:1:15: The plugin "./adr.js" cannot run here, so its files and rules are not checked',
    ]);
  });

  test('unless the host brings the plugin itself', async () => {
    const importPlugin = async () => languages[1];
    const files = { 'weft.json': '{ "plugins": "goals" }', 'a.req': 'note N' };
    const { workspace } = await inMemory(files, { languages: [] }, { importPlugin });
    expect([filesOf(workspace), remarksOf(workspace)]).toEqual([['a.req'], []]);
  });

  test('of a missing host', () => expect(loadWorkspace({ root: '/', languages })).rejects.toThrow('needs a "host"'));
});

describe('files in memory', () => {
  test.each([
    ['/d', 'it is a folder'],
    ['/d/a/b', 'a part of the path is a file, not a folder'],
    ['/new/b', 'a part of the path is a file, not a folder'],
  ])('are written all or none: %s', (path, cause) => {
    const { files } = memoryHost({ '/d/a': '' });
    const writes = ['/new', path].map((path) => ({ path, content: '' }));
    expect(() => files.write(writes)).toThrow(`Cannot write ${path}: ${cause}. No file was changed.`);
    expect(files.list('/')).toEqual([{ name: 'd', kind: 'folder' }]);
  });

  test('do not change with the bytes that went in or came out', () => {
    const bytes = Buffer.from('a');
    const { files } = memoryHost({ a: bytes });
    bytes.fill(0);
    files.read('a').fill(0);
    expect([...files.read('a')]).toEqual([97]);
  });

  test('report changes in the watched folders', () => {
    const [host, reports] = [memoryHost({ '/a/x': '' }), []];
    const watcher = host.watch((paths) => reports.push(paths));
    expect([watcher.watch(['/a']), watcher.watch(['/a'])]).toEqual([['/a'], []]);
    host.files.write(['/a/new/y', '/b/z'].map((path) => ({ path, content: '' })));
    host.files.remove('/a');
    watcher.dispose();
    host.files.write([{ path: '/a/x', content: '' }]);
    expect(reports).toEqual([['/a/new'], ['/a/x', '/a/new', '/a']]);
  });

  test("have paths that agree with Node's for POSIX", () => {
    const { paths } = memoryHost();
    const name = fc.constantFrom('a', 'ab', 'b.req', '.git', '..', '.', 'Größe (1)', 'c:', 'a\\b');
    const path = fc.array(name, { maxLength: 4 }).map((names) => names.join('/'));
    const answers = (system, one, other) => {
      const [from, to] = [system.resolve('/', one), system.resolve('/', one, other)];
      const parts = ['dirname', 'basename', 'extname'].flatMap((part) => [system[part](to), system[part](one)]);
      return [
        to,
        system.relative(from, to),
        system.relative(to, from),
        system.join(from, other),
        system.join(one, other),
        ...parts,
      ];
    };
    fc.assert(
      fc.property(path, path, (one, other) => {
        expect(answers(paths, one, other)).toEqual(answers(posix, one, other));
      }),
      { seed: 1, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 1000) },
    );
  });
});

test("the README's example runs", () => {
  const example = fencesOf('packages/workspace/README.md').find(({ content }) => content.includes('memoryHost'));
  const output = execFileSync(process.execPath, ['--input-type=module'], { input: example.content, encoding: 'utf8' });
  expect(output).toBe('G-1, SYS-1\n');
});
