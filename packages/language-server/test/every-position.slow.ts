import { expect, test } from 'vitest';
import { openEditor } from './editor.js';
import { parseFixture, positionAtEnd } from './fixture.js';

const PROJECT = `
  //- weft.json
  { "sources": ["*.c"], "exclude": ["vendor"], "rules": { "nope": "off" } }
  //- a.defs
  unit lap = 400 m
  enum P { low, high }
  type W { a: Time?; b: P[] }
  const C: W = { b: [low] }
  fn f(x: Length) = -x / 2 lap
  attribute p: P on goal = low
  kind sw extends requirement
  rule r on sw { require all(refines, g => g.p > P.low) }
  //- b.req
  package a.b
  import "./vendor" as v
  section "S" { goal \`G 1\` { p: high } }
  // weft-ignore r: why
  sw R "🚲" {
    text: """
      [[v.V]] {{ f(1 m) }}
      """
    refines \`G 1\`, external "X"; mitigates H
    require K.m <= 2 kg
  }
  //- c.arch
  component K {
    part l: L[2]; input i: W
    property m = total(m)
    connect i -> l.i
    function F { satisfies a.b.R }
    modes { initial A; A -> B on i when i.a < 2 s }
  }
  component L { input i: W; property m = 1 g }
  //- d.risk
  hazard H { severity: minor; caused by F or F }
  failure F { probability: 1 % }
  policy { unacceptable when severity > minor }
  //- e.tst
  test T {
    verifies R; file: "f.c"
    steps:
      Do [[R]].
        expect: It.
    measure t: Time
  }
  run U { T passed { t: 1 s } }
  //- f.c
  /* [satisfies a.b.R, X] */
  //- vendor/v.req
  goal V`;

/** Each of the server's capabilities has its requests here, so that a new one cannot go untried. */
const AT_A_POSITION = {
  definitionProvider: 'definition',
  implementationProvider: 'implementation',
  referencesProvider: 'references',
  documentHighlightProvider: 'documentHighlight',
  renameProvider: 'prepareRename',
  callHierarchyProvider: 'prepareCallHierarchy',
  completionProvider: 'completion',
  signatureHelpProvider: 'signatureHelp',
  hoverProvider: 'hover',
  codeActionProvider: 'codeAction',
};
const OF_A_FILE = {
  documentSymbolProvider: 'documentSymbol',
  foldingRangeProvider: 'foldingRange',
  documentLinkProvider: 'documentLink',
  documentFormattingProvider: 'formatting',
  inlayHintProvider: 'inlayHint',
  codeLensProvider: 'codeLens',
  semanticTokensProvider: ['semanticTokens/full', 'semanticTokens/range'],
};
const OTHERS = ['textDocumentSync', 'workspace', 'workspaceSymbolProvider', 'executeCommandProvider'];

const REQUEST_FAILED = -32803;
const START = { line: 0, character: 0 };

function asker(editor, path) {
  const textDocument = { uri: editor.uri(path) };
  const offered = (table) => Object.keys(table).flatMap((key) => (editor.capabilities[key] ? table[key] : []));
  // An exception in a handler comes back as an internal error. Only a rename may be refused.
  const ask = (method, params) =>
    editor.request(method, params).catch((error) => {
      if (error.code === REQUEST_FAILED && /rename/i.test(method)) return undefined;
      throw new Error(`${method} ${JSON.stringify(params)} in\n${editor.text(path)}\n${error.message}`);
    });
  const askEach = async (names, params) => {
    const answers = await Promise.all(names.map((name) => ask(`textDocument/${name}`, { textDocument, ...params })));
    return Object.fromEntries(names.map((name, index) => [name, answers[index]]));
  };
  return {
    async at(position, alsoRename) {
      const context = { includeDeclaration: true, diagnostics: editor.diagnostics(path), triggerKind: 1 };
      const answers = await askEach(offered(AT_A_POSITION), {
        position,
        range: { start: position, end: position },
        context,
      });
      for (const item of answers.prepareCallHierarchy ?? []) {
        await Promise.all(['incoming', 'outgoing'].map((way) => ask(`callHierarchy/${way}Calls`, { item })));
      }
      if (alsoRename(answers.prepareRename?.range)) await askEach(['rename'], { position, newName: 'New' });
      return Object.values(answers).filter(Boolean).length;
    },
    async whole() {
      const range = { start: START, end: positionAtEnd(editor.text(path)) };
      const answers = await askEach(offered(OF_A_FILE), { range, options: { tabSize: 2, insertSpaces: true } });
      await Promise.all([
        ...(answers.codeLens ?? []).map((lens) => ask('codeLens/resolve', lens)),
        ask('workspace/symbol', { query: '' }),
        ask('weft/traceTree', {}),
      ]);
    },
  };
}

const { files } = parseFixture(PROJECT);

test('every capability is tried', async () => {
  const { capabilities } = await openEditor('goal G');
  const known = [...Object.keys(AT_A_POSITION), ...Object.keys(OF_A_FILE), ...OTHERS];
  expect(Object.keys(capabilities).filter((key) => !known.includes(key))).toEqual([]);
});

test.each([...files.keys()])('every request is answered at every position of %s', async (path) => {
  const editor = await openEditor(PROJECT);
  expect(editor.faults().filter((fault) => fault.endsWith('syntax'))).toEqual([]);
  const text = files.get(path);
  const ask = asker(editor, path);
  await editor.open(path);
  await ask.whole();
  let answers = await ask.at({ line: 999, character: 999 }, () => true);
  for (let offset = 0; offset <= text.length; offset++) {
    const position = positionAtEnd(text.slice(0, offset));
    answers += await ask.at(position, (name) => name?.start.character === position.character);
  }
  // The settings hold no names.
  if (path !== 'weft.json') expect(answers).toBeGreaterThan(0);
});

// At each cut, the requests go to the end of the text. With `WEFT_FUZZ_RUNS`, they go to every position before it too.
test.each([...files.keys()])(
  'every request is answered wherever %s is cut short',
  async (path) => {
    const editor = await openEditor(PROJECT);
    const text = files.get(path);
    const ask = asker(editor, path);
    for (let cut = 0; cut < text.length; cut++) {
      editor.typeSilently(path, text.slice(0, cut));
      await ask.whole();
      for (let offset = process.env.WEFT_FUZZ_RUNS ? 0 : cut; offset <= cut; offset++) {
        await ask.at(positionAtEnd(text.slice(0, offset)), (name) => name && offset === cut);
      }
    }
    await editor.type(path, text);
    expect(editor.faults()).toEqual((await openEditor(PROJECT)).faults());
  },
  3_600_000,
);
