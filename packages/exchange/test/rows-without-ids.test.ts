import { expect, test } from 'vitest';
import { deliver, edit, imported, itemsOf, put, read, snapshot } from './project.js';

const lamp = (number, part, volts) =>
  `${number} ${part} lamp,,\nVoltage,The ${part} lamp shall work at ${volts} V.,${part}\nSealing,The housing shall meet IP67.,${part}\n`;
const table = (...chapters) => `Title,Text,Part\n${chapters.join('')}`;
const comment = (root, id) => edit(root, 'in/v1.req', `requirement ${id} `, `// Ours\nrequirement ${id} `);
const textsOf = async (root) => Object.fromEntries((await itemsOf(root)).map(({ id, text }) => [id, text]));

test.each([6, 9])('a new chapter of like rows takes no item of the next, which has %i V', async (volts) => {
  const { root } = await imported('v1.csv', table(lamp(1, 'front', 12), lamp(2, 'rear', 6)));
  for (const id of ['REQ-5', 'REQ-6']) comment(root, id);
  const next = table(lamp(1, 'front', 12), lamp(2, 'side', 24), lamp(3, 'rear', volts));
  const output = await deliver(root, 'v2.csv', next);
  expect(output).not.toContain('conflict');
  expect(output.includes('keep what you added: REQ-5')).toBe(volts !== 6);
  const rear = (await itemsOf(root)).slice(-3);
  expect(rear.map(({ id }) => id)).toEqual(['REQ-4', 'REQ-5', 'REQ-6']);
  const before = snapshot(root);
  await deliver(root, 'v2.csv', next);
  expect(snapshot(root)).toEqual(before);
});

test('a row that gains a word keeps its item', async () => {
  const rows = (...texts) => `ID,Text\nR-1,The lamp shall be red.\n${texts.map((text) => `,${text}\n`).join('')}`;
  const { root } = await imported('v1.csv', rows('The box shall be of cardboard.'));
  await deliver(root, 'v2.csv', rows('The manual shall be in German.', 'The box shall be of recycled cardboard.'));
  expect((await textsOf(root))['REQ-1']).toBe('The box shall be of recycled cardboard.');
});

test('of two rows with one ID, the one that stays keeps what was added to it', async () => {
  const head = 'ID,Text\nR-1,The lamp shall be red.\n';
  const { root } = await imported(
    'v1.csv',
    `${head}R-3,The housing shall meet IP67.\nR-3,The cable shall be 2 m long.\n`,
  );
  comment(root, 'R-3_2');
  await deliver(root, 'v2.csv', `${head}R-3,The cable shall be 3 m long.\n`);
  expect(read(root, 'in/v1.req')).toContain('// Ours\nrequirement R-3 {\n  text: "The cable shall be 3 m long."');
});

test('a doubtful match is a conflict only on an item that something here refers to or was added to', async () => {
  const { root } = await imported('v1.csv', table(lamp(1, 'front', 12), lamp(2, 'rear', 6)));
  put(root, { 't.tst': 'test T-1 { verifies REQ-6 }\n' });
  const output = await deliver(root, 'v2.csv', table(lamp(1, 'front', 12), lamp(2, 'side', 24)));
  expect(output.match(/REQ-\d(?=:? may now be another row)/g)).toEqual(['REQ-6']);
  expect(read(root, 'in/v1.req').match(/TODO import conflict/g)).toHaveLength(1);
});
