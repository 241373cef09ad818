import { expect, it } from 'vitest';
import { openBike, typeAt } from './bike.js';
import { directly } from './directly.js';

/** The active signature, with its active parameter in «». */
function shown(help) {
  const { label, parameters } = help.signatures[help.activeSignature];
  const [start, end] = parameters[help.activeParameter].label;
  return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
}

const helpIn = (line) => directly().at('x.req', `requirement N-1 {\n  ${line}\n}`).ask('onSignatureHelp');

it.each([
  ['require runtime(‸', 'runtime(«capacity: Charge», draw: Current): Time'],
  ['require runtime(max(1 Ah, 2 Ah), ‸) > 1 h', 'runtime(capacity: Charge, «draw: Current»): Time'],
  ['require runtime(1 Wh,\n    2 W, (1 + ‸', 'runtime(energy: Energy, draw: Power, «reserve: Number»): Time'],
  ['require count([1, 2, ‸', 'count(«list»)'],
  ['require max(1, 2, 3, 4, ‸', 'max(a, b, «...»)'],
  ['require startsWith("a, b", "c‸")', 'startsWith(text, «beginning»)'],
  ['text: "For {{ round(1.5, ‸ }}"', 'round(number, «places»)'],
])('%s', (line, expected) => expect(shown(helpIn(line))).toBe(expected));

it.each(['require runtime(1 Ah, 1 A)‸', 'require unknown(‸', 'text: "count(‸"', '// count(‸'])(
  'nothing in %s',
  (line) => expect(helpIn(line)).toBeNull(),
);

it('lists every overload, but not where one is declared', async () => {
  const editor = await openBike();
  const ask = async (text) => editor.request('textDocument/signatureHelp', await typeAt(editor, 'x.defs', text));
  expect((await ask('const A = runtime(‸')).signatures).toHaveLength(2);
  expect(await ask('fn runtime(‸')).toBeNull();
});
