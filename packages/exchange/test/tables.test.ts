import { encodeText } from '@weft-lang/workspace';
import { expect, test } from 'vitest';
import { folderWith, imported, itemsOf, read, weft } from './project.js';
import { workbook, workbookParts, zipped } from './workbook.js';

async function rowsOf(name, content, ...flags) {
  const { root } = await imported(name, content, ...flags);
  return (await itemsOf(root)).map(({ id, title, text, attributes, links }) => ({
    ...{ id, title, text, ...attributes },
    ...(links.length > 0 && { links: links.map(({ type, target }) => `${type} ${target}`) }),
  }));
}

const wanted = [
  { id: 'A-1', text: 'Größe: 5 €, „mehr“; nicht.' },
  { id: 'A-2', text: 'One\\\ntwo.' },
];
const saved = (separator) =>
  `ID${separator}Text\r\nA-1${separator}"Größe: 5 €, „mehr“; nicht."\r\nA-2${separator}"One\r\ntwo."\r\n`;

test.each([
  ['commas', saved(',')],
  ['semicolons in Windows-1252', encodeText(saved(';'), 'windows-1252')],
  ['tabs in UTF-16', encodeText(saved('\t'), 'utf-16le-bom')],
  ['a mark and a stated separator', encodeText(`sep=;\r\n${saved(';')}`, 'utf-8-bom')],
  ['a title with commas', `Brakes, lights, and more\n\nAuthor:;The lead\n;\n${saved(';')};\n`],
  ['spaces after commas', saved(', ')],
  ['carriage returns', saved(',').replaceAll('\r\n', '\r')],
  ['decomposed accents', saved(',').normalize('NFD')],
  ['no header', saved(',').slice(9)],
  ['headers in no known language', saved(',').replace('ID,Text', 'Tunnus,Vaatimus')],
])('a table with %s gives the same items', async (_, content) => {
  expect(await rowsOf('list.csv', content)).toEqual(wanted);
});

test('columns get the narrowest type that keeps every cell', async () => {
  const csv =
    'ID;Text;Count;Mass;Version;Sum;Due;Day;Safe;Code\nA-1;One two.;3;1.5;1.10;1.234;2026-02-03;01/02/2026;TRUE;007\n';
  expect(await rowsOf('list.csv', csv)).toEqual([
    {
      id: 'A-1',
      text: 'One two.',
      count: 3,
      mass: 1.5,
      version: '1.10',
      sum: '1.234',
      due: '2026-02-03',
      day: '01/02/2026',
      safe: true,
      code: '007',
    },
  ]);
});

test('parent IDs refine, unless they form a cycle', async () => {
  const csv = (parent) => `ID,Text,Parent ID\n1,One two.,${parent}\n2,Two one.,"1; X-9"\n`;
  expect((await rowsOf('list.csv', csv('')))[1].links).toEqual(['refines 1', 'refines X-9']);
  expect((await rowsOf('list.csv', csv('2')))[0].links).toEqual(['parent_id 2']);
});

test('repeated and missing IDs lose no row', async () => {
  const rows = await rowsOf('list.csv', 'ID,Text\nREQ-1,One two.\n,No ID.\n\nREQ-1,Again so.\nREQ-1_2,Real one.\n');
  expect(rows.map(({ id, uid }) => [id, uid])).toEqual([
    ['REQ-1', undefined],
    ['REQ-2', undefined],
    ['REQ-1_3', 'REQ-1'],
    ['REQ-1_2', undefined],
  ]);
});

test("users' text and names stay what they are", async () => {
  const text = 'See [[A]] and {{ 1 / 0 }}, """ and \\n.';
  const csv = `ID,Text,constructor,Verdict,See\n__proto__,"${text.replaceAll('"', '""')}",a 5" disk,good,this\nif,'=1+1 is two,,,\n`;
  expect(await rowsOf('list.csv', csv)).toEqual([
    { id: '__proto__', text, constructor: 'a 5" disk', verdict_value: 'good', see_value: 'this' },
    { id: 'if', text: '=1+1 is two' },
  ]);
});

test("a DOORS export's headings become sections", async () => {
  const csv =
    'Object Identifier,Object Level,Object Heading,Object Text\nS1,1,Top,\nS2,2,Inner,\nS3,3,,It shall.\nS4,2,,It may.\n';
  const { root } = await imported('list.csv', csv);
  expect(read(root, 'in/list.req')).toMatch(
    /\nsection S1 "Top"[^]*\n {2}section S2[^]*\n {4}requirement S3[^]*\n {2}requirement S4/,
  );
});

test('flags override the guesses, by header or by letter', async () => {
  const csv = 'ID,Ours,Text,Deutsch\n1,X-1,One two.,Eins zwei.\n';
  expect(await rowsOf('list.csv', csv, '--id-column', 'ours', '--text-column', 'D')).toEqual([
    { id: 'X-1', text: 'Eins zwei.', id_value: 1, text_value: 'One two.' },
  ]);
  const { stderr } = await weft(
    folderWith({ 'list.csv': csv }),
    'import',
    'list.csv',
    '--out',
    'in',
    '--id-column',
    'Key',
  );
  expect(stderr).toMatch(/no column "Key"[^]*"ID", "Ours", "Text", "Deutsch"/);
});

test('a workbook has cover sheets, floats, dates, formulas and errors', async () => {
  const bytes = workbook({
    Cover: [['Brakes'], ['Version', '3'], ['Author', 'The lead']],
    List: [
      ['Brake requirements'],
      [],
      ['No.', 'Requirement', 'Due', 'Result'],
      [
        ['', '<v>2.2000000000000002</v>'],
        ['t="str"', '<f>X1</f><v>Worked out.</v>'],
        ['s="1"', '<v>46056</v>'],
        ['t="e"', '<f>1/0</f><v>#DIV/0!</v>'],
      ],
      [['', '<v>3</v>'], 'One&#10;two.', '', ['', '<f>1+1</f>']],
      [['', '<v>4</v>'], 'Not worked out.', '', ['t="str"', '<f>A1</f>']],
    ],
  });
  expect(await rowsOf('list.xlsx', bytes)).toEqual([
    { id: '2.2', text: 'Worked out.', due: '2026-02-03', result: '#DIV/0!' },
    { id: '3', text: 'One\\\ntwo.' },
    { id: '4', text: 'Not worked out.' },
  ]);
  expect((await imported('list.xlsx', bytes)).output).toMatch(/header in row 3[^]*no stored result.*D5, D6/);
});

test('a stray cell in the far corner is refused before it fills the memory', async () => {
  const parts = workbookParts({ List: [['ID', 'Text'], ['A-1', 'One two.'], ['x']] });
  const path = 'xl/worksheets/sheet1.xml';
  parts[path] = parts[path].replace('r="3"', 'r="1048576"').replace('r="A3"', 'r="XFD1048576"');
  const { stderr } = await weft(folderWith({ 'a.xlsx': zipped(parts) }), 'import', 'a.xlsx', '--out', 'in');
  expect(stderr).toContain('1048576 rows and 16384 columns');
});
