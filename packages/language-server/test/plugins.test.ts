import { defineLanguage } from '@weft-lang/services';
import { verification } from '@weft-lang/verification';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sourceOf, withMembers } from '../../../test/syntax/plugins.js';
import { openEditor } from './editor.js';

// A sixth language on a borrowed grammar, with a kind and a link of its own.
const decisions = {
  ...verification,
  name: 'decisions',
  extension: '.adr',
  rules: [],
  vocabulary: {
    kinds: [{ name: 'decision', description: 'A choice.' }],
    attributes: [{ name: 'cites', description: 'What it serves.', type: 'requirement[]', on: ['decision'] }],
  },
};

async function withPlugin(options = {}, settings = '{ "plugins": ["./decisions.mjs"] }') {
  const load = vi.fn(() => decisions);
  vi.stubGlobal('loadDecisions', load);
  onTestFinished(() => void vi.unstubAllGlobals());
  const fixture = `
    //- weft.json
    ${settings}
    //- decisions.mjs
    export default globalThis.loadDecisions();
    //- a.req
    requirement R { rationale: "As [[D-1]] has it" }
    //- b.adr
    decision   D-1 { cites: R }`;
  return { editor: await openEditor(fixture, options), load };
}

test("a plugin's files are checked, navigated both ways, renamed and formatted", async () => {
  const { editor } = await withPlugin();
  const definition = async (...at) =>
    editor.show((await editor.request('textDocument/definition', editor.at(...at)))[0]);
  expect(editor.faults()).toEqual([]);
  expect([await definition('a.req', 'D-1'), await definition('b.adr', 'R }')]).toEqual(['b.adr:1 D-1', 'a.req:1 R']);

  await editor.apply(await editor.request('textDocument/rename', { ...editor.at('a.req', 'R {'), newName: 'S' }));
  const textDocument = { uri: editor.uri('b.adr') };
  const edits = await editor.request('textDocument/formatting', { textDocument, options: {} });
  await editor.apply({ changes: { [textDocument.uri]: edits } });
  expect(editor.text('b.adr')).toBe('decision D-1 {\n  cites: S\n}\n');

  await editor.replace('b.adr', 'S', 'Absent');
  expect(editor.faults()).toEqual(['b.adr:2 unresolved-reference']);
});

test('a plugin counts as soon as the settings name it', async () => {
  const { editor } = await withPlugin({}, '{}');
  await editor.open('b.adr');
  expect(editor.faults()).toEqual(['a.req:1 unresolved-reference']);
  await editor.write('weft.json', '{ "plugins": ["./decisions.mjs"] }');
  expect(editor.faults()).toEqual([]);
});

test("a grammar that cannot be parsed is reported in the settings, and not in the user's file", async () => {
  const source = await sourceOf(`${withMembers('A')} A: 'a' name=ID ':' n=NUMBER | 'a' name=ID ':' s=STRING;`);
  const { editor, load } = await withPlugin({}, '{}');
  load.mockImplementation(() => defineLanguage(source));
  await editor.write('weft.json', '{ "plugins": ["./decisions.mjs"] }');
  expect(editor.faults()).toEqual([
    'a.req:1 unresolved-reference',
    'weft.json:1 incomplete-project',
    'weft.json:1 invalid-settings',
  ]);
  expect(editor.diagnostics('weft.json')[1].message).toMatch(/by its author.*rule `A`.*write their common start once/);
});

test('no plugin is run in a workspace that is not trusted', async () => {
  const { editor, load } = await withPlugin({ initializationOptions: { plugins: false } });
  await editor.write('weft.json', '{ "plugins": "./decisions.mjs" }');
  expect(load).not.toHaveBeenCalled();
  expect(editor.faults()).toEqual(['a.req:1 unresolved-reference', 'weft.json:1 incomplete-project']);
});
