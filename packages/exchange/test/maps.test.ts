import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { chapter, light, needsJson, quiet, reqif, stop } from './deliveries.js';
import stored from './imports-of-version-1.json' with { type: 'json' };
import { editedCsv, merged, rowsOf } from './partner.js';
import { checked, deliver, edit, folderWith, imported, put, read, snapshot, succeed, weft } from './project.js';
import { describeReqif } from './reqif-oracle.js';
import { idsWhere, linksOf } from './trace.js';

const needs = [
  { id: 'F', type: 'feat_req', content: 'It shall log.', status: 'valid', lineno: 1 },
  {
    id: 'R',
    type: 'comp_req',
    derived_from: ['F[version==1]', 'X'],
    satisfied_by: ['C'],
    status: 'invalid',
    lineno: 2,
  },
  { id: 'C', type: 'comp', author: 'team', status: 'valid', lineno: 3 },
  { id: 'T', type: 'tc', tests: ['F', 'D'], lineno: 4 },
  { id: 'D', type: 'doc', lineno: 5 },
].map((need) => ({ derived_from_back: [], ...need }));
const map = {
  kinds: { feat_req: 'requirement', comp_req: 'requirement', comp: 'component', tc: 'test', '*': 'note' },
  links: { 'Derived From': 'refines', tests: 'verifies', satisfied_by: { reverse: 'satisfies' } },
  statuses: { invalid: 'dropped' },
  hide: ['Author'],
};

async function mapped(name, content, given, files = {}) {
  const root = folderWith({ 'weft.json': '{}', 'map.json': JSON.stringify(given), [name]: content, ...files });
  return { root, output: await succeed(root, 'import', name, '--out', 'in', '--map', 'map.json') };
}
const needsBack = async (root) => JSON.parse(await succeed(root, 'export', 'needs')).versions[1].needs;

describe('a map for sphinx-needs', () => {
  test('gives kinds, links and statuses their meaning, and the export their names', async () => {
    const { root, output } = await mapped('needs.json', needsJson(needs), map);
    await checked(root);
    await succeed(root, 'fmt', '--check');
    expect(await linksOf(root)).toEqual(['C satisfies R', 'R refines F', 'R refines X?', 'T tests D', 'T verifies F']);
    expect(output).toContain('"tests" does not count as verifies from a test to a note, in: T');
    expect(await idsWhere(root, 'status == dropped')).toEqual(['R']);
    expect(read(root, 'in/index.arch')).toBe('comp C {\n  satisfies R\n  status: valid\n}\n');
    expect(await needsBack(root)).toEqual(JSON.parse(needsJson(needs)).versions[1].needs);

    const before = snapshot(root);
    expect(await succeed(root, 'import', 'needs.json', '--out', 'in')).toContain('up to date');
    expect(snapshot(root)).toEqual(before);
  });

  test('sends edits back under the names and in the directions of the delivery', async () => {
    const { root } = await mapped('needs.json', needsJson(needs), map);
    edit(root, 'in/index.arch', 'satisfies R\n  status: valid', 'satisfies F\n  status: dropped');
    edit(root, 'in/index.req', ', external "X"', '');
    const { F, R, C } = await needsBack(root);
    expect([F.satisfied_by, R.satisfied_by, R.derived_from, C.status]).toEqual([
      ['C'],
      [],
      ['F[version==1]'],
      'dropped',
    ]);
    expect([C.satisfies, R.refines]).toEqual([undefined, undefined]);
  });

  test('can be written after the first import, and edits move along', async () => {
    const { root, output } = await imported('needs.json', needsJson(needs));
    expect(output).toContain('derived_from = refines; not said:');
    expect(JSON.parse(read(root, 'in/needs.map.json')).kinds).toMatchObject({ comp: null });
    edit(root, 'in/index.req', 'comp C {', '// Ours.\ncomp C {');
    put(root, { 'in/needs.map.json': JSON.stringify(map) });
    expect(await succeed(root, 'import', 'needs.json', '--out', 'in')).not.toContain('conflict');
    await checked(root);
    expect(read(root, 'in/index.arch')).toContain('// Ours.\ncomp C');
    expect(await linksOf(root)).toEqual(await linksOf((await mapped('needs.json', needsJson(needs), map)).root));
  });

  test('takes a reversed link away when the delivery does', async () => {
    const { root } = await mapped('needs.json', needsJson(needs), map);
    await deliver(root, 'needs.json', needsJson(needs.map((need) => ({ ...need, satisfied_by: [] }))));
    expect(await linksOf(root)).not.toContain('C satisfies R');
  });
});

