import { describe, expect, test } from 'vitest';
import { reqif, stop } from './deliveries.js';
import { editedCsv, exported, merged, replaced, rowsOf } from './partner.js';
import { checked, deliver, edit, folderWith, imported, itemsOf, put, read, succeed, weft } from './project.js';

const answer = (root, format = 'csv', ...flags) => exported(root, format, '--delivery', 'in', ...flags);
const textsOf = async (root) => (await itemsOf(root)).map(({ id, text }) => `${id} ${text}`);

describe("a table has the customer's IDs and headers", () => {
  const TABLE =
    'Req. No.,Description,Max. Load (kg),Section,Derived from\n' +
    'R-3,The frame shall hold.,120,Front,\nR-3,The lamp shall burn.,5,Rear,\nR-4,The bell shall ring.,1,Top,R-3\n';
  const project = async () => (await imported('v1.csv', TABLE, '--id-column', 'Req. No.')).root;

  test('and nothing that Weft has made up for them', async () => {
    const rows = rowsOf(await answer(await project()));
    expect(rows).toMatchObject(rowsOf(TABLE));
    expect(Object.keys(rows[0]).join()).not.toMatch(/uid|max_load|refines|section/);
  });

  test.each(['csv', 'xlsx'])('and comes back to the right items in %s', async (format) => {
    const root = await project();
    const sent = await answer(root, format);
    expect(await merged(root, format, sent)).toContain('up to date');
    const output = await merged(root, format, replaced(sent, format, ['burn', 'glow'], ['Rear', 'Back']));
    expect(output).toMatch(/changed {2}R-3_2: text, section\n/);
    expect(output).not.toMatch(/conflict|New attributes/);
  });

  test.each([
    ['sorted', (rows) => rows.reverse()],
    [
      'sorted without the stamps',
      (rows) => rows.toReversed().map((row, at) => ({ ...row, 'Weft stamp': rows[at]['Weft stamp'] })),
    ],
    ['without stamps', (rows) => rows.reverse().forEach((row) => delete row['Weft stamp'])],
  ])('also %s', async (_, change) => {
    const root = await project();
    const back = editedCsv(replaced(await answer(root), 'csv', ['burn', 'glow']), change);
    expect(await merged(root, 'csv', back, '--sent', 'sent.csv')).not.toContain('conflict');
    expect(await textsOf(root)).toEqual([
      'R-3 The frame shall hold.',
      'R-3_2 The lamp shall glow.',
      'R-4 The bell shall ring.',
    ]);
  });

  test('also after a delivery with other headers', async () => {
    const root = await project();
    const back = replaced(await answer(root), 'csv', ['ring', 'chime']);
    await deliver(root, 'v2.csv', TABLE.replace('Req. No.,Description', 'ID,Requirement'));
    expect(await merged(root, 'csv', back)).toContain('changed  R-4: text\n');
    expect(String(await answer(root))).toMatch(/^ID,Kind,Title,Requirement,/);
  });

  test('and is never imported as a copy, though another Weft project can answer it', async () => {
    const root = await project();
    const sent = await answer(root);
    expect((await weft(root, 'import', 'sent.csv', '--out', 'in')).stderr).toContain('this project exported it');
    const peer = (await imported('theirs.csv', sent)).root;
    edit(peer, 'in/theirs.req', 'burn', 'glow');
    const output = await merged(root, 'csv', await answer(peer));
    expect(output).toContain('changed  R-3_2: text\n');
    expect(output).not.toMatch(/conflict|New attributes/);
  });

  test('of ReqIF too', async () => {
    const { root } = await imported('v1.reqif', reqif([stop, { ...stop, uid: 'z', answer: 'Agreed' }]));
    const sent = await answer(root);
    expect(rowsOf(sent)[1]).toMatchObject({ ID: 'B-1', 'Supplier Comment': 'Agreed' });
    expect(await merged(root, 'csv', replaced(sent, 'csv', ['Agreed', 'No']))).toContain('B-1_2: supplier_comment\n');
  });
});

