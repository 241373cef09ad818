import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { builtInLanguages } from '../../cli/src/languages.js';
import { starterProject } from '../../cli/src/starter-project.js';
import { decodeFacts, encodeFacts } from '../src/facts/fact-codec.js';
import { formatLock } from '../src/index.js';
import { commit, folderWith, git, put } from './folder.js';
import { load, remarksOf } from './load.js';

const FILES = { 'a.req': 'goal G-1\nrequirement R-1 { refines G-2 }\n', 'a.defs': 'const A = 1 g\n' };
const BROKEN_LINK = [expect.stringContaining('unrefined-goal'), expect.stringContaining('unresolved-reference')];

/** Loads with the cache, and tells which texts had to be parsed. */
async function loadCached(root, { build = 'one', write = true } = {}) {
  const parsed = [];
  const languages = builtInLanguages.map((language) => ({
    ...language,
    read: (text, others) => (parsed.push(text), language.read(text, others)),
  }));
  const workspace = await load(root, { languages, cache: { build, write } });
  return { parsed, workspace, remarks: remarksOf(workspace) };
}

const entriesOf = (root) =>
  readdirSync(join(root, '.weft-cache')).flatMap((name) =>
    name === '.gitignore' ? [] : join(root, '.weft-cache', name),
  );

test('only a changed text is parsed again, even at the same size and time', async () => {
  const root = folderWith(FILES);
  await loadCached(root);
  expect(await loadCached(root)).toMatchObject({ parsed: [], remarks: BROKEN_LINK });
  const { atime, mtime } = statSync(join(root, 'a.req'));
  const mended = FILES['a.req'].replace('G-2', 'G-1');
  put(root, { 'a.req': mended });
  utimesSync(join(root, 'a.req'), atime, mtime);
  expect(await loadCached(root)).toMatchObject({ parsed: [mended], remarks: [] });
  expect(entriesOf(root)).toHaveLength(2);
});

test('another build takes nothing from the cache, and changed settings count at once', async () => {
  const root = folderWith(FILES);
  await loadCached(root);
  expect((await loadCached(root, { build: 'two' })).parsed).toHaveLength(2);
  put(root, { 'weft.json': '{ "rules": { "unrefined-goal": "off" } }' });
  expect(await loadCached(root, { build: 'two' })).toMatchObject({ parsed: [], remarks: BROKEN_LINK.slice(1) });
});

test.each([
  ['a text', { 'a.req': 'goal G-1\nrequirement R-1 { refines G-3 }\n' }],
  ['a new file', { 'b.req': 'goal G-2' }],
  ['a severity', { 'weft.json': '{ "sources": "*.c", "results": "*.xml", "rules": { "missing-file": "error" } }' }],
  ['a source tag', { 'a.c': '// [satisfies R-9]' }],
  ['a result', { 'a.xml': '<testsuite><testcase name="[verifies R-1]"><failure/></testcase></testsuite>' }],
  [
    'a review',
    { 'weft.lock': formatLock([{ source: 'T-1', type: 'verifies', target: 'R-1', fingerprint: '0'.repeat(16) }]) },
  ],
  ['whether a named file exists', { 'drain.py': '' }],
])('a remembered answer lasts until %s changes', async (_, change) => {
  const root = folderWith({
    ...FILES,
    'a.tst': 'test T-1 { verifies R-1; file: "drain.py" }',
    'a.xml': '<testsuite><testcase name="[verifies R-1]"/></testsuite>',
    'weft.json': '{ "sources": "*.c", "results": "*.xml" }',
  });
  const compute = vi.fn((project) => project.diagnostics());
  const ask = async () => (await loadCached(root)).workspace.remember('test', compute);
  const before = await ask();
  expect([await ask(), compute.mock.calls.length]).toEqual([before, 1]);
  put(root, change);
  expect(await ask()).not.toEqual(before);
  expect(await ask()).toEqual((await load(root)).project.diagnostics());
});

test('one text in two languages has two entries', async () => {
  const root = folderWith({ 'a.defs': 'const A = 1', 'a.req': 'const A = 1' });
  const { remarks } = await loadCached(root);
  expect(remarks.join()).toContain('a.req:1:1 syntax');
  expect(await loadCached(root)).toMatchObject({ parsed: [], remarks });
});

