import { describe, expect, test } from 'vitest';
import { mayBeConverted } from '../src/merge/conversions.js';
import { editedCsv, exported, merged, replaced, rowsOf } from './partner.js';
import { folderWith, read } from './project.js';
import { reportedItems } from './report-text.js';
import { formatted, rich, workbook } from './workbook.js';

const project = (members, title = 'Lamp') =>
  folderWith({
    'weft.json': '{}',
    'a.defs': 'const N = 5\nattribute n: Number on requirement\nattribute ver: Text on requirement\n',
    'a.req': `requirement R-1 "${title}" {\n  ${members}\n}\n`,
  });

/** Merges the CSV export as a workbook, with other cells under some headers. */
async function asWorkbook(root, cells) {
  const [row] = rowsOf(await exported(root, 'csv'));
  return merged(root, 'xlsx', workbook({ Items: [Object.keys(row), Object.values({ ...row, ...cells })] }));
}

describe('a workbook', () => {
  const [RAISED, SYMBOL] = ['<vertAlign val="superscript"/>', '<rFont val="Symbol"/>'];

  test.each([
    ['106 cycles', rich('10', [RAISED, '6'], ' cycles'), '10⁶ cycles'],
    ['106', rich('10', [RAISED, '6']), '10⁶'],
    ['5 mm', rich('5 ', [SYMBOL, 'm'], 'm'), '5 μm'],
    ['5 W', rich('5 ', [SYMBOL, 'W']), '5 Ω'],
    ['Stop', formatted('Stop', { format: '"Never "@' }), 'Never Stop'],
  ])('that changes only how %s is drawn has an edit', async (ours, Text, shown) => {
    const root = project(`text: "${ours}"`);
    await asWorkbook(root, { Text });
    expect(read(root, 'a.req')).toContain(`text: "${shown}"`);
  });

  test.each(['0" mA"', '"≥ "0', '"±"0', '0"%"', '"$"0', '"-"0', '0"000"'])(
    'that shows 5 as %s is heard',
    async (format) => {
      const root = project('n: 5');
      expect(await asWorkbook(root, { n: formatted(5, { format }) })).toMatch(/^(conflict|changed) +R-1: n/m);
    },
  );

  test.each([
    [1234.567, '#,##0.00'],
    [0.05, '0%'],
    [-5, '0;(0)'],
    [1500, '0.00E+00'],
    [7, '000'],
  ])('that only spells %s as %s changes nothing', async (value, format) => {
    expect(await asWorkbook(project(`n: ${value}`), { n: formatted(value, { format }) })).toContain('up to date');
  });

  test('that was our CSV file does not bring its apostrophes in', async () => {
    const root = project('ver: "+5"', '-0');
    expect(await asWorkbook(root, {})).toContain('up to date');
    await asWorkbook(root, { ver: "'+6" });
    expect(read(root, 'a.req')).toContain('ver: "+6"');
  });

  test('has its unknown signs named', async () => {
    const Text = rich('Is ', ['<rFont val="Wingdings"/>', 'x']);
    expect(await asWorkbook(project('text: "Is x"'), { Text })).toMatch(/Wingdings.*D2/);
  });
});

describe('a CSV file that a spreadsheet has saved', () => {
  const pairs = (list) => list.split(/\s*[;\n]\s*/).map((pair) => pair.split(' → '));

  test.each(
    pairs(`3/4 → 03/04/26; 3/4 → 4-Mar; 3/4 → 2026-03-04; 1.5 → 01. Mai; 1.2.3 → 01.02.2003; MAR1 → Mar-01; (5) → -5
      1,500 → 1500; 1,500 → 1,5; 1.125 → 1125; 1E5 → 1.00E+05; 123456789012 → 1.23457E+11; 1 1/2 → 1.5; True → TRUE
      10:30 → 10:30:00 AM; 13:30 → 01:30:00 PM; 50% → 50.00%; 12.345% → 12.35%; $5 → $5.00; 1.10 → 1.1; 007 → 7`),
  )('may have turned %s into %s', (ours, theirs) => expect(mayBeConverted(theirs, ours)).toBe(true));

  test.each(
    pairs(`1.5 → 15; 1.2 → 1.2.1; 12.345 → 12.35; 5 → -5; 50% → 51%; 12.4% → 12%; 10:30 → 10:45; 3/4 → 4/3
      03/04/26 → 04/03/26; 5 → 5 mm; 1.5 → 1 piece; Lamp → Bell`),
  )('has not turned %s into %s', (ours, theirs) => expect(mayBeConverted(theirs, ours)).toBe(false));

  test('overwrites no title, text or attribute', async () => {
    const root = project('text: "(5)"\n  ver: "3/4"\n  n: 1.125', '1.10');
    const saved = { Title: '1.1', Text: '-5', ver: '03/04/26', n: '1125' };
    const back = editedCsv(await exported(root, 'csv'), ([row]) => void Object.assign(row, saved));
    expect((await merged(root, 'csv', back)).match(/^(conflict|changed)/gm)).toEqual(Array(4).fill('conflict'));
  });
});

