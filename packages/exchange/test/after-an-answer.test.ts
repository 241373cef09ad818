import { describe, expect, test } from 'vitest';
import { light, quiet, reqif, stop } from './deliveries.js';
import { editedCsv, exported, merged, replaced, rowsOf } from './partner.js';
import { checked, deliver, edit, folderWith, imported, itemsOf, put, read, succeed } from './project.js';

describe('a delivery with the stamps of our answer', () => {
  const PATH = 'in/Brakes.req';
  /** The customer asked for 4 h, and we answered 3 h. */
  async function answered() {
    const { root } = await imported('v1.reqif', reqif([{ ...stop, text: 'It shall burn 4 h.' }, light, quiet]));
    edit(root, PATH, '4 h', '3 h');
    return { root, sent: await exported(root, 'reqif', '--delivery', 'in') };
  }

  test.each([
    ['3 h', '4 h', '4 h', false],
    ['3 h', '5 h', '5 h', false],
    ['4 h', '3 h', '4 h', false],
    ['2 h', '3 h', '2 h', false],
    ['2 h', '4 h', '2 h', true],
    ['4 h', '5 h', '4 h', true],
  ])('where we have %s and it has %s, leaves %s', async (ours, theirs, result, isConflict) => {
    const { root, sent } = await answered();
    edit(root, PATH, '3 h', ours);
    const back = replaced(sent, 'reqif', ['burn 3 h', `burn ${theirs}`]);
    expect((await deliver(root, 'v2.reqif', back)).includes('conflict')).toBe(isConflict);
    expect(read(root, PATH)).toContain(`text: "It shall burn ${result}."`);
    expect(await deliver(root, 'v2.reqif', back)).toContain('up to date');
  });

  test('does not undo a later edit because it still has those stamps', async () => {
    const { root, sent } = await answered();
    const back = replaced(sent, 'reqif', ['burn 3 h', 'burn 4 h']);
    await deliver(root, 'v2.reqif', back);
    edit(root, PATH, '4 h', '3 h');
    await deliver(root, 'v3.reqif', replaced(back, 'reqif', ['be quiet', 'be still']));
    expect(read(root, PATH)).toMatch(/burn 3 h[^]*be still/);
  });
});

describe('what is ours stays ours', () => {
  const TABLE = 'ID,Text\nA-1,The brake shall hold.\nA-2,The lamp shall burn.\n';

  test.each([
    ['Rationale', 'rationale: "secret"'],
    ['Status', 'status: approved'],
  ])('when the customer adds the column %s', async (header, value) => {
    const { root } = await imported('v1.csv', TABLE);
    edit(root, 'in/v1.req', 'hold."', `hold."\n  ${value}`);
    await deliver(root, 'v2.csv', `ID,Text,${header}\nA-1,The brake shall hold.,\nA-2,The lamp shall burn.,Theirs\n`);
    const rows = rowsOf(await exported(root, 'csv', '--delivery', 'in'));
    expect(rows.map((row) => row[header])).toEqual(['', 'Theirs']);
    expect(read(root, 'sent.csv')).not.toMatch(/secret|approved/);
    await checked(root);
  });

  test('when a ReqIF delivery gains an attribute of that name', async () => {
    const { root } = await imported('v1.reqif', reqif([stop, quiet]));
    edit(root, 'in/Brakes.req', 'quiet."', 'quiet."\n  rationale: "secret"');
    const next = reqif([{ ...stop, answer: 'Theirs' }, quiet]).replace('Supplier Comment', 'Rationale');
    await deliver(root, 'v2.reqif', next);
    expect(String(await exported(root, 'reqif', '--delivery', 'in'))).toMatch(/^(?![^]*secret)[^]*Theirs/);
  });

  test('when it is a link of their sort to something outside', async () => {
    const { root } = await imported('v1.csv', 'ID,Text,Parent\nA-1,It shall hold.,\nA-2,It shall grip.,"A-1, FAR-1"\n');
    edit(root, 'in/v1.req', 'hold."', 'hold."\n  refines external "SECRET-1"');
    const refined = async (...flags) =>
      rowsOf(await exported(root, 'csv', '--delivery', 'in', ...flags)).map(({ Parent }) => Parent);
    expect(await refined()).toEqual(['', 'A-1, FAR-1']);
    expect(await refined('--share', 'refines')).toEqual(['SECRET-1', 'A-1, FAR-1']);
  });
});