test('the cache ignores itself in git', async () => {
  const root = folderWith(FILES);
  commit(root);
  await loadCached(root);
  expect(entriesOf(root)).toHaveLength(2);
  expect(git(root, 'status', '--porcelain')).toBe('');
});

test('a run that only reads writes nothing', async () => {
  const root = folderWith(FILES);
  await loadCached(root, { write: false });
  expect(existsSync(join(root, '.weft-cache'))).toBe(false);
});

test.each([
  ['empty', () => ''],
  ['cut short', (bytes) => bytes.subarray(0, bytes.length - 9)],
  [
    'altered',
    (bytes) => Buffer.from(bytes.toString('latin1').replace('G-2', 'G-1').replace('digits', 'digitz'), 'latin1'),
  ],
  ['swapped', (_, other) => other],
])('an entry that is %s is made again', async (_, damage) => {
  const root = folderWith(FILES);
  await loadCached(root);
  const contents = entriesOf(root).map((path) => readFileSync(path));
  entriesOf(root).forEach((path, i) => writeFileSync(path, damage(contents[i], contents[1 - i])));
  expect(await loadCached(root)).toMatchObject({ parsed: { length: 2 }, remarks: BROKEN_LINK });
  expect((await loadCached(root)).parsed).toEqual([]);
});

test('a read-only project is checked and left alone', async () => {
  const root = folderWith(FILES);
  chmodSync(root, 0o555);
  const { remarks } = await loadCached(root).finally(() => chmodSync(root, 0o755));
  expect([remarks, existsSync(join(root, '.weft-cache'))]).toEqual([BROKEN_LINK, false]);
});

test('a cache folder that cannot be written, or is a link, is left alone', async () => {
  const root = folderWith({ ...FILES, '.weft-cache': 'a file' });
  expect((await loadCached(root)).remarks).toEqual(BROKEN_LINK);
  rmSync(join(root, '.weft-cache'));
  mkdirSync(join(root, 'other'));
  symlinkSync('other', join(root, '.weft-cache'));
  expect((await loadCached(root)).remarks).toEqual(BROKEN_LINK);
  expect(readdirSync(join(root, 'other'))).toEqual([]);
});

const starterFiles = Object.fromEntries(Object.entries(starterProject).filter(([path]) => path !== 'weft.json'));
const paths = Object.keys(starterFiles).sort();
const splice = fc.record({
  path: fc.constantFrom(...paths),
  at: fc.nat(),
  cut: fc.nat(40),
  insert: fc.string({ unit: 'grapheme', maxLength: 3 }),
});
const spliced = (text, { at, cut, insert }) =>
  text.slice(0, at % (text.length + 1)) + insert + text.slice((at % (text.length + 1)) + cut);
const numRuns = Number(process.env.WEFT_FUZZ_RUNS ?? 0);

test('facts survive their encoding', () => {
  const property = fc.property(splice, (edit) => {
    const facts = builtInLanguages
      .find(({ extension }) => edit.path.endsWith(extension))
      .read(spliced(starterFiles[edit.path], edit));
    expect(JSON.stringify(decodeFacts(encodeFacts(facts)))).toBe(JSON.stringify(facts));
  });
  fc.assert(property, { seed: 8, numRuns: numRuns || 300 });
});

test(
  'cached and uncached results are equal after random edits',
  async () => {
    const root = folderWith(starterFiles);
    const observe = ({ project }) =>
      JSON.stringify([
        project.diagnostics(),
        project.items.map((item) => [item.id, project.text(item), project.verdict(item)]),
      ]);
    const files = { ...starterFiles };
    const property = fc.asyncProperty(splice, fc.boolean(), async (edit, restore) => {
      files[edit.path] = spliced(restore ? starterFiles[edit.path] : files[edit.path], edit);
      put(root, { [edit.path]: files[edit.path] });
      const { workspace } = await loadCached(root);
      expect(workspace.remember('test', () => observe(workspace))).toBe(observe(await load(root)));
    });
    await fc.assert(property, { seed: 8, numRuns: numRuns || 200, endOnFailure: true });
  },
  numRuns ? 0 : undefined,
);