describe('a cell that shows Markdown', () => {
  async function edited(ours, Text) {
    const root = project(`text: ${JSON.stringify(ours)}`);
    const back = editedCsv(await exported(root, 'csv'), ([row]) => void Object.assign(row, { Text }));
    return { root, back, output: await merged(root, 'csv', back) };
  }
  const TABLE = '| a | b |\n| --- | --- |\n| 1 | 2 |';

  test.each([
    [TABLE, `${TABLE} 3 |`, 'would hide "3"'],
    ['1. one\n2. two\n3. three', '1. one\n3. three', 'would show 3 as 2'],
    ['1. a\n2. b\n3. c', '1. a\n3. c\n2. b', 'would show 3 as 2'],
    ['In **7 m** now.', 'In **5 m ** now.', 'no longer enclose'],
    ['Use `a_b` now.', 'Use `a`b*c` now.', 'no longer enclose'],
    ['Use `a_b` now.', 'Use `a*b` and 2*m*g.', 'would add'],
  ])('%j as %j is a conflict', async (ours, theirs, why) => {
    expect((await edited(ours, theirs)).output).toContain(why);
  });

  test.each([
    ['Use **x**.', 'Use **x**.\n\n[1]: ISO26262', /Use x.\s+\[1\]: ISO26262/],
    ['Use **x**.', 'Use **x**.\n\n<!-- not 5 -->', /<!-- not 5 -->/],
    ['- a\n- b', '- a\n- b\n+ 5 V', /b\n\n\+ 5 V/],
    ['1. a\n2. b', '1. a\n2. b\n3. c', /2\. b\s+3\. c/],
    [TABLE, `${TABLE}\n| 3 | 4 |`, /2\s+3\s+4/],
    ['A [spec](http://x/a).', 'A [plan](http://x/b).', /A plan\./],
  ])('%j as %j shows what was typed', async (ours, theirs, shown) => {
    const { root, back, output } = await edited(ours, theirs);
    expect(output).not.toContain('conflict');
    expect((await reportedItems(root))[0].text).toMatch(shown);
    expect(await merged(root, 'csv', back)).toContain('up to date');
  });
});

describe('ReqIF', () => {
  async function edited(theirs) {
    const root = project('text: "Use {{ N }} screws."');
    return merged(root, 'reqif', replaced(await exported(root, 'reqif'), 'reqif', ['Use 5 screws', theirs]));
  }

  test.each([
    'Use 10<xhtml:sup>5</xhtml:sup> screws',
    'Use <xhtml:sub>5</xhtml:sub> screws',
    'Use 5<xhtml:sup>x</xhtml:sup> screws',
    'Use <xhtml:del>5</xhtml:del> screws',
    '<xhtml:span style="text-decoration:line-through">Use 5 screws</xhtml:span>',
  ])('%s is a conflict for a {{ }} value', async (theirs) => expect(await edited(theirs)).toContain('conflict R-1'));

  test('a value may be stressed, and unknown signs are named', async () => {
    const output = await edited(
      'Use <xhtml:b>5</xhtml:b> screws <xhtml:span style="font-family:Wingdings">x</xhtml:span>',
    );
    expect(output).toMatch(/Wingdings.*R-1/);
    expect(output).not.toContain('conflict');
  });
});
