import { describe, expect, test } from 'vitest';
import { light, reqif, stop } from './deliveries.js';
import { editedCsv, exported, merged, replaced, rowsOf } from './partner.js';
import { checked, deliver, edit, imported, itemsOf, put, read, succeed } from './project.js';

const TABLE = 'ID,Text,Parent\nB-1,The brake shall hold.,\nB-2,The lamp shall burn.,B-1\n';
const OWN = {
  'own.defs': 'const Flow = 4.5 kg\n',
  'own.req': 'requirement SYS-1 { text: "It shall work." }\n',
};
const answer = (root, format = 'csv', ...flags) => exported(root, format, '--delivery', 'in', ...flags);
const valuesOf = async (root, id) => (await itemsOf(root)).find((item) => item.id === id).attributes;
const filled = (sent, values, id = 'B-1') => editedCsv(sent, (_, row) => void Object.assign(row(id), values));
async function project(name = 'v1.csv', content = TABLE) {
  const { root } = await imported(name, content);
  put(root, OWN);
  // The delivery in ReqIF has a cost of its own.
  if (name.endsWith('.csv')) put(root, { 'cost.defs': 'attribute cost: Number on requirement\n' });
  return root;
}

describe('a new column', () => {
  test.each([
    ['customer', 'reviewer'],
    ['reviewer', 'customer'],
    ['other', 'reviewer', 'customer'],
  ])('is apart for each who adds it, in the order %s, %s', async (...order) => {
    const root = await project();
    put(root, { 'a.csv': 'ID,Text\nA-1,The frame shall carry 120 kg.\n' });
    await succeed(root, 'import', 'a.csv', '--out', 'other');
    const files = {
      customer: filled(await answer(root), { Comment: 'Theirs' }),
      reviewer: filled(await exported(root, 'csv'), { Comment: 'secret' }, 'B-2'),
      other: filled(await exported(root, 'csv', '--delivery', 'other'), { Comment: 'Of A' }, 'A-1'),
    };
    for (const who of order) expect(await merged(root, 'csv', files[who])).not.toContain('conflict');
    for (const who of order) expect(await merged(root, 'csv', files[who])).toContain('up to date');
    expect(rowsOf(await answer(root)).map(({ Comment }) => Comment)).toEqual(['Theirs', '']);
    expect(read(root, 'sent.csv')).not.toContain('secret');
    expect(Object.values(await valuesOf(root, 'B-2'))).toContain('secret');
    await checked(root);
  });

  test("of a reviewer joins neither a customer's empty column nor the one beside it", async () => {
    const root = await project('v1.csv', 'ID,Text,Comment,Remark\nB-1,The brake shall hold.,,Theirs\n');
    const back = editedCsv(await exported(root, 'csv'), (rows) =>
      rows.map((row) => ({ Remark: 'secret', ...row, Comment: 'secret', Rationale: 'Ours' })),
    );
    await merged(root, 'csv', back);
    expect(String(await answer(root))).toMatch(/^(?![^]*secret)[^]*Theirs/);
    expect((await valuesOf(root, 'B-1')).rationale).toBe('Ours');
  });

  test.each(['csv', 'reqif'])(
    'of a customer stays out of ours, and goes back under their name in %s',
    async (format) => {
      const root = await project();
      edit(root, 'in/v1.req', 'hold."', 'hold."\n  cost: 77');
      const back = filled(await answer(root), { Cost: '50', Rationale: 'Because', Status: 'approved' });
      expect(await merged(root, 'csv', back)).not.toContain('conflict');
      const values = await valuesOf(root, 'B-1');
      expect(values).toMatchObject({ cost: 77, partner_cost: '50', partner_rationale: 'Because' });
      expect([values.rationale, values.status]).toEqual([undefined, undefined]);
      const sent = await answer(root, format);
      expect(String(sent)).toMatch(format === 'csv' ? /,Cost,/ : /LONG-NAME="cost"/);
      expect(String(sent)).not.toContain('partner_');
      expect(await merged(root, format, replaced(sent, format, ['Because', 'Since']))).toContain(
        'changed  B-1: partner_rationale\n',
      );
    },
  );

  test('is the same attribute in the next delivery', async () => {
    const root = await project();
    await merged(root, 'csv', filled(await answer(root), { Comment: 'One', Cost: '50' }));
    const next = (cost) =>
      `ID,Text,Comment,Cost\nB-1,The brake shall hold.,One,${cost}\nB-2,The lamp shall burn.,Two,7\n`;
    for (const cost of ['50', '60']) {
      expect(await deliver(root, 'v2.csv', next(cost))).not.toContain('conflict');
      expect(await valuesOf(root, 'B-1')).toEqual({ comment: 'One', partner_cost: cost });
    }
    expect(await valuesOf(root, 'B-2')).toEqual({ comment: 'Two', partner_cost: '7' });
    await checked(root);
  });

  test('may have another value in the next delivery, which conflicts only with an edit of ours', async () => {
    const root = await project();
    const back = editedCsv(await answer(root), (rows) => rows.map((row) => ({ ...row, Comment: `On ${row.ID}` })));
    await merged(root, 'csv', back);
    edit(root, 'in/v1.req', 'On B-2', 'Ours');
    const next = 'ID,Text,Comment\nB-1,The brake shall hold.,New\nB-2,The lamp shall burn.,New\n';
    expect((await deliver(root, 'v2.csv', next)).match(/^conflict .*?:/gm)).toEqual(['conflict B-2:']);
    expect(await valuesOf(root, 'B-1')).toEqual({ comment: 'New' });
  });

  test('is the same attribute in a next delivery in ReqIF that goes on from our answer', async () => {
    const root = await project('v1.reqif', reqif([stop, light]));
    edit(root, 'in/Brakes.req', 'text:', 'rationale: "secret"\n  text:');
    await merged(root, 'csv', filled(await answer(root), { Rationale: 'Because' }));
    const next = replaced(await answer(root, 'reqif'), 'reqif', ['Because', 'Since']);
    expect(await deliver(root, 'v2.reqif', next)).not.toContain('conflict');
    expect(await valuesOf(root, 'B-1')).toMatchObject({ rationale: 'secret', partner_rationale: 'Since' });
    expect(String(await answer(root, 'reqif'))).not.toContain('secret');
    await checked(root);
  });
});

