import fs from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { builtInLanguages } from '../../cli/src/languages.js';
import { folderWith, put } from './folder.js';
import { filesOf, load, remarksOf } from './load.js';

afterEach(() => vi.restoreAllMocks());

const VERSIONS = {
  'a.req': [
    'requirement A "A"',
    'requirement A "B" { refines B }',
    'import "./lib" as l\nrequirement A { refines l.L }',
    '{',
  ],
  'sub/b.req': ['goal B', 'goal A', 'import "../lib/l.req" as l\ngoal B { see l.L }'],
  'sub/t.tst': ['test T { verifies A; automated: "*" }', 'test T { file: "src/x.c" }'],
  'r.defs': ['rule mine on goal { require owner != none }', ''],
  'lib/l.req': ['goal L', 'goal M', 'import "../sub" as s\ngoal L'],
  'lib/weft.json': ['{ "exclude": "l.req" }', '{'],
  'src/x.c': ['[satisfies A]', '[satisfies Z]', 'none'],
  'out/r.xml': ['<testsuite><testcase name="a"/></testsuite>', '<testsuite><testcase status="fail"/></testsuite>', '<'],
  'weft.json': ['{ "sources": "src", "results": "out/*" }', '{ "exclude": "sub", "rules": { "mine": "info" } }', '{ 1'],
  'weft.lock': ['T verifies A 0', '?'],
  '.gitignore': ['sub', 'out\n*.c'],
};

const edit = fc.constantFrom(...Object.keys(VERSIONS)).chain((path) =>
  fc.record({
    action: fc.constantFrom('write', 'type'),
    path: fc.constant(path),
    text: fc.constantFrom(...VERSIONS[path]),
  }),
);
const removal = fc.record({
  action: fc.constant('delete'),
  path: fc.constantFrom(...Object.keys(VERSIONS), 'sub', 'lib', 'src', 'out'),
});
const closing = fc.record({ action: fc.constant('close'), path: fc.constantFrom(...Object.keys(VERSIONS)) });

const stateOf = (workspace) => [
  filesOf(workspace),
  workspace.project.files.map(({ text }) => text),
  remarksOf(workspace),
  workspace.reviews,
  workspace.faults.map(({ message }) => message),
];

test('after any changes, a workspace equals a fresh one and has said so', async () => {
  const steps = fc.array(fc.oneof({ arbitrary: edit, weight: 5 }, removal, closing), { minLength: 12, maxLength: 25 });
  await fc.assert(
    fc.asyncProperty(steps, async (steps) => {
      const root = folderWith({ 'a.req': VERSIONS['a.req'][0], 'weft.json': VERSIONS['weft.json'][0] });
      const workspace = await load(root);
      const texts = new Map();
      for (const { action, path: name, text } of steps) {
        const [path, before] = [join(root, name), stateOf(workspace)];
        if (action === 'write') put(root, { [name]: text });
        if (action === 'delete') fs.rmSync(path, { recursive: true, force: true });
        if (action === 'type') texts.set(path, text);
        if (action === 'close') texts.delete(path);
        const changed = await (action === 'type'
          ? workspace.setText(path, text)
          : action === 'close'
            ? workspace.dropText(path)
            : workspace.refresh([path]));
        expect(stateOf(workspace)).toEqual(stateOf(await load(root, { texts })));
        if (!changed) expect(stateOf(workspace)).toEqual(before);
      }
    }),
    { seed: 1, numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 25) },
  );
});

test('a keystroke parses one file and lists no folder, and a rescan parses nothing', async () => {
  const root = folderWith({ 'a.req': 'import "./lib" as l', 'b.req': 'note B', 'lib/l.req': '', 'weft.json': '{}' });
  const parsed = [];
  const languages = builtInLanguages.map((language) => ({
    ...language,
    read: (text) => (parsed.push(text), language.read(text)),
  }));
  const workspace = await load(root, { languages });
  parsed.length = 0;
  const listings = vi.spyOn(fs, 'readdirSync');
  expect(await workspace.setText(join(root, 'a.req'), 'import "./lib" as l\nnote A')).toBe(true);
  expect(listings).not.toHaveBeenCalled();
  expect(await workspace.refresh()).toBe(false);
  expect(parsed).toEqual(['import "./lib" as l\nnote A']);
});

test('updates that are not awaited apply in order', async () => {
  const root = folderWith();
  const workspace = await load(root);
  const path = join(root, 'new.req');
  await Promise.all([workspace.setText(path, 'note A'), workspace.dropText(path), workspace.setText(path, 'note B')]);
  expect(workspace.project.files.map(({ text }) => text)).toEqual(['note B']);
});