describe('a map for ReqIF', () => {
  test('returns a test to its place, and a link to its type', async () => {
    const xml = reqif([chapter(stop, { ...light, markets: ['JP'] }, quiet)])
      .replace('"Markets"', '"Object Type"')
      .replace('MULTI-VALUED="true"', '');
    const given = { kinds: { JP: 'test' }, links: { Needs: 'verifies' }, hide: ['Due Date'] };
    const { root } = await mapped('v.reqif', xml, given);
    await checked(root);
    expect(await linksOf(root)).toEqual(['B-2 verifies B-1']);
    expect(read(root, 'in/Brakes.tst')).not.toContain('due_date');
    const gist = (text) => {
      const { objects, relations, specifications } = describeReqif(Buffer.from(text));
      return { objects, relations, specifications };
    };
    expect(gist(await succeed(root, 'export', 'reqif'))).toEqual(gist(xml));
    expect(gist(await succeed(root, 'export', 'reqif', '--delivery', 'in'))).toEqual(gist(xml));
  });

  test("sends a status back under its own definition, beside the project's own items", async () => {
    const xml = reqif([{ ...stop, status: 'In Review' }]);
    const { root } = await mapped('v.reqif', xml, { statuses: { 'in review': 'proposed' } }, { 'own.req': 'goal G' });
    edit(root, 'in/Brakes.req', 'status: proposed', 'status: approved');
    const back = describeReqif(Buffer.from(await succeed(root, 'export', 'reqif', '--delivery', 'in')));
    expect(back.objects[0].values).toEqual(
      describeReqif(Buffer.from(reqif([{ ...stop, status: 'Approved' }]))).objects[0].values,
    );
  });
});

