import { expect, test } from 'vitest';
import { fieldName } from '../src/delivery/field-names.js';
import { reqif } from './deliveries.js';
import { editedCsv, exported, merged } from './partner.js';
import { checked, deliver, imported, itemsOf, read } from './project.js';
import { formatted, workbook } from './workbook.js';

const valuesIn = async (root) =>
  Object.fromEntries((await itemsOf(root)).map(({ id, attributes }) => [id, attributes]));
const textsIn = async (root) => (await itemsOf(root)).map(({ id, text }) => `${id} ${text}`);

test.each(
  Object.entries({
    'T+': 't_plus',
    'T-': 't_minus',
    'T− [K]': 't_minus_k',
    'Tol. (-)': 'tol_minus',
    'Tolerance +/-': 'tolerance_plus_minus',
    'Drift at -40 °C': 'drift_at_minus_40_c',
    'Size m²': 'size_m2',
    'Size m³': 'size_m3',
    'Rate s⁻¹': 'rate_s_minus_1',
    'CO₂': 'co2',
    'Power (mW)': 'power_mW',
    'Power (MW)': 'power_MW',
    'Torque Nm': 'torque_Nm',
    'Load %': 'load_percent',
    'U <= 5': 'u_at_most_5',
    'Factor [-]': 'factor',
    'Sub-system': 'sub_system',
    'Soll- und Istwert': 'soll_und_istwert',
    'Trace -> Test': 'trace_test',
    'ISO-26262 - Level': 'iso_26262_level',
    'Mass (kg)': 'mass_kg',
  }),
)('the header %s gives %s', (header, name) => {
  expect(fieldName(header, 'column')).toBe(name);
});

test('columns that differ in a sign or a unit keep their values, in any order and through a merge', async () => {
  const { root } = await imported('a.csv', 'ID,Text,T+,T-,P mW,P MW\nA-1,It runs.,1,2,3,4\n');
  const values = { t_plus: 1, t_minus: 2, p_mW: 3, p_MW: 4 };
  expect((await valuesIn(root))['A-1']).toMatchObject(values);
  await deliver(root, 'a.csv', 'ID,Text,T-,T+,P MW,P mW\nA-1,It runs.,2,1,4,3\n');
  expect((await valuesIn(root))['A-1']).toMatchObject(values);
  const back = editedCsv(await exported(root, 'csv'), (_, row) => void (row('A-1').p_MW = '5'));
  await merged(root, 'csv', back);
  expect((await valuesIn(root))['A-1']).toMatchObject({ ...values, p_MW: 5 });
});

test('columns of two sheets merge only if their headers say the same', async () => {
  const sheet = (id, ...headers) => [['ID', 'Text', ...headers], [id, 'It runs.', 1, 2]]; // prettier-ignore
  const book = workbook({ A: sheet('A-1', 'Cost €', 'Lead time'), B: sheet('B-1', 'Cost $', 'Lead Time') });
  const { root, output } = await imported('a.xlsx', book, '--sheet', '*');
  expect(await valuesIn(root)).toMatchObject({ 'A-1': { cost: 1, lead_time: 2 }, 'B-1': { cost_2: 1, lead_time: 2 } });
  expect(output).toContain('name of another column: "Cost $" (C) is cost_2\n');
});

test('a ReqIF attribute keeps its sign too', async () => {
  const { root } = await imported('a.reqif', reqif([{ uid: 'a', id: 'A-1', cost: 3 }]).replace('"Cost"', '"T-"'));
  expect((await valuesIn(root))['A-1'].t_minus).toBe(3);
});

const FIRST = 'ID,Text,Owner\nA-1,It shall run.,Ann\nA-2,It shall stop.,Bo\n';

test.each(['', '\n', ',,\n', '\nInterfaces\n'])('a second table after %j is read under its own header', async (gap) => {
  const { root, output } = await imported(
    'a.csv',
    `${FIRST}${gap}Voltage,Description,Req ID,Pin\n5,It shall feed.,I-1,7\n`,
  );
  const item = (await itemsOf(root)).find(({ id }) => id === 'I-1');
  expect(item).toMatchObject({ text: 'It shall feed.', attributes: { voltage: 5, pin: 7 } });
  expect(item.attributes.owner).toBeUndefined();
  expect(output).toMatch(/Further tables.*own headers.*: row \d\n/);
  await checked(root);
});

test('a second table that holds no requirements becomes notes', async () => {
  const { root, output } = await imported('a.csv', `${FIRST}\nSignal,Min,Max\nSpeed,0,30\n`);
  expect((await textsIn(root)).slice(2)).toEqual(['NOTE-1 Signal | Min | Max', 'NOTE-2 Speed | 0 | 30']);
  expect(output).toMatch(/became notes, from: row 5\n/);
});