describe('a row that a customer added to an answer', () => {
  const OURS = 'ID,Text\nR-1,The frame shall carry 120 kg.\n';
  async function withRow(ID) {
    const root = folderWith({ 'weft.json': '{}', 'a.csv': 'ID,Text\nR-1,The brake shall hold.\n', 'b.csv': OURS });
    await succeed(root, 'import', 'a.csv', '--out', 'other');
    await succeed(root, 'import', 'b.csv', '--out', 'in');
    const sent = await exported(root, 'csv', '--delivery', 'in');
    await merged(
      root,
      'csv',
      editedCsv(sent, (rows) => [...rows, { ID, Text: 'A secret of B.', Remark: 'New' }]),
    );
    return root;
  }

  test('goes back to that customer, and to no other, wherever it is moved', async () => {
    const root = await withRow('R-2');
    const sent = await exported(root, 'csv', '--delivery', 'in');
    expect(rowsOf(sent)[1]).toMatchObject({ ID: 'R-2', Text: 'A secret of B.', Remark: 'New' });
    expect(await merged(root, 'csv', sent)).toContain('up to date');
    const [rest, row] = read(root, 'in/b.req').split(/(?=requirement R-2)/);
    put(root, { 'in/b.req': rest, 'moved.req': `package ${/package (.*)/.exec(rest)[1]}\n${row}` });
    expect(String(await exported(root, 'csv', '--delivery', 'other', '--share', 'requirement'))).not.toContain(
      'secret',
    );
  });

  test.each([
    ['R-2', 'R-2'],
    ['', 'R-7'],
  ])('as "%s" is the %s of their next delivery', async (before, after) => {
    const root = await withRow(before);
    expect(await deliver(root, 'b2.csv', `${OURS}${after},A secret of B.\n`)).not.toContain('conflict');
    expect(
      (await itemsOf(root)).filter(({ text }) => text.includes('secret')).map(({ id }) => id.split('.')[1]),
    ).toEqual([after]);
    await checked(root);
    await deliver(root, 'b3.csv', `${OURS}${after},A secret of B and more.\n`);
    expect(read(root, 'in/b.req')).toContain('text: "A secret of B and more."');
  });
});

test('an added row that was renamed here is not copied, and its old ID may pass to another customer', async () => {
  const tables = { a: 'ID,Text\nA-1,The brake shall hold.\n', b: 'ID,Text\nB-1,The frame shall carry 120 kg.\n' };
  const root = folderWith({ 'weft.json': '{}', 'a.csv': tables.a, 'b.csv': tables.b });
  const answer = (folder) => exported(root, 'csv', '--delivery', folder, '--share', 'requirement');
  const addRow = async (folder, Text) =>
    merged(
      root,
      'csv',
      editedCsv(await answer(folder), (rows) => [...rows, { Text }]),
    );
  await succeed(root, 'import', 'a.csv', '--out', 'ca');
  await succeed(root, 'import', 'b.csv', '--out', 'in');
  await addRow('in', 'A secret of B.');
  edit(root, 'in/b.req', 'NEW-1', 'B-2');
  expect(await addRow('ca', 'A secret of A.')).toContain('NEW-1');
  expect(String(await answer('ca')).match(/secret of ./g)).toEqual(['secret of A']);
  await deliver(root, 'b2.csv', `${tables.b}B-2,A secret of B.\n`);
  expect(String(await answer('in')).match(/secret of ./g)).toEqual(['secret of B']);
  expect(await itemsOf(root)).toHaveLength(4);
});

test('an object that a customer added to an answer in ReqIF is theirs too', async () => {
  const { root } = await imported('v1.reqif', reqif([stop]));
  put(root, { 'a.csv': 'ID,Text\nA-1,The lamp shall burn.\n' });
  await succeed(root, 'import', 'a.csv', '--out', 'other');
  const sent = await exported(root, 'reqif', '--delivery', 'in');
  await merged(root, 'reqif', reqif([stop, quiet]), '--sent', 'sent.reqif');
  expect(String(sent)).not.toContain('quiet');
  expect(String(await exported(root, 'reqif', '--delivery', 'in'))).toMatch(/<SPEC-OBJECT IDENTIFIER="c"[^]*quiet/);
  expect(String(await exported(root, 'csv', '--delivery', 'other', '--share', 'requirement'))).not.toContain('quiet');
  expect(await deliver(root, 'v2.reqif', reqif([stop, quiet]))).not.toContain('conflict');
  expect((await itemsOf(root)).map(({ id }) => id).sort()).toEqual(['A-1', 'B-1', 'B-3']);
});
