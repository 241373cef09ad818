// The characters of every cell and value, as the other tool shows them, against those that the report shows.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { columnLetter } from '../src/table/sheet.js';
import { corpus, folderWith, manifestOf, succeed, withEmptyMap } from './project.js';
import { reportedItems } from './report-text.js';
import { describeReqif } from './reqif-oracle.js';
import { formatted, workbook } from './workbook.js';

const characters = (text) => String(text).normalize().replace(/\s/g, '');
const csvRows = (bytes, delimiter) =>
  parse(bytes, {
    delimiter,
    bom: true,
    relax_quotes: true,
    relax_column_count: true,
    record_delimiter: ['\r\n', '\n'],
  });

/** The cells of each sheet as LibreOffice Calc displays them. */
function displayed(path) {
  const folder = folderWith();
  // Commas, quotation marks, UTF-8, in American English, with the cells "as shown", and every sheet.
  const filter = 'csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,true,true,false,false,-1';
  const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
  const { status, error } = spawnSync('soffice', [
    profile,
    '--headless',
    '--convert-to',
    filter,
    '--outdir',
    folder,
    path,
  ]);
  expect(status, error?.message).toBe(0);
  return new Map(
    readdirSync(folder)
      .filter((name) => name.endsWith('.csv'))
      .map((name) => [
        name.slice(basename(path, '.xlsx').length + 1, -4),
        csvRows(readFileSync(join(folder, name)), ','),
      ]),
  );
}

/** Whether an item shows a value whole, as its ID, its title, its text or an attribute. */
function shows({ id, uid, title, text, status, values }, value) {
  // Weft has its own spelling of a status and of a truth value.
  const isWord = (shown = '') => shown.toLowerCase() === value.trim().toLowerCase();
  if (isWord(status) || (/^(true|false)$/i.test(value) && values.some(isWord))) return true;
  return [id, uid, title, text, ...values].some((shown = '') => characters(shown) === characters(value));
}

/** The cells that a note lists, with its ranges spelled out. */
function namedCells(output, note) {
  const listed = output.split('\n').filter((line) => note.test(line));
  return listed.flatMap((line) =>
    [...line.matchAll(/\b([A-Z]+)(\d+)(?::[A-Z]+(\d+))?(?=,|$)/g)].flatMap(([, letter, first, last = first]) =>
      Array.from({ length: last - first + 1 }, (_, index) => letter + (Number(first) + index)),
    ),
  );
}

/** Imports one sheet, and gives the cells that the report shows otherwise and that the import did not name. */
async function unnamedDifferences(path, rows, ...flags) {
  const root = folderWith();
  const output = await succeed(root, 'import', path, '--out', '.', ...flags);
  const headerRow = Number(/header in row (\d+)/.exec(output)[1]);
  const body = [...rows.entries()].slice(headerRow).filter(([, cells]) => cells.some(characters));
  const items = await reportedItems(root);
  expect(items).toHaveLength(body.length);
  const named = new Set(namedCells(output, /^note: (Dates are|Cells with struck)/));
  const links = /^ {2}links from (.*)/m.exec(output)?.[1] ?? '';
  return body.flatMap(([row, cells], index) => {
    const item = items[index];
    if (/became notes/.test(output) && characters(item.text) === characters(cells.filter(characters).join('|')))
      return [];
    const hasTargets = (cell) =>
      cell
        .split(/[\n,;]/)
        .map((target) => target.replace(/^["\s[]+|["\s.\]]+$/g, ''))
        .every(
          (target) => /^(None)?$/.test(target) || item.links.includes(target) || item.values.join().includes(target),
        );
    return cells.flatMap((cell, column) => {
      const address = columnLetter(column) + (row + 1);
      const isLink = links.includes(`"${rows[headerRow - 1][column]}"`);
      const isSame = characters(cell) === '' || (isLink ? hasTargets(cell) : shows(item, cell));
      return isSame || named.has(address) ? [] : { address, cell, item };
    });
  });
}

