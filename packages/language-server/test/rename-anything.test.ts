import { formatLock, loadWorkspace } from '@weft-lang/workspace';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { languages } from '../../../test/fixture.js';
import { positionOf } from '../src/positions.js';
import { openEditor } from './editor.js';
import { example, seeded } from './example.js';

const NAMES = ['Renamed', 'r-1', 'Größe_2', '3.1 (a)', 'x'.repeat(40)];

test('renaming any declaration in the example leaves it clean, with its reviews and verdicts', async () => {
  const editor = await openEditor(example);
  const load = async () => {
    const texts = [...editor.documents.keys()].map((uri) => [`${editor.root}/${editor.path(uri)}`, editor.text(uri)]);
    return (await loadWorkspace({ root: editor.root, languages, texts })).project;
  };
  const project = await load();
  await editor.write('weft.lock', formatLock(project.links.flatMap((link) => project.reviewFor(link) ?? [])));
  await editor.replace('weft.json', '{', '{ "rules": { "unreviewed-link": "error" },');
  expect(editor.faults()).toEqual([]);
  const verdicts = async () => (await editor.request('weft/traceTree', {})).map(({ verdict }) => verdict);
  const expected = await verdicts();
  expect(expected).toContain('passed');

  const declarations = project.files.flatMap(({ entities }) => entities.filter(({ name }) => name));
  const picks = fc.sample(fc.constantFrom(...NAMES), { ...seeded(1), numRuns: declarations.length });
  expect(declarations.length).toBeGreaterThan(100);
  for (const [index, { file, nameSpan, id, form }] of declarations.entries()) {
    // A rule's name is a code, and a package has no dot in a segment.
    const newName = form === 'rule' || form === 'package' ? 'renamed' : picks[index];
    const at = { textDocument: { uri: editor.uri(file.path) }, position: positionOf(file, nameSpan.start) };
    const edit = await editor.request('textDocument/rename', { ...at, newName });
    const before = Object.keys(edit.changes).map((uri) => [uri, editor.text(uri)]);
    await editor.apply(edit);
    expect(editor.text(file.path), id).toContain(newName);
    expect([editor.faults(), await verdicts()], `${id} as ${newName}`).toEqual([[], expected]);
    for (const [uri, text] of before) editor.typeSilently(uri, text);
  }
}, 600_000);
