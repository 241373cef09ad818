import { expect, test } from 'vitest';
import { editedCsv, exported, merged } from './partner.js';
import { deliver, edit, imported, read, weft } from './project.js';

const first = 'ID,Text,Limit,Refines\nR-1,The pump shall stop.,5,\nR-2,The lamp shall be red.,6,R-1\n';
const horn = { ID: 'R-4', Text: 'The horn shall sound.', Limit: '90' };

async function withRows(...added) {
  const { root } = await imported('v1.csv', first);
  const sent = await exported(root, 'csv', '--delivery', 'in');
  await merged(
    root,
    'csv',
    editedCsv(sent, (rows) => [...rows, ...added]),
  );
  return root;
}
const lastItem = (root) => read(root, 'in/v1.req').split('requirement R-4')[1];
const answering = async (root) => {
  const { stdout, stderr } = await weft(root, 'export', 'csv', '--delivery', 'in', '--out', 'a.csv', '--force');
  return stdout + stderr;
};

test('a delivery empties the cells and links of a merged row, and leaves our own values', async () => {
  const root = await withRows({ ...horn, Refines: 'R-1' });
  expect(lastItem(root)).toContain('R-1');
  edit(root, 'in/v1.req', 'limit: 90', 'limit: 90\n  rationale: "Ours"');
  const output = await deliver(root, 'v2.csv', `${first}R-4,The horn shall sound.,,\n`);
  expect(output).not.toMatch(/conflict R-4|lacks these/);
  expect(lastItem(root)).not.toMatch(/limit|R-1/);
  expect(lastItem(root)).toContain('rationale: "Ours"');
});

test('an emptied cell that we have edited since the merge is a conflict', async () => {
  const root = await withRows(horn);
  edit(root, 'in/v1.req', 'limit: 90', 'limit: 80');
  expect(await deliver(root, 'v2.csv', `${first}R-4,The horn shall sound.,,\n`)).toContain('conflict R-4');
  expect(lastItem(root)).toContain('limit: 80');
  expect(await answering(root)).toMatch(/conflicts are still open.*in\/v1.req:\d+/);
});

test('a merged value stays if the delivery lacks its column', async () => {
  const root = await withRows(horn);
  await deliver(
    root,
    'v2.csv',
    'ID,Text\nR-1,The pump shall stop.\nR-2,The lamp shall be red.\nR-4,The horn shall sound.\n',
  );
  expect(lastItem(root)).toContain('limit: 90');
});

test('a merged row is named until a delivery has it', async () => {
  const root = await withRows({ Text: horn.Text });
  expect(await deliver(root, 'v2.csv', `${first}R-3,The fan shall turn.,,\n`)).toMatch(/lacks these items.*: NEW-1\n/);
  expect(await deliver(root, 'v3.csv', `${first}R-4,${horn.Text},,\n`)).not.toContain('lacks these items');
});

test('an answer warns of a merged row whose ID a delivery has given to another', async () => {
  const root = await withRows(horn, { Text: 'The seat shall be heated.' });
  expect(await answering(root)).not.toMatch(/different items|still open/);
  await deliver(root, 'v2.csv', `${first}R-4,The seat shall be heated.,,\n`);
  const ids = (await exported(root, 'csv', '--delivery', 'in')).toString().match(/^R-4,/gm);
  expect(ids).toHaveLength(2);
  expect(await answering(root)).toContain('different items under the ID R-4');
});
