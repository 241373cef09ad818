import { expect, test } from 'vitest';
import { openEditor } from './editor.js';

const fixture = `
  //- weft.json
  { "sources": [{ "files": "*.c", "kind": "code" }], "tags": "openfasttrace" }
  //- a.defs
  kind code extends function
  //- a.req
  requirement ‸R "Stop" { uid: "dsn~stop~1"; needs code, test }
  //- a.c
  // [satisfies R]
  int stop() {
    return 0;
  }
  //- b.c
  // [code->dsn~stop~1]
  int halt() {}`;

test('a requirement leads to its functions', async () => {
  const editor = await openEditor(fixture);
  const places = await editor.request('textDocument/implementation');
  expect(places.map((place) => editor.show(place))).toEqual(['a.c:2 stop', 'b.c:2 halt']);
});

test('a function leads back to its requirement', async () => {
  const editor = await openEditor(fixture);
  const [{ range, command }] = await editor.request('textDocument/codeLens', editor.at('a.c', 'stop'));
  expect([range.start.line, command.title]).toEqual([1, 'satisfies R "Stop" ○ open']);
  expect(command.arguments[2].map((place) => editor.show(place))).toEqual(['a.req:1 R']);
  const [item] = await editor.request('textDocument/prepareCallHierarchy', editor.at('a.c', 'return'));
  expect((await editor.request('callHierarchy/outgoingCalls', { item })).map(({ to }) => to.name)).toEqual(['R']);
});

test('the hover has the needs and the code, and follows an edit', async () => {
  const editor = await openEditor(fixture);
  await editor.open('a.c');
  await editor.replace('a.c', 'return 0', 'return 1');
  const { value } = (await editor.request('textDocument/hover')).contents;
  expect(value).toContain('needs ✓ code, ○ test');
  expect(value).toContain('```c\nint stop() {\n  return 1;\n}\n```');
});

test('a rename leaves a tag that names the uid, and takes a kind along in weft.json', async () => {
  const editor = await openEditor(fixture);
  await editor.apply(await editor.request('textDocument/rename', { ...editor.cursor, newName: 'S' }));
  expect([editor.text('a.c'), editor.text('b.c')].map((text) => text.split('\n')[0])).toEqual([
    '// [satisfies S]',
    '// [code->dsn~stop~1]',
  ]);
  await editor.apply(
    await editor.request('textDocument/rename', { ...editor.at('a.defs', 'code'), newName: 'firmware' }),
  );
  expect(editor.text('weft.json')).toContain('"kind": "firmware"');
});
