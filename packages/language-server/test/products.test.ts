import { expect, test } from 'vitest';
import { BIKE } from '../../../test/variants/projects.js';
import { weft } from '../../cli/test/weft.js';
import { directly } from './assist/directly.js';
import { openEditor } from './editor.js';

const HEAVY = { ...BIKE, 'a.req': BIKE['a.req'].replace('30 g', '25 g') };
const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };

async function open(files) {
  const editor = await openEditor(new Map(Object.entries(files)));
  const ask = (method, path, more) => editor.request(method, { textDocument: { uri: editor.uri(path) }, ...more });
  return Object.assign(editor, {
    ask,
    pick: (name) => editor.notify('weft/pickProduct', { name }),
    hints: async (path) => (await ask('textDocument/inlayHint', path, { range: EVERYWHERE })).map(({ label }) => label),
    lenses: async (path) => (await ask('textDocument/codeLens', path)).map(({ command }) => command.title),
    hover: async (...place) => (await editor.request('textDocument/hover', editor.at(...place))).contents.value,
    absent: async (path) => (await ask('weft/absent', path)).map((range) => editor.snapshot(path).getText(range)),
  });
}

test('the diagnostics are those of weft check and name their products, whichever is picked', async () => {
  const editor = await open({ ...HEAVY, 'b.req': 'goal G-2 { see SYS-9 }\n' });
  const { diagnostics } = JSON.parse((await weft(editor.root, 'check', '--no-cache', '--format', 'json')).stdout);
  const expected = diagnostics.map(({ file, line, code }) => `${file}:${line} ${code}`).sort();
  expect(expected).toEqual(expect.arrayContaining(['a.req:2 constraint-violated', 'b.req:1 unresolved-reference']));
  expect(editor.faults()).toEqual(expected);
  const messages = ['a.req', 'b.req'].flatMap((path) => editor.diagnostics(path).map(({ message }) => message));
  expect(messages.join('\n')).toMatch(/gives 29 g \(in Pro\)[^]*`SYS-9` is named here, but it is absent from Basic/);
  await editor.pick('Basic');
  expect(editor.faults()).toEqual(expected);
});

test('hints and lenses show the worst product, or the one that is picked', async () => {
  const editor = await open(HEAVY);
  expect(await editor.hints('a.req')).toEqual(['✗ 29 g, 16% over in Pro']);
  expect(await editor.hints('a.arch')).toEqual(['= 20 g in Basic; 29 g in Pro', '= 700 mAh in Basic; 1200 mAh in Pro']);
  expect((await editor.lenses('a.req')).map((title) => title.split(/:| ·/)[0])).toEqual([
    '✗ failed in Pro',
    '✗ failed in Pro',
    '✓ passed',
  ]);
  await editor.replace('a.req', '25 g', '40 g');
  expect(await editor.hints('a.req')).toEqual(['✓ 29 g, 27.5% margin in Pro']);

  const told = editor.received.length;
  await editor.pick('Basic');
  expect(editor.received.slice(told).map(({ method }) => method)).toContain('weft/changed');
  expect(await editor.hints('a.req')).toEqual(['✓ 20 g, 50% margin']);
  expect(await editor.lenses('a.req')).toHaveLength(2);
  const [goal] = await editor.request('weft/traceTree', {});
  expect((await editor.request('weft/traceTree', { node: goal.node })).map(({ id }) => id)).toEqual(['SYS-1']);
  expect(await editor.ask('weft/preview', 'a.req')).not.toContain('Position');
});

test('no hint says that a constraint holds while it has no value in one product', async () => {
  const editor = await open({ ...BIKE, 'b.req': 'requirement R { require Receiver.mass <= 10 g }' });
  expect(await editor.hints('b.req')).toEqual(['○ no value in Basic']);
});

test('without products, a hint names a configuration that breaks the constraint', async () => {
  const editor = await open({
    'a.variants': 'option Gps',
    'a.req': 'requirement R { method: analysis; require (if Gps then 3 else 1) < 2; require 1 g < 2 g }',
  });
  expect(await editor.hints('a.req')).toEqual([
    '✗ 3, 50% over in the configuration with { Gps: true }',
    '✓ 1 g, 50% margin',
  ]);
});

test('an item that no product has takes no lens from the others', async () => {
  const editor = await open({ ...BIKE, 'b.req': 'goal A { when Compass }\ngoal B' });
  expect(await editor.lenses('b.req')).toEqual([expect.stringContaining('open')]);
});

