import { symlinkSync } from 'node:fs';
import { join, win32 } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { pathOf } from '../src/session/uris.js';
import { openEditor } from './editor.js';

const BROKEN = 'note N { see Absent }';
const unresolved = (...paths) => paths.map((path) => `${path}:1 unresolved-reference`);

describe.each([
  ['the client', {}, (editor, path, text) => editor.write(path, text)],
  ['the server', { capabilities: {} }, (editor, path, text) => editor.writeSilently(path, text)],
])('with %s watching the disk', (_, options, write) => {
  const changes = (editor) => async (path, text, faults) => {
    await write(editor, path, text);
    await vi.waitFor(() => expect(editor.faults()).toEqual(faults), 30_000);
  };

  test('files and folders come, change and go', async () => {
    const change = changes(await openEditor(`//- a.req\n${BROKEN}`, options));
    await change('new/deep/b.req', 'note Absent', []);
    await change('new/deep/b.req', 'note Other', unresolved('a.req'));
    await change('new/deep/c.req', 'note Absent', []);
    await change('new', undefined, unresolved('a.req'));
    await change('new/deep/b.req', 'note Absent', []);
    await change('a.req', 'note M { see Gone }', unresolved('a.req'));
    await change('a.req', undefined, []);
  });

  test('the settings, results and lock count as they change', async () => {
    const editor = await openEditor('//- a.tst\ntest T { automated: "*" }\n//- src/a.c\n[verifies Absent]', options);
    const change = changes(editor);
    await change('weft.json', '{ "sources": "src/**" }', unresolved('src/a.c'));
    await change('weft.json', '{ "results": "out/*.xml" }', ['weft.json:1 unmatched-results']);
    await change('out/a.xml', '<testsuite><testcase name="a"/></testsuite>', []);
    await change('weft.lock', 'no review', ['weft.lock:1 invalid-lock']);
    await change('weft.lock', undefined, []);
    await change('out/a.xml', '<testsuite><testcase name="a"><failure/></testcase></testsuite>', [
      'a.tst:1 test-failed',
    ]);
  });

  test('a project appears in a folder that had none', async () => {
    const change = changes(await openEditor('//- src/main.c\nint main;', options));
    await change('docs/a.req', BROKEN, unresolved('docs/a.req'));
    await change('other/b.req', 'note Absent', []);
    await change('docs/weft.json', '{}', unresolved('docs/a.req'));
    await change('docs/weft.json', undefined, []);
  });
});

test('registers a watcher, and shows progress while it loads', async () => {
  const { received } = await openEditor('goal G');
  const registered = received.find(({ method }) => method === 'client/registerCapability').params.registrations;
  expect(registered.map(({ method }) => method)).toContain('workspace/didChangeWatchedFiles');
  const progress = received.filter(({ method }) => method === '$/progress').map(({ params }) => params.value.kind);
  expect(progress.join(' ')).toMatch(/^begin (report )+end$/);
});

test('an open text counts in place of its file, until it is closed', async () => {
  const editor = await openEditor(`//- a.req\n${BROKEN}\n//- b.req\nnote Absent‸`);
  await editor.type('b.req', 'note Absent "Not saved"');
  await editor.write('b.req', undefined);
  expect(editor.faults()).toEqual([]);
  await editor.close('b.req');
  expect(editor.faults()).toEqual(unresolved('a.req'));
});

test('each folder is a project, for as long as it is in the editor', async () => {
  const editor = await openEditor(`//- a/a.req\n${BROKEN}\n//- b/b.req\nnote Absent { see N }`, { folders: ['a'] });
  const folders = (added, removed) => {
    const event = {
      added: added.map((name) => ({ uri: editor.uri(name), name })),
      removed: removed.map((name) => ({ uri: editor.uri(name), name })),
    };
    return editor.notify('workspace/didChangeWorkspaceFolders', { event });
  };
  expect(editor.faults()).toEqual(unresolved('a/a.req'));
  await folders(['b', 'not-there'], []);
  expect(editor.faults()).toEqual(unresolved('a/a.req', 'b/b.req'));
  await folders([], ['a']);
  expect(editor.faults()).toEqual(unresolved('b/b.req'));
});

