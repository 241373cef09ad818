import { expect, test } from 'vitest';
import { light, quiet, reqif, stop } from './deliveries.js';
import { editedCsv, exported, merged, rowsOf } from './partner.js';
import { deliver, edit, imported, put, read, weft } from './project.js';

const PATH = 'in/v1.req';
const TEXTS = ['It shall stop.', 'It shall light up.', 'It shall be quiet.'];
const table = (headers, ...rows) =>
  [`ID,Text${headers}`, ...TEXTS.map((text, at) => `R-${at + 1},${text}${rows[at] ?? ''}`)].join('\n');
const answer = (root, ...flags) => exported(root, 'csv', '--delivery', 'in', ...flags);

test('a private link stays private when deliveries begin to use that link', async () => {
  const { root } = await imported('v1.csv', table(''));
  edit(root, PATH, 'R-1 {', 'R-1 {\n  refines R-3');
  const parents = async (...flags) => rowsOf(await answer(root, ...flags)).map(({ Parent }) => Parent);
  await deliver(root, 'v2.csv', table(',Parent', ',', ',R-3', ','));
  expect(await parents()).toEqual(['', 'R-3', '']);
  await deliver(root, 'v3.csv', table(',Parent', ',R-2', ',R-3', ','));
  expect(await parents()).toEqual(['R-2', 'R-3', '']);
  expect((await parents('--share', 'refines'))[0]).toContain('R-3');
});

test('so it does in ReqIF', async () => {
  const file = (needs) => reqif([stop, { ...light, needs }, quiet]).replace('"Needs"', '"Parent"');
  const { root } = await imported('v1.reqif', file([]));
  edit(root, 'in/Brakes.req', 'B-3 {', 'B-3 {\n  refines B-1');
  await deliver(root, 'v2.reqif', file(['a']));
  const count = async (...flags) =>
    String(await exported(root, 'reqif', '--delivery', 'in', ...flags)).match(/<SPEC-RELATION /g).length;
  expect([await count(), await count('--share', 'refines')]).toEqual([1, 2]);
});

async function replied() {
  const { root } = await imported('v1.csv', table(',OEM,Comment,Supplier,Comment', ',open,Confirm,,'));
  edit(root, PATH, 'R-1 {', 'R-1 {\n  comment_2: "No"');
  return root;
}

test.each([
  [',OEM,Comment,Safety,Comment,Supplier,Comment', ',open,Confirm,,,,'],
  [',Supplier,Comment', ',,'],
  [',Supplier,Comment,OEM,Comment', ',,,open,Confirm'],
])('a reply stays in its column among %s', async (headers, row) => {
  const root = await replied();
  await deliver(root, 'v2.csv', table(headers, row));
  expect(await deliver(root, 'v2.csv', table(headers, row))).toContain('up to date');
  const [first] = rowsOf(await answer(root));
  const columns = Object.keys(first);
  expect(columns[columns.indexOf('Supplier') + 1]).toBe('Comment_2');
  expect(first).toMatchObject({ Comment: 'Confirm', Comment_2: 'No' });
});

test('a delivery that leaves the column of a reply in doubt is refused', async () => {
  const root = await replied();
  const next = table(',OEM,Comment,Supplier,Comment,Comment', ',open,Confirm,,,');
  put(root, { 'v2.csv': next });
  expect((await weft(root, 'import', 'v2.csv', '--out', 'in')).stderr).toContain('your values in comment_2');
  edit(root, PATH, 'comment_2: "No"', '');
  await deliver(root, 'v2.csv', next);
});

test('where the record lacks the columns, a header that comes more often is refused', async () => {
  const root = await replied();
  const record = JSON.parse(read(root, 'in/.weft-import/v1.json'));
  delete record.origin.columns;
  put(root, {
    'in/.weft-import/v1.json': JSON.stringify(record),
    'v2.csv': table(',OEM,Comment,Safety,Comment,Supplier,Comment'),
  });
  expect((await weft(root, 'import', 'v2.csv', '--out', 'in')).stderr).toContain('your values in comment_2');
  await deliver(root, 'v2.csv', table(',OEM,Comment,Supplier,Comment'));
});

test("a status goes back in the partner's capitals, and their edit of it is merged", async () => {
  const { root } = await imported('v1.csv', table(',Status', ',Approved', ',Draft', ',DRAFT'));
  const sent = await answer(root);
  expect(rowsOf(sent).map(({ Status }) => Status)).toEqual(['Approved', 'Draft', 'DRAFT']);
  await merged(
    root,
    'csv',
    editedCsv(sent, (_, row) => void (row('R-2').Status = 'Approved')),
  );
  expect(read(root, PATH).match(/status: \w+|TODO/g)).toEqual([
    'status: approved',
    'status: approved',
    'status: draft',
  ]);
});
