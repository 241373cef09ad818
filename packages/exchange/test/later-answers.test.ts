import { expect, test } from 'vitest';
import { editedCsv, exported, merged, partsOf, replaced } from './partner.js';
import { checked, folderWith, put, read, snapshot, weft } from './project.js';
import { zipped } from './workbook.js';

const FILES = {
  'weft.json': '{}',
  'a.defs': 'attribute mass: Mass on requirement\nattribute ratio: Number on requirement\n',
  'spec/plan.png': 'old plan',
  'spec/a.req': `requirement \`1,10\` { text: "It shall run." }

requirement R-1 "Stop" {
  text: "It shall stop fast."
  ratio: 1.125
  refines \`1,10\`
}

requirement R-2 {
  text: "It shall fit. ![plan](plan.png)"
}
`,
};

async function mergedCsv(change) {
  const root = folderWith(FILES);
  const output = await merged(root, 'csv', editedCsv(await exported(root, 'csv'), change));
  await checked(root);
  return { output, text: read(root, 'spec/a.req') };
}

test.each([
  ['ratio', '1.500'],
  ['mass', '1.500 kg'],
])('a %s of %s may be a thousand times more, and is a conflict', async (name, value) => {
  const { text } = await mergedCsv((_, row) => void (row('R-2')[name] = value));
  expect(text).toContain('has 1.500, which may mean 1.5 or 1500');
  expect(text).not.toContain(`${name}: 1.5`);
});

test('figures that leave no doubt, and an ID with a comma, are taken', async () => {
  const { text } = await mergedCsv((_, row) => {
    Object.assign(row('R-2'), { ratio: '0.125', mass: '1.50 kg', refines: '1,10' });
    row('R-1').ratio = '1.375';
  });
  expect(text).toMatch(/ratio: 1.375[^]*ratio: 0.125\n {2}refines `1,10`\n {2}mass: 1.50 kg/);
});

test.each(['csv', 'xlsx', 'reqif'])(
  'an edit that a later answer in %s withdraws is named, or undone',
  async (format) => {
    const root = folderWith(FILES);
    const sent = await exported(root, format);
    const first = replaced(sent, format, ['stop fast', 'stop slowly'], ['shall run', 'shall walk']);
    const second = replaced(sent, format, ['shall run', 'shall fly']);
    put(root, { [`first.${format}`]: first });
    await merged(root, format, first);
    expect(await merged(root, format, second, '--dry-run')).toMatch(/kept: R-1 text\n.*withdrawn.*--after/);
    await merged(root, format, second, '--after', `first.${format}`);
    expect(read(root, 'spec/a.req')).toBe(FILES['spec/a.req'].replace('shall run', 'shall fly'));

    put(root, { 'other.csv': await exported(root, 'csv') });
    const { stderr } = await weft(root, 'import', `back.${format}`, '--merge', '--after', 'other.csv');
    expect(stderr).toContain('answers another export');
  },
);

test('a picture that the partner adds is copied once, and one that they change or leave out is named', async () => {
  const root = folderWith(FILES);
  const parts = partsOf(await exported(root, 'reqifz'));
  const picture = (name) => `<xhtml:object data="${name}" type="image/png">curve</xhtml:object>`;
  const xml = parts['requirements.reqif']
    .replace('stop fast.', `stop fast. ${picture('files/brake%20curve.png')}`)
    .replace('shall run.', `shall run. ${picture('lost.png')}`);
  const back = zipped({ 'requirements.reqif': xml, 'files/brake curve.png': 'curve', 'spec/plan.png': 'new plan' });
  const output = await merged(root, 'reqifz', back);
  expect(read(root, 'spec/a.req')).toContain('"It shall stop fast. ![curve](attachments/brake-curve.png)"');
  expect(read(root, 'spec/attachments/brake-curve.png')).toBe('curve');
  expect(read(root, 'spec/plan.png')).toBe('old plan');
  expect(output).toMatch(/did not come along.*: 1,10 lost.png\n/);
  expect(output).toMatch(/other content.*: R-2 spec\/plan.png\n/);
  expect(await merged(root, 'reqifz', back)).not.toContain('R-1');
});

test('a value on a relation is quoted in a conflict, once', async () => {
  const root = folderWith(FILES);
  const value = `<VALUES><ATTRIBUTE-VALUE-STRING THE-VALUE="Only in part"><DEFINITION><ATTRIBUTE-DEFINITION-STRING-REF>Remark</ATTRIBUTE-DEFINITION-STRING-REF></DEFINITION></ATTRIBUTE-VALUE-STRING></VALUES>`;
  const back = replaced(await exported(root, 'reqif'), 'reqif', ['</SPEC-RELATION>', `${value}</SPEC-RELATION>`]);
  await merged(root, 'reqif', back);
  expect(read(root, 'spec/a.req')).toMatch(/R-1 has a value of the partner on its link to 1,10:\n.*Only in part"\n/);
  const before = snapshot(root);
  await merged(root, 'reqif', back);
  expect(snapshot(root)).toEqual(before);
});

test('a merge reads the styles in a text as an import does', async () => {
  const root = folderWith(FILES);
  const overlined = '<xhtml:span style="text-decoration:overline">CS</xhtml:span>';
  await merged(root, 'reqif', replaced(await exported(root, 'reqif'), 'reqif', ['stop fast', `stop on ${overlined}`]));
  expect(read(root, 'spec/a.req')).toContain('It shall stop on C̅S̅.');
});
