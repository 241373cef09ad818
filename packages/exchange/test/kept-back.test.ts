import { expect, test } from 'vitest';
import { exported, rowsOf } from './partner.js';
import { deliver, edit, imported } from './project.js';
import { formatted, STRUCK, workbook } from './workbook.js';

const struck = (cells) => cells.map((cell) => formatted(cell, { font: STRUCK }));
const book = (header = [], cell = []) =>
  workbook({
    Spec: [
      ['ID', 'Text', ...header],
      ['R-1', 'The pump shall stop.', ...cell],
      struck(['R-2', 'The lamp shall be red.', ...cell]),
      ['R-3', 'The fan shall be quiet.', ...cell],
    ],
  });
const answer = async (root, format, ...flags) => String(await exported(root, format, '--delivery', 'in', ...flags));

test('a struck row does not share our status, now or once a delivery has that column', async () => {
  const { root, output } = await imported('v1.xlsx', book());
  expect(output).toContain('have the status dropped');
  edit(root, 'in/Spec.req', 'stop."', 'stop."\n  status: proposed');
  for (const format of ['csv', 'reqif', 'json']) expect(await answer(root, format)).not.toMatch(/proposed|dropped/);
  expect(rowsOf(await answer(root, 'csv', '--share', 'status'))[0].status).toBe('proposed');
  await answer(root, 'csv', '--share', 'none');
  await deliver(root, 'v2.xlsx', book(['Status'], ['draft']));
  expect(rowsOf(await answer(root, 'csv'))[0].Status).toBe('draft');
  expect(await answer(root, 'csv')).not.toContain('proposed');
});

test('a status column of the delivery goes back beside a struck row', async () => {
  const { root } = await imported('v1.xlsx', book(['Status'], ['draft']));
  edit(root, 'in/Spec.req', 'status: draft', 'status: proposed');
  expect(rowsOf(await answer(root, 'csv'))[0].Status).toBe('proposed');
});

test('our title for a delivered document goes out only if titles are shared', async () => {
  const { root } = await imported('v1.xlsx', book());
  edit(root, 'in/Spec.req', '"Spec"', '"Spec of a slow payer"');
  for (const format of ['reqif', 'markdown', 'json']) expect(await answer(root, format)).not.toContain('slow payer');
  expect(await answer(root, 'reqif')).toContain('<TITLE>Spec</TITLE>');
  expect(await answer(root, 'reqif', '--share', 'title')).toContain('slow payer');
});

test('columns go back in the order of the delivery', async () => {
  const { root } = await imported('v1.csv', 'ID,Text,Comment,Limit,Comment\nR-1,It shall stop.,,5,second\n');
  expect(await answer(root, 'csv')).toContain('Text,Comment,Limit,Comment_2,Weft stamp');
});
