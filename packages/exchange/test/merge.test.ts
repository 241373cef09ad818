import { describe, expect, test } from 'vitest';
import { chapter, light, quiet, reqif, stop } from './deliveries.js';
import { editedCsv, exported, merged, partsOf, replaced, rowsOf } from './partner.js';
import { checked, edit, folderWith, imported, itemsOf, put, read, snapshot, succeed, weft } from './project.js';
import { zipped } from './workbook.js';

const LAMP = `document "Lamp"

// Agreed in May.
goal G-1 "Be seen"   { status: approved; text: "Riders are seen at night." }

section "Power" {
  requirement SYS-1 "Burn time" { // first
    text: """
      In _steady_ mode the lamp shall burn
      for at least {{ MinBurn }}, as [[G-1]] asks.
    """ // measured
    refines G-1 // the only one
    priority: high
    mass: 3 kg
    limit: MinBurn
    require MinBurn > 1 h
  }

  requirement SYS-2
}
`;
const FILES = {
  'weft.json': '{}',
  'a.defs': `const MinBurn = 4 h
enum Priority { low, high, \`very high\` }
attribute priority: Priority on requirement = low
attribute mass: Mass on requirement
attribute limit: Time on requirement
attribute count: Integer on requirement
attribute due: Date on requirement
attribute tags: Priority[] on requirement
attribute uses: requirement[] on requirement
`,
  'lamp.req': LAMP,
  'sub/more.req': 'package sub\r\n\r\nrequirement SYS-3 "Weight" {\r\n\ttext: "It shall be light."\r\n}\r\n',
  'a.tst': 'test T-1 {\n  verifies SYS-1\n  steps:\n    Switch it on.\n}\n',
};
const FORMATS = ['csv', 'xlsx', 'reqif'];

/** Exports a table, lets the partner change it, and merges it. The project must still check. */
async function roundTrip(change, meanwhile = () => {}, files = FILES) {
  const root = folderWith(files);
  const back = editedCsv(await exported(root, 'csv'), change);
  meanwhile(root);
  const output = await merged(root, 'csv', back);
  await checked(root);
  return { root, output, back, lamp: read(root, 'lamp.req') };
}

