import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const publishedSince = (editor, mark) =>
  editor.received
    .slice(mark)
    .filter(({ method }) => method === 'textDocument/publishDiagnostics')
    .map(({ params }) => editor.path(params.uri));

test('reports on closed files, tagged sources and the settings from the start', async () => {
  const editor = await openEditor(`
    //- weft.json
    { "sources": ["src/**"], "sorces": [] }
    //- system.req
    requirement SYS-1 { refines G-9 }
    //- src/main.c
    // [satisfies SYS-1, SYS-7]
  `);
  expect(editor.faults()).toEqual([
    'src/main.c:1 unresolved-reference',
    'system.req:1 unresolved-reference',
    'weft.json:1 invalid-settings',
  ]);
});

test('publishes the typed-in file first, and no file that is as it was', async () => {
  const editor = await openEditor(`
    //- a.req
    requirement A { refines G-1 }
    //- b.req
    requirement B { refines Nothing }
    //- z.req
    goal G-1‸
  `);
  const mark = editor.received.length;
  await editor.type('z.req', 'goal G-2 { refines G-3 }');
  expect(publishedSince(editor, mark)).toEqual(['z.req', 'a.req']);
  await editor.close('z.req');
  expect(editor.faults()).toEqual(['b.req:1 unresolved-reference']);
});

test("editing a cell's mass updates a requirement three files away", async () => {
  const editor = await openEditor(`
    //- cell.defs
    const CellMass = ‸15 g
    //- battery.arch
    component Battery { property mass = 2 * CellMass }
    //- product.arch
    component Product { part battery: Battery; property mass = total(mass) }
    //- system.req
    goal Light { require Product.mass <= 40 g }
  `);
  expect(editor.faults()).toEqual([]);
  await editor.replace('cell.defs', '15 g', '25 g');
  expect(editor.diagnostics('system.req')).toMatchObject([
    { code: 'constraint-violated', severity: 1, source: 'weft', message: expect.stringContaining('50 g') },
  ]);
  await editor.replace('cell.defs', '25 g', '20 g');
  expect(editor.faults()).toEqual([]);
});

test('gives the hint and the related places', async () => {
  const editor = await openEditor(`
    //- a.req
    package a
    note «N»
    //- b.req
    package b
    note «N»
    //- c.req
    note M { see «N» }
  `);
  const [{ range, message, relatedInformation }] = editor.diagnostics('c.req');
  expect(message).toMatch(/could mean .*\nSay which one/);
  expect(relatedInformation.map(({ location }) => location)).toEqual(editor.ranges.slice(0, 2));
  expect(range).toEqual(editor.ranges[2].range);
});

test('takes edits by range, and answers each request for the text that it was sent for', async () => {
  const editor = await openEditor('note «A»\nnote «B»\nnote C { text: "🚲"; see «‸A» }');
  const { textDocument } = editor.cursor;
  const change = (text, version) =>
    editor.client.sendNotification('textDocument/didChange', {
      textDocument: { ...textDocument, version },
      contentChanges: [{ range: editor.ranges[2].range, text }],
    });
  const answers = ['B', 'A', 'B'].map((text, index) => {
    change('X', 2 * index + 2);
    change(text, 2 * index + 3);
    return editor.request('textDocument/definition');
  });
  const [a, b] = editor.ranges;
  expect(await Promise.all(answers)).toEqual([[b], [a], [b]]);
});

test('answers an edit with the diagnostics of that version, even if they are as before', async () => {
  const editor = await openEditor('note N‸');
  editor.received.length = 0;
  await editor.type('main.req', 'note M');
  expect(editor.received[0].params).toEqual({ uri: editor.uri('main.req'), version: 2, diagnostics: [] });
});
