import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { needsJson, reqif } from './deliveries.js';
import { deliver, folderWith, imported, itemsOf, weft } from './project.js';

const textsIn = async (root) => (await itemsOf(root)).map(({ text }) => text);
const saved = (texts, encoding) =>
  iconv.encode(`ID;Text\r\n${texts.map((text, index) => `A-${index};${text}\r\n`).join('')}`, encoding);
const refusal = async (content, ...flags) =>
  (await weft(folderWith({ 'a.csv': content }), 'import', 'a.csv', '--out', 'in', ...flags)).stderr;

test.each([
  ['windows-1250', ['Hamulec musi zatrzymać rower w ciągu 7 m.', 'Světlo musí svítit čtyři hodiny.']],
  ['windows-1250', ['A fékerő legyen egyenletes és a hűtés működjön.']],
  ['iso-8859-2', ['Hamulec musi zatrzymać rower w ciągu 7 m.', 'Światło musi świecić.']],
  ['windows-1252', ['Diamètre Ø 5 ou ø 6, selon la norme¹.']],
  ['windows-1254', ['Işık dört saat boyunca yanmalıdır ve değişmemelidir.']],
  ['windows-1252', ['Le frein doit être très sûr à 5 m³/h.', 'El freno deberá señalar ±5 µs.']],
  [
    'windows-1251',
    ['Тормоз должен остановить велосипед на мокрой дороге.', 'Свет должен гореть не менее четырёх часов подряд.'],
  ],
  ['shift_jis', ['ブレーキは七メートル以内に自転車を停止させること。', 'ライトは四時間以上点灯しなければならない。']],
  ['gbk', ['制动器应在七米之内使自行车停止，并且在下雨的时候也是这样。', '车灯应当能够连续工作四个小时以上。']],
])('%s is found from its words, and the guess is named (%#)', async (encoding, texts) => {
  const { root, output } = await imported('a.csv', saved(texts, encoding));
  expect(await textsIn(root)).toEqual(texts);
  expect(output).toMatch(/note: The file does not say its encoding.*line 2.*--encoding/);
});

test('letters that every Latin code page has need no note', async () => {
  expect((await imported('a.csv', saved(['Größe: 5 € für 10 µs.'], 'windows-1252'))).output).not.toContain('note:');
});

test('--encoding decides, and is remembered for files that are not in Unicode', async () => {
  const { root } = await imported('a.csv', saved(['It takes 10 μs.'], 'windows-1253'), '--encoding', 'cp1253');
  await deliver(root, 'a.csv', saved(['It takes 11 μs.'], 'utf-8'));
  await deliver(root, 'a.csv', saved(['It takes 12 μs.'], 'windows-1253'));
  expect(await textsIn(root)).toEqual(['It takes 12 μs.']);
});

test('--encoding outranks what XML declares', async () => {
  const xml = iconv.encode(reqif([{ uid: 'a', text: 'w ciągu' }]), 'iso-8859-2');
  expect(await textsIn((await imported('a.reqif', xml, '--encoding', 'iso-8859-2')).root)).toEqual(['w ciągu']);
});

test.each([
  ['a.reqif', reqif([{ uid: 'a', text: 'w ciągu' }])],
  ['needs.json', needsJson([{ id: 'N_1', content: 'w ciągu' }])],
])('%s, which an editor has saved in a code page, is read like a table', async (name, text) => {
  const { root, output } = await imported(name, iconv.encode(text, 'windows-1250'));
  expect(await textsIn(root)).toEqual(['w ciągu']);
  expect(output).toContain('--encoding');
});

test('an encoding that is unsure, unknown or wrong is refused', async () => {
  expect(await refusal(saved(['Тормоз стоит.'], 'windows-1251'))).toMatch(/line 2.*certainty[^]*--encoding/);
  expect(await refusal(saved(['ä'], 'utf-8'), '--encoding', 'nordic')).toContain('"nordic" is no encoding');
  expect(await refusal(saved(['ä'], 'utf-8'), '--encoding', 'latin2')).toContain('in Unicode, not in latin2');
  expect(await refusal(saved(['ä b'], 'latin1'), '--encoding', 'utf-8')).toContain('line 2 cannot be read as utf-8');
});

test.each([',', ';', '\t'])('a stray quotation mark swallows no rows that are separated by %j', async (separator) => {
  const cells = ['"Stop shall show.', 'It is 6" wide.', '"Go" shall show.', '"A 5" disk, or more"', '"Two\n""lines"""'];
  const csv = `ID,Text\n${cells.map((cell, index) => `A-${index},${cell}\n`).join('')}`.replaceAll(',', separator);
  const { root, output } = await imported('a.csv', csv);
  expect(await textsIn(root)).toEqual([...cells.slice(0, 3), `A 5" disk${separator} or more`, 'Two\\\n"lines"']);
  expect(output).toMatch(/Quotation marks.*: B2, B4, B5\n/);
});

test('sound CSV whose cell seems to hold rows, and a row that is too long, are named', async () => {
  const { output } = await imported('a.csv', 'ID,Text\nA-1,"Stop it.\nA-2,It is 6"\nA-3,It stops, unless wet.\n');
  expect(output).toMatch(/look like rows.*: B2\n/);
  expect(output).toMatch(/more cells than the header.*: row 3\n/);
});

test('too little Japanese to be sure of gets a hint at its encoding', async () => {
  expect(await refusal(saved(['ブレーキ'], 'shift_jis'))).toContain('--encoding shift_jis.');
  expect((await imported('a.csv', saved(['停止する'], 'shift_jis'))).output).toContain('--encoding shift_jis');
});