describe('a map for a table', () => {
  const csv = `ID,Type,Text,Checks,Covered by,Status,Author
R-1,Functional,It shall stop.,,T-1,Open,a
R-2,Functional,It shall hum.,,,Rejected,b
R-3,Functional,It shall start.,,,Open,b
T-1,Test Case,Press the button.,R-3,,Open,c
`;
  const given = {
    kinds: { 'Test Case': 'test' },
    links: { Checks: 'verifies', 'Covered by': { reverse: 'verifies' } },
    statuses: { Rejected: 'dropped' },
    hide: ['Author'],
  };

  test('is undone in an answer, and applied to what comes back', async () => {
    const { root } = await mapped('list.csv', csv, given);
    await checked(root);
    expect(await linksOf(root)).toEqual(['T-1 verifies R-1', 'T-1 verifies R-3']);
    const sent = await succeed(root, 'export', 'csv', '--delivery', 'in');
    expect(rowsOf(sent).map((row) => [row.ID, row.Checks, row['Covered by'], row.Status, row.Author])).toEqual([
      ['R-1', '', 'T-1', 'Open', 'a'],
      ['R-2', '', '', 'Rejected', 'b'],
      ['R-3', '', '', 'Open', 'b'],
      ['T-1', 'R-3', '', 'Open', 'c'],
    ]);
    const back = editedCsv(sent, (_, row) => {
      Object.assign(row('T-1'), { Checks: '' });
      Object.assign(row('R-3'), { Status: 'Rejected' });
      Object.assign(row('R-1'), { 'Covered by': '' });
    });
    expect(await merged(root, 'csv', back)).toContain('R-1: covered_by was changed by the partner');
    expect(await linksOf(root)).toEqual(['T-1 verifies R-1']);
    expect(await idsWhere(root, 'status == dropped')).toEqual(['R-2', 'R-3']);
  });

  test('keeps the links of a column that the next delivery lacks', async () => {
    const { root } = await mapped('list.csv', csv, given);
    await deliver(
      root,
      'list.csv',
      editedCsv(csv.replace('button.,R-3', 'button.,'), (rows) => rows.forEach((row) => delete row['Covered by'])),
    );
    expect(await linksOf(root)).toEqual(['T-1 verifies R-1']);
  });

  test('leaves a cycle of parents as plain links', async () => {
    const table = 'ID,Text,Up\nA-1,One.,A-2\nA-2,Two.,A-1\nA-3,Three.,A-1\n';
    const { root, output } = await mapped('list.csv', table, { links: { Up: 'refines' } });
    expect(await linksOf(root)).toEqual(['A-1 up A-2', 'A-2 up A-1', 'A-3 refines A-1']);
    expect(output).toContain('forms a cycle, in: A-1, A-2');
  });

  test("gives rows a kind of the project, and each import's statuses their meaning", async () => {
    const own = { 'own.defs': 'kind software extends requirement' };
    const { root } = await mapped(
      'a.csv',
      'ID,Text,Status\nA-1,One.,In Review\nA-2,Two.,Dropped\n',
      { kinds: { '*': 'software' } },
      own,
    );
    put(root, { 'b.csv': 'ID,Text,Status\nB-1,Red.,Draft\nB-2,Blue.,Obsolete\nB-3,Green.,Late\n' });
    await succeed(root, 'import', 'b.csv', '--out', 'b');
    await checked(root);
    expect(await idsWhere(root, 'status == dropped')).toEqual(['A-2', 'B-2']);
    expect(await idsWhere(root, 'status == draft')).toEqual(['B-1']);
    expect(read(root, 'in/a.req')).toContain('software A-1 {');
  });

  test.each([
    ['{ "kind": {} }', 'Did you mean "kinds"?'],
    ['{ "kinds": { "*": "tets" } }', 'Did you mean "test"?'],
    ['{ "kinds": { "*": "function" } }', 'cannot stand on its own'],
    ['{ "links": { "Checks": "verify" } }', 'the link "verify"'],
    ['{ "links": { "Checks": { "back": "verifies" } } }', '"Checks" under "links" must be a link'],
    ['{ "statuses": { "Open": "closed" } }', '"Open" under "statuses"'],
    ['{\n"hide": ["a" "b"] }', 'line 2'],
  ])('is refused if it is %s', async (text, message) => {
    const root = folderWith({ 'list.csv': csv, 'map.json': text });
    const { status, stderr } = await weft(root, 'import', 'list.csv', '--out', 'in', '--map', 'map.json');
    expect([status, existsSync(join(root, 'in'))]).toEqual([2, false]);
    expect(stderr).toContain(message);
  });

  test('names an entry that matches nothing', async () => {
    const { output } = await mapped('list.csv', csv, { links: { Cheks: 'verifies' } });
    expect(output).toContain('under "links" that this delivery lacks: "Cheks"');
  });
});

test('a folder that the first release imported gets no map, and no guess', async () => {
  const root = folderWith({ ...stored, 'own.req': 'requirement X' });
  const output = await deliver(
    root,
    'needs.json',
    needsJson([
      { id: 'N_1', links: ['X'] },
      { id: 'N_2', type: 'test', status: 'rejected' },
    ]),
  );
  expect(Object.keys(snapshot(root)).filter((path) => /\.map\.json$|\.tst$/.test(path))).toEqual([]);
  expect(await idsWhere(root, 'status == dropped')).toEqual([]);
  expect(await linksOf(root)).toContain('N_1 links X?');
  expect(output).toContain('was imported without a map');
});
