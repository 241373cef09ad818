import { existsSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { chapter, light, needsJson, quiet, reqif, stop } from './deliveries.js';
import {
  checked,
  deliver,
  edit,
  folderWith,
  imported,
  itemsOf,
  put,
  read,
  snapshot,
  succeed,
  weft,
} from './project.js';

const FILE = 'in/Brakes.req';
const first = async () => (await imported('v1.reqif', reqif([chapter(stop, light), quiet]))).root;

/** Also holds that the project checks, and that the same delivery once more changes nothing. */
async function next(root, objects) {
  const output = await deliver(root, 'v2.reqif', reqif(objects));
  await checked(root);
  const after = snapshot(join(root, 'in'));
  await deliver(root, 'v2.reqif', reqif(objects));
  expect(snapshot(join(root, 'in'))).toEqual(after);
  return output;
}

test('a first import reads as if someone wrote it', async () => {
  const root = await first();
  expect(read(root, FILE)).toBe(`document "Brakes" {
  uid: "specification"
}

section H-1 "Braking" {
  uid: "h"

  requirement B-1 "Stop" {
    text: "It shall stop."
    status: draft
    markets: [EU]
    uid: "a"
  }

  requirement B-2 {
    text: "It shall **light** up."
    needs: [B-1]
    due_date: 2026-05-06
    uid: "b"
  }
}

requirement B-3 {
  text: "It shall be quiet."
  uid: "c"
}
`);
  expect(read(root, 'in/v1.defs')).toContain('enum Status { draft, `In Review`, approved, dropped }');
  expect(read(root, 'in/v1.defs')).toContain('attribute cost: Integer on section, requirement = 1');
});

test('an empty value is not taken for its default', async () => {
  const literal = (content) => `<ATTRIBUTE-VALUE-ENUMERATION>${content}</ATTRIBUTE-VALUE-ENUMERATION>`;
  const fallback = `<DEFAULT-VALUE>${literal('<VALUES><ENUM-VALUE-REF>literal-Draft</ENUM-VALUE-REF></VALUES>')}</DEFAULT-VALUE>`;
  const xml = reqif([{ ...stop, status: [] }, quiet]).replace(/LONG-NAME="Status"[^>]*>/, `$&${fallback}`);
  const items = await itemsOf((await imported('v1.reqif', xml)).root);
  expect(items.map(({ attributes }) => attributes.status)).toEqual([undefined, 'draft']);
});

test('where nothing was changed here, an update gives what a first import would', async () => {
  const root = await first();
  const objects = [
    { ...quiet, title: 'Noise', cost: 4 },
    { uid: 'n', id: 'H-2', heading: 'New', children: [{ ...light, text: '<p>One</p><p>Two</p>', needs: ['c'] }] },
    chapter({ uid: 'd', id: 'B-4', text: 'New.' }),
  ];
  const output = await next(root, objects);
  expect(read(root, FILE)).toBe(read((await imported('v1.reqif', reqif(objects))).root, FILE));
  expect(output).toMatch(/added +H-2\nadded +B-4\n/);
  expect(output).toMatch(/changed +B-2: text, needs, place\n/);
  expect(output).toMatch(/removed +B-1\nUpdated in: 2 added, 2 changed, 1 removed/);
});

test('links, attributes, comments and items that were added here stay', async () => {
  const root = await first();
  put(root, { 'goals.req': 'goal G-1 "Safe"\n' });
  edit(
    root,
    FILE,
    '  requirement B-1 "Stop" {\n',
    '  // Agreed by phone.\n  requirement B-1 "Stop" { // first\n    refines G-1\n',
  );
  edit(
    root,
    FILE,
    '"It shall stop."',
    '"It shall stop." // how fast?\n    /* ours */ rationale: "Safety."\n    require 1 < 2',
  );
  edit(root, FILE, 'markets: [EU]', 'markets: [EU, JP]');
  edit(root, FILE, '  requirement B-2', '  requirement OWN-1 "Ours"\n\n  requirement B-2');
  const output = await next(root, [chapter(light), quiet, { ...stop, text: 'It shall stop in 3 m.', markets: ['US'] }]);
  expect(output).not.toContain('conflict');
  expect(read(root, FILE)).toContain(`
// Agreed by phone.
requirement B-1 "Stop" { // first
  refines G-1
  text: "It shall stop in 3 m." // how fast?
  /* ours */
  rationale: "Safety."
  require 1 < 2
  status: draft
  markets: [JP, US]
  uid: "a"
}
`);
  expect(read(root, FILE)).toContain('  requirement OWN-1 "Ours"\n\n  requirement B-2');
});

test('where both sides changed one thing, ours stays and theirs is quoted', async () => {
  const root = await first();
  edit(root, FILE, 'It shall stop.', 'It shall halt.');
  edit(root, FILE, 'be quiet', 'be silent');
  const output = await next(root, [chapter({ ...stop, text: 'It shall stand.', status: 'Approved' }, light), quiet]);
  expect(output).toContain('conflict B-1: text was changed here and in the delivery');
  expect(read(root, FILE)).toContain(`
    // TODO import conflict: text was changed here and in the delivery, which has:
    // | "It shall stand."
    text: "It shall halt."
    status: approved`);
  expect(read(root, FILE)).toContain('be silent');
});

describe('an item that the delivery removes', () => {
  test('stays as dropped if a test verifies it, with what it needs, until it comes back', async () => {
    const root = await first();
    put(root, { 'own.tst': 'test T-1 { verifies B-2 }\n' });
    expect(await next(root, [quiet])).toContain('B-2: was removed from the delivery, but stays since T-1 refers to it');
    const statuses = async () =>
      (await itemsOf(root)).slice(0, 4).map(({ id, attributes }) => `${id} ${attributes.status}`);
    expect((await statuses()).sort()).toEqual(['B-1 dropped', 'B-2 dropped', 'B-3 undefined', 'H-1 undefined']);
    expect(await succeed(root, 'export', 'reqif')).not.toContain('It shall stop');
    await next(root, [chapter(stop, light), quiet]);
    expect(await statuses()).toEqual(['H-1 undefined', 'B-1 draft', 'B-2 undefined', 'B-3 undefined']);
  });

  test('stays if it has a comment', async () => {
    const root = await first();
    edit(root, FILE, 'uid: "c"', 'uid: "c" // costs us a month');
    await next(root, [chapter(stop, light)]);
    expect(read(root, FILE)).toContain('status: dropped\n  uid: "c" // costs us a month');
  });

  test('leaves an external link where the delivery still points to it', async () => {
    const root = await first();
    await next(root, [chapter(light), quiet]);
    expect(read(root, FILE)).toContain('needs: [external "a"]');
    expect(read(root, FILE)).not.toContain('B-1');
  });
});

test('an item that was deleted here comes back only when the delivery changes it', async () => {
  const root = await first();
  put(root, { [FILE]: read(root, FILE).replace(/\nrequirement B-3[^]*/, '') });
  await next(root, [chapter(stop, light), quiet]);
  expect(read(root, FILE)).not.toContain('B-3');
  expect(await next(root, [chapter(stop, light), { ...quiet, cost: 2 }])).toContain('conflict B-3');
  expect(read(root, FILE)).toContain('cost: 2');
});

test('deleted files come back whole', async () => {
  const root = await first();
  const before = snapshot(root);
  for (const file of [FILE, 'in/v1.defs']) rmSync(join(root, file));
  await succeed(root, 'import', 'v1.reqif', '--out', 'in');
  expect(snapshot(root)).toEqual(before);
});

test('items are followed when they were moved or renamed here', async () => {
  const root = await first();
  renameSync(join(root, FILE), join(root, 'moved.req'));
  put(root, { 'moved.req': read(root, 'moved.req').replaceAll('B-1', 'STOP').replaceAll('\n', '\r\n') });
  await next(root, [chapter({ ...stop, cost: 7 }, light), { ...quiet, needs: ['a'] }]);
  expect(existsSync(join(root, FILE))).toBe(false);
  expect(read(root, 'moved.req')).toMatch(/STOP "Stop"[^}]*cost: 7\r\n[^]*B-3[^}]*needs: \[STOP\]\r\n/);
});

