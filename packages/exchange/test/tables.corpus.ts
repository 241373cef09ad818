import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeText } from '@weft-lang/workspace';
import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { describe, expect, test } from 'vitest';
import { plainOf } from '../src/markdown/plain.js';
import { checked, corpus, folderWith, imported, itemsOf, manifestOf, snapshot, succeed, weft } from './project.js';

const telephone = join(corpus, 'tables/excel-specif-telephone.xlsx');

describe.each(manifestOf('tables'))('$file', ({ file, expected }) => {
  test('gives its rows and columns, and changes no byte when imported again', async () => {
    const [root, path] = [folderWith(), join(corpus, 'tables', file)];
    const flags = path === telephone ? ['--sheet', expected.sheet] : [];
    const output = await succeed(root, 'import', path, '--out', '.', ...flags);
    const before = snapshot(root);
    expect(output).toContain(`header in row ${expected.headerRow},`);
    expect(output).toContain(`ID from "${expected.idColumn}"`);
    expect(output).toContain(`text from "${expected.textColumn}"`);
    expect(output).toContain(
      expected.sheet ? `Sheet "${expected.sheet}"` : { ',': 'commas', ';': 'semicolons' }[expected.separator],
    );
    expect(await checked(root)).toMatchObject({ items: expected.dataRows, warnings: 0 });
    await succeed(root, 'fmt', '--check');
    expect((await itemsOf(root)).filter(({ text }) => !text)).toHaveLength(expected.rowsWithoutText);
    await succeed(root, 'import', path, '--out', '.');
    expect(snapshot(root)).toMatchObject(before);
  });
});

test('a workbook with several sheets of requirements names them, and can give them all', async () => {
  const root = folderWith();
  const { status, stderr } = await weft(root, 'import', telephone, '--out', '.');
  expect(status).toBe(2);
  expect(stderr).toMatch(/"Security \(Requirements\)" \(3 rows\).*"Reliability[^]*--sheet/);
  await succeed(root, 'import', telephone, '--out', '.', '--sheet', '*');
  expect((await itemsOf(root)).find(({ id }) => id === 'REQ_3').links).toContainEqual({
    type: 'refines',
    target: 'REQ_2',
  });
});

describe("NASA's list", () => {
  const rows = parse(readFileSync(join(corpus, 'tables/jira-nasa-cfe.csv')), { record_delimiter: ['\r\n', '\n'] });
  const tidy = (cell) => cell.replace(/[^\S\n]+$/gm, '').trim() || undefined;
  const wanted = rows
    .slice(1)
    .map(([title, id, text, rationale]) => [id, title.replace(/\s+/g, ' '), text, rationale].map(tidy));
  const savings = ['utf-8', 'utf-8-bom', 'utf-16le-bom', 'utf-16be', 'windows-1252'].flatMap((encoding) =>
    [',', ';', '\t'].map((delimiter, index) => ({ encoding, delimiter, titled: (index + encoding.length) % 2 === 0 })),
  );

  test.each(savings)(
    'is the same in $encoding with $delimiter, titled: $titled',
    async ({ encoding, delimiter, titled }) => {
      const text = stringify(titled ? [['cFE requirements, release 7; final'], [], ...rows] : rows, {
        delimiter,
        record_delimiter: 'windows',
        quoted_match: /[\r\n]/,
      });
      const { root } = await imported('list.csv', encodeText(text, encoding));
      expect(
        (await itemsOf(root)).map(({ id, title, text, attributes }) => [
          id,
          title,
          plainOf(text),
          attributes.rationale && plainOf(attributes.rationale),
        ]),
      ).toEqual(wanted);
    },
  );
});