describe.each(FORMATS)('%s', (format) => {
  test('that comes back as it went changes nothing, whatever has changed here', async () => {
    const root = folderWith(FILES);
    const sent = await exported(root, format);
    expect(await merged(root, format, sent)).toBe(
      `Read ${format === 'reqif' ? 6 : 5} items\nThe project is up to date: 0 added, 0 changed\n`,
    );
    edit(root, 'a.defs', '4 h', '5 h');
    edit(root, 'lamp.req', 'priority: high', 'count: 2');
    edit(root, 'lamp.req', '  requirement SYS-2\n', '');
    const before = snapshot(root);
    expect(await merged(root, format, sent)).toContain('Changed here since the export, and kept: SYS-1 ');
    expect(snapshot(root)).toEqual(before);
  });

  test('changes just the edited words, wherever their items are now', async () => {
    const root = folderWith(FILES);
    const back = replaced(
      await exported(root, format),
      format,
      ['the lamp shall', 'each lamp must'],
      ['Be seen', "Be 'seen'"],
      ['be light', 'be very light'],
    );
    put(root, { 'lamp.req': '', 'moved/lamp.req': LAMP });
    const before = snapshot(root);
    expect(await merged(root, format, back, '--dry-run')).toContain('Would merge into 2 files: 0 added, 3 changed');
    expect(snapshot(root)).toMatchObject(before);
    expect(await merged(root, format, back)).toMatch(
      /changed +G-1: title\nchanged +SYS-1: text\nchanged +sub.SYS-3: text\n/,
    );
    expect(read(root, 'moved/lamp.req')).toBe(
      LAMP.replace('the lamp shall', 'each lamp must').replace('Be seen', "Be 'seen'"),
    );
    expect(read(root, 'sub/more.req')).toBe(FILES['sub/more.req'].replace('be light', 'be very light'));
    expect(await merged(root, format, back)).toContain('up to date');
  });

  test('leaves one conflict where both sides changed a value', async () => {
    const root = folderWith(FILES);
    const back = replaced(await exported(root, format), format, ['be light', 'be heavy']);
    edit(root, 'sub/more.req', 'be light', 'be small');
    expect(await merged(root, format, back)).toContain('conflict sub.SYS-3: text was changed here and by the partner');
    await merged(root, format, back);
    expect(read(root, 'sub/more.req')).toContain(
      '{\r\n\t// TODO import conflict: text of sub.SYS-3 was changed here and by the partner. The partner has:\r\n' +
        '\t// | "It shall be heavy."\r\n\ttext: "It shall be small."\r\n}',
    );
  });

  test.each(['5 h', '14 h', '0.4 h', '-4 h', '4 hours', '4 h/d'])(
    'keeps a computed value that became %s',
    async (figure) => {
      const root = folderWith(FILES);
      const output = await merged(
        root,
        format,
        replaced(await exported(root, format), format, ['least 4 h', `least ${figure}`]),
      );
      expect(output).toContain(
        'SYS-1: text was changed by the partner, but no longer has 4 h, which is the value of {{ MinBurn }}',
      );
      expect(read(root, 'lamp.req')).toContain(`least ${figure}`);
      expect(read(root, 'lamp.req').replace(/^ {4}\/\/ (TODO|\|).*\n/gm, '')).toBe(LAMP);
    },
  );

  test('follows an item that was renamed here, and brings back one that was deleted', async () => {
    const root = folderWith(FILES);
    const back = replaced(await exported(root, format), format, ['Weight', 'Mass'], ['at night', 'by day']);
    edit(root, 'sub/more.req', 'SYS-3', 'MASS-1');
    put(root, { 'lamp.req': LAMP.replace(/goal G-1.*/, '').replace(/refines G-1|\[\[G-1]]/g, '') });
    expect(await merged(root, format, back)).toContain('G-1: was deleted here but changed by the partner, and is back');
    await checked(root);
    expect(read(root, 'sub/more.req')).toContain('requirement MASS-1 "Mass"');
    expect((await itemsOf(root)).find(({ id }) => id.endsWith('G-1'))).toMatchObject({
      kind: 'goal',
      text: 'Riders are seen by day.',
    });
  });

  test.each([FILES, { ...FILES, 'weft.json': undefined }])('is never copied into its project', async (given) => {
    const root = folderWith(Object.fromEntries(Object.entries(given).filter(([, text]) => text)));
    put(root, { [`back.${format}`]: replaced(await exported(root, format), format, ['be light', 'be heavy']) });
    const before = snapshot(root);
    const { status, stderr } = await weft(root, 'import', `back.${format}`, '--out', 'in', '--force');
    expect([status, stderr]).toEqual([2, expect.stringContaining(`weft import back.${format} --merge`)]);
    expect(snapshot(root)).toEqual(before);
  });

  test('is a delivery for another project, even one with the same IDs', async () => {
    const own = 'requirement SYS-1 "Grip" { text: "The pad grips." }\n';
    const root = folderWith({
      'weft.json': '{}',
      'lamp.req': own,
      [`v1.${format}`]: await exported(folderWith(FILES), format),
    });
    await succeed(root, 'import', `v1.${format}`, '--out', 'in');
    await checked(root);
    expect(read(root, 'lamp.req')).toBe(own);
    const items = await itemsOf(root);
    expect(items.find(({ id }) => id === 'in.SYS-1').title).toBe('Burn time');
    expect(JSON.stringify(items)).not.toMatch(/stamp|weft1/);
  });
});

test('values of every type are written as literals, in the layout of their item', async () => {
  const { lamp, root } = await roundTrip((_, row) => {
    Object.assign(row('SYS-1'), { priority: 'Very High', mass: '2.5 kg', refines: '', Title: '' });
    Object.assign(row('SYS-2'), {
      Title: 'A "new" {{ title }}',
      Text: '2*m*g\n> 5 A',
      priority: '',
      count: '-3',
      due: '2026-02-03',
    });
    Object.assign(row('SYS-2'), { refines: 'G-1; SYS-3', tags: 'high, low', uses: 'SYS-1' });
    Object.assign(row('G-1'), { status: '', rationale: 'Safety' });
    row('T-1').verifies = 'SYS-1, SYS-2';
  });
  expect(lamp).toContain('goal G-1 "Be seen"   { text: "Riders are seen at night."; rationale: "Safety" }');
  expect(lamp).toContain('requirement SYS-1 { // first\n');
  expect(lamp).toContain('""" // measured\n    // the only one\n    priority: `very high`\n    mass: 2.5 kg\n');
  expect(lamp).toContain('  requirement SYS-2 "A \\"new\\" \\{{ title }}" {\n    text: """\n');
  expect(read(root, 'a.tst')).toContain('verifies SYS-1, SYS-2\n');
  expect(rowsOf(await exported(root, 'csv')).find(({ ID }) => ID === 'SYS-2')).toMatchObject({
    Text: '2*m*g\n> 5 A',
    priority: '',
    count: '-3',
    due: '2026-02-03',
    tags: 'high, low',
    refines: 'G-1, sub.SYS-3',
    uses: 'SYS-1',
  });
});