test('what the picked product lacks is absent, until that product goes', async () => {
  const editor = await open({ ...BIKE, 'b.tst': 'run A { product: Basic }\nrun B { product: Pro }' });
  expect(await editor.absent('a.arch')).toEqual([]);
  await editor.pick('Basic');
  expect(await editor.request('weft/products', {})).toEqual({
    products: [
      { name: 'Basic', title: 'City' },
      { name: 'Pro', title: 'Touring' },
    ],
    picked: 'Basic',
  });
  expect(await editor.absent('a.arch')).toEqual([
    'component Receiver { when Gps; property mass = 9 g }',
    'part gps: Receiver when Gps',
    'satisfies SYS-9 when Gps',
  ]);
  expect(await editor.absent('a.variants')).toEqual(['product Pro "Touring" { Gps: true; Cell: large }']);
  expect(await editor.absent('b.tst')).toEqual(['run B { product: Pro }']);
  await editor.replace('a.variants', 'Basic', 'Basi');
  expect(await editor.absent('a.arch')).toEqual([]);
  expect((await editor.request('weft/products', {})).picked).toBeUndefined();
});

test('a hover tells the products apart, the worst first', async () => {
  const editor = await open({ ...HEAVY, 'b.defs': '// Of one cell.\nconst Volts = if Gps then 4 V else 3 V' });
  expect(await editor.hover('a.req', 'SYS-1')).toMatch(/In Pro: \*\*✗ failed[^]*In Basic: \*\*✓ passed/);
  expect(await editor.hover('a.req', 'require ')).toMatch(/^In Pro: \*\*✗ 29 g, 16% over/);
  expect(await editor.hover('b.defs', 'Volts')).toMatch(/In Basic:[^]*= 3 V[^]*In Pro:[^]*= 4 V[^]*Of one cell/);
  expect(await editor.hover('a.req', 'Gps')).toMatch(/option Gps "Satellite receiver"[^]*In Basic: no\s+In Pro: yes/);
  expect(await editor.hover('a.variants', 'Pro')).toMatch(/product Pro "Touring"[^]*Gps.*: yes[^]*Cell.*: large/);
  await editor.pick('Basic');
  expect(await editor.hover('a.req', 'SYS-1')).not.toContain('Pro');
  expect(await editor.hover('a.req', 'SYS-9')).toMatch(/Present when Gps\. Only in Pro\.[^]*passed/);
});

test('options and products have an outline and colours, and a rename reaches every `when`', async () => {
  const editor = await open(BIKE);
  const symbols = await editor.ask('textDocument/documentSymbol', 'a.variants');
  expect(symbols.map(({ name }) => name)).toEqual(['Gps', 'Compass', 'Cell', 'Basic', 'Pro']);
  const { position } = editor.at('a.req', 'Gps');
  const { data } = await editor.ask('textDocument/semanticTokens/range', 'a.req', {
    range: { start: position, end: position },
  });
  const { tokenTypes } = editor.capabilities.semanticTokensProvider.legend;
  expect([data.slice(0, 3), tokenTypes[data[3]]]).toEqual([[position.line, position.character, 3], 'variable']);
  await editor.pick('Basic');
  await editor.apply(await editor.request('textDocument/rename', { ...editor.at('a.req', 'Gps'), newName: 'Nav' }));
  for (const [path, text] of Object.entries(BIKE)) expect(editor.text(path)).toBe(text.replaceAll('Gps', 'Nav'));
});

test.each([
  ['b.req', 'goal X { when ‸ }', 'Gps Compass Cell'],
  ['b.req', 'goal X { when Gps and Cell == ‸ }', 'small large'],
  ['b.req', 'goal X { when Cell in [small, ‸] }', 'small large'],
  ['b.req', 'goal X { refines G-1 when ‸ }', 'Gps Compass Cell'],
  ['b.arch', 'component X { part a: Board when Cell != ‸ }', 'small large'],
  ['b.variants', 'require Gps implies Cell == ‸', 'small large'],
  ['b.variants', 'option Spare: CellSize = ‸', 'small large'],
  ['b.variants', 'product P { Gps: true; ‸ }', 'Compass Cell'],
  ['b.variants', 'product P { Cell: ‸ }', 'small large'],
  ['b.variants', 'product P { Gps: ‸ }', 'true false'],
])('completion in %s at %s', (path, marked, expected) => {
  const { items } = directly(BIKE).at(path, marked).ask('onCompletion');
  expect(items.map(({ label }) => label).join(' ')).toBe(expected);
});