test('a row that may be a header is named, and groups of rows are not', async () => {
  const unsure = await imported('a.csv', `${FIRST}\nClause,Wording,Lead\nA-3,It shall glow.,Cy\n`);
  expect(unsure.output).toMatch(/may be the header.*: row 5\n/);
  expect((await imported('a.csv', `${FIRST}\nA-3,Light,Cy\nA-4,Horn,Di\n`)).output).not.toContain('note:');
});

test.each([
  ['in the last column', 'A-2,Two,"\nA-3,Three,Bo\nA-4,Four,"\n', ['Two "', 'Three Bo', 'Four "'], 'C3, C5'],
  ['in a middle column', 'A-2,",Bo\r\nA-3,Three,Cy\r\nA-4,",Di', ['" Bo', 'Three Cy', '" Di'], 'B3, B5'],
  ['in two columns', 'A-2,Two,"\nA-3, " ,Cy\n', ['Two "', '" Cy'], 'C3, B4'],
  ['in one row', 'A-2,","\nA-3,"Three, too",Cy\n', ['" "', 'Three, too Cy'], 'B3, C3'],
  ['in three rows', 'A-2,Two,"\nA-3,Three,"\nA-4,Four,"\n', ['Two "', 'Three "', 'Four "'], 'C3:C5'],
])('ditto marks %s swallow nothing', async (_, rows, expected, places) => {
  const { root, output } = await imported('a.csv', `ID,Text,Lead\nA-1,One,Ann\n${rows}`);
  expect((await itemsOf(root)).slice(1).map(({ text, attributes }) => `${text} ${attributes.lead}`)).toEqual(expected);
  expect(output).toContain(`value above them: ${places}\n`);
});

test('a cell that starts and ends with a line break or a comma is no ditto mark', async () => {
  const { root, output } = await imported('a.csv', 'ID,Text,Lead\nA-1,"\nOne, two\n",Ann\nA-2,",",Bo\n');
  expect(await textsIn(root)).toEqual(['A-1 One, two', 'A-2 ,']);
  expect(output).not.toContain('note:');
});

test.each([
  ['0.00;[Red]0.00', '-1.50', true],
  ['0.0 "V";0.0 "V"', '-1.5 V', true],
  ['0.00;[Red]-0.00', '-1.50', false],
  ['0.00_);[Red](0.00)', '(1.50)', false],
])('a negative number in the format %s keeps its sign', async (format, shown, isNamed) => {
  const rows = [['ID', 'Text', 'Offset'], ['A-1', 'It runs.', formatted(-1.5, { format })], ['A-2', 'It stops.', 'open']]; // prettier-ignore
  const { root, output } = await imported('a.xlsx', workbook({ A: rows }));
  expect((await valuesIn(root))['A-1'].offset).toBe(shown);
  expect(/with a minus: C2\n/.test(output)).toBe(isNamed);
});

test('an ID with a comma is one parent, and a figure that may mean another ID is named', async () => {
  const rows = ['1;', '10;', '1,10;1', '1,11;1,10', '2;1,10, 1,11', '3;10,1', '4;7,20', '5.10;', '6;5.1'];
  const csv = `ID;Parent;Text\n${rows.map((row) => `${row};It shall run.\n`).join('')}`;
  const { root, output } = await imported('a.csv', csv);
  expect(read(root, 'in/a.req').match(/(?<=refines ).*/g)).toEqual([
    '`1`',
    '`1,10`',
    '`1,10`, `1,11`',
    '`10`, `1`',
    'external "7,20"',
    'external "5.1"',
  ]);
  expect(output).toContain('with decimals: 3 "10,1", 6 "5.1"\n');
});

test('a heading alone in the text column is a section, and a sentence is not', async () => {
  const csv = 'ID,Text\n,1 Brakes\nA-1,It shall stop.\n,It shall be quiet\nA-2,It shall last.\nA-3,It shall shine.\n';
  const { root, output } = await imported('a.csv', csv);
  expect((await itemsOf(root)).map(({ kind }) => kind)).toEqual(['section', ...Array(4).fill('requirement')]);
  expect(output).toContain('became sections: "1 Brakes"\n');
});

test('a row of units belongs to the header', async () => {
  const { root } = await imported('a.csv', 'ID,Text,Power,Speed,Ratio\n,,mW,km/h,-\nA-1,It runs.,1,2,3\n');
  expect(await valuesIn(root)).toEqual({ 'A-1': { power_mW: 1, speed_km_h: 2, ratio: 3 } });
});