test.each([
  ['priority', 'urgent', 'is none of low, high, very high'],
  ['mass', '3 m', 'is not of the type Mass'],
  ['mass', '1 kg + 2 kg', 'is not of the type Mass'],
  ['mass', '1 kg }\nrequirement X {', 'is not of the type Mass'],
  ['count', '1,5', 'is not of the type Integer'],
  ['count', '1.5', 'is not of the type Integer'],
  ['due', '01/02/2026', 'is not of the type Date'],
  ['limit', '5 h', 'it is worked out here, as MinBurn'],
  ['refines', 'G-9', 'names "G-9", which is no item'],
  ['refines', 'T-1', 'names T-1, to which this link cannot lead'],
  ['verifies', 'G-1', 'is a link that a requirement cannot have'],
  ['requires', 'MinBurn > 2 h', 'a merge cannot change it'],
  ['Verdict', 'passed', 'a merge cannot change it'],
  ['ID', 'SYS-01', 'a merge cannot change it'],
])('%s that became %j is a conflict, and changes nothing else', async (column, value, reason) => {
  const { output, lamp } = await roundTrip((_, row) => void (row('SYS-1')[column] = value));
  expect(output).toMatch(new RegExp(`conflict SYS-1: ${column} .*${reason}`));
  for (const line of value.split('\n')) expect(lamp).toContain(line);
  expect(lamp.replace(/^ *\/\/ (TODO|\|).*\n/gm, '')).toBe(LAMP);
});

test('a value stays computed when its sentence moves', async () => {
  const { lamp } = await roundTrip((_, row) => void (row('SYS-1').Text = 'As G-1 asks, 4 h is the least burn time.'));
  expect(lamp).toContain('"""\n      As [[G-1]] asks, {{ MinBurn }} is the least burn time.\n    """');
});

test("new columns become attributes, and a partner's status is not ours", async () => {
  const withoutStatus = { ...FILES, 'lamp.req': LAMP.replace('status: approved; ', '') };
  const { root, output } = await roundTrip(
    (_, row) => {
      Object.assign(row('SYS-1'), { Status: 'approved', 'Supplier Comment': 'Only when warm', Package: 'A' });
      Object.assign(row('T-1'), { 'Supplier Comment': 'Seen', Unused: '' });
    },
    undefined,
    withoutStatus,
  );
  expect(output).not.toContain('conflict');
  expect(read(root, 'partner.defs')).toContain('attribute supplier_comment: Text on test, requirement\n');
  const { attributes } = (await itemsOf(root)).find(({ id }) => id === 'SYS-1');
  expect(attributes).toMatchObject({
    partner_status: 'approved',
    supplier_comment: 'Only when warm',
    package_value: 'A',
  });
  expect(attributes.status).toBeUndefined();
  const again = editedCsv(await exported(root, 'csv'), (_, row) => void (row('SYS-1').supplier_comment = 'Always'));
  expect(await merged(root, 'csv', again)).toContain('changed  SYS-1: supplier_comment\n');
});

test('rows may be sorted, copied, added and deleted, and columns deleted', async () => {
  const { output, lamp, root, back } = await roundTrip((rows, row) => {
    for (const each of rows) delete each.mass;
    const copy = { ...row('SYS-2'), ID: 'SYS-9', Title: 'Copy' };
    // As if sorted without the hidden column.
    [row('G-1')['Weft stamp'], row('SYS-1')['Weft stamp']] = [row('SYS-1')['Weft stamp'], row('G-1')['Weft stamp']];
    return [row('SYS-1'), copy, row('SYS-2'), { Text: 'It shall dim.', refines: 'SYS-9' }, row('G-1'), row('T-1')];
  });
  expect(output).toContain('The file lacks 1 item that the export had. A merge deletes nothing: sub.SYS-3\n');
  expect(output).toContain('added    SYS-9\nadded    NEW-1\nMerged into 1 file: 2 added, 0 changed\n');
  expect(lamp).toBe(
    LAMP.replace(
      '  requirement SYS-2\n',
      '  requirement SYS-9 "Copy"\n\n$&\n  requirement NEW-1 {\n    text: "It shall dim."\n    refines SYS-9\n  }\n',
    ),
  );
  expect(await merged(root, 'csv', back)).toContain('up to date');
});

