import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { chapter, light, needsJson, quiet, reqif, stop } from './deliveries.js';
import { edit, folderWith, imported, itemsOf, put, read, succeed, weft } from './project.js';
import { describeReqif } from './reqif-oracle.js';

const files = {
  'a.defs':
    'const Most = 80 g\nenum Priority { low, high }\nattribute priority: Priority on requirement = low\nattribute cost: Integer\n',
  'a.req': `document "Brakes"
goal G-1 "Safe"
section "Weight" {
  requirement R-1 "=1+1" {
    text: "At most **{{ Most }}**, for [[G-1]] <script>x</script>. ![Plan](plan.png)"
    refines G-1, external "POL-1"
    priority: high
    cost: -3
    require Most < 1 kg
  }
}
`,
  'a.tst': 'test T-1 {\n  verifies R-1\n  steps:\n    Weigh it.\n      expect: Light.\n}\n',
  'plan.png': 'picture',
};
const exported = async (root, ...flags) => describeReqif(Buffer.from(await succeed(root, 'export', 'reqif', ...flags)));
const valuesOf = ({ values }) => Object.fromEntries(values.map(({ name, value }) => [name, value]));
const shape = (nodes) =>
  nodes.map(({ object, children }) => (children.length > 0 ? [object, shape(children)] : object));

describe('ReqIF', () => {
  test("has a project's own items, with identifiers that outlast edits and moves", async () => {
    const root = folderWith(files);
    const before = await exported(root);
    const weight = before.objects.find(({ name }) => name === '=1+1');
    expect(valuesOf(weight)).toEqual({
      'ReqIF.ForeignID': 'R-1',
      'ReqIF.Name': '=1+1',
      'ReqIF.Text': 'At most 80 g, for G-1 <script>x</script>. Plan',
      priority: ['high'],
      cost: '-3',
      requires: 'Most < 1 kg',
    });
    expect(before.relations.map(({ type }) => type)).toEqual(['refines', 'refines', 'verifies']);
    expect(before.unresolved).toEqual([]);
    put(root, { 'a.req': '', 'b/moved.req': files['a.req'].replace('At most', 'No more than') });
    const identifiers = ({ objects, relations }) =>
      [...objects.filter(({ type }) => type !== 'Heading'), ...relations].map(({ id }) => id).sort();
    expect(identifiers(await exported(root))).toEqual(identifiers(before));
  });

  test('gives a delivery back with what was changed here, under its own definitions', async () => {
    const { root } = await imported('v.reqif', reqif([chapter(stop, light), quiet]));
    edit(
      root,
      'in/Brakes.req',
      'status: draft\n    markets: [EU]',
      'status: `In Review`\n    supplier_comment: "*Fine.*"\n    needs: B-3',
    );
    edit(root, 'in/Brakes.req', '    needs: [B-1]\n', '');
    edit(
      root,
      'in/Brakes.req',
      'requirement B-3 {',
      'requirement B-9 "New" { status: approved }\nrequirement B-3 "Noise" {',
    );
    const xml = await succeed(root, 'export', 'reqif');
    const { objects, relations, specifications } = describeReqif(Buffer.from(xml));
    expect(objects.map(valuesOf).slice(1)).toEqual([
      {
        'ReqIF.ForeignID': 'B-1',
        'ReqIF.Name': 'Stop',
        'ReqIF.Text': 'It shall stop.',
        Status: ['In Review'],
        'Supplier Comment': 'Fine.',
      },
      { 'ReqIF.ForeignID': 'B-2', 'ReqIF.Text': 'It shall light up.', 'Due Date': '2026-05-06T07:08:09Z' },
      { 'ReqIF.ForeignID': 'B-3', 'ReqIF.Name': 'Noise', 'ReqIF.Text': 'It shall be quiet.' },
      { 'ReqIF.ForeignID': 'B-9', 'ReqIF.Name': 'New', Status: ['Approved'] },
    ]);
    expect(relations.map(({ type, source, target }) => [type, source, target])).toEqual([['Needs', 'a', 'c']]);
    expect(shape(specifications[0].children)).toEqual([['h', ['a', 'b']], objects[4].id, 'c']);
    expect(xml.match(/<SPEC-OBJECT IDENTIFIER="\w" LAST-CHANGE="2026-01-02T03:04:05Z"/g)).toHaveLength(2);
  });

  test('keeps requirements under requirements, which the files say with part_of', async () => {
    const { root } = await imported(
      'v.reqif',
      reqif([{ ...stop, children: [{ ...light, id: '1 "a`', children: [quiet] }] }]),
    );
    expect(read(root, 'in/Brakes.req')).toContain('part_of: "[[B-1]]"');
    edit(root, 'in/Brakes.req', 'requirement B-1', 'note N-1\nrequirement B-1');
    expect(shape((await exported(root)).specifications[0].children)[1]).toEqual(['a', [['b', ['c']]]]);
  });

  test('gives back a delivery of nothing but relations', async () => {
    const xml = reqif([light]).replace(
      /<SPEC-OBJECTS>[^]*<\/SPEC-OBJECTS>|<SPECIFICATIONS>[^]*<\/SPECIFICATIONS>/g,
      '',
    );
    const root = folderWith({ 'v.reqif': xml });
    await succeed(root, 'import', 'v.reqif', '--out', '.');
    expect((await exported(root)).relations).toMatchObject([{ source: 'b', target: 'a' }]);
  });

  test('is narrowed to the chosen items and their headings', async () => {
    const { root } = await imported('v.reqif', reqif([chapter(stop, light), quiet]));
    const { objects, relations } = await exported(root, '--where', 'id == "B-1"');
    expect([objects.map(({ id }) => id), relations]).toEqual([['h', 'a'], []]);
  });

  test('packs images into an archive', async () => {
    const root = folderWith(files);
    expect((await weft(root, 'export', 'reqif')).stderr).toContain('Export reqifz');
    await succeed(root, 'export', 'reqifz', '--out', 'a.reqifz');
    expect(Object.keys(unzipSync(readFileSync(join(root, 'a.reqifz'))))).toEqual(['requirements.reqif', 'plan.png']);
  });
});

