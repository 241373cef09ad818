import { expect, test } from 'vitest';
import { reqif } from './deliveries.js';
import { editedCsv, exported, merged, replaced } from './partner.js';
import { deliver, edit, imported, put, read, succeed } from './project.js';

const table = (watts, more = '') => `ID,Text\nB-1,The coil shall draw ${watts} W.\nB-2,The lamp shall burn.\n${more}`;
const answer = (root, format, ...flags) => exported(root, format, '--delivery', 'in', ...flags);
const review = async (root, from, to) => merged(root, 'csv', replaced(await answer(root, 'csv'), 'csv', [from, to]));

test.each([
  ['coil', false],
  ['coil at 24 V', true],
])('a delivery after two reviews of "%s" conflicts only with words of ours', async (words, isOurs) => {
  const { root } = await imported('v1.csv', table(5));
  if (isOurs) edit(root, 'in/v1.req', 'coil', words);
  await review(root, 'draw 5 W', 'draw 6 W');
  await review(root, 'draw 6 W', 'draw 8 W');
  expect(await deliver(root, 'v2.csv', table(5, 'B-3,It shall hum.\n'))).toMatch(/lacks these edits.*: B-1 text\n/);
  const output = await deliver(root, 'v3.csv', table(7, 'B-3,It shall hum.\n'));
  expect(output.includes('conflict B-1')).toBe(isOurs);
  expect(output).not.toContain('lacks these edits');
  expect(read(root, 'in/v1.req')).toContain(`text: "The ${words} shall draw ${isOurs ? 8 : 7} W."`);
});

test.each([false, true])('a row from a review conflicts only if we have edited it: %s', async (isOurs) => {
  const { root } = await imported('v1.csv', table(5));
  const back = editedCsv(await answer(root, 'csv'), (rows) => [...rows, { ID: 'B-3', Text: 'It shall be quiet.' }]);
  await merged(root, 'csv', back);
  if (isOurs) edit(root, 'in/v1.req', 'be quiet', 'be very quiet');
  const output = await deliver(root, 'v2.csv', table(5, 'B-3,It shall be quiet at 30 dB.\n'));
  expect(output.includes('conflict B-3')).toBe(isOurs);
  expect(read(root, 'in/v1.req')).toContain(`text: "It shall be ${isOurs ? 'very quiet' : 'quiet at 30 dB'}."`);
});

test('a string of ReqIF keeps its characters beside our markup, there and back', async () => {
  const xml = reqif([{ uid: 'a', id: 'B-1', title: 'Use 2*m*g, see <Annex> now' }]).replace('ReqIF.Name', 'ReqIF.Text');
  const { root } = await imported('a.reqif', xml);
  edit(root, 'in/Brakes.req', 'now', 'now. We **agree** today.');
  const sent = await answer(root, 'reqif');
  expect(String(sent)).toContain('THE-VALUE="Use 2*m*g, see &lt;Annex&gt; now. We **agree** today."');
  await merged(root, 'reqif', replaced(sent, 'reqif', ['2*m*g', '3*m*g'], ['today', 'gladly']));
  expect(read(root, 'in/Brakes.req')).toContain(
    String.raw`text: "Use 3\*m\*g, see \<Annex> now. We **agree** gladly."`,
  );
});

test('a merge names what another partner will see of it', async () => {
  const { root } = await imported('v1.csv', table(5));
  put(root, {
    'a.csv': 'ID,Text\nA-1,The frame shall carry 120 kg.\n',
    'own.defs': 'attribute reply: Text on requirement\nattribute offer: Text on requirement\n',
    'own.req': 'requirement S-1 { text: "It shall work."; reply: "Open"; offer: "Open" }\n',
  });
  await succeed(root, 'import', 'a.csv', '--out', 'acme');
  await exported(root, 'csv', '--delivery', 'acme', '--share', 'S-1,reply');
  const back = editedCsv(await answer(root, 'csv', '--share', 'S-1,reply,offer'), (_, row) => {
    for (const id of ['S-1', 'B-1']) Object.assign(row(id), { reply: 'Too slow', offer: 'Too dear' });
  });
  expect(await merged(root, 'csv', back)).toMatch(/You share these with acme too.*: S-1 reply\n/);
});

test.each([
  ['the old text', 'The coil shall draw 5 W.', /lacks these edits.*: B-1 text\n/],
  ['our answer', 'The coil shall draw 6 W.', /lacks these edits.*: B-1 text\n/],
  ['a later answer', 'The relay shall draw 7 W.', /repeats an answer of yours.*: B-1 text\n/],
])('a merged text with a value gets one note from a delivery that has %s', async (what, text, note) => {
  const { root } = await imported('v1.csv', table(5));
  put(root, { 'own.defs': 'const Power = 6 W\n' });
  edit(root, 'in/v1.req', '5 W', '{{ Power }}');
  await review(root, 'coil', 'relay');
  if (what === 'a later answer') {
    edit(root, 'own.defs', '6', '7');
    await answer(root, 'csv');
  }
  const output = await deliver(root, 'v2.csv', table(5).replace('The coil shall draw 5 W.', text));
  expect(output).toMatch(note);
  expect(output.match(/B-1 text/g)).toHaveLength(1);
  expect(read(root, 'in/v1.req')).toContain('The relay shall draw {{ Power }}.');
});
