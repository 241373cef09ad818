import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromPlain, toPlain } from '../src/markdown/plain.js';
import { cleanCell } from '../src/table/sheet.js';
import { reqif } from './deliveries.js';
import { edit, imported, succeed } from './project.js';
import { reportedItems } from './report-text.js';
import { describeReqif } from './reqif-oracle.js';

const pieces = [
  ...'ab1 *_`[]()<>&#!|\\~-+.:=\t',
  ...['\n', '\n', '\n\n', '    ', '&amp;', '1. ', '<b>', '```', '---', 'http://a.bc/', '%20', '<a@b.cd>', '[[', '{{'],
];
const texts = fc
  .sample(fc.array(fc.constantFrom(...pieces), { maxLength: 10 }), {
    seed: 15,
    numRuns: Number(process.env.WEFT_FUZZ_RUNS ?? 600),
  })
  .map((parts) => cleanCell(parts.join('')))
  .filter(Boolean);
const lines = (text) => text.split('\n').flatMap((line) => line.replace(/\s+/g, ' ').trim() || []);

test.each([
  ['a * b, 2*3, snake_case, [TBD], 5 < 6 & ~7, C:\\dir', 'a * b, 2*3, snake_case, [TBD], 5 < 6 & ~7, C:\\dir'],
  ['2*m*g', '2\\*m\\*g'],
  ['at:\n> 5 A\n\n1. one', 'at:\\\n\\> 5 A\n\n1\\. one'],
])('%j has escapes only where it needs them', (text, markdown) => {
  expect(fromPlain(text)).toBe(markdown);
});

test('text with markup stays Markdown in a cell', () => {
  expect(toPlain('**2\\*m\\*g**')).toBe('**2\\*m\\*g**');
});

test('any cell has the same characters and lines in the report, in a table and in ReqIF', async () => {
  const csv = stringify([['ID', 'Text'], ...texts.map((text, index) => [`A-${index}`, text])]);
  const { root } = await imported('a.csv', csv);
  expect((await reportedItems(root)).map(({ text }) => lines(text))).toEqual(texts.map(lines));
  const exported = parse(await succeed(root, 'export', 'csv'), { columns: true, bom: true });
  expect(exported.map(({ Text }) => Text.replace(/^'/, ''))).toEqual(texts);
  const { seen } = describeReqif(Buffer.from(await succeed(root, 'export', 'reqif')));
  expect(seen.map(({ values }) => lines(values.find(({ type }) => type === 'XHTML').text))).toEqual(texts.map(lines));
});

test('a path, which the report shows as it is, has no escapes and is exported whole', async () => {
  const path = String.raw`\\share\_a_\*.c`;
  const { root } = await imported('a.csv', `ID,Text,File\nA-1,One two.,${path}\n`);
  expect((await reportedItems(root))[0].values).toContain(path);
  for (const format of ['csv', 'reqif']) expect(await succeed(root, 'export', format)).toContain(path);
});

test('a string of ReqIF is plain, and goes back plain after an edit', async () => {
  const xml = reqif([{ uid: 'a', id: 'B-1', title: '> 2*m*g' }]).replace('ReqIF.Name', 'ReqIF.Text');
  const { root } = await imported('a.reqif', xml);
  expect(await reportedItems(root)).toMatchObject([{ text: '> 2*m*g' }]);
  edit(root, 'in/Brakes.req', '2\\*', '3\\*');
  expect(await succeed(root, 'export', 'reqif')).toContain('THE-VALUE="&gt; 3*m*g"');
});
