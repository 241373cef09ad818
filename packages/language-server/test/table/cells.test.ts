import { expect, test } from 'vitest';
import { openSheet } from './sheet.js';

const TEXT = `goal G-1 "Light"
goal G-2 "Small"
goal \`G 3, old\`
goal G-4 { status: dropped }

requirement R-1 "Mass" { // agreed
  text: "It weighs at most {{ MaxMass }}, as [[G-1]] asks."
  refines   G-1 // why
  mass: 1.23456789 kg
  require MaxMass < 1 g
}
requirement R-2 { mass: 2 * MaxMass; rationale: Intro }
`;

test('a file is rows and columns, with each problem in its cell', async () => {
  const { table } = await openSheet(TEXT);
  const { columns, rows, kinds } = await table();
  expect(columns.filter(({ isUsed }) => isUsed).map(({ label }) => label)).toEqual([
    ...['ID', 'Title', 'Text', 'Verdict', 'Status', 'Kind', 'Refines', 'Mass', 'Rationale', 'Require'],
  ]);
  expect(kinds).toEqual(['goal', 'requirement', 'set', 'note', 'section']);
  expect(rows[4].cells).toMatchObject({
    'attribute:text': {
      text: 'It weighs at most 90 g, as G-1 asks.',
      source: 'It weighs at most {{ MaxMass }}, as [[G-1]] asks.',
      marks: [
        [18, 22],
        [27, 30],
      ],
    },
    'attribute:mass': { text: '1.23456789 kg', order: 1.23456789 },
    'member:constraint': { text: 'MaxMass < 1 g', problems: [{ severity: 'error' }] },
    verdict: { text: 'failed' },
  });
  expect(rows[5].cells['attribute:mass']).toMatchObject({ text: '180 g', locked: 'A formula gives this value.' });
});

test.each([
  ['title', 'Say "no"', '"Mass"', '"Say \\"no\\""'],
  ['attribute:text', 'Below {{ MaxMass }}, as [[G-1]] asks.', 'It weighs at most', 'Below'],
  ['attribute:text', 'It weighs {{ 1 }} [[G-2]] {{ MaxMass }}, as [[G-1]] asks.', 'at most', '\\{{ 1 }} \\[[G-2]]'],
  ['attribute:mass', ' 5 g ± 1 g ', '1.23456789 kg', '5 g ± 1 g'],
  ['attribute:mass', '', '  mass: 1.23456789 kg\n', ''],
  ['attribute:priority', 'ON HOLD', ' kg\n', ' kg\n  priority: `on hold`\n'],
  ['attribute:levels', 'must; could', ' kg\n', ' kg\n  levels: [must, could]\n'],
  ['attribute:sizes', '1 m, 2 m', ' kg\n', ' kg\n  sizes: [1 m, 2 m]\n'],
  ['attribute:issues', 'A-1, A-2\nB', ' kg\n', ' kg\n  issues: ["A-1, A-2", "B"]\n'],
  ['attribute:safe', 'TRUE', ' kg\n', ' kg\n  safe: true\n'],
  ['attribute:owner', ['Ann'], ' kg\n', ' kg\n  owner: Ann\n'],
  ['link:refines', 'G-2, G-1', 'G-1 //', 'G-1, G-2 //'],
  ['link:refines', 'G 3, old', 'G-1 //', '`G 3, old` //'],
  ['link:see', 'external "IEC 1, part 2"; G-2', ' kg\n', ' kg\n  see external "IEC 1, part 2", G-2\n'],
])('%s set to %j changes only that value', async (column, value, before, after) => {
  const { set, cell } = await openSheet(TEXT);
  expect(await set('R-1', column, value)).toBe(TEXT.replace(before, after));
  expect((await cell('R-1', column))?.problems).toBeUndefined();
});

test.each([
  ['attribute:mass', '5 s', /Mass/],
  ['attribute:mass', 'MaxMass', /Text/],
  ['attribute:mass', '1,5 kg', /Text/],
  ['attribute:sizes', '1,5 m', /Text/],
  ['attribute:due', '2026-02-30', /2026-02-30/],
  ['attribute:priority', 'mustt', /must/],
  ['attribute:priority', 'Usual', /Text/],
  ['attribute:owner', 'Ann, Bob', /takes one/],
  ['link:refines', 'G-9', /G-9/],
  ['link:refines', 'Ann', /must point to/],
])('the wrong %s %j is kept, shows its error, and can be mended', async (column, value, message) => {
  const { set, cell } = await openSheet(TEXT);
  await set('R-1', column, value);
  expect(await cell('R-1', column)).toMatchObject({
    text: value,
    problems: [{ severity: 'error', message: expect.stringMatching(message) }],
  });
  await set('R-1', column, '');
  expect(await cell('R-1', column)).toBeUndefined();
});

