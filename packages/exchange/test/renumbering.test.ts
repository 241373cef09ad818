import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { reqif } from './deliveries.js';
import { editedCsv, exported, merged } from './partner.js';
import { checked, deliver, edit, imported, itemsOf, put, read, snapshot, succeed, weft } from './project.js';

const TEXTS = {
  brake: 'The brake shall stop the bicycle within 7 m.',
  lamp: 'The lamp shall burn for 4 h.',
  horn: 'The horn shall sound at 90 dB.',
  motor: 'The motor shall deliver 250 W.',
};
/** The same things in either format, numbered from A-1. */
const DELIVERIES = {
  reqif: (...names) => reqif(names.map((uid, at) => ({ uid, id: `A-${at + 1}`, text: TEXTS[uid] }))),
  csv: (...names) => `ID,Text\n${names.map((name, at) => `A-${at + 1},${TEXTS[name]}\n`).join('')}`,
};
const junit = (id) => `<testsuite name="s"><testcase classname="lamp" name="burns [verifies ${id}]"/></testsuite>`;
const passed = async (root) =>
  (await itemsOf(root)).filter(({ verdict }) => verdict === 'passed').map(({ text }) => text);

describe.each(['reqif', 'csv'])('in %s', (format) => {
  const delivery = DELIVERIES[format];
  const path = format === 'csv' ? 'in/v1.req' : 'in/Brakes.req';
  /** The lamp is A-2. A tag, a test result and an item of ours name it. */
  async function project() {
    const { root } = await imported(`v1.${format}`, delivery('brake', 'lamp'));
    put(root, {
      'weft.json': '{"sources":["src"],"results":["r.xml"]}',
      'src/lamp.c': Buffer.from('// Größe\r\n// [satisfies A-2]\r\n', 'latin1'),
      'src/lamp.test.js': "test('burns [verifies A-2]', () => {});\n",
      'r.xml': junit('A-2'),
      'own.req': 'note N-1 { text: "See [[A-2]]." }\n',
    });
    expect(await passed(root)).toEqual([TEXTS.lamp]);
    return root;
  }

  test.each([
    [['horn', 'brake', 'lamp'], 'A-3'],
    [['lamp', 'brake'], 'A-1'],
  ])('tags, results and our values follow a renumbering to %j', async (names, id) => {
    const root = await project();
    edit(root, path, '4 h."', '4 h."\n  rationale: "For the night"');
    put(root, { [`v2.${format}`]: delivery(...names) });
    const before = snapshot(root);
    await succeed(root, 'import', `v2.${format}`, '--out', 'in', '--dry-run');
    expect(snapshot(root)).toEqual(before);
    expect(await deliver(root, `v2.${format}`, delivery(...names))).toContain('follow the new IDs: r.xml, src/lamp.c');
    expect(readFileSync(join(root, 'src/lamp.c'), 'latin1')).toBe(`// Größe\r\n// [satisfies ${id}]\r\n`);
    expect(read(root, 'r.xml')).toBe(junit(id));
    expect(read(root, 'own.req')).toContain(`[[${id}]]`);
    expect(read(root, path)).toMatch(new RegExp(`${id} \\{\\s+text: "The lamp.*\\s+rationale: "For the night"`));
    expect(await passed(root)).toEqual([TEXTS.lamp]);
    await checked(root);
  });

  test.each([
    ['has no test', '// Nothing here.\n'],
    ['has only another test', "test('shines [verifies A-2]', () => {});\n"],
  ])('the item that gets the ID of a result has a conflict if "sources" %s', async (_, source) => {
    const root = await project();
    put(root, { 'src/lamp.test.js': source });
    const output = await deliver(root, `v2.${format}`, delivery('horn', 'brake', 'lamp'));
    expect(output).toMatch(/conflict A-2: .*Change A-2 to A-3 in: "burns/);
    expect(read(root, path)).toMatch(/TODO import conflict: A-2 would get.*\n.* A-2 \{\s+text: "The brake/);
  });

  test('so has the renamed item, while no other has its old ID', async () => {
    const root = await project();
    put(root, { 'src/lamp.test.js': '' });
    const next = delivery('brake', 'lamp').replace('A-2', 'A-9');
    expect(await deliver(root, `v2.${format}`, next)).toContain('conflict A-9: has tests that still use its old ID');
  });

  test('a removed item makes way for the one that gets its ID, and may come back', async () => {
    const root = await project();
    expect(await deliver(root, `v2.${format}`, delivery('horn', 'brake'))).toContain('It is now A-2_removed');
    expect(read(root, 'own.req')).toContain('[[A-2_removed]]');
    expect(await passed(root)).not.toContain(TEXTS.brake);
    await checked(root);
    await deliver(root, `v3.${format}`, delivery('horn', 'brake', 'motor', 'lamp'));
    expect(read(root, 'own.req')).toContain('[[A-4]]');
    expect(read(root, path)).not.toMatch(/removed|dropped|TODO/);
    expect(await passed(root)).toEqual([TEXTS.lamp]);
  });

  test.each([
    ['as it was left', (text) => text, /dropped|TODO/],
    ['after the conflict was settled', (text) => text.replace(/\/\/ TODO.*\n/, ''), /dropped/],
    ['with a status of our own', (text) => text.replace('dropped', 'approved'), /TODO|^(?![^]*approved)/],
  ])('a removed item that is delivered again is back, %s', async (_, settle, gone) => {
    const root = await project();
    await deliver(root, `v2.${format}`, delivery('brake'));
    put(root, { [path]: settle(read(root, path)) });
    const output = await deliver(root, `v3.${format}`, delivery('brake', 'lamp', 'horn'));
    expect(output).toContain('A-2: back in the delivery');
    expect(output).not.toMatch(/conflict|stay as they are/);
    expect(read(root, path)).not.toMatch(gone);
    expect(await passed(root)).toEqual([TEXTS.lamp]);
  });
});

test('a new ReqIF object with the ID of a removed one inherits nothing', async () => {
  const { root } = await imported('v1.reqif', DELIVERIES.reqif('brake', 'lamp'));
  put(root, { 'own.req': 'requirement S-1 { refines A-2 }\n' });
  await deliver(root, 'v2.reqif', DELIVERIES.reqif('brake', 'motor'));
  expect(read(root, 'own.req')).toContain('refines A-2_removed');
  await checked(root);
});

test('nor does a row that gets it in a later delivery', async () => {
  const { root } = await imported('v1.csv', DELIVERIES.csv('brake', 'lamp'));
  put(root, { 'own.req': 'requirement S-1 { refines A-2 }\n' });
  await deliver(root, 'v2.csv', DELIVERIES.csv('brake'));
  await deliver(root, 'v3.csv', DELIVERIES.csv('brake', 'motor'));
  expect(read(root, 'own.req')).toContain('refines A-2_removed');
  await checked(root);
});

test('an item that is back is not approved again unasked, and its approval is not forgotten', async () => {
  const { root } = await imported('v1.csv', DELIVERIES.csv('brake', 'lamp'));
  edit(root, 'in/v1.req', '4 h."', '4 h."\n  status: approved');
  await deliver(root, 'v2.csv', DELIVERIES.csv('brake'));
  expect(await deliver(root, 'v3.csv', DELIVERIES.csv('brake', 'lamp', 'horn'))).toContain('conflict A-2: is back');
  expect(read(root, 'in/v1.req').match(/.*status.*/g)).toEqual(['// | status: approved']);
});

test('an answer from before a renumbering is merged into the right items', async () => {
  const { root } = await imported('v1.csv', DELIVERIES.csv('brake', 'lamp'));
  const sent = await exported(root, 'csv', '--delivery', 'in');
  await deliver(root, 'v2.csv', DELIVERIES.csv('horn', 'brake', 'lamp'));
  await merged(
    root,
    'csv',
    editedCsv(sent, (_, row) => void (row('A-2').Remark = 'Too dim')),
  );
  expect((await itemsOf(root)).map(({ attributes }) => attributes.remark)).toEqual([undefined, undefined, 'Too dim']);
});

test('a tag follows only the item of its own package', async () => {
  const { root } = await imported('v1.csv', DELIVERIES.csv('brake', 'lamp'));
  put(root, {
    'weft.json': '{"sources":["src"]}',
    'b.csv': DELIVERIES.csv('horn', 'motor'),
    'src/a.c': '// [satisfies A-2, other.A-2]\n',
  });
  await succeed(root, 'import', 'b.csv', '--out', 'other');
  put(root, { 'b2.csv': DELIVERIES.csv('motor', 'horn') });
  await succeed(root, 'import', 'b2.csv', '--out', 'other');
  expect(read(root, 'src/a.c')).toBe('// [satisfies A-2, other.A-1]\n');
});

test('a word that may stand anywhere moves no ID', async () => {
  const { root } = await imported('v1.csv', `${DELIVERIES.csv('brake', 'lamp')}A-3,To be defined\n`);
  const next = `ID,Text\nA-1,${TEXTS.brake}\nA-2,To be defined\nA-3,${TEXTS.horn}\n`;
  expect(await deliver(root, 'v2.csv', next)).toMatch(/A-2: text\n.*A-3: text\n/);
});

test('a table without IDs is known by its rows under a new name', async () => {
  const table = `Text\n${Object.values(TEXTS).join('\n')}\n`;
  const { root } = await imported('spec-v1.csv', table);
  await deliver(root, 'spec-v2.csv', table.replace('7 m', '6 m'));
  expect(await itemsOf(root)).toHaveLength(4);
  await deliver(root, 'bell.csv', `Text\nThe bell shall ring.\nThe bell shall shine.\n${TEXTS.horn}\n`);
  expect(await itemsOf(root)).toHaveLength(7);
});

test('an older file is known under a new name', async () => {
  const { root } = await imported('v1.csv', DELIVERIES.csv('brake', 'lamp'));
  await deliver(root, 'v2.csv', DELIVERIES.csv('brake', 'lamp', 'horn'));
  put(root, { 'v1 (1).csv': read(root, 'v1.csv') });
  expect((await weft(root, 'import', 'v1 (1).csv', '--out', 'in')).stderr).toContain('as v1.csv, before v2.csv');
});