test('words that the partner struck out of a workbook are marked, and a struck cell is a conflict', async () => {
  const root = folderWith(FILES);
  const parts = partsOf(await exported(root, 'xlsx'));
  const struck = (words) => `<r><rPr><strike/></rPr><t>${words}</t></r>`;
  parts['xl/sharedStrings.xml'] = parts['xl/sharedStrings.xml']
    .replace(
      /<t[^>]*>It shall be light.<\/t>/,
      `<r><t xml:space="preserve">It shall be </t></r>${struck('light')}<r><t>small.</t></r>`,
    )
    .replace(/<t[^>]*>Be seen<\/t>/, struck('Be seen'));
  expect(await merged(root, 'xlsx', zipped(parts))).toContain('conflict G-1: title was struck out by the partner');
  expect(read(root, 'sub/more.req')).toContain('"It shall be ~~light~~small."');
});

describe('a file that has lost its stamps', () => {
  const unstamped = {
    csv: (bytes) => editedCsv(bytes, (rows) => rows.forEach((row) => delete row['Weft stamp'])),
    reqif: (bytes) =>
      bytes
        .toString()
        .replace(/<TOOL-EXTENSIONS>[^]*<\/TOOL-EXTENSIONS>/, '')
        .replaceAll('>Weft<', '>Other<'),
  };

  test.each(['csv', 'reqif'])('in %s gives conflicts, unless the file that was sent is named', async (format) => {
    const root = folderWith(FILES);
    const back = unstamped[format](replaced(await exported(root, format), format, ['be light', 'be heavy']));
    edit(root, 'lamp.req', 'at night', 'by day');
    const guess = await merged(root, format, back, '--dry-run');
    expect(guess).toMatch(/with --sent\nconflict G-1: text differs.*\nconflict sub.SYS-3: text differs/);
    expect((await weft(root, 'import', `back.${format}`, '--out', 'in')).stderr).toContain('--merge');
    expect(await merged(root, format, back, '--sent', `sent.${format}`)).toContain(
      'Merged into 1 file: 0 added, 1 changed\n',
    );
    expect(read(root, 'sub/more.req')).toContain('be heavy');
    expect(read(root, 'lamp.req')).toContain('by day');
  });
});

describe('an answer to a delivery', () => {
  const supplier = async () => {
    const { root } = await imported('v1.reqif', reqif([chapter(stop, light), quiet]));
    put(root, {
      'own.defs': 'attribute reply: Text on requirement\n',
      'own.tst': 'test T-1 "Road test" { verifies B-1 }\n',
    });
    edit(root, 'in/Brakes.req', 'uid: "c"', 'reply: "By May"\n  rationale: "Ours"\n  uid: "c"');
    return root;
  };

  test.each(FORMATS)('in %s merges, and what was kept back stays', async (format) => {
    const root = await supplier();
    const before = read(root, 'in/Brakes.req');
    const sent = await exported(root, format, '--delivery', 'in', '--share', 'reply');
    await merged(root, format, replaced(sent, format, ['By May', 'By April'], ['It shall stop', 'It must stop']));
    expect(read(root, 'in/Brakes.req')).toBe(
      before.replace('By May', 'By April').replace('It shall stop', 'It must stop'),
    );
  });

  test("in ReqIF takes the partner's choices, links and attributes", async () => {
    const root = await supplier();
    const [stamps] = /<TOOL-EXTENSIONS>[^]*<\/TOOL-EXTENSIONS>/.exec(await exported(root, 'reqif', '--delivery', 'in'));
    const objects = [
      chapter({ ...stop, status: 'In Review', markets: ['EU', 'JP'], needs: ['c', 'far'] }, { ...light, needs: [] }),
      { ...quiet, cost: 7 },
      { uid: 'n', id: 'B-4', text: '<b>New</b>' },
    ];
    await merged(
      root,
      'reqif',
      reqif(objects).replace('</REQ-IF>', `${stamps}$&`).replace('"Supplier Comment"', '"Remark"'),
    );
    await checked(root);
    const items = await itemsOf(root);
    expect(items[1]).toMatchObject({
      attributes: { status: 'In Review', markets: ['EU', 'JP'] },
      links: [{ target: 'B-3' }, { target: 'far', external: true }],
    });
    expect(items[2].links).toEqual([]);
    expect(items[3].attributes).toMatchObject({ cost: 7, reply: 'By May' });
    expect(items[4]).toMatchObject({ id: 'B-4', text: '**New**', attributes: { uid: 'n' } });
  });

  test('that is imported as the next delivery marks what the partner did to our own', async () => {
    const root = await supplier();
    put(root, {
      'v2.reqif': replaced(await exported(root, 'reqif'), 'reqif', ['By May', 'By April'], ['Road test', 'Rig test']),
    });
    edit(root, 'in/Brakes.req', '"Ours"', '"Still ours"');
    expect(await succeed(root, 'import', 'v2.reqif', '--out', 'in')).toContain('2 conflicts to settle');
    expect(read(root, 'in/Brakes.req')).toContain('// | "By April"\n  reply: "By May"');
    expect(read(root, 'own.tst')).toContain('// | "Rig test"\ntest T-1 "Road test"');
  });

  test('that holds only a part of it is no next delivery', async () => {
    const root = await supplier();
    await exported(root, 'reqif', '--where', 'id == "B-1"');
    expect((await weft(root, 'import', 'sent.reqif', '--out', 'in')).stderr).toContain('--merge');
  });
});