test('a link that the answer kept back is no change, and stays when the customer edits its cell', async () => {
  const root = await project();
  edit(root, 'in/v1.req', 'refines B-1', 'refines B-1, SYS-1');
  const sent = await answer(root);
  expect(await merged(root, 'csv', sent)).not.toContain('Changed here');
  expect(await merged(root, 'csv', filled(sent, { Parent: '' }, 'B-2'))).not.toContain('conflict');
  expect(read(root, 'in/v1.req')).toContain('refines SYS-1\n');
});

test.each([
  ['csv', (text) => TABLE.replace('The brake shall hold.', text)],
  ['reqif', (text) => reqif([{ ...stop, text }])],
])('a delivery in %s that repeats our values and mentions is no conflict', async (format, file) => {
  const root = await project(`v1.${format}`, file('The brake shall hold.'));
  const path = format === 'csv' ? 'in/v1.req' : 'in/Brakes.req';
  edit(root, path, 'hold.', 'hold {{ Flow }} as [[SYS-1]] does.');
  await answer(root, format);
  const output = await deliver(root, `v2.${format}`, file('The brake shall hold 4.5 kg as SYS-1 does.'));
  expect(output).toContain('repeats an answer of yours, so yours stays: B-1 text');
  expect(output).not.toContain('conflict');
  expect(read(root, path)).toContain('{{ Flow }} as [[SYS-1]]');
  expect(await deliver(root, `v3.${format}`, file('The brake shall hold 5 kg as SYS-1 does.'))).toContain('conflict');
});

describe('a column keeps its type', () => {
  const table = (cells) => `ID,Text,Limit\n${cells.map((cell, at) => `B-${at},It shall do ${at}.,${cell}\n`).join('')}`;

  test.each([
    [['1.5', '2', '3'], '2.5', 'TBD'],
    [['1', '2', '3'], '7', '1.500'],
    [['2027-01-01', '2027-01-02', '2027-01-03'], '2027-02-01', 'CW 12'],
    [['true', 'false', 'true'], 'false', 'open'],
    [['High', 'Low', 'High', 'Low', 'High', 'Low'], 'Low', '?'],
  ])('of %j where one cell does not fit', async (cells, ours, odd) => {
    const root = await project('v1.csv', table(cells));
    edit(root, 'in/v1.req', `limit: ${cells[0]}`, `limit: ${ours}`);
    const before = read(root, 'in/v1.req');
    const output = await deliver(root, 'v2.csv', table(cells.with(1, odd)));
    expect(output).toContain(`stand in limit_as_written: B-1 "${odd}"`);
    expect(output).not.toMatch(/conflict|B-0|B-2/);
    expect(await valuesOf(root, 'B-1')).toEqual({ limit_as_written: odd });
    await checked(root);
    await deliver(root, 'v3.csv', table(cells), '--force');
    expect(read(root, 'in/v1.req')).toBe(before);
  });

  test.each([[['1', '2']], [['', '']]])('of Number where the cells are %j', async (cells) => {
    const root = await project('v1.csv', table(['1.5', '2']));
    await deliver(root, 'v2.csv', table(cells));
    expect(read(root, 'in/v1.defs')).toContain('limit: Number');
  });
});
