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