describe.each(manifestOf('tables'))('$file', ({ file, expected }) => {
  test('reads in the report as in its source', async () => {
    const path = join(corpus, 'tables', file);
    const sheets = expected.sheet ? displayed(path) : new Map([['', csvRows(readFileSync(path), expected.separator)]]);
    const alike = [...sheets].filter(([name]) => name === (expected.sheet ?? '') || /\((Requirements|User)/.test(name));
    expect(alike).not.toEqual([]);
    for (const [name, rows] of alike.filter(([, cells]) => cells.slice(1).flat().some(characters)))
      expect((await unnamedDifferences(path, rows, ...(name ? ['--sheet', name] : []))).slice(0, 3)).toEqual([]);
  });
});

test('numbers, times and texts in many formats read in the report as LibreOffice displays them', async () => {
  const formats = [
    {
      values: [0, 7, 1.1, -1234.567],
      codes: ['0', '0.00', '000', '0.0%', '#,##0', '0.00E+00', '# ?/?', '"SYS-"000', '0 "km/h"', '0.0\\ \\m\\m'],
    },
    { values: [0, 700, -1234.5], codes: ['#,##0.00_);(#,##0.00)', '[$€-2] #,##0.00', '+0;-0;"nil"'] },
    { values: [7, 1234.5], codes: ['##0.0E+0', '0.0,"k"', '[>100]"high";0.0'] },
    { values: [0.625, 1.5], codes: ['h:mm', 'h:mm:ss AM/PM', '[h]:mm', '[mm]:ss'] },
    { values: [46056.5], codes: ['mmm-yy', 'd-mmm', 'dd/mm/yyyy'] },
  ];
  const cells = formats.flatMap(({ values, codes }) =>
    codes.flatMap((format) => values.map((value) => formatted(value, { format }))),
  );
  const rows = [...cells, formatted('7', { format: '"No. "@' })].map((cell, index) => [
    `A-${index}`,
    'It shall be.',
    cell,
  ]);
  const path = join(folderWith({ 'a.xlsx': workbook({ List: [['ID', 'Text', 'Limit'], ...rows] }) }), 'a.xlsx');
  expect(await unnamedDifferences(path, displayed(path).get('List'))).toEqual([]);
});

test("the clauses of NIST's AC-1 keep their numbers", async () => {
  const root = folderWith();
  await succeed(root, 'import', join(corpus, 'tables/excel-nist-800-53r5.xlsx'), '--out', '.');
  const [{ id, text }] = await reportedItems(root);
  expect([id, ...text.match(/^\S+/gm)].join(' ')).toBe('AC-1 a. 1. (a) (b) 2. b. c. 1. 2.');
});

describe.each(manifestOf('reqif'))('$file', ({ file }) => {
  test('reads in the report as in its source', async () => {
    const [root, path] = [folderWith(), join(corpus, 'reqif', file)];
    const output = await succeed(root, 'import', path, '--out', '.', ...withEmptyMap());
    const items = new Map((await reportedItems(root)).map((item) => [item.uid, item]));
    const times = /^note: Dates are shown without their time of day.*/m.exec(output)?.[0] ?? '';
    const differences = describeReqif(readFileSync(path)).seen.flatMap(({ id, values }) => {
      const item = items.get(id);
      const isShown = ({ name, type, text }) => {
        if (type === 'DATE') {
          const isNamed = times.includes(`"${name.replace(/^ReqIF\.(Foreign)?|^\w+:/, '')}"`);
          return shows(item, text.slice(0, 10)) && (!/T[0:.]*[1-9]/.test(text) || isNamed);
        }
        if (type === 'REAL' || type === 'INTEGER')
          return [...item.values, item.id.replace(/^.*\D/, '')].some((shown) => Number(shown) === Number(text));
        if (type === 'BOOLEAN') return shows(item, String(text === 'true' || text === '1'));
        // DOORS shows the prefix of the module before a number, and DOORS Next makes a name of the start of the text.
        if (/ForeignID/.test(name) && item.id.endsWith(text.trim())) return true;
        const start = characters(text).replace(/(\.\.\.|…)$/, '');
        return shows(item, text) || (/Name|title/.test(name) && characters(item.text).startsWith(start));
      };
      return values
        .filter((value) => characters(value.text) !== '' && !isShown(value))
        .map((value) => ({ value, item }));
    });
    expect(differences.slice(0, 3)).toEqual([]);
  });
});
