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
import { workbookParts, zipped } from './workbook.js';

const madeOn = (day, xml) =>
  xml.replace(
    '<CORE-CONTENT>',
    `<THE-HEADER><REQ-IF-HEADER IDENTIFIER="head"><CREATION-TIME>${day}T00:00:00Z</CREATION-TIME></REQ-IF-HEADER></THE-HEADER>$&`,
  );
const saying = (text) => reqif([{ ...stop, text }]);
const table = (...rows) => `ID,Text\n${rows.map((text, index) => `R-${index + 1},${text}\n`).join('')}`;

/** Holds that nothing changes until --force is given, and gives the refusal. */
async function refused(root, name, content) {
  put(root, { [name]: content });
  const before = snapshot(root);
  const { status, stderr } = await weft(root, 'import', name, '--out', 'in');
  expect(status).toBe(2);
  expect(snapshot(root)).toEqual(before);
  expect(await succeed(root, 'import', name, '--out', 'in', '--force')).toContain('Updated in');
  return stderr;
}

describe('--dry-run', () => {
  test('says what the import then does, and writes nothing', async () => {
    const { root } = await imported('v1.reqif', reqif([chapter(stop, light), quiet]));
    edit(root, 'in/Brakes.req', 'It shall stop.', 'It shall halt.');
    put(root, { 'v2.reqif': reqif([chapter({ ...stop, text: 'It shall stand.' }, light, { uid: 'n', id: 'B-4' })]) });
    const before = snapshot(root);
    const dry = await succeed(root, 'import', 'v2.reqif', '--out', 'in', '--dry-run');
    expect(snapshot(root)).toEqual(before);
    const [list, summary] = dry.split('Would update');
    expect(summary).toBe(' in: 1 added, 1 changed, 1 removed\n1 conflict would be left to settle.\n');
    expect(await succeed(root, 'import', 'v2.reqif', '--out', 'in')).toContain(list);
  });

  test('of a first import makes no folder, and refuses what the import would', async () => {
    const root = folderWith({ 'v1.reqif': reqif([stop]), 'own/Brakes.req': 'note N-1\n' });
    const before = snapshot(root);
    expect(await succeed(root, 'import', 'v1.reqif', '--out', 'in', '--dry-run')).toContain('Would import 1 item');
    expect((await weft(root, 'import', 'v1.reqif', '--out', 'own', '--dry-run')).stderr).toContain('exists already');
    expect(snapshot(root)).toEqual(before);
  });
});

describe('an older file', () => {
  const savedOn = (day, text) =>
    zipped({
      ...workbookParts({
        List: [
          ['ID', 'Text'],
          ['R-1', text],
        ],
      }),
      'docProps/core.xml': `<core xmlns:dcterms="d"><dcterms:modified>${day}T00:00:00Z</dcterms:modified></core>`,
    });
  const builtOn = (day, content) =>
    needsJson([{ id: 'A', content }]).replace('"needs"', `"created": "${day}T00:00:00.123456", $&`);

  test.each([
    ['reqif', (day, text) => madeOn(day, saying(text))],
    ['xlsx', savedOn],
    ['json', builtOn],
  ])('in %s is known by its date', async (extension, dated) => {
    const { root } = await imported(`b.${extension}`, dated('2026-06-01', 'Stop in 5 m.'));
    expect(await refused(root, `a.${extension}`, dated('2026-01-01', 'Stop in 7 m.'))).toContain(
      `it was made on 2026-01-01 at 00:00:00 UTC, and b.${extension} on 2026-06-01`,
    );
    await deliver(root, `c.${extension}`, dated('2026-02-01', 'Stop in 6 m.'));
  });

  test('is known by its objects, though it was exported later', async () => {
    const { root } = await imported('b.reqif', madeOn('2026-06-01', saying('In 5 m.')));
    const baseline = madeOn('2026-07-01', saying('In 7 m.').replaceAll('2026-01-02', '2025-01-02'));
    expect(await refused(root, 'a.reqif', baseline)).toContain('it has an earlier version of B-1');
  });

  test('without a date is known if it was imported before', async () => {
    const { root } = await imported('a.csv', table('Stop in 7 m.'));
    await deliver(root, 'b.csv', table('Stop in 5 m.'));
    expect(await refused(root, 'a.csv', table('Stop in 7 m.'))).toContain('this file was imported before b.csv');
  });

  test('is not assumed because our own answer has a later date', async () => {
    const { root } = await imported('a.reqif', madeOn('2026-01-01', saying('In 7 m.')));
    edit(root, 'in/Brakes.req', 'status: draft', 'status: approved');
    await deliver(root, 'answer.reqif', await succeed(root, 'export', 'reqif'));
    expect(await deliver(root, 'b.reqif', madeOn('2026-02-01', saying('In 5 m.')))).toContain('B-1: text');
  });
});

