import { diffProjects, impactOf } from '@weft-lang/model';
import { format, readExpression } from '@weft-lang/services';
import { expect, test } from 'vitest';
import { folderWith, weft } from '../packages/cli/test/weft.js';
import { directly } from '../packages/language-server/test/assist/directly.js';
import { languages, load } from './fixture.js';
import { edited, open, review, unsettled } from './reviews/reviewed.js';

const FILES = {
  'a.defs': 'unit USD\nunit EUR\nconst Bore = 40 mm ± 0.1 mm\nconst Price = 5 USD\nconst Sent = 3 dBW',
  'a.arch': 'component Shaft { property size = 39 mm ± 0.5 mm; satisfies R-1 }',
  'a.req': 'requirement R-1 { text: "For {{ Price }}, at {{ Sent }}."; require Shaft.size <= Bore }',
};

test('the formatter sets the signs of ranges between spaces, and leaves a unit whole', () => {
  const [definitions] = languages;
  const text = 'unit USD\nconst A = (1 V +/- 2 %) .. -(3 V ± 1 V).min\nconst B = 1 m/s\n  ± 5 % as km/h\n';
  const written = 'unit   USD\nconst A=(1 V+/-2%)..-(3 V±1 V) .min\nconst B = 1 m/s\n±5 %   as   km/h';
  expect([format(definitions, written), format(definitions, text)]).toEqual([{ text }, { text }]);
});

test.each([
  [{ '± 0.1 mm': '± 0.2 mm' }, true],
  [{ ' ± 0.1 mm': '' }, true],
  [{ '5 USD': '5 EUR' }, true],
  [{ '3 dBW': '3 dB' }, true],
  [{ '40 mm ± 0.1 mm': '3.99 cm .. 40.1 mm' }, false],
  [{ '3 dBW': '33 dBm' }, false],
])('after %j, the review is in doubt: %s', (edit, isSuspect) => {
  const states = unsettled(open(edited(FILES, edit), review(FILES)));
  expect(states).toEqual(isSuspect ? ['Shaft satisfies R-1: suspect'] : []);
});

test('a diff shows a wider tolerance and the margin that it costs, and the impact follows it', () => {
  const after = load(edited(FILES, { '± 0.5 mm': '± 0.9 mm' }));
  const { values, margins } = diffProjects(load(FILES), after);
  expect(values).toMatchObject([{ name: 'Shaft.size', before: '38.5 mm .. 39.5 mm', after: '38.1 mm .. 39.9 mm' }]);
  expect(margins).toMatchObject([{ before: { marginText: '1% margin' }, after: { marginText: 'no margin' } }]);
  expect(diffProjects(load(FILES), load(edited(FILES, { '± 0.5': '+- 0.5' }))).changes).toEqual([]);
  const bore = after.file('a.defs').entities.find(({ name }) => name === 'Bore');
  expect(impactOf(after, [bore]).map(({ entity }) => entity.id)).toContain('R-1');
});

test('a diff and a review see a window narrow, though it reaches as far as before', () => {
  const files = {
    ...FILES,
    'a.defs': 'const Fit = (30 mm ± 1 mm) .. (45 mm ± 1 mm)',
    'a.req': 'requirement R-1 { text: "It fits."; require Shaft.size in Fit }',
  };
  const after = edited(files, { '30 mm ± 1 mm': '31 mm ± 2 mm', '45 mm ± 1 mm': '44 mm ± 2 mm' });
  expect(diffProjects(load(files), load(after)).values).toMatchObject([
    { name: 'Fit', before: '29 mm .. 46 mm, surely 31 mm .. 44 mm', after: '29 mm .. 46 mm, surely 33 mm .. 42 mm' },
  ]);
  expect(unsettled(open(after, review(files)))).toEqual(['Shaft satisfies R-1: suspect']);
});

test('the formatter keeps a plus sign at its figure', () => {
  const text = 'const A = -20 degC .. +60 degC\nconst B = 1\n  + 2\n';
  expect(format(languages[0], text.replace('+60', '+ 60'))).toEqual({ text });
});

test.each([
  ['Bore +', 'const Bore: Length = 39.9 mm .. 40.1 mm'],
  ['±', '40 mm ± 0.1 mm: Length = 39.9 mm .. 40.1 mm'],
  ['max', 'max: Length = 40.1 mm'],
  ['pi', 'pi: Number = 3.14159'],
  ['lb', 'pound, a unit of Mass'],
  ['dBm', 'a unit of PowerLevel'],
])('hover on %s', (word, shown) => {
  const text =
    'const Bore = 40 mm ± 0.1 mm\nconst A = [Bore + 1 mm, Bore.max * pi]\nconst B = 1 kg as lb\nconst C = 1 dBm';
  const editor = directly({ 'a.defs': text }, { client: {} });
  expect(editor.on('a.defs', text.indexOf(word)).ask('onHover').contents.value).toContain(shown);
});

test('a query says so if a range leaves it open', () => {
  const project = load({ 'a.defs': 'attribute size: Number\nterm A { size: 1 .. 3 }' });
  const ask = (text) => project.query(text, readExpression(text).expression);
  expect(ask('size > 2').diagnostics).toMatchObject([
    { code: 'evaluation', message: expect.stringContaining('For A') },
  ]);
  expect(ask('size.max > 2')).toMatchObject({ items: [{ id: 'A' }], diagnostics: [] });
});

test('an export gives a range, and a condition that it leaves open, as text', async () => {
  const root = folderWith({
    'a.defs': 'attribute ratio: Number\nattribute fits: Boolean',
    'a.req': 'goal G-1 { ratio: 1 .. 3; fits: ratio > 2 }',
  });
  const { stdout } = await weft(root, 'export', 'reqif');
  for (const text of ['1 .. 3', 'uncertain']) expect(stdout).toContain(`<ATTRIBUTE-VALUE-STRING THE-VALUE="${text}">`);
});
