import { formatLock, loadWorkspace } from '@weft-lang/workspace';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { positionOf } from '../src/positions.js';
import { openEditor } from './editor.js';
import { example, seeded } from './example.js';

const FRESH = ['Renamed', 'r-1', 'Größe_2', '3.1 (a)', 'x'.repeat(40)];
const AWKWARD = ['a"b', "it's", 'a\\', 'a`b', '<&>', ']]', '}}', '//', '__proto__', 'kg', 'Time', 'sum', 'id', 'text'];
const REQUEST_FAILED = -32803;

/** The example with every link reviewed, and an error for any that loses its review. */
async function openExample() {
  const editor = await openEditor(example);
  const { project } = await loadWorkspace({ root: editor.root, languages });
  const reviews = project.family.judgedViews.flatMap(({ project: view }) =>
    view.links.flatMap((link) => view.reviewFor(link) ?? []),
  );
  await editor.write('weft.lock', formatLock([...new Map(reviews.map((one) => [JSON.stringify(one), one])).values()]));
  await editor.write('weft.json', editor.text('weft.json').replace('{', '{ "rules": { "unreviewed-link": "error" },'));
  const state = async () => [
    editor.faults(),
    (await editor.request('weft/traceTree', {})).map(({ verdict }) => verdict),
  ];
  const clean = await state();
  expect(clean).toEqual([[], expect.arrayContaining(['passed'])]);

  const renameAndUndo = async ({ file, nameSpan, id }, newName) => {
    const at = { textDocument: { uri: editor.uri(file.path) }, position: positionOf(file, nameSpan.start) };
    const edit = await editor.request('textDocument/rename', { ...at, newName });
    const before = edit.documentChanges.map(({ textDocument: { uri } }) => [uri, editor.text(uri)]);
    await editor.apply(edit);
    expect(editor.text(file.path).replaceAll('``', '`'), id).toContain(newName);
    expect(await state(), `${id} as ${newName}`).toEqual(clean);
    for (const [uri, text] of before) editor.typeSilently(uri, text);
  };
  return { renameAndUndo, declarations: project.files.flatMap(({ entities }) => entities.filter(({ name }) => name)) };
}

test('renaming any declaration in the example leaves it clean, with its reviews and verdicts', async () => {
  const { declarations, renameAndUndo } = await openExample();
  const names = fc.sample(fc.constantFrom(...FRESH), { ...seeded(1), numRuns: declarations.length });
  expect(declarations.length).toBeGreaterThan(100);
  for (const [index, entity] of declarations.entries()) {
    // A rule's name is a code, and a package has no dot in a segment.
    await renameAndUndo(entity, entity.form === 'rule' || entity.form === 'package' ? 'renamed' : names[index]);
  }
}, 600_000);

test('a keyword, a name in use or one with signs in it is refused, or else leaves the example clean', async () => {
  const { declarations, renameAndUndo } = await openExample();
  const pools = [AWKWARD, declarations.map(({ name }) => name), languages.flatMap((one) => one.keywords().all)];
  const name = fc.oneof(...pools.map((pool) => fc.constantFrom(...pool)));
  const outcomes = new Set();
  for (const [entity, newName] of fc.sample(fc.noBias(fc.tuple(fc.constantFrom(...declarations), name)), seeded(40))) {
    await renameAndUndo(entity, newName).then(
      () => outcomes.add('renamed'),
      (error) => (error.code === REQUEST_FAILED ? outcomes.add('refused') : Promise.reject(error)),
    );
  }
  expect(outcomes).toEqual(new Set(['renamed', 'refused']));
}, 3_600_000);
