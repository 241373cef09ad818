import { describe, expect, it, vi } from 'vitest';
import { MODERN_CLIENT, openEditor } from '../editor.js';
import { openBike } from './bike.js';
import { directly } from './directly.js';

const lines = (from, to) => ({ start: { line: from, character: 0 }, end: { line: to, character: 0 } });

describe('inlay hints', () => {
  /** The lines that have hints, with the hints in «». */
  async function hinted(editor, path, range = lines(0, 999)) {
    const hints = await editor.request('textDocument/inlayHint', { textDocument: { uri: editor.uri(path) }, range });
    return hints.map(({ position: { line, character }, label }) => {
      const text = editor.text(path).split('\n')[line];
      return `${text.slice(0, character)}«${label}»${text.slice(character)}`.trim();
    });
  }

  it('show computed values, values in texts and margins, and no literals', async () => {
    const editor = await openBike('//- x.req\ngoal X "{{ Twice }}" { uid: (1 + 1); priority: Priority.must }\n');
    expect(await hinted(editor, 'project.defs')).toEqual(['const Twice = 2 * MaxMass«= 160 g»']);
    expect(await hinted(editor, 'system.req')).toEqual([
      'text: "Runs the [[Commute]] for **at least** {{ MinRuntime }}«40 h»."',
      'require runtime(Battery.capacity, Computer.draw) >= MinRuntime«✓ 45 h, 12.5% margin»',
      'require Computer.mass <= MaxMass«✓ 60 g, 25% margin»',
    ]);
    expect(await hinted(editor, 'checks.tst')).toEqual([
      'Ride the [[Commute]] for {{ MinRuntime / 2 }}«20 h».',
      'require lasted >= MinRuntime«✓ 44 h, 10% margin»',
    ]);
    expect(await hinted(editor, 'hazards.risk')).toEqual(['caused by F-1 and F-2«probability 0.001»']);
    expect((await hinted(editor, 'x.req')).map((line) => /.«.*»/.exec(line)[0])).toEqual(['}«160 g»', ')«= 2»']);
  });

  it('keep to the range, and follow an edit in another file', async () => {
    const editor = await openBike();
    await editor.replace('project.defs', '80 g', '50 g');
    expect(await hinted(editor, 'system.req', lines(10, 20))).toEqual([
      'require Computer.mass <= MaxMass«✗ 60 g, 20% over»',
    ]);
  });
});

describe('code lenses', () => {
  const lensesIn = (editor, path) =>
    editor.request('textDocument/codeLens', { textDocument: { uri: editor.uri(path) } });

  it('give the verdict and the coverage, and lead to it', async () => {
    const editor = await openBike('//- x.req\nrequirement X-1\nrequirement X-2 { status: dropped }\nnote N\n');
    const lenses = await lensesIn(editor, 'system.req');
    expect(lenses.map(({ command }) => command.title)).toEqual([
      '✓ passed · refined by SYS-1, SYS-2',
      '✓ passed · verified by T-1 · satisfied by Battery',
      '✓ passed by analysis · satisfied by Computer',
    ]);
    const { command, arguments: given } = lenses[1].command;
    expect([command, given[0], given[1]]).toEqual([
      'weft.showReferences',
      editor.uri('system.req'),
      { line: 3, character: 14 },
    ]);
    expect(given[2].map((location) => editor.show(location))).toEqual(['checks.tst:2 SYS-1', 'computer.arch:7 SYS-1']);
    expect((await lensesIn(editor, 'x.req')).map(({ command }) => command.title)).toEqual([
      '○ open: Nothing verifies or refines it',
    ]);
  });

  it('are resolved one by one in a long file', async () => {
    const many = Array.from({ length: 300 }, (_, i) => `requirement R-${i} { refines G }`);
    const editor = await openEditor(`goal G\n${many.join('\n')}`);
    const [lens] = await lensesIn(editor, 'main.req');
    expect(lens.command).toBeUndefined();
    expect((await editor.request('codeLens/resolve', lens)).command.title).toMatch(
      /^○ open: R-0, .* are open · refined by 300$/,
    );
  });
});

describe('semantic tokens', () => {
  function tokensOf(text, client, request = 'on', more = {}) {
    const editor = directly(undefined, { client });
    const { data } = editor.at('x.req', `‸${text}`).ask(`languages.semanticTokens.${request}`, more);
    const { tokenTypes, tokenModifiers } = editor.capabilities.semanticTokensProvider.legend;
    const tokens = [];
    for (let i = 0, line = 0, column = 0; i < data.length; i += 5) {
      [line, column] = [line + data[i], data[i + 1] + (data[i] === 0 ? column : 0)];
      const modifiers = tokenModifiers.filter((_, bit) => data[i + 4] & (1 << bit));
      tokens.push(
        [text.split('\n')[line].substr(column, data[i + 2]), tokenTypes[data[i + 3]], ...modifiers].join(':'),
      );
    }
    return tokens;
  }
  const withGrammar = { textDocument: { semanticTokens: { augmentsSyntaxTokens: true } } };

  it('tell names apart by what they stand for', () => {
    expect(tokensOf('software X "{{ MaxMass }}" { status: dropped; require Battery.mass < 1 g }', withGrammar)).toEqual(
      [
        'software:keyword',
        'X:class:declaration:deprecated',
        'MaxMass:variable:readonly',
        'status:property:defaultLibrary',
        'dropped:enumMember:defaultLibrary',
        'Battery:class',
        'mass:property',
        'g:type:defaultLibrary',
      ],
    );
  });

  it('colour everything for an editor that has no grammar, line by line', () => {
    expect(tokensOf('goal X { // a\n  see G-1\n  uid: """b\n  [[X]]"""\n}', {})).toEqual([
      'goal:keyword',
      'X:class:declaration',
      '// a:comment',
      'see:keyword',
      'G-1:class',
      'uid:property:defaultLibrary',
      '"""b:string',
      '  [[:string',
      'X:class',
      ']]""":string',
    ]);
  });

  it('keep to a range', () => {
    const tokens = tokensOf('goal A {\n}\ngoal B "b"\n\ngoal C', {}, 'onRange', { range: lines(2, 3) });
    expect(tokens).toEqual(['goal:keyword', 'B:class:declaration', '"b":string']);
  });
});

it('has a client that can do so ask again after a change', async () => {
  const workspace = { ...MODERN_CLIENT.workspace, codeLens: { refreshSupport: true } };
  const editor = await openEditor('goal G', { capabilities: { ...MODERN_CLIENT, workspace } });
  const refreshes = () => editor.received.map(({ method }) => method).filter((method) => method.endsWith('/refresh'));
  await vi.waitFor(() => expect(refreshes()).toEqual(['workspace/codeLens/refresh']), 10_000);
  await editor.type('main.req', 'goal H');
  await vi.waitFor(() => expect(refreshes()).toHaveLength(2), 10_000);
});