describe('an unrelated file', () => {
  const brakes = ['The brake shall hold.', 'The brake shall release.', 'The brake shall not drag.'];
  const lamps = ['The lamp shall burn.', 'The lamp shall dim.'];
  const ofSystem = (verbs) => table(...verbs.split(' ').map((verb) => `The control system shall ${verb}.`));
  const module = (texts, uid) =>
    reqif(
      texts.map((text, index) => ({ uid: `${uid}${index}`, id: `R-${index}`, text })),
      { uid, title: uid },
    );

  test.each([
    ['with the same IDs', 'a.csv', table(...brakes), 'b.csv', table(...lamps)],
    ['with the same name', 'a.csv', table(...brakes), 'a.csv', table(...lamps).replaceAll('R-', 'L-')],
    ['of one numbered row', 'a.csv', 'No,Text\n1,The brake shall hold.', 'b.csv', 'No,Text\n1,The lamp shall burn.'],
    ['with the same phrases', 'a.csv', ofSystem('brake hold release'), 'b.csv', ofSystem('burn dim flash')],
    ['in ReqIF', 'a.reqif', module(brakes, 'x'), 'b.reqif', module(lamps, 'y')],
  ])('%s does not replace an import', async (_, first, content, second, other) => {
    const { root } = await imported(first, content);
    expect(await refused(root, second, other)).toContain(`it does not look like a new version of ${first}`);
  });

  test('is not assumed of a list that was reworded throughout', async () => {
    const { root } = await imported('a.csv', table(...brakes));
    const reworded = table('The brake must hold on a slope.', 'The brake must release at once.', 'Something new.');
    expect(await deliver(root, 'b.csv', reworded)).toContain('3 changed');
  });
});

describe('what a delivery does not define', () => {
  const attributes = async (root) => (await itemsOf(root)).map((item) => [item.title, item.attributes, item.links]);

  test('stays, and is merged again once it is back', async () => {
    const wide = (comment) =>
      `ID,Title,Text,Parent,Comment,Supplier comment\nR-1,Hold,It shall hold.,,a,${comment}\nR-2,,It shall grip.,R-1,b,\n`;
    const { root } = await imported('v1.csv', wide('Dry roads only'));
    const before = await attributes(root);
    for (const verb of ['stay', 'stand']) {
      const narrow = `ID,Text,Comment\nR-1,It shall ${verb}.,a\nR-2,It shall grip.,b\n`;
      expect(await deliver(root, 'v2.csv', narrow)).toMatch(/stay as they are: title, supplier_comment, refines\n/);
      expect(await attributes(root)).toEqual(before);
    }
    expect(await deliver(root, 'v3.csv', wide('All roads'))).not.toContain('conflict');
    expect(read(root, 'in/v1.req')).toContain('supplier_comment: "All roads"');
    await deliver(root, 'v4.csv', wide(''));
    expect(read(root, 'in/v1.req')).not.toContain('supplier_comment');
  });

  test('in ReqIF stays, keeps the targets of its links, and goes out with the answer', async () => {
    const { root } = await imported('v1.reqif', reqif([stop, { ...light, answer: 'Dry roads only' }]));
    const narrow = reqif([{ ...light, needs: [] }])
      .replace(/<ATTRIBUTE-DEFINITION-XHTML IDENTIFIER="definition-answer".*?<\/ATTRIBUTE-DEFINITION-XHTML>/, '')
      .replace(/<SPEC-RELATION-TYPE [^>]*>/, '');
    expect(await deliver(root, 'v2.reqif', narrow)).toContain(
      'B-1: was removed from the delivery, but stays since B-2',
    );
    await checked(root);
    expect(await succeed(root, 'export', 'reqif', '--delivery', 'in')).toContain('Dry roads only');
    await deliver(root, 'v3.reqif', reqif([{ ...light, needs: [] }]));
    expect(read(root, 'in/Brakes.req')).not.toMatch(/Dry roads|needs/);
  });
});

test("a partner's links lead to our own items, and go back as they came", async () => {
  const { root } = await imported('v1.reqif', reqif([stop]));
  put(root, { 'own.req': 'requirement SYS-1\n', 'more.req': 'package lab\nrequirement SYS-2 { uid: "s2" }\n' });
  const [, own] = /<SPEC-OBJECT IDENTIFIER="(weft-\w+)"/.exec(await succeed(root, 'export', 'reqif'));
  const xml = reqif([{ ...stop, needs: [own, 's2', 'far'] }]);
  await deliver(root, 'v2.reqif', xml);
  await checked(root);
  expect(read(root, 'in/Brakes.req')).toContain('needs: [SYS-1, lab.SYS-2, external "far"]');
  expect(await deliver(root, 'v2.reqif', xml)).toContain('up to date');
  const relations = (text) => text.match(/<SPEC-RELATION IDENTIFIER="[^"]*"/g);
  expect(relations(await succeed(root, 'export', 'reqif', '--delivery', 'in'))).toEqual(relations(xml));
});

test('a first row that says "Requirement" twice is no part of the header', async () => {
  const { root } = await imported(
    'a.csv',
    'ID,Type,Text,Level\nR-1,Requirement,Stop,Requirement\nR-2,Requirement,Go,\n',
  );
  expect((await itemsOf(root)).map(({ id }) => id)).toEqual(['R-1', 'R-2']);
});

test('a field that the schema of a needs.json has lost stays, and an emptied one goes', async () => {
  const withSchema = (need, ...fields) =>
    needsJson([{ id: 'A', content: 'It shall hold.', ...need }]).replace(
      '"needs"',
      `"needs_schema": ${JSON.stringify({ properties: Object.fromEntries(fields.map((field) => [field, { field_type: 'extra' }])) })}, $&`,
    );
  const { root } = await imported('needs.json', withSchema({ answer: 'Yes', risk: 'Low' }, 'answer', 'risk'));
  await deliver(root, 'needs.json', withSchema({}, 'risk'));
  expect((await itemsOf(root))[0].attributes).toEqual({ answer: 'Yes' });
});
