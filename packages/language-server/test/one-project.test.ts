import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { commit, git, put } from '../../cli/test/weft.js';
import { MODERN_CLIENT, openEditor } from './editor.js';

const rename = (editor, newName) => editor.request('textDocument/rename', { ...editor.cursor, newName });

describe('a weft.json within a project', () => {
  const NESTED = `
    //- weft.json
    {}
    //- a.req
    note Outer { see Inner }
    //- inner/weft.json
    {}
    //- inner/b.req
    note ‸Inner { see Outer }`;

  test.each([
    [['.'], []],
    [['inner'], ['inner/b.req:1 unresolved-reference']],
  ])('with the folder %j, shows what weft check shows there, and a rename reaches both', async (folders, faults) => {
    const editor = await openEditor(NESTED, { folders });
    expect(editor.faults()).toEqual(faults);
    await editor.apply(await rename(editor, 'New'));
    expect([editor.text('a.req'), editor.text('inner/b.req')]).toEqual([
      'note Outer { see New }\n',
      'note New { see Outer }',
    ]);
  });

  test('is a project of its own where the outer one leaves it out', async () => {
    const editor = await openEditor(NESTED.replace('{}', '{ "exclude": "inner" }'));
    expect(editor.faults()).toEqual(['a.req:1 unresolved-reference', 'inner/b.req:1 unresolved-reference']);
  });

  test('side by side in a plain folder, two keep their names apart', async () => {
    const project = (name, mark = '') =>
      `//- ${name}/weft.json\n{}\n//- ${name}/a.req\nnote ${mark}N\nnote M { see N }\n`;
    const editor = await openEditor(`//- loose.req\nnote L\n${project('one', '‸')}${project('two')}`);
    const { documentChanges } = await rename(editor, 'New');
    expect(documentChanges.map(({ textDocument }) => editor.path(textDocument.uri))).toEqual(['one/a.req']);
  });
});

test('a tab without unsaved work counts only while its file is there', async () => {
  const editor = await openEditor('//- a.req\nnote A { see B }\n//- b.req\nnote B‸');
  await editor.write('b.req', undefined);
  expect(editor.faults()).toEqual(['a.req:1 unresolved-reference']);
  await editor.write('b.req', 'note B');
  expect(editor.faults()).toEqual([]);
  await editor.write('b.req', undefined);
  await editor.type('b.req', 'note B "Typed since"');
  expect(editor.faults()).toEqual([]);
});

test.each([[[]], [['pack-refs', '--all']]])(
  'a moved ref is noticed without a word from the client (%j)',
  async (more) => {
    const prepare = (root) => {
      commit(root, 'with');
      put(root, { 'a.req': 'import "." at "release/1" as old\nnote B { see old.A }' });
      commit(root, 'without');
      git(root, 'branch', 'release/1', 'with');
      if (more.length > 0) git(root, ...more);
    };
    const editor = await openEditor('//- a.req\nnote A', { prepare });
    expect(editor.faults()).toEqual([]);
    git(editor.root, 'branch', '-f', 'release/1', 'without');
    await vi.waitFor(() => expect(editor.faults()).toEqual(['a.req:2 unresolved-reference']), 30_000);
  },
);

describe('a plugin', () => {
  const FOLDERS = `
    //- mine/a.req
    note A
    //- other/weft.json
    { "plugins": ["./plugin.mjs"] }
    //- other/plugin.mjs
    globalThis.pluginRuns(); export default [];
    //- other/part/b.req
    note ‸B`;
  const link = (root) => symlinkSync(join(root, 'other'), join(root, 'mine/link'), 'junction');

  test.each([
    ['beside the folder', { folders: ['mine'] }],
    ['above the folder', { folders: ['other/part'] }],
    ['without a folder', { folders: [] }],
    ['behind a link', { folders: ['mine'], prepare: link }],
    ['that is turned off', { folders: ['other'], initializationOptions: { plugins: false } }],
  ])('%s does not run, which is said, and stops a rename', async (_, options) => {
    vi.stubGlobal('pluginRuns', vi.fn());
    const editor = await openEditor(FOLDERS, options);
    expect(editor.faults()).toEqual([expect.stringMatching(/weft\.json:1 incomplete-project$/)]);
    await expect(rename(editor, 'C')).rejects.toThrow(/incomplete.*"\.\/plugin\.mjs" is turned off/);
    expect(globalThis.pluginRuns).not.toHaveBeenCalled();
  });

  test('runs once its folder is added', async () => {
    vi.stubGlobal('pluginRuns', vi.fn());
    const editor = await openEditor(FOLDERS, { folders: ['mine'] });
    const added = [{ uri: editor.uri('other'), name: 'other' }];
    await editor.notify('workspace/didChangeWorkspaceFolders', { event: { added, removed: [] } });
    expect(globalThis.pluginRuns).toHaveBeenCalledOnce();
  });
});

