import { expect, test } from 'vitest';
import { checked, deliver, folderWith, imported, itemsOf, succeed, weft } from './project.js';
import { formatted, rich, STRUCK, workbook, workbookParts, zipped } from './workbook.js';

const RAISED = '<vertAlign val="superscript"/>';
const LOWERED = '<vertAlign val="subscript"/>';
const struck = (value) => formatted(value, { font: STRUCK });

async function shown(sheet, ...flags) {
  const { root, output } = await imported('a.xlsx', workbook({ List: sheet }), ...flags);
  await checked(root);
  const items = (await itemsOf(root)).map(({ id, kind, title, text, attributes }) => ({
    id,
    kind,
    title,
    text,
    ...attributes,
  }));
  return { root, output, items };
}

test.each([
  [rich('Within ', [STRUCK, '7'], '5 m'), 'Within ~~7~~5 m', 'Within 5 m'],
  [rich('Not', [STRUCK, ' ever '], 'wet'), 'Not ~~ever~~ wet', 'Not wet'],
  [rich('10', [RAISED, '-6'], ' of CO', [LOWERED, '2']), '10⁻⁶ of CO₂', '10⁻⁶ of CO₂'],
  [rich('V', [LOWERED, 'max'], ' is e', [RAISED, 'x+1']), 'V<sub>max</sub> is e<sup>x+1</sup>', 'V_max is e^(x+1)'],
  [rich('10 ', ['<rFont val="Symbol"/>', 'm'], 's ', ['<rFont val="Symbol"/>', '£']), '10 μs ≤', '10 μs ≤'],
  [rich('It shall ', ['<b/>', 'not'], ' 2*m*g'), 'It shall **not** 2\\*m\\*g', 'It shall not 2*m*g'],
  [formatted(rich('All ', ['<b/><strike val="0"/>', 'bold']), { font: '<b/>' }), 'All bold', 'All bold'],
  ['A_x000D_B _x005F_x0041_', 'A\\\nB \\_x0041\\_', 'A B _x0041_'],
])('runs read as a text and as a title (%#)', async (cell, text, title) => {
  expect(
    (
      await shown([
        ['ID', 'Title', 'Text'],
        ['A-1', cell, cell],
      ])
    ).items,
  ).toMatchObject([{ title, text }]);
});

test('numbers are as their formats show them, and what that hides is named', async () => {
  const as = (format, value) => formatted(value, { format });
  const { items, output } = await shown([
    ['ID', 'Text', 'Share', 'Time', 'Cost', 'Version', 'Mass', 'Due'],
    [
      as('"S-"000', 7),
      'One two.',
      as('0%', 0.05),
      as('[h]:mm', 1.5),
      as('#,##0.00', 1200),
      1.9,
      as('0.0', 2.46),
      as('d/m/yy', 46056),
    ],
    [as('0.00', 1.1), 'Two one.', '', '', as('#,##0.00', 3.5), as('0.00', 1.1), as(';;;', 3)],
  ]);
  expect(items).toMatchObject([
    { id: 'S-007', share: '5%', time: '36:00', cost: 1200, version: '1.9', mass: 2.5, due: '2026-02-03' },
    { id: '1.10', cost: 3.5, version: '1.10' },
  ]);
  for (const note of [
    /fewer digits.*: G2\n/,
    /hides their value.*: G3\n/,
    /year-month-day: H2\n/,
    /as stored.*: cost\n/,
  ])
    expect(output).toMatch(note);
});

test('a workbook that counts from 1904 has the same days', async () => {
  const parts = workbookParts({
    List: [
      ['ID', 'Text', 'Due'],
      ['A-1', 'One two.', ['s="1"', '<v>44594</v>']],
    ],
  });
  parts['xl/workbook.xml'] = parts['xl/workbook.xml'].replace('<sheets>', '<workbookPr date1904="1"/>$&');
  const [{ attributes }] = await itemsOf((await imported('a.xlsx', zipped(parts))).root);
  expect(attributes.due).toBe('2026-02-03');
});

test('a merged cell counts in each row and column that it reaches, and hides what lies under it', async () => {
  const rows = [
    ['ID', 'Text', 'ASIL', 'Test', 'Review'],
    ['Braking'],
    ['A-1', 'One two.', 'D', 'yes'],
    ['A-2', 'Two one.', 'old', 'no', 'yes'],
  ];
  const { items } = await shown({ rows, merges: ['A2:E2', 'C3:C4', 'D3:E3'] });
  expect(items.slice(-2)).toMatchObject([
    { asil: 'D', review: 'yes' },
    { asil: 'D', test: 'no' },
  ]);
  expect(items[0]).toEqual({ id: 'SEC-1', kind: 'section', title: 'Braking' });
});

test('a struck row is dropped until a delivery has it again, and a struck value does not count', async () => {
  const rows = (mark) => [['ID', 'Text', 'Cost'], ['A-1', 'One two.', struck(7)], ['A-2', 'Two one.', 5].map(mark)];
  const { root, items, output } = await shown(rows(struck));
  expect(items).toEqual([
    { id: 'A-1', kind: 'requirement', text: 'One two.' },
    { id: 'A-2', kind: 'requirement', text: '~~Two one.~~', cost: 5, status: 'dropped' },
  ]);
  expect(output).toMatch(/struck out as a whole.*C2[^]*status dropped: A-2/);
  expect(await succeed(root, 'export', 'rst')).toContain('[struck out: Two one.]');
  await deliver(root, 'a.xlsx', workbook({ List: rows((cell) => cell) }));
  expect((await itemsOf(root))[1]).toMatchObject({ text: 'Two one.', verdict: 'open' });
});

