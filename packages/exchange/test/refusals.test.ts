import { existsSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { needsJson, reqif, stop } from './deliveries.js';
import { folderWith, imported, snapshot, succeed, weft } from './project.js';

const xml = reqif([stop]);
const archive = (more = {}) => Buffer.from(zipSync({ 'a.reqif': Buffer.from(xml), ...more }));

/** An archive whose directory states this size for its entry. */
function stating(size) {
  const bytes = archive();
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['a.reqif', xml.slice(0, 2000), /line \d+, column \d+: the XML is cut short/],
  ['a.reqif', xml.replace('</DATATYPES>', '</DATATYPE>'), /line \d+, column \d+: the XML is not well-formed/],
  ['a.reqif', xml.replace('<REQ-IF ', '<!DOCTYPE a [<!ENTITY e "x">]><REQ-IF '), /declares an entity/],
  ['a.reqif', reqif([{ ...stop, text: `${'<b>'.repeat(500)}${'</b>'.repeat(500)}` }]), /nest deeper than the limit/],
  ['a.reqif', '<testsuites/>', /not ReqIF: it starts with <testsuites>/],
  ['a.reqif', 'ID,Text\n1,a', /named \.reqif, but is not XML/],
  ['a.reqif', '', /the file is empty/],
  ['a.reqifz', archive({ '../evil.png': Buffer.from('x') }), /"\.\.\/evil\.png" points outside/],
  ['a.reqifz', archive({ '/tmp/evil.png': Buffer.from('x') }), /points outside/],
  ['a.reqifz', archive({ 'a\\..\\..\\evil.png': Buffer.from('x') }), /points outside/],
  ['a.reqifz', stating(600_000_000), /more than the limit of 500 MB/],
  ['a.reqifz', stating(100), /not of the size that it states/],
  ['a.reqifz', archive().subarray(0, 300), /damaged or cut short/],
  ['a.reqifz', archive({ 'b.reqif': Buffer.from('<REQ-IF>') }), /b\.reqif: line 1/],
  ['a.zip', zipSync({ 'a.txt': Buffer.from('x') }), /holds no \.reqif file/],
  ['a.xls', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /Save it as an XLSX/],
  ['a.json', needsJson([{ id: 'A' }]).slice(0, 80), /the JSON is cut short/],
  ['a.json', '{"name": "x"}', /no needs\.json/],
  ['a.json', '{"current_version": "3", "versions": {"1": {}, "2": {}}}', /"3" is not among its versions: "1", "2"/],
  ['a.csv', 'ID,Text\nA-1,"One\nA-2,Two\n', /row 2 opens a quotation mark/],
  ['a.csv', 'ID,Text\n', /no table with a header and at least one row/],
  ['a.csv', 'ID,Req ID,Text\n1,A-1,One two.\n', /the IDs could be in "ID" \(A\) or "Req ID" \(B\)[^]*--id-column/],
  ['a.csv', 'ID,Vorher,Nachher\n1,One two.,Two one.\n', /the text could be in "Vorher"[^]*--text-column/],
  ['a.csv', Buffer.from([1, 0, 0, 2, 0, 0, 0, 3]), /binary file/],
])('%s is refused with its cause, and nothing is written (%#)', async (name, content, message) => {
  const root = folderWith({ [name]: content });
  const { status, stderr } = await weft(root, 'import', name, '--out', 'in');
  expect(stderr).toMatch(message);
  expect(stderr).toContain(`Cannot import ${name}: `);
  expect(status).toBe(2);
  expect(existsSync(join(root, 'in'))).toBe(false);
});

test('a delivery brings nothing that the project would read as its own', async () => {
  const bytes = Buffer.from('requirement Smuggled');
  const { root } = await imported(
    'a.reqifz',
    archive({ 'x.req': bytes, 'weft.json': bytes, '.git/config': bytes, '.gitignore': bytes }),
  );
  expect(Object.keys(snapshot(join(root, 'in/attachments')))).toEqual([
    'config',
    'gitignore',
    'weft.json.txt',
    'x.req.txt',
  ]);
});

test('only files in its own folder are taken from beside a ReqIF file', async () => {
  const text = ['near.png', '../far.png', 'link.png', '.hidden']
    .map((data) => `<object data="${data}" type="image/png"/>`)
    .join('');
  const root = folderWith({
    'd/a.reqif': reqif([{ ...stop, text }]),
    'd/near.png': 'near',
    'd/.hidden': 'hidden',
    'far.png': 'far',
  });
  symlinkSync(join(root, 'far.png'), join(root, 'd/link.png'));
  expect(await succeed(root, 'import', 'd/a.reqif', '--out', 'in')).toContain(
    'did not come with the delivery: ../far.png, link.png, .hidden',
  );
  expect(snapshot(join(root, 'in/attachments'))).toEqual({ 'near.png': 'near' });
});