test('a rename reads closed files again, and names the version of each open one', async () => {
  const editor = await openEditor('//- a.req\nnote ‸A\n//- b.req\nnote B { see A }');
  await editor.type('a.req', 'note A "Typed"');
  editor.writeSilently('b.req', 'note B "Longer" { see A }');
  editor.writeSilently('c.req', 'note C { see A }');
  const edit = await rename(editor, 'New');
  expect(edit.documentChanges.map(({ textDocument }) => textDocument.version)).toEqual([2, null, null]);
  await editor.apply(edit);
  expect([editor.text('b.req'), editor.text('c.req')]).toEqual(['note B "Longer" { see New }', 'note C { see New }']);
});

test.each([
  ['a result', { 'unit.xml': '<testsuite><testcase name="a [verifies R-2]"/></testsuite>' }],
  ['a tag', { 'a.c': '// [satisfies R-2]' }],
  ['a review', { 'weft.lock': 'T verifies R-2 0123\n' }],
  ['a link', { 'a.tst': 'test T { verifies R-2 }' }],
])('an ID that %s still cites is not offered', async (_, files) => {
  const fixture =
    '//- weft.json\n{ "sources": "*.c", "results": "*.xml" }\n//- a.req\nrequirement R-1 "Not R-30"\nrequirement ‸';
  const editor = await openEditor(fixture, { prepare: (root) => put(root, files) });
  expect((await editor.request('textDocument/completion')).items[0].label).toBe('R-3');
});

describe('quick fixes', () => {
  const fixes = (editor) => {
    const { textDocument, position } = editor.cursor;
    const range = { start: position, end: position };
    return editor.request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [] } });
  };

  test.each([
    ['test T { verifies ‸R-2 }', false],
    ['test T { text: "[[‸R-2]]" }', false],
    ['test T { verifies ‸r-1 }', true],
  ])('in %s, the change to R-1 is preferred: %s', async (text, preferred) => {
    const editor = await openEditor(`//- a.req\nrequirement R-1\n//- a.tst\n${text}`);
    expect((await fixes(editor)).find(({ title }) => title === 'Change to R-1').isPreferred).toBe(preferred);
  });

  test('leave a closed file alone until its change has been read', async () => {
    const editor = await openEditor('//- a.req\nnote N { see ‸T-2 }\n//- a.tst\ntest T-1');
    const created = async () => (await fixes(editor)).find(({ title }) => title.startsWith('Create test'));
    editor.writeSilently('a.tst', 'test T-1 "Longer"');
    expect(await created()).toBeUndefined();
    await editor.apply((await created()).edit);
    expect(editor.text('a.tst')).toMatch(/^test T-1 "Longer"\s+test T-2/);
  });

  test('are commands for a client that takes no literals', async () => {
    const capabilities = { workspace: { applyEdit: true } };
    const editor = await openEditor('note Long\nnote N { see ‸Lung }', { capabilities });
    const [{ command, arguments: given, ...rest }] = await fixes(editor);
    expect(rest).toEqual({ title: 'Change to Long' });
    await editor.request('workspace/executeCommand', { command, arguments: given });
    expect(editor.text('main.req')).toContain('see Long');
  });
});

test('a client that announces nothing is sent nothing that needs announcing', async () => {
  const fixture = '//- a.defs\nenum E { one }\nfn f(x: E) = x\nconst C = f(‸one)\nconst C = 2';
  const answers = async (capabilities) => {
    const editor = await openEditor(fixture, { capabilities });
    const kinds = async (method, params) => {
      const answer = await editor.request(method, params);
      return (answer.items ?? answer).map(({ kind }) => kind);
    };
    const [signature] = (await editor.request('textDocument/signatureHelp')).signatures;
    const sent = editor.received.findLast(({ method }) => method === 'textDocument/publishDiagnostics').params;
    return [
      /"kind":(19|2\d)/.test(JSON.stringify(await editor.request('textDocument/documentSymbol'))),
      Math.max(...(await kinds('workspace/symbol', { query: '' }))) > 18,
      Math.max(...(await kinds('textDocument/completion'))) > 18,
      Array.isArray(signature.parameters[0].label),
      'activeParameter' in signature,
      'version' in sent,
      sent.diagnostics.some((one) => 'relatedInformation' in one),
      'documentChanges' in (await rename(editor, 'two')),
      'fileOperations' in editor.capabilities.workspace,
      editor.capabilities.codeActionProvider !== true,
    ];
  };
  expect(await answers(MODERN_CLIENT)).toEqual(Array(10).fill(true));
  expect(await answers({})).toEqual(Array(10).fill(false));
});
