import { describe, expect, test } from 'vitest';
import { editedCsv, exported, merged, replaced, rowsOf } from './partner.js';
import { checked, edit, folderWith, put, read, snapshot, succeed, weft } from './project.js';

const ACME =
  'ID,Text,Parent,Supplier comment\nR-1,The lamp shall shine.,,\nR-2,The housing shall be black.,R-1,\nR-4,The seal shall hold.,,Fine\n';
const BOLT =
  'ID,Text,Parent,Supplier comment\nR-1,The horn shall sound.,R-2,\nR-2,The coil shall take 12 V.,,\nR-3,The bracket shall not rust.,,Fine\n';
const OWN = 'requirement S-1 {\n  text: "The driver shall give 2 A."\n}\n';

function deliver(root, folder, table) {
  put(root, { [`${folder}.csv`]: table });
  return succeed(root, 'import', `${folder}.csv`, '--out', folder);
}

/** Acme has no package, and Bolt is in the package `bolt`. */
async function project(files = {}) {
  const root = folderWith({ 'weft.json': '{}', 'own.req': OWN });
  await deliver(root, 'acme', ACME);
  await deliver(root, 'bolt', BOLT);
  put(root, files);
  return root;
}
const answer = (root, folder, ...flags) => exported(root, 'csv', '--delivery', folder, ...flags);
const citing = (...names) => `requirement S-1 {\n  text: "See [[${names[0]}]]."\n  refines ${names.join(', ')}\n}\n`;
const RENUMBERED = ACME.replace('R-2,The housing', 'R-2,The lens shall be glass.,,\nR-3,The housing');

describe('a delivery changes references by what they mean', () => {
  test("and leaves those to another customer's item, with their reviews", async () => {
    const root = await project({
      'own.req': citing('bolt.R-2', 'R-2'),
      'own.tst': 'import bolt as b\ntest T-1 "Coil" {\n  verifies b.R-2\n}\n',
    });
    await succeed(root, 'review', '--all');
    const before = [read(root, 'own.tst'), snapshot(`${root}/bolt`)];
    await deliver(root, 'acme', RENUMBERED);
    expect(read(root, 'own.req')).toBe(citing('bolt.R-2', 'R-3'));
    expect([read(root, 'own.tst'), snapshot(`${root}/bolt`)]).toEqual(before);
    expect((await weft(root, 'check')).stdout).not.toContain('suspect');
  });

  test('and adds the package where a new ID would take a name over', async () => {
    const root = await project({ 'own.req': citing('R-3') });
    expect(await deliver(root, 'acme', RENUMBERED)).toContain('bolt.R-3 in own.req');
    expect(read(root, 'own.req')).toBe(citing('bolt.R-3'));
    await deliver(root, 'bolt', BOLT.replace('R-3', 'R-4'));
    expect(read(root, 'own.req')).toBe(citing('bolt.R-4'));
  });

  test('or stops, where that name is in a test result', async () => {
    const root = await project({
      'weft.json': '{"results":["junit.xml"]}',
      'junit.xml':
        '<testsuite><testcase name="rust"><properties><property name="verifies" value="R-3"/></properties></testcase></testsuite>',
      'acme.csv': RENUMBERED,
    });
    const { stderr } = await weft(root, 'import', 'acme.csv', '--out', 'acme');
    expect(stderr).toContain('R-3 in junit.xml means bolt.R-3');
  });

  test('so a reference to a namesake keeps no removed item', async () => {
    const root = await project({ 'own.req': citing('bolt.R-2') });
    expect(await deliver(root, 'acme', ACME.replace(/R-2.*\n/, ''))).not.toContain('conflict');
    expect(read(root, 'acme/acme.req')).not.toContain('R-2');
  });

  test("and links nothing to another customer's item", async () => {
    const root = await project();
    expect(await deliver(root, 'bolt', BOLT.replace('rust.,', 'rust.,R-4'))).toContain('uses the same IDs');
    expect(read(root, 'bolt/bolt.req')).toContain('refines external "R-4"');
  });
});