test('hidden rows and columns are named, and a hidden column is not the text', async () => {
  const rows = [['ID', 'Text', 'Description'], ...[1, 2, 3, 4, 5, 6, 7].map((n) => [`A-${n}`, 'Old one.', 'New one.'])];
  const { items, output } = await shown({ rows, hiddenRows: [2, 4, 5, 6], hiddenColumn: 2 });
  expect(items.map(({ text }) => text)).toEqual(Array(7).fill('New one.'));
  expect(output).toContain('like the others: row 2, rows 4 to 6, column B');
});

test('a hidden sheet is imported only when it is asked for', async () => {
  const Old = {
    state: 'hidden',
    rows: [
      ['ID', 'Text'],
      ['A-1', 'Within 7 m.'],
      ['A-2', 'Two one.'],
    ],
  };
  const bytes = workbook({
    Old,
    New: [
      ['ID', 'Text'],
      ['A-1', 'Within 5 m.'],
    ],
  });
  expect((await imported('a.xlsx', bytes)).output).toMatch(/Sheet "New"[^]*"Old" \(hidden\)/);
  const { root } = await imported('a.xlsx', bytes, '--sheet', 'Old');
  expect(await deliver(root, 'a.xlsx', bytes)).toMatch(/Sheet "Old"[^]*up to date/);
  const cover = folderWith({
    'a.xlsx': workbook({
      Old,
      Cover: [
        ['Brakes', 'Bicycle'],
        ['Version', '3'],
      ],
    }),
  });
  expect((await weft(cover, 'import', 'a.xlsx', '--out', 'in')).stderr).toMatch(/only a hidden sheet[^]*--sheet/);
});

test.each([
  [
    [
      ['ID', 'Text', 'Voltage'],
      ['', '', 'Min', 'Max'],
    ],
    ['A1:A2', 'B1:B2', 'C1:D1'],
    ['voltage_min', 'voltage_max'],
  ],
  [
    [
      ['ID', 'Text', 'Voltage'],
      ['', '', 'Min', 'Max'],
    ],
    [],
    ['voltage_min', 'voltage_max'],
  ],
  [
    [
      ['', '', 'Supplier', 'Customer'],
      ['ID', 'Text', 'Cost', 'Cost'],
    ],
    [],
    ['supplier_cost', 'customer_cost'],
  ],
  [
    [
      ['ID', 'Text', 'Mass', 'Time'],
      ['', '', '[kg]', '(s)'],
    ],
    [],
    ['mass_kg', 'time_s'],
  ],
])('a header of two rows names the columns after both (%#)', async (header, merges, [first, second]) => {
  const { items } = await shown({ rows: [...header, ['A-1', 'One two.', 1, 2]], merges });
  expect(items).toEqual([{ id: 'A-1', kind: 'requirement', text: 'One two.', [first]: 1, [second]: 2 }]);
});

test('a header that is repeated for printing gives notes, with its merged cells', async () => {
  const header = [
    ['ID', 'Text', 'Cost'],
    ['Number', 'Wording'],
  ];
  const rows = [...header, ['A-1', 'One two.', 1], ...header, ['A-2', 'Two one.', 2]];
  const { items } = await shown({ rows, merges: ['C1:C2', 'C4:C5'] });
  expect(items.map(({ kind }) => kind)).toEqual(['note', 'requirement', 'note', 'note', 'requirement']);
});

test('a header of two lines without a group keeps its known names, and adds to the others', async () => {
  const rows = [
    ['ID', 'Text', 'Mass', 'Cost'],
    ['', 'in English', 'kg'],
    ['A-1', 'One two.', 1, 2],
  ];
  const { items } = await shown({ rows, merges: ['A1:A2', 'D1:D2'] });
  expect(items).toEqual([{ id: 'A-1', kind: 'requirement', text: 'One two.', mass_kg: 1, cost: 2 }]);
});

test('a row of totals is a note, and a requirement about a total is not', async () => {
  const sum = ['', '<f>SUM(C2:C3)</f><v>3</v>'];
  const rows = [
    ['ID', 'Text', 'Cost'],
    ['A-1', 'Total', 1],
    ['A-2', 'The total shall hold.', sum],
    ['Total:', '', 4],
    ['', 'Effort', sum],
  ];
  const { items, output } = await shown(rows);
  expect(items.map(({ kind }) => kind)).toEqual(['requirement', 'requirement', 'note', 'note']);
  expect(output).toContain('totals became notes: NOTE-1, NOTE-2');
});

test('signs of a picture font are named', async () => {
  const tick = formatted('ü', { font: '<name val="Wingdings"/>' });
  expect(
    (
      await shown([
        ['ID', 'Text', 'Done'],
        ['A-1', 'One two.', tick],
      ])
    ).output,
  ).toMatch(/Wingdings.*: C2\n/);
});

test('in a later workbook, a number that its format changes is named, and arrives as it is shown', async () => {
  const rows = (cells) => [['ID', 'Text', 'Limit'], ...cells.map((cell, at) => [`A-${at}`, 'It shall hold.', cell])];
  const { root } = await shown(rows([5, 25, 2, 12, 1200]));
  const formats = [
    [5, '0" mA"'],
    [25, '"≥"0'],
    [0.02, '0%'],
    [12000, '0,'],
    [1200, '#,##0.00'],
  ];
  const cells = formats.map(([value, format]) => formatted(value, { format }));
  const output = await deliver(root, 'b.xlsx', workbook({ List: rows(cells) }));
  expect(output).toContain('A-0 "5 mA", A-1 "≥25", A-2 "2%"');
  expect((await itemsOf(root)).map(({ attributes }) => attributes)).toEqual([
    ...['5 mA', '≥25', '2%'].map((text) => ({ limit_as_written: text })),
    { limit: 12 },
    { limit: 1200 },
  ]);
});