test('new IDs are followed by every reference, even when two are swapped', async () => {
  const root = await first();
  put(root, { 'own.tst': 'test T-1 "See [[B-3]]" { verifies B-1 }\n' });
  const output = await next(root, [chapter({ ...stop, id: 'B-3' }, light), { ...quiet, id: 'B-1' }]);
  expect(output).toContain('B-3: ID, which was B-1\n');
  expect(read(root, 'own.tst')).toBe('test T-1 "See [[B-1]]" { verifies B-3 }\n');
  expect(read(root, FILE)).toMatch(/B-3 "Stop"[^]*needs: \[B-3\]/);
});

test('a tool that makes new identifiers each time is followed by ID, or else by text', async () => {
  const nameless = { uid: 'x', text: 'No ID.' };
  const { root } = await imported('v1.reqif', reqif([stop, nameless]));
  edit(root, FILE, 'uid: "a"', 'uid: "a" // ours');
  const fresh = reqif(
    [
      { uid: 'y', text: 'Newer.' },
      { ...stop, uid: 'a2' },
      { ...nameless, uid: 'x2' },
    ],
    { uid: 's2' },
  );
  expect(await deliver(root, 'other-name.reqif', fresh)).toMatch(/1 added, \d changed, 0 removed/);
  expect(read(root, FILE)).toMatch(/REQ-2 \{\n {2}text: "Newer[^]*uid: "a2" \/\/ ours[^]*REQ-1 \{\n {2}text: "No ID/);
});

test('what was exported and comes back is not imported twice', async () => {
  const root = await first();
  put(root, { 'own.tst': 'test T-1 "Ours" { verifies B-1 }\n', 'own.defs': 'attribute mass: Mass on requirement\n' });
  edit(root, FILE, 'uid: "c"\n}', 'mass: 3 kg\n  see B-1\n  uid: "c"\n}\n\nrequirement OWN-1 {\n  text: "Ours."\n}');
  const sent = await succeed(root, 'export', 'reqif');
  const before = (await itemsOf(root)).map(({ id, links }) => [id, links]);
  const output = await deliver(root, 'answer.reqif', sent.replace('It shall stop.', 'It shall stop at once.'));
  expect(output).not.toContain('conflict');
  await checked(root);
  expect((await itemsOf(root)).map(({ id, links }) => [id, links])).toEqual(before);
  expect(read(root, FILE)).toContain('at once');
  const identifiers = (xml) => xml.match(/<SPEC-(OBJECT|RELATION) IDENTIFIER="[^"]*"/g).sort();
  expect(identifiers(await succeed(root, 'export', 'reqif'))).toEqual(identifiers(sent));
});

test('a table is updated by ID, and its choices grow beside those added here', async () => {
  const { root } = await imported('v1.csv', 'ID,Text,Status\nA-1,One two.,Open\nA-2,Three four.,Done\n');
  edit(root, 'in/v1.defs', 'Done', 'Done, Parked');
  edit(root, 'in/v1.req', 'status: Done', 'status: Parked');
  await deliver(root, 'v2.csv', 'ID,Text,Status,Risk\nA-2,Three four.,Done,high\nA-1,One two.,Late,\n');
  expect((await itemsOf(root)).map(({ id, attributes }) => [id, attributes])).toEqual([
    ['A-2', { status: 'Parked', risk: 'high' }],
    ['A-1', { status: 'Late' }],
  ]);
});

test('a column keeps the type that values written here have', async () => {
  const { root } = await imported('v1.csv', 'ID,Text,Answer\nA-1,One two.,\nA-2,Two one.,\n');
  edit(root, 'in/v1.req', '"One two."', '"One two."\n  answer: "Maybe"');
  await deliver(root, 'v2.csv', 'ID,Text,Answer\nA-1,One two.,\nA-2,Two one.,3\n');
  expect((await itemsOf(root)).map(({ attributes }) => attributes.answer)).toEqual(['Maybe', '3']);
});

test('a need moves with its page, and an empty page goes', async () => {
  const need = { id: 'R_1', sections: ['Inner', 'Page'] };
  const { root } = await imported('needs.json', needsJson([need]));
  edit(root, 'in/index.req', 'req R_1', 'req R_1 // ours');
  await deliver(root, 'needs.json', needsJson([{ ...need, docname: 'new/place' }]));
  expect(existsSync(join(root, 'in/index.req'))).toBe(false);
  expect(read(root, 'in/new/place.req')).toBe('document "Page"\n\nsection "Inner" {\n  req R_1 // ours\n}\n');
});

test('an image that both sides changed is there twice', async () => {
  const xml = Buffer.from(reqif([{ ...stop, text: '<object data="a.png" type="image/png"/>' }]));
  const archive = (image) => zipSync({ 'a.reqif': xml, 'a.png': Buffer.from(image) });
  const { root } = await imported('v.reqifz', archive('first'));
  await deliver(root, 'v.reqifz', archive('second'));
  expect(read(root, 'in/attachments/a.png')).toBe('second');
  put(root, { 'in/attachments/a.png': 'ours' });
  expect(await deliver(root, 'v.reqifz', archive('third'))).toContain('conflict');
  expect(Object.values(snapshot(join(root, 'in/attachments'))).sort()).toEqual(['ours', 'third']);
});

describe('the rest of the project', () => {
  const own = {
    'weft.json': '{}',
    'own.defs': 'attribute cost: Text on requirement\nenum Markets { home }\nperson Lead\n',
    'own.req': 'requirement B-1 { status: proposed; cost: "low"; owner: Lead }\n',
  };

  test('is not disturbed by IDs and attributes of the same names', async () => {
    const root = folderWith(own);
    expect(await deliver(root, 'v1.reqif', reqif([{ ...stop, status: 'In Review', cost: 3 }, light]))).toContain(
      'package',
    );
    await deliver(root, 'list.csv', 'ID,Text,Owner,Status\nL-1,One two.,The lead,Odd\n');
    await checked(root);
    const items = await itemsOf(root);
    expect(items.find(({ id }) => id === 'B-1').attributes).toEqual({ status: 'proposed', cost: 'low', owner: 'Lead' });
    expect(items.find(({ id }) => id === 'in.B-2').links).toEqual([{ type: 'needs', target: 'in.B-1' }]);
  });

  test('does not take the ID of an imported item, nor its place', async () => {
    const csv = 'ID,Text\nR-1,One two.\nR-2,Two one.\n';
    const { root } = await imported('list.csv', csv);
    put(root, {
      'in/list.req': read(root, 'in/list.req').replace(/\nrequirement R-2[^]*/, ''),
      'a.tst': 'test R-1\ntest R-2\n',
    });
    await deliver(root, 'list.csv', csv.replaceAll('.', ' more.'));
    expect(read(root, 'a.tst')).toBe('test R-1\ntest R-2\n');
    expect(read(root, 'in/list.req')).toContain('requirement R-1 {\n  text: "One two more."');
  });

  test('is overwritten only with --force', async () => {
    const root = folderWith({ 'in/Brakes.req': 'requirement B-1\n', 'v1.reqif': reqif([stop]) });
    const before = snapshot(root);
    expect(await weft(root, 'import', 'v1.reqif', '--out', 'in')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(snapshot(root)).toEqual(before);
    await succeed(root, 'import', 'v1.reqif', '--out', 'in', '--force');
    expect((await itemsOf(root)).map(({ id, title }) => [id, title])).toEqual([['B-1', 'Stop']]);
  });
});

test.each([
  ['a syntax error', FILE, 'uid: "a"', 'uid "a"', /Brakes\.req:\d+ has an error/],
  ['a damaged record', 'in/.weft-import/v1.json', '"documents"', '<<<<<<< HEAD', /is damaged/],
  ['a record from the future', 'in/.weft-import/v1.json', '"version": 1', '"version": 2', /later release/],
])('%s stops an update before it writes', async (_, file, from, to, message) => {
  const root = await first();
  edit(root, file, from, to);
  put(root, { 'v2.reqif': reqif([quiet]) });
  const before = snapshot(root);
  expect(await weft(root, 'import', 'v2.reqif', '--out', 'in')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  expect(snapshot(root)).toEqual(before);
});
