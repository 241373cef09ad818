import { describe, expect, test } from 'vitest';
import { openEditor } from './editor.js';

describe('the outline', () => {
  const fixture = `
    document "System"‸
    section "Power" {
      requirement SYS-1 "Lasts {{ 2 * 20 h }}"
    }
    goal G`;
  const shape = ({ name, detail, children }) => [name, detail, ...children.map(shape)];

  test('nests items under their sections, with their titles', async () => {
    const symbols = await (await openEditor(fixture)).request('textDocument/documentSymbol');
    expect(symbols.map(shape)).toEqual([
      ['System', 'document'],
      ['Power', 'section', ['SYS-1', 'Lasts 40 h']],
      ['G', 'goal'],
    ]);
  });

  test('is flat for a client that cannot nest', async () => {
    const symbols = await (await openEditor(fixture, { capabilities: {} })).request('textDocument/documentSymbol');
    expect(
      symbols.map(({ name, containerName, location }) => [name, containerName, location.range.start.line]),
    ).toEqual([
      ['System', undefined, 0],
      ['Power', undefined, 1],
      ['SYS-1', 'Power', 2],
      ['G', undefined, 4],
    ]);
  });
});

describe('workspace symbols', () => {
  test('are found by ID or title, the best first', async () => {
    const editor = await openEditor(`
      //- a.req
      requirement SYS-10 "Long battery life"
      requirement SUBSYS-1
      note N "Why SYS-1 matters"
      //- b.req
      package bike
      requirement SYS-1 "Größe"
      //- c.arch
      component Battery { property mass = 1 g }`);
    const names = async (query) => (await editor.request('workspace/symbol', { query })).map(({ name }) => name);
    expect(await names('sys-1')).toEqual(['bike.SYS-1', 'SYS-10', 'SUBSYS-1', 'N Why SYS-1 matters']);
    expect(await names('life BATTERY')).toEqual(['SYS-10 Long battery life']);
    expect(await names('battery.m')).toEqual(['Battery.mass']);
    expect(await names('gro\u0308ße')).toEqual(['bike.SYS-1 Größe']);
    expect(await names('')).toHaveLength(6);
  });

  test('are capped, without losing the exact match', async () => {
    const editor = await openEditor(`${Array.from({ length: 500 }, (_, i) => `goal G-1${i}\n`).join('')}goal G-1`);
    const symbols = await editor.request('workspace/symbol', { query: 'G-1' });
    expect([symbols.length, symbols[0].name]).toEqual([200, 'G-1']);
  });
});

test('folds bodies, texts, steps, comments and imports', async () => {
  const editor = await openEditor(`
    //- a.tst
    import a‸
    import b
    // One
    // two
    test T {
      text: """
        Prose { with a brace
        """
      steps:
        Do this.
          expect: That.
        Do more.
    }
    test Short { text: "a" }`);
  const folds = await editor.request('textDocument/foldingRange');
  expect(folds.map(({ startLine, endLine, kind }) => [startLine, endLine, kind ?? ''].join(' ').trim())).toEqual([
    '0 1 imports',
    '2 3 comment',
    '4 11',
    '5 6',
    '8 11',
    '9 10',
  ]);
});

describe('formatting', () => {
  const formatted = async (text) => {
    const editor = await openEditor(new Map([['a.req', text]]));
    const textDocument = { uri: editor.uri('a.req') };
    const edits = await editor.request('textDocument/formatting', { textDocument, options: { tabSize: 8 } });
    await editor.apply({ changes: { [textDocument.uri]: edits } });
    return { text: editor.text('a.req'), lines: edits.map(({ range }) => [range.start.line, range.end.line]) };
  };

  test('replaces only the lines that differ, and keeps their ends', async () => {
    expect(await formatted('goal G {\r\n      status:draft\r\n}\r\n')).toEqual({
      text: 'goal G {\r\n  status: draft\r\n}\r\n',
      lines: [[1, 2]],
    });
  });

  test('leaves a file with a syntax error alone', async () => {
    expect((await formatted('goal   G { status: }')).lines).toEqual([]);
  });
});
