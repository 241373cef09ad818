import { expect, it } from 'vitest';
import { parseFixture } from '../fixture.js';
import { BIKE } from './bike.js';
import { directly } from './directly.js';

const ODD = `package a.\`b c\`\r\nimport "x" as \r\nconstructor __proto__ "{{ [[ }} \\" {\r\n  see \`\` , 𝒳-1.(\r\n}}} ]) require if 1 °C/ then {a: [1\r\n 2]} /* `;

const files = [...parseFixture(BIKE).files, ['odd.req', ODD], ['odd.tst', ODD]];

function askAround(editor, path, offset) {
  const place = editor.on(path, offset);
  const { line, column } = editor.project.file(path).lines.positionAt(offset);
  place.ask('onHover');
  place.ask('onSignatureHelp');
  // The protocol demands that a completion's range be on one line, and hold the cursor.
  const range = place.ask('onCompletion')?.items[0]?.textEdit.range;
  const holds = !range || (range.start.character < column && column <= range.end.character + 1);
  if (!holds || (range && (range.start.line !== line - 1 || range.end.line !== line - 1)))
    expect.fail(`The range ${JSON.stringify(range)} is not around ${path}:${line}:${column}`);
}

it.each(files)(
  'answers at every position of %s, and leaves its diagnostics as they were',
  (path, text) => {
    const editor = directly();
    editor.put(path, text);
    const before = editor.project.diagnostics();
    for (let offset = 0; offset <= text.length; offset++) askAround(editor, path, offset);
    editor.put(path, text);
    expect(editor.project.diagnostics()).toEqual(before);
  },
  120_000,
);

it.each(files)(
  'answers at the end of %s wherever it is cut short',
  (path, text) => {
    const editor = directly();
    for (let length = 0; length <= text.length; length++) {
      editor.put(path, text.slice(0, length));
      askAround(editor, path, length);
      if (length % 7 > 0) continue;
      const whole = editor.on(path);
      expect(whole.ask('languages.semanticTokens.on').data.every((number) => number >= 0)).toBe(true);
      whole.ask('languages.inlayHint.on');
      whole.ask('onCodeLens');
      whole.ask('onCodeAction', { context: { diagnostics: [] } });
    }
  },
  120_000,
);