describe('needs.json', () => {
  test('keeps conditions and unshown fields, and follows edits', async () => {
    const needs = [
      { id: 'A', type: 'test', links: ['B[version==1]', 'C.part'], lineno: 1, external_css: 'x' },
      { id: 'B', links: [], links_back: ['A', 'ELSEWHERE'], lineno: 2 },
      { id: 'C', content: 'Old', links_back: ['A'], lineno: 3 },
    ];
    const { root } = await imported('needs.json', needsJson(needs));
    edit(root, 'in/index.tst', '[B, C]', '[B, external "X"]');
    edit(root, 'in/index.req', '"Old"', '"New"\n  links: B');
    const back = JSON.parse(await succeed(root, 'export', 'needs')).versions[1].needs;
    expect(back.A).toMatchObject({ type: 'test', links: ['B[version==1]', 'X'], external_css: 'x' });
    expect(back.B.links_back).toEqual(['A', 'ELSEWHERE', 'C']);
    expect(back.C).toMatchObject({ content: 'New', links: ['B'], links_back: [] });
  });

  test("of a project's own items imports with the same IDs and links", async () => {
    const root = folderWith(files);
    const again = await imported('needs.json', await succeed(root, 'export', 'needs'));
    const gist = async (folder) => (await itemsOf(folder)).map(({ id, title, links }) => [id, title, links]).sort();
    expect(await gist(again.root)).toEqual(await gist(root));
  });
});

test('CSV has a column for each attribute and link, and no formula', async () => {
  const rows = parse(await succeed(folderWith(files), 'export', 'csv', '--where', 'kind == requirement'), {
    columns: true,
  });
  expect(rows).toMatchObject([
    { ID: 'R-1', Title: "'=1+1", cost: '-3', refines: 'G-1, POL-1', Verdict: 'open', Section: 'Weight' },
  ]);
});

test('XLSX is ready for a review, and reads back', async () => {
  const root = folderWith(files);
  await succeed(root, 'export', 'xlsx', '--out', 'a.xlsx');
  const bytes = readFileSync(join(root, 'a.xlsx'));
  const part = (path) => Buffer.from(unzipSync(bytes)[path]).toString();
  expect(part('xl/worksheets/sheet1.xml')).toMatch(
    /ySplit="1"[^>]*state="frozen"[^]*<\/sheetData><autoFilter ref="A1:\w4"\/>/,
  );
  expect(part('xl/worksheets/sheet1.xml')).not.toContain('<f>');
  expect(part('xl/styles.xml')).toContain('wrapText="1"');
  expect((await itemsOf((await imported('a.xlsx', bytes)).root))[1]).toMatchObject({
    id: 'R-1',
    title: '=1+1',
    attributes: { cost: -3 },
  });
});

test('Markdown links its items, and runs no script', async () => {
  const markdown = await succeed(folderWith(files), 'export', 'markdown');
  expect(markdown).toContain(`## Weight

### <a id="R-1"></a>R-1: =1+1

At most **80 g**, for [G-1](#G-1) &lt;script>x&lt;/script>. ![Plan](plan.png)

- **kind:** requirement
- **priority:** high
- **cost:** -3
- **requires:** \`Most < 1 kg\`
- **refines:** [G-1](#G-1), POL-1
- **verdict:** open
`);
});

test('RST has a directive for each item', async () => {
  const rst = await succeed(folderWith(files), 'export', 'rst');
  expect(rst).toContain(`Weight
------

.. req:: =1+1
   :id: R-1
   :priority: high
   :cost: -3
   :requires: Most < 1 kg
   :refines: G-1, POL-1

   At most **80 g**, for :need:\`G-1\` <script>x</script>.

   .. image:: plan.png
`);
  expect(rst).toContain('   #. Weigh it.\n\n      #. **Expect:** Light.');
});

test.each(['reqif', 'reqifz', 'needs', 'rst', 'markdown', 'csv', 'xlsx'])(
  '%s replaces its own file, and no other',
  async (format) => {
    const root = folderWith({ ...files, theirs: zipSync({ a: Buffer.from('a') }) });
    await succeed(root, 'export', format, '--out', 'ours');
    const before = read(root, 'ours');
    edit(root, 'a.req', 'Safe', 'Safer');
    await succeed(root, 'export', format, '--out', 'ours');
    expect(read(root, 'ours')).not.toBe(before);
    expect((await weft(root, 'export', format, '--out', 'theirs')).status).toBe(2);
  },
);