describe("an ID of ours that is also the customer's", () => {
  async function project() {
    const root = folderWith({
      'weft.json': '{}',
      'own.req': 'requirement R-1 { text: "It is secret." }\n',
      'v1.csv': 'ID,Text,Parent\nR-1,The frame shall hold.,\nR-2,The lamp shall burn.,R-1\n',
    });
    await succeed(root, 'import', 'v1.csv', '--out', 'in');
    put(root, { 'own.req': 'requirement R-1 { text: "It is secret." }\nrequirement S-1 { refines R-1, in.R-1 }\n' });
    return root;
  }

  test('is marked in a link, and a merge tells the two apart', async () => {
    const root = await project();
    const sent = await answer(root, 'csv', '--share', 'S-1,refines');
    expect(rowsOf(sent).find(({ ID }) => ID === 'S-1').Parent).toBe('R-1 (not yours), R-1');
    await merged(root, 'csv', replaced(sent, 'csv', ['R-1 (not yours), ', '']));
    expect(read(root, 'own.req')).toContain('refines in.R-1 }');
  });

  test.each(['csv', 'reqif', 'markdown'])('is marked on a shared item in %s', async (format) => {
    const root = await project();
    put(root, { 'own.req': 'requirement R-1 { text: "It is ours." }\n' });
    const sent = await answer(root, format, '--share', 'R-1');
    expect(String(sent)).toContain('R-1 (not yours)');
    if (format === 'markdown') return;
    expect(await merged(root, format, replaced(sent, format, ['ours.', 'mine.']))).toContain('changed  R-1: text\n');
  });
});

describe('a title or a text that the delivery lacks', () => {
  async function project() {
    const { root } = await imported(
      'v1.reqif',
      reqif([
        { uid: 'a', id: 'B-1', text: 'It shall stop.' },
        { uid: 'b', id: 'B-2', title: 'Light' },
      ]),
    );
    edit(root, 'in/Brakes.req', 'B-1 {', 'B-1 "A secret title" {');
    edit(root, 'in/Brakes.req', '"Light" {', '"Light" {\n  text: "A secret text"');
    edit(root, 'in/Brakes.req', '"Brakes" {', '"Brakes" {\n  text: "A secret preface"');
    return root;
  }

  test.each(['reqif', 'needs', 'rst', 'markdown', 'csv', 'json'])(
    'goes out in %s only if it is shared',
    async (format) => {
      const root = await project();
      expect(String(await answer(root, format))).not.toContain('secret');
      const shared = String(await answer(root, format, '--share', 'title,text'));
      for (const words of ['A secret title', 'A secret text']) expect(shared).toContain(words);
      expect(String(await answer(root, format, '--share', 'B-2,requirement')).match(/secret \w+/g)).toEqual([
        'secret text',
      ]);
    },
  );

  test('is no edit in a merge, and goes back if the partner wrote it', async () => {
    const root = await project();
    expect(await merged(root, 'csv', await answer(root))).toContain('up to date');
    edit(root, 'in/Brakes.req', ' "A secret title"', '');
    await merged(
      root,
      'csv',
      editedCsv(await answer(root), (_, row) => void (row('B-1').Title = 'Their title')),
    );
    expect(String(await answer(root, 'reqif'))).toContain('Their title');
  });
});

test('a cell that did not fit its column goes back in that column', async () => {
  const table = (cell) => `ID,Text,Limit\nB-1,The frame shall hold.,1\nB-2,The lamp shall burn.,${cell}\n`;
  const { root } = await imported('v1.csv', table(2));
  await deliver(root, 'v2.csv', table('TBD'));
  for (const format of ['reqif', 'needs', 'markdown', 'csv']) {
    const sent = await answer(root, format);
    expect(String(sent)).toContain('TBD');
    expect(String(sent)).not.toContain('as_written');
    if (/reqif|csv/.test(format)) expect(await merged(root, format, sent)).toContain('up to date');
  }
  const sent = await answer(root);
  expect(rowsOf(sent).map(({ Limit }) => Limit)).toEqual(['1', 'TBD']);
  expect(await merged(root, 'csv', replaced(sent, 'csv', [',TBD,', ',7,']))).not.toContain('conflict');
  expect((await itemsOf(root))[1].attributes).toEqual({ limit: 7 });
  await checked(root);
});
