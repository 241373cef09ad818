import { expect, test } from 'vitest';
import { quiet, reqif, stop } from './deliveries.js';
import { editedCsv, exported, merged, rowsOf } from './partner.js';
import { deliver, edit, imported, read, snapshot } from './project.js';

const table = (cell, header = 'Reply') => `ID,Text,${header}\nC-1,It shall shine.,${cell}\nC-2,It shall last.,Open\n`;
const TEXT = 'text: "It shall shine."';
const replyIn = (root) => /C-1 \{[^}]*reply: "(.*)"/.exec(read(root, 'in/v.req').split('C-2')[0])?.[1];

/** Sends one answer for each value, and leaves the last one in the file unsent. */
async function answered(first, ...values) {
  const { root } = await imported('v.csv', table(first));
  const line = (value) => TEXT + (value ? `\n  reply: "${value}"` : '');
  for (const [at, value] of values.entries()) {
    if (at > 0) await exported(root, 'csv', '--delivery', 'in');
    edit(root, 'in/v.req', line([first, ...values][at]), line(value));
  }
  return root;
}

test.each([
  ['Open', ['Accepted', 'Open'], 'Accepted'],
  ['', ['Accepted', ''], 'Accepted'],
  ['Open', ['', 'Open'], ''],
  ['Open', ['Accepted', 'Partly', 'Open', 'Open'], 'Accepted'],
  ['Open', ['Accepted', 'Partly', 'Refused'], 'Accepted'],
])('%j, changed to %j, stays when a delivery echoes %j', async (first, values, echo) => {
  const root = await answered(first, ...values);
  const output = await deliver(root, 'v.csv', table(echo));
  expect(output).toContain('repeats an answer of yours, so yours stays: C-1 reply');
  expect(output).not.toContain('conflict');
  expect(replyIn(root)).toBe(values.at(-1) || undefined);
  const before = snapshot(root);
  await deliver(root, 'v.csv', table(echo));
  expect(snapshot(root)).toEqual(before);
});

test('a value of an answer that the partner has had and left is theirs when it comes again', async () => {
  const root = await answered('Open', 'Accepted', 'Accepted');
  for (const value of ['Accepted', 'Reopened', 'Accepted']) {
    await deliver(root, 'v.csv', `${table(value)}C-3,It ${replyIn(root)}.,\n`);
    expect(replyIn(root)).toBe(value);
  }
});

test.each([
  ['empties their cell', table('')],
  ['removes their row', table('').replace(/C-1.*\n/, '')],
])('our words that a delivery has echoed are a conflict if the next %s', async (_, next) => {
  const root = await answered('', 'We reach 118 g.', 'We reach 118 g.');
  await deliver(root, 'v.csv', table('We reach 118 g.'));
  expect(await deliver(root, 'v.csv', next)).toMatch(/^conflict C-1/m);
  expect(replyIn(root)).toBe('We reach 118 g.');
});

test('a note says that answers keep the old header of a column that we have filled', async () => {
  const root = await answered('', 'Agreed');
  expect(await deliver(root, 'v.csv', table('', 'Remark'))).toMatch(
    /no longer has "Reply".*from reply to .*: remark\n/,
  );
  const { root: unfilled } = await imported('v.csv', table('Open'));
  expect(await deliver(unfilled, 'v.csv', table('', 'Remark'))).not.toContain('no longer has');
});

test('a soft line break that comes back as a space is no conflict', async () => {
  const { root } = await imported('v.reqif', reqif([stop, quiet]));
  edit(root, 'in/Brakes.req', 'be quiet."', 'be quiet."\n  supplier_comment: "We do.\\nSee report"');
  await exported(root, 'reqif', '--delivery', 'in');
  const next = reqif([stop, { ...quiet, answer: 'We do. See report' }]);
  expect(await deliver(root, 'v.reqif', next)).not.toContain('conflict');
  expect(read(root, 'in/Brakes.req')).toContain('We do.\\nSee report');
});

test('plain lines that the partner types under our list go back as they were typed', async () => {
  const root = await answered('', 'Deviations:\\n- 125 g\\n- 118 g');
  const answer = () => exported(root, 'csv', '--delivery', 'in');
  let typed = 'Deviations:\n- 125 g\n- 118 g';
  for (const more of ['\nCustomer: not OK\n> 120 g is refused', ' by 2*3*4']) {
    typed += more;
    const back = editedCsv(await answer(), (_, row) => void (row('C-1').Reply = typed));
    expect(await merged(root, 'csv', back)).not.toContain('conflict');
    expect(rowsOf(await answer())[0].Reply).toBe(typed);
  }
});