test('a pasted text keeps the values whose figures it still has, and says which it lost', async () => {
  const { change } = await openSheet(TEXT);
  const paste = (value) => change({ cells: [{ row: 'R-1', column: 'attribute:text', value }], isPasted: true });
  expect(await paste('All weighs at most 90 g, as G-1 asks.')).toMatchObject({
    text: TEXT.replace('It weighs', 'All weighs'),
    remarks: [],
  });
  expect(await paste('It weighs at most 190 g, as G-1 asks.')).toMatchObject({
    text: TEXT.replace('{{ MaxMass }}', '190 g'),
    remarks: [
      expect.stringContaining('"Text" of R-1 no longer has {{ MaxMass }}. The checks still use the named value'),
    ],
  });
});

test.each([
  ['R-2', 'attribute:mass', /formula/],
  ['R-2', 'attribute:rationale', /formula/],
  ['R-1', 'verdict', /works it out/],
  ['R-1', 'id', /renamed/],
  ['G-1', 'attribute:mass', /goal has none/],
])('one cell that cannot be set stops all: %s, %s', async (row, column, message) => {
  const { change } = await openSheet(TEXT);
  const cells = [
    { row: 'G-2', column: 'title', value: 'x' },
    { row, column, value: '1 g' },
  ];
  await expect(change({ cells })).rejects.toThrow(message);
});

test('the lists hold the values of an enum, and the targets that fit', async () => {
  const { choices } = await openSheet(TEXT);
  const values = async (column) => (await choices('R-1', column)).map(({ value }) => value);
  expect(await values('attribute:priority')).toEqual(['could', 'should', 'must', 'on hold']);
  expect(await values('link:refines')).toEqual(['`G 3, old`', 'G-1', 'G-2', 'R-2']);
  expect(await choices('R-1', 'attribute:owner')).toEqual([{ value: 'Ann', detail: 'Ann Lee' }, { value: 'Bob' }]);
});

test('an edit for an older text finds its row, or is refused', async () => {
  const text = 'note A "a"\nsection "Same"\nsection "Same"\n';
  const { table, type, change } = await openSheet(text);
  const [note, twin] = (await table()).rows;
  const retitle = ({ key, cells }) =>
    change({ cells: [{ row: key, column: 'title', value: 'x', was: cells.title.text }] });
  type(`section "Same"\n${text}`);
  await expect(retitle(twin)).rejects.toThrow('has changed meanwhile');
  expect((await retitle(note)).text).toBe(`section "Same"\n${text.replace('"a"', '"x"')}`);
  await expect(retitle(note)).rejects.toThrow('has changed meanwhile');
  type('note B "a"');
  await expect(retitle(note)).rejects.toThrow('has changed meanwhile');
});

test('a file with a syntax error is shown, and not changed', async () => {
  const { table, set } = await openSheet('note A "a"\nnote B { text: "open }\n');
  expect(await table()).toMatchObject({
    rows: [{ key: 'A' }, { key: 'B' }],
    locked: expect.stringContaining('line 2'),
  });
  await expect(set('A', 'title', 'x')).rejects.toThrow('line 2');
});

test.each([
  [['G-1', 'G-2', 'G-3'], 'refines G-1, G-2 when (A or B); refines G-3', []],
  [
    'G-2 when (A or B), G-3',
    'refines G-2 when (A or B); refines G-3',
    ['"Refines" of R no longer has G-1 when (A or B).'],
  ],
  ['G-1, G-2', 'refines G-1, G-2 when (A or B)', []],
  [['G-3'], 'refines G-3', [expect.stringContaining('G-2 when (A or B)')]],
])('links keep their conditions, and a new one gets none: %j', async (value, body, remarks) => {
  const text = (body) => `goal G-1; goal G-2; goal G-3\nrequirement R { ${body} }`;
  const { change, cell } = await openSheet(text('refines G-1, G-2 when (A or B)'));
  expect((await cell('R', 'link:refines')).text).toBe('G-1 when (A or B), G-2 when (A or B)');
  const answer = await change({ cells: [{ row: 'R', column: 'link:refines', value }] });
  expect([answer.text.replace(/ +/g, ' '), answer.remarks]).toEqual([text(body), remarks]);
});

test('a pasted figure whose point may part the thousands is pointed out', async () => {
  const { change } = await openSheet(TEXT);
  const { remarks } = await change({
    cells: [{ row: 'R-1', column: 'attribute:mass', value: '1.500 g' }],
    isPasted: true,
  });
  expect(remarks).toEqual(['In "Mass" of R-1, 1.500 means 1.5, not 1500.']);
});
