import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deliver, edit, folderWith, imported, put, read, succeed } from './project.js';

const answer = async (root, ...flags) => {
  await succeed(root, 'export', 'csv', '--delivery', 'in', '--out', 'answer.csv', ...flags);
  return read(root, 'answer.csv');
};

test('words over a limit that was edited here are quoted, and get no column in the answer', async () => {
  const table = (cell) => `ID,Text,Limit\nB-1,The frame shall hold.,1\nB-2,The lamp shall burn.,${cell}\n`;
  const { root } = await imported('v1.csv', table(40));
  edit(root, 'in/v1.req', 'limit: 40\n}', 'limit: 45\n}\n\nrequirement OWN-1 { text: "Ours." }');
  await deliver(root, 'v2.csv', table('TBD'));
  expect(read(root, 'in/v1.req')).toContain('limit was changed here and in the delivery, which has:\n  // | "TBD"');
  expect(await answer(root, '--share', 'OWN-1')).not.toContain('as_written');
});

test('a shared column that the customer copies stays ours', async () => {
  const rows = ['B-1,The frame shall hold.', 'B-2,The lamp shall burn.'];
  const { root } = await imported('v1.csv', `ID,Text\n${rows.join('\n')}\n`);
  put(root, { 'own.defs': 'attribute reply: Text on requirement\n' });
  for (const word of ['hold', 'burn']) edit(root, 'in/v1.req', `${word}."`, `${word}."\n  reply: "will ${word}"`);
  await answer(root, '--share', 'reply');
  edit(root, 'in/v1.req', 'will hold', 'may break');
  const next = `ID,Text,reply\n${rows[0]},will hold\n${rows[1]},not accepted\n`;
  await deliver(root, 'v2.csv', next);
  await deliver(root, 'v2.csv', next);
  expect(read(root, 'in/v1.req').match(/TODO.*\n.*/g)).toEqual([
    'TODO import conflict: reply is yours, but the delivery has:\n  // | "not accepted"',
  ]);
  expect(await answer(root)).toMatch(/Text,reply,Weft stamp\r?\n.*may break.*\r?\n.*will burn/);
  expect(await answer(root, '--share', 'none')).not.toContain('reply');
});

test.each(['xlsx', 'csv'])('another project reads the markup of an exported %s, and only that', async (format) => {
  const texts = ['It shall pump **10 l/min** below 10<sup>-3</sup> bar.', 'It shall be 2\\*3\\*4 mm.'];
  const items = texts.map((text, at) => `requirement S-${at} {\n  text: "${text}"\n}\n`);
  const ours = folderWith({ 'weft.json': '{}', 's.req': items.join('') });
  await succeed(ours, 'export', format, '--out', `s.${format}`);
  const { root } = await imported(`s.${format}`, readFileSync(join(ours, `s.${format}`)));
  for (const text of texts) expect(read(root, format === 'csv' ? 'in/s.req' : 'in/Items.req')).toContain(text);
  expect(await succeed(ours, 'import', `s.${format}`, '--merge')).toContain('up to date');
});

test('a plain ReqIF file after an archive keeps the files of the archive', async () => {
  const theirs = folderWith({
    'weft.json': '{}',
    'plan.png': 'picture',
    's.req': 'document "S"\nrequirement S-1 { text: "See ![plan](plan.png)" }\n',
  });
  for (const format of ['reqifz', 'reqif']) await succeed(theirs, 'export', format, '--out', `s.${format}`);
  const [archive, plain] = ['s.reqifz', 's.reqif'].map((name) => readFileSync(join(theirs, name)));
  const { root } = await imported('s.reqifz', archive);
  expect(await deliver(root, 's.reqif', plain)).toContain('stay as an earlier one had them: attachments/plan.png');
  expect(read(root, 'in/S.req')).toContain('(attachments/plan.png)');
  await succeed(root, 'export', 'reqifz', '--delivery', 'in', '--out', 'answer.reqifz');
  expect(readFileSync(join(root, 'answer.reqifz'), 'latin1')).toContain('plan.png');
  await deliver(root, 'next.reqifz', archive, '--force');
});
