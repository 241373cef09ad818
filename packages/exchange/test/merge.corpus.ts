import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { exported, merged, partsOf, replaced } from './partner.js';
import { corpus, folderWith, read, snapshot, succeed, weft } from './project.js';

const UNCHANGED = /^Read [\d,]+ items?\nThe project is up to date: 0 added, 0 changed\n$/;

/** Has LibreOffice Calc open a workbook and save it again. */
function savedByCalc(bytes, as = 'xlsx') {
  const folder = folderWith({ 'sent.xlsx': bytes });
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  execFileSync('soffice', [profile, '--headless', '--convert-to', as, '--outdir', 'saved', 'sent.xlsx'], {
    cwd: folder,
    stdio: 'ignore',
  });
  return readFileSync(join(folder, 'saved', `sent.${as.split(':')[0]}`));
}

const TEXTS = [
  '=1+1',
  '-5',
  '1.10',
  '007',
  'TRUE',
  "'quoted",
  '2026-02-03',
  '10 %',
  'a\\tb',
  'a  b',
  ' padded ',
  'one\\n\\n  two\\r\\nthree',
  '_x0041_',
  '<b>&amp;</b>',
  '**bold** and 2\\\\*m',
  'a\\u{a0}b\\u{1}c\\u{2028}d',
  'e\\u{301} 😀 µ',
  'https://example.com/a_b',
  'long '.repeat(7000),
];
const NUMBERS = [
  '1 / 3',
  '1e-7',
  '1e21',
  '123456789012345678',
  '1234567890123456',
  '0.1 + 0.2',
  '-0.000012345',
  '1234567.891234567',
];
const AWKWARD = {
  'a.defs': `enum Level { low, \`1.10\`, \`a, b\` }
attribute level: Level on requirement
attribute levels: Level[] on requirement
attribute share: Number on requirement
attribute done: Boolean on requirement
attribute due: Date on requirement
attribute mass: Mass on requirement
attribute section: Text on requirement
`,
  'a.req': [
    ...TEXTS.map((text, index) => `requirement T-${index} "${text.slice(0, 40)}" { text: "${text}" }`),
    ...NUMBERS.map((number, index) => `requirement N-${index} { share: ${number} }`),
    'requirement `1.10` { level: `1.10`; levels: [low, `a, b`]; done: true; due: 2026-02-03; mass: 3 kg; section: "4.2" }',
    'requirement `007` { done: false; due: 1899-01-01; status: draft; refines `1.10`, external "A, B"; text: "It shall stop." }',
  ].join('\n'),
};

test('a workbook that LibreOffice has saved merges back with no change, and keeps its lists', async () => {
  const root = folderWith(AWKWARD);
  const sent = await exported(root, 'xlsx');
  const saved = savedByCalc(sent);
  expect(partsOf(saved)['docProps/app.xml']).toContain('LibreOffice');
  expect(await merged(root, 'xlsx', saved)).toMatch(UNCHANGED);
  expect(read(root, 'a.req')).toBe(AWKWARD['a.req']);
  expect(partsOf(saved)['xl/worksheets/sheet1.xml']).toMatch(
    /hidden="true"[^]*Choices!\$A\$1:\$A\$3[^]*draft,proposed/,
  );

  await merged(root, 'xlsx', savedByCalc(replaced(sent, 'xlsx', ['shall stop', 'must stop'])));
  expect(read(root, 'a.req')).toBe(AWKWARD['a.req'].replace('shall stop', 'must stop'));
}, 300_000);

const filesIn = (folder, pattern) =>
  readdirSync(join(corpus, folder), { recursive: true })
    .filter((path) => pattern.test(path))
    .map((path) => join(folder, path));

/** Nothing for a file that needs options, or that is refused. */
async function projectOf(path) {
  const root = folderWith({ 'weft.json': '{}' });
  return (await weft(root, 'import', join(corpus, path), '--out', 'in')).status === 0 ? root : undefined;
}

test.for(filesIn('.', /^(reqif|needs|tab|spread)[^/]*\/.*(\.reqifz?|needs[^/]*\.json|\.csv|\.xlsx)$/))(
  'the exports of %s merge back with no change',
  { timeout: 600_000 },
  async (path, { skip }) => {
    const root = await projectOf(path);
    if (!root || !(await succeed(root, 'export', 'json')).includes('"id"')) skip();
    const before = snapshot(join(root, 'in'));
    for (const format of ['reqif', 'csv', 'xlsx'])
      expect(await merged(root, format, await exported(root, format, '--delivery', 'in')), format).toMatch(UNCHANGED);
    expect(snapshot(join(root, 'in'))).toEqual(before);
  },
);
