import { expect, test } from 'vitest';
import { quiet, reqif, stop } from './deliveries.js';
import { rowsOf } from './partner.js';
import { checked, edit, folderWith, put, read, snapshot, succeed } from './project.js';
import { describeReqif } from './reqif-oracle.js';
import { linksOf } from './trace.js';

const files = {
  'weft.json': '{}',
  'system.csv': 'ID,Text\nSYS-1,The pump shall stop.\nSYS-2,The pump shall start.\n',
  'software.csv': 'ID,Text,Parent\nSW-1,It shall cut the power.,SYS-1\nSW-2,It shall apply the power.,"SYS-2, POL-1"\n',
};
const take = (root, name, ...flags) => succeed(root, 'import', `${name}.csv`, '--out', name, ...flags);
const joined = ['SW-1 refines SYS-1', 'SW-2 refines POL-1?', 'SW-2 refines SYS-2'];

test.each([
  ['system', 'software'],
  ['software', 'system'],
])('links are joined if %s comes before %s', async (...order) => {
  const root = folderWith(files);
  for (const name of order) await take(root, name);
  expect(await linksOf(root)).toEqual(joined);
  const before = snapshot(root);
  expect(await take(root, 'software')).toMatch(/3 links \(1 external\)[^]*up to date/);
  await take(root, 'system');
  expect(snapshot(root)).toEqual(before);
  expect(rowsOf(await succeed(root, 'export', 'csv', '--delivery', 'software'))[0]['Parent']).toBe('SYS-1');

  edit(root, 'software.csv', 'power.,SYS-1', 'power.,SYS-2');
  await take(root, 'software');
  expect(await linksOf(root)).toEqual(['SW-1 refines SYS-2', ...joined.slice(1)]);
});

test('a removed parent that was renamed here is a conflict, and an unchanged one stays', async () => {
  const root = folderWith({ ...files, 'own.req': 'requirement SYS-1\nrequirement SYS-2\n' });
  await take(root, 'software');
  await succeed(root, 'rename', 'SYS-1', 'STOP');
  expect(await take(root, 'software')).toContain('up to date');
  edit(root, 'software.csv', 'power.,SYS-1', 'power.,SYS-2');
  expect(await take(root, 'software')).toContain('SW-1: refines was changed here and in the delivery');
});

test.each([
  [
    'is in two packages',
    { 'a.req': 'package a\nrequirement SYS-1', 'b.req': 'package b\nrequirement SYS-1' },
    'several items have that ID',
  ],
  ['is a note', { 'a.req': 'note SYS-1' }, 'refines cannot lead to a note'],
  [
    'is external by the map',
    { 'a.req': 'requirement SYS-1', 'software/software.map.json': '{ "external": ["SYS-1"] }' },
    '(3 external)',
  ],
])('a link stays external if its target %s', async (_, more, note) => {
  const root = folderWith({ ...files, ...more });
  expect(await take(root, 'software')).toContain(note);
  expect(await linksOf(root)).toContain('SW-1 refines SYS-1?');
});

test('no link leads to an ID that Weft made up', async () => {
  const root = folderWith({ ...files, 'system.csv': 'Text\nThe pump shall stop.\n' });
  edit(root, 'software.csv', 'SYS-1', 'REQ-1');
  for (const name of ['system', 'software']) await take(root, name);
  expect(read(root, 'system/system.req')).toContain('REQ-1');
  expect(await linksOf(root)).toContain('SW-1 refines REQ-1?');
});

test('a reversed link reaches a test elsewhere, and leaves it again', async () => {
  const root = folderWith({
    'weft.json': '{}',
    'own.tst': 'package rig\n\ntest T-1\ntest T-2\n',
    'system.csv': 'ID,Text,Verified by\nSYS-1,The pump shall stop.,T-1\n',
    'map.json': '{ "links": { "Verified by": { "reverse": "verifies" } } }',
  });
  await take(root, 'system', '--map', 'map.json');
  expect(await linksOf(root)).toEqual(['SYS-1 verified_by rig.T-1', 'rig.T-1 verifies SYS-1']);
  edit(root, 'system.csv', 'T-1', 'T-2');
  await take(root, 'system');
  expect(await linksOf(root)).toEqual(['SYS-1 verified_by rig.T-2', 'rig.T-2 verifies SYS-1']);
  await checked(root);
});

test('a ReqIF relation reaches a later import, and goes back as it came', async () => {
  const xml = reqif([{ ...quiet, needs: ['a'] }], { title: 'Parts', uid: 'parts' });
  const root = folderWith({ 'weft.json': '{}', 'parts.reqif': xml });
  await succeed(root, 'import', 'parts.reqif', '--out', 'parts');
  put(root, { 'brakes.reqif': reqif([stop]) });
  await succeed(root, 'import', 'brakes.reqif', '--out', 'brakes');
  expect(await linksOf(root)).toEqual(['B-3 needs B-1']);
  const back = await succeed(root, 'export', 'reqif', '--delivery', 'parts');
  expect(describeReqif(Buffer.from(back)).relations).toEqual(describeReqif(Buffer.from(xml)).relations);
});

test('a ReqIF relation that comes from outside counts once its source is imported', async () => {
  const outside = (xml) => xml.replace('<SOURCE><SPEC-OBJECT-REF>a<', '<SOURCE><SPEC-OBJECT-REF>c<');
  const xml = outside(reqif([{ ...stop, needs: ['a'] }]));
  const root = folderWith({
    'weft.json': '{}',
    'map.json': '{ "links": { "Needs": "refines" } }',
    'brakes.reqif': xml,
    'parts.reqif': reqif([quiet], { title: 'Parts', uid: 'parts' }),
  });
  await succeed(root, 'import', 'brakes.reqif', '--out', 'brakes', '--map', 'map.json');
  await succeed(root, 'import', 'parts.reqif', '--out', 'parts');
  expect(await linksOf(root)).toEqual(['B-1 needs_from B-3', 'B-3 refines B-1']);
  const back = await succeed(root, 'export', 'reqif', '--delivery', 'brakes');
  expect(describeReqif(Buffer.from(back)).relations).toEqual(describeReqif(Buffer.from(xml)).relations);
});

test('the first check says what is missing, and sums up like warnings', async () => {
  const rows = Array.from({ length: 40 }, (_, index) => `SW-${index},It shall log event ${index}.,POL-1,SW-0`);
  const root = folderWith({
    'weft.json': '{}',
    'software.csv': ['ID,Text,Parent,Uses', ...rows].join('\n').replace(',SW-0\n', ',\n'),
  });
  await take(root, 'software');
  expect(await succeed(root, 'check')).toMatch(/Nothing verifies[^]*40 links lead outside[^]*no coverage: uses \(39\)/);

  put(root, { 'own.tst': 'test T-1 { verifies SW-1 }' });
  const text = await succeed(root, 'check');
  expect(text).toContain('warning[untested]: 34 more (--all lists them): 34 in software/software.req');
  expect(text).toContain('39 warnings');
  expect(text).not.toContain('Nothing verifies');
  expect((await succeed(root, 'check', '--all')).match(/warning\[untested\]/g)).toHaveLength(39);
});