test.each([
  ['list.csv', 'ID,Text\nSYS-1,Other.\n', 'it is no table that Weft exported'],
  ['other.reqif', reqif([stop]), 'none of its items is in this project'],
])('%s is not merged', async (name, content, message) => {
  const root = folderWith({ ...FILES, [name]: content });
  expect(await weft(root, 'import', name, '--merge')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});

test('a workbook offers the values of an enum, also in empty cells, and hides its stamps', async () => {
  const many = Array.from({ length: 60 }, (_, index) => `choice${index}`);
  const root = folderWith({
    'a.defs': `enum Long { ${many.join(', ')} }\nattribute long: Long on requirement\n`,
    'a.req': 'goal G-1 { status: draft }\nrequirement R-1 { long: choice7 }\nrequirement R-2\n',
  });
  const parts = partsOf(await exported(root, 'xlsx'));
  const sheet = parts['xl/worksheets/sheet1.xml'];
  expect([...sheet.matchAll(/sqref="(.*?)"><formula1>(.*?)</g)].map((rule) => rule.slice(1))).toEqual([
    ['E2:E4', '"draft,proposed,approved,dropped"'],
    ['F3:F4', 'Choices!$A$1:$A$60'],
  ]);
  expect(sheet).toMatch(/<col [^>]*min="10" hidden="1"/);
  expect(parts['xl/workbook.xml']).toContain('name="Choices" state="hidden"');
});

test('what a spreadsheet does to a CSV file is no edit, or else a conflict', async () => {
  const item = (id, members) => `requirement ${id} { ${members} }\n`;
  const text = [
    item('R-1', 'text: "At ≥ 5 V."; due: 2026-02-03; share: 1.5'),
    item('R-2', 'text: "Of 3 Ω or less."; due: 2026-02-23'),
    item('R-3', 'due: 2026-02-03'),
  ].join('');
  const root = folderWith({ 'a.defs': 'attribute due: Date\nattribute share: Number\n', 'a.req': text });
  const back = editedCsv(await exported(root, 'csv'), (_, row) => {
    Object.assign(row('R-1'), { Text: 'At = 5 V.', due: '03.02.2026', share: '1,5' });
    Object.assign(row('R-2'), { Text: 'Of 3 ? at most.', due: '2/23/2026' });
    row('R-3').due = '2/3/2026';
  });
  const output = await merged(
    root,
    'csv',
    back.replace(/^.*/, (header) => header.toUpperCase()),
  );
  expect(output.match(/^(conflict|changed) +\S+ \w+/gm)).toEqual([
    'conflict R-1: text',
    'conflict R-2: text',
    'conflict R-3: due',
  ]);
  expect(read(root, 'a.req').replace(/^\/\/.*\n/gm, '')).toBe(text);
});
