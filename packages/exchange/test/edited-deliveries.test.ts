import { expect, test } from 'vitest';
import { needsJson, quiet, reqif, stop } from './deliveries.js';
import { exported } from './partner.js';
import { deliver, edit, imported, itemsOf, read } from './project.js';

const PATH = 'in/Brakes.req';
const answer = async (root) => String(await exported(root, 'reqif', '--delivery', 'in'));
const changeOf = (uid) => new RegExp(`(?<=<SPEC-OBJECT IDENTIFIER="${uid}"[^>]* LAST-CHANGE=")[^"]*`);
const timeIn = (xml, uid) => Date.parse(changeOf(uid).exec(xml)[0]);

test('withdrawing an edit does not set LAST-CHANGE back, in any later answer', async () => {
  const first = reqif([stop, quiet]).replaceAll('2026-01-02', '2020-01-02');
  const { root } = await imported('v1.reqif', first);
  edit(root, PATH, 'shall stop', 'may stop');
  const edited = await answer(root);
  edit(root, PATH, 'may stop', 'shall stop');
  for (const later of [await answer(root), await answer(root)]) {
    expect(timeIn(later, 'a')).toBeGreaterThanOrEqual(timeIn(edited, 'a'));
    expect(timeIn(later, 'c')).toBe(timeIn(first, 'c'));
  }
});

test('nor does an edit of an object from a clock that is ahead', async () => {
  const first = reqif([stop]).replaceAll('2026-01-02', '2999-01-02');
  const { root } = await imported('v1.reqif', first);
  edit(root, PATH, 'shall stop', 'may stop');
  expect(timeIn(await answer(root), 'a')).toBeGreaterThan(timeIn(first, 'a'));
});

test('a delivery that goes on from a further answer is not older, whatever times that answer had', async () => {
  const { root } = await imported('v1.reqif', reqif([stop, quiet]));
  edit(root, PATH, 'shall stop', 'may stop');
  const first = await answer(root);
  edit(root, PATH, 'may stop', 'shall stop');
  const second = (await answer(root)).replace(changeOf('a'), '2020-01-01T00:00:00Z');
  await deliver(root, 'v2.reqif', first);
  await deliver(
    root,
    'v3.reqif',
    second.replace('be quiet', 'be still').replace(changeOf('c'), '2999-01-01T00:00:00Z'),
  );
  expect(read(root, PATH)).toMatch(/shall stop[^]*be still/);
});

test('a file that was not delivered goes back embedded, under its own name', async () => {
  const text =
    'See <object data="gone.ole" type="application/rtf"><object data="gone.png" type="image/png">x</object></object>';
  const { root } = await imported('v1.reqif', reqif([{ ...stop, text }]));
  edit(root, PATH, 'See', 'Read');
  expect(await answer(root)).toMatch(/Read <xhtml:object data="gone.ole"[^>]*><xhtml:object data="gone.png"/);
});

test('line ends that a style keeps are kept, and a change of case is named', async () => {
  const { root, output } = await imported(
    'v1.reqif',
    reqif([
      { ...stop, text: '<div style="white-space:pre-wrap">1\n<b>2</b></div>' },
      { ...quiet, text: '<p style="text-transform:uppercase">5 mw</p>' },
    ]),
  );
  expect((await itemsOf(root))[0].text).toBe('1\\\n**2**');
  expect(output).toMatch(/capitals.*: B-3/);
});

test('an edited need keeps its references', async () => {
  const content = 'Hold |V| [1]_ ref_ `two words`_ and not \\|W\\| or other\\_';
  const { root } = await imported('needs.json', needsJson([{ id: 'N_1', content }]));
  edit(root, 'in/index.req', 'Hold', 'Keep');
  const { versions } = JSON.parse(await exported(root, 'needs'));
  expect(Object.values(versions)[0].needs.N_1.content).toBe(content.replace('Hold', 'Keep'));
});