describe('a returned answer knows only the IDs that it had', () => {
  test.each(['with', 'without'])('a new row is a new item of that customer, %s stamps', async (stamps) => {
    const root = await project();
    const before = snapshot(`${root}/acme`);
    const back = editedCsv(await answer(root, 'bolt'), (rows) => {
      rows.push({ ID: 'R-4', Text: 'The cap shall be chrome.', Parent: 'R-1', 'Price (EUR)': '4' });
      rows.push({ ID: 'R-5', Text: 'The screw shall fit.', Parent: 'R-4' });
      if (stamps === 'without') for (const row of rows) delete row['Weft stamp'];
    });
    expect(await merged(root, 'csv', back)).toContain('bolt.R-4');
    expect(snapshot(`${root}/acme`)).toEqual(before);
    expect(rowsOf(await answer(root, 'bolt')).slice(3)).toMatchObject([
      { ID: 'R-4', Parent: 'R-1', 'Price (EUR)': '4' },
      { ID: 'R-5', Parent: 'R-4' },
    ]);
    expect(await merged(root, 'csv', back)).toContain('up to date');
    expect(String(await answer(root, 'acme'))).not.toMatch(/price|chrome/i);
    await checked(root);
  });

  test('also with the ID of an item of ours, which goes back as they wrote it', async () => {
    const root = await project();
    const row = { ID: 'S-1', Text: 'The lens shall be clear.' };
    const back = editedCsv(await answer(root, 'acme'), (rows) => [...rows, row]);
    expect(await merged(root, 'csv', back)).toContain('S-1_2');
    expect(read(root, 'own.req')).toBe(OWN);
    expect(await merged(root, 'csv', back)).toContain('up to date');
    expect(rowsOf(await answer(root, 'acme')).at(-1)).toMatchObject(row);
  });

  test.each(['R-4', 'S-1'])('a link to %s is a conflict', async (id) => {
    const root = await project();
    const back = editedCsv(await answer(root, 'bolt'), (_, row) => void (row('R-3').Parent = id));
    expect(await merged(root, 'csv', back)).toContain('no item of the answer');
    expect(read(root, 'bolt/bolt.req')).not.toContain(`refines ${id}`);
  });
});

describe('an answer', () => {
  test("warns of a value under another customer's attribute", async () => {
    const root = await project();
    edit(root, 'bolt/bolt.req', 'sound."', 'sound."\n  supplier_comment: "Loud"');
    expect((await weft(root, 'export', 'csv', '--delivery', 'bolt')).stderr).toContain(
      'warning: supplier_comment on bolt.R-1 is not in this answer, since it is an attribute of acme. ' +
        `To fill this partner's "Supplier comment", write bolt_supplier_comment`,
    );
  });

  test('marks a mention that the customer would take for their own, and a merge keeps it', async () => {
    const root = await project({ 'own.req': citing('R-2').replace(']].', ']] and [[bolt.R-2]] soon.') });
    const sent = await answer(root, 'bolt', '--share', 'S-1');
    expect(String(sent)).toContain('See R-2 (not yours) and R-2 soon.');
    await merged(root, 'csv', replaced(sent, 'csv', ['soon', 'today']));
    expect(read(root, 'own.req')).toContain('"See [[R-2]] and [[bolt.R-2]] today."');
  });

  test("in JSON has the customer's IDs and names", async () => {
    const root = await project({ 'own.req': citing('R-2') });
    const { items } = JSON.parse(await succeed(root, 'export', 'json', '--delivery', 'bolt', '--share', 'S-1'));
    expect(items).toMatchObject([
      { id: 'R-1', links: [{ target: 'R-2' }] },
      { id: 'R-2' },
      { id: 'R-3', attributes: { supplier_comment: 'Fine' } },
      { id: 'S-1', text: 'See [[R-2 (not yours)]].' },
    ]);
  });

  test('in JSON has a cell that did not fit its type in its own column', async () => {
    const root = folderWith({ 'weft.json': '{}' });
    await deliver(root, 'acme', 'ID,Text,Limit\nR-1,The lamp shall shine.,5\nR-2,The seal shall hold.,6\n');
    await deliver(root, 'acme', 'ID,Text,Limit\nR-1,The lamp shall shine.,5\nR-2,The seal shall hold.,tbd\n');
    expect(read(root, 'acme/acme.req')).toContain('limit_as_written');
    const { items } = JSON.parse(await succeed(root, 'export', 'json', '--delivery', 'acme'));
    expect(items.map(({ attributes }) => attributes)).toEqual([{ limit: 5 }, { limit: 'tbd' }]);
  });
});