test('a file belongs to the nearest weft.json', async () => {
  const editor = await openEditor(`
    //- one/weft.json
    {}
    //- one/a.req
    note Same { see Outer }
    //- two/weft.json
    {}
    //- two/a.req
    note Same
    //- outer.req
    note Outer { see Absent }`);
  expect(editor.faults()).toEqual(unresolved('one/a.req', 'outer.req'));
  expect(editor.diagnostics('one/a.req')).toHaveLength(1);
});

test('a weft.json above the folder is the root, and changes outside the folder are seen', async () => {
  const editor = await openEditor(`//- weft.json\n{}\n//- a.req\nnote Absent\n//- part/b.req\n${BROKEN}`, {
    folders: ['part'],
  });
  expect(editor.faults()).toEqual([]);
  editor.writeSilently('a.req', 'note Other');
  await vi.waitFor(() => expect(editor.faults()).toEqual(unresolved('part/b.req')), 30_000);
});

describe('without a folder', () => {
  test('a file stands alone while it is open', async () => {
    const editor = await openEditor(`//- a.req\n‸${BROKEN}\n//- b.req\nnote Absent { see Gone }`, { folders: [] });
    expect(editor.faults()).toEqual(unresolved('a.req'));
    await editor.close('a.req');
    expect(editor.faults()).toEqual([]);
  });

  test('a file brings the project of its weft.json', async () => {
    const editor = await openEditor(`//- weft.json\n{}\n//- a/a.req\n‸${BROKEN}\n//- b.req\nnote Absent { see Gone }`, {
      folders: [],
    });
    expect(editor.faults()).toEqual(unresolved('b.req'));
  });
});

test('an untitled or ignored file is checked apart from the project', async () => {
  const editor = await openEditor(
    '//- .gitignore\ndrafts\n//- a.req\nnote N\n//- drafts/b.req\n‸note N { see Absent }',
  );
  const uri = 'untitled:Untitled-1';
  await editor.open(uri, 'note N { see M, Absent }\nnote M', 'weft-requirements');
  expect(editor.faults()).toEqual(unresolved('drafts/b.req', uri));
  expect(
    (await editor.request('textDocument/definition', editor.at(uri, 'M,'))).map((one) => editor.show(one)),
  ).toEqual([`${uri}:2 M`]);
  await editor.close(uri);
  expect(editor.faults()).toEqual(unresolved('drafts/b.req'));
});

describe('URIs', () => {
  test.each([
    ['file:///c%3A/My%20Specs/a.req', 'C:\\My Specs\\a.req'],
    ['file:///C:/My%20Specs/a.req', 'C:\\My Specs\\a.req'],
    ['file:///c:/My Specs/', 'C:\\My Specs'],
    ['file://server/share/a.req', '\\\\server\\share\\a.req'],
  ])('%s on Windows is %s', (uri, path) => expect(pathOf(uri, { paths: win32 })).toBe(path));

  test("are given back in the client's spelling while the file is open", async () => {
    const editor = await openEditor(`//- Größe (1).req\n${BROKEN}`);
    const ours = editor.uri('Größe (1).req');
    const theirs = ours.replace('%28', '(').replace('%29', ')').replace('%C3%B6', '%c3%b6');
    await editor.open(theirs);
    expect([...editor.published.keys()]).toEqual([theirs]);
    await editor.close(theirs);
    expect([...editor.published.keys()]).toEqual([ours]);
  });
});

test('a file that is opened through a link gets its diagnostics and edits there', async () => {
  const prepare = (root) => symlinkSync(join(root, 'real'), join(root, 'link'), 'junction');
  const editor = await openEditor('//- real/a.req\nnote N', { folders: ['real'], prepare });
  await editor.type('link/a.req', BROKEN);
  expect(editor.faults()).toEqual(unresolved('link/a.req'));
  const edit = await editor.request('textDocument/rename', { ...editor.at('link/a.req', 'N '), newName: 'M' });
  expect(edit.documentChanges.map(({ textDocument }) => textDocument.uri)).toEqual([editor.uri('link/a.req')]);
  await editor.write('real/b.req', 'note Other');
  expect(editor.faults()).toEqual(unresolved('link/a.req'));
});
