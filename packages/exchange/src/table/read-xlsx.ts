import { WeftError } from '@weft-lang/workspace';
import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { oneLine, type Remarks } from '../wording.js';
import { cleanCell, type Sheet } from './sheet.js';

/** Rows times columns. One stray cell in the far corner would otherwise fill the memory with empty ones. */
const MAX_CELLS = 50_000_000;

/** `members` is the workbook unpacked, so that its size and checksums have been checked. */
export async function readXlsx(members: Map<string, Uint8Array>, remarks: Remarks): Promise<Sheet[]> {
  const parts = [...members].filter(([path]) => /\.(xml|rels)$/.test(path));
  const packed = zipSync(Object.fromEntries(parts.map(([path, bytes]) => [path, prepared(path, bytes, remarks)])), {
    level: 0,
  });
  try {
    const sheets = await readWorkbook(packed.slice().buffer, { trim: false });
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(asText)), typed: true }));
  } catch (error) {
    const cause = oneLine(error instanceof Error ? error.message : String(error)).slice(0, 160);
    throw new WeftError(`the workbook is damaged (${cause})`, 'Open it in a spreadsheet program and save it again.');
  }
}

/** Refuses what would be too much for the reader, and names the cells that it would pass over in silence. */
function prepared(path: string, bytes: Uint8Array, remarks: Remarks): Uint8Array {
  const xml = Buffer.from(bytes).toString('utf8');
  if (xml.includes('<!ENTITY')) throw new WeftError(`its part ${path} declares an XML entity, which no workbook needs`);
  if (!/<(\w+:)?sheetData\b/.test(xml)) return bytes;
  let [rows, columns] = [0, 0];
  const sheet = xml
    .replace(/<(\w+:)?dimension\b[^<>]*\/>/, '')
    .replace(/<(?:\w+:)?c\s[^<>]*\br="[^<>]*\/>/g, '')
    .replace(/<((?:\w+:)?row)\s[^<>]*\br="[^<>]*(?:\/>|>\s*<\/\1>)/g, '')
    .replace(
      /<((?:\w+:)?c)(\s[^<>]*)>(<(?:\w+:)?f\b[^<>]*(?:\/>|>[^<]*<\/[\w:]+>))?(<(?:\w+:)?v>[^<])?/g,
      (cell, tag, attributes: string, formula, value, offset: number, whole: string) => {
        // An empty result is a result.
        const empty =
          /\bt="str"/.test(attributes) &&
          /^<(\w+:)?v\b/.test(whole.slice(offset + cell.length, offset + cell.length + 20));
        const address = /\br="([^"]*)"/.exec(attributes)?.[1];
        if (formula && !value && !empty)
          remarks.add(
            'Formulas with no stored result are empty; save the workbook in a spreadsheet program to have them',
            address,
          );
        if (!/\bt="e"/.test(attributes)) return cell;
        remarks.add('Cells that hold an error such as #REF! keep it as their text', address);
        return `<${tag}${attributes.replace(/\bt="e"/, 't="str"')}>${formula ?? ''}${value ?? ''}`;
      },
    );
  for (const [, letters, digits] of sheet.matchAll(/\sr\s*=\s*["']([^"'\d]*)([^"']*)/g)) {
    rows = Math.max(rows, Number(digits) || 0);
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    );
  }
  if (rows * Math.max(columns, 20) > MAX_CELLS) {
    throw new WeftError(
      `a sheet spans ${rows} rows and ${columns} columns, past the limit of 50 million cells`,
      'Delete the stray cells far below or beside the table.',
    );
  }
  return Buffer.from(sheet);
}

function asText(cell: unknown): string {
  if (cell instanceof Date) {
    const rounded = new Date(Math.round(cell.getTime() / 1000) * 1000);
    if (Number.isNaN(rounded.getTime())) return '';
    // A time of day is stored as a moment on the calendar's day zero.
    return rounded
      .toISOString()
      .replace(/(T00:00:00)?\.000Z$/, '')
      .replace(/^1899-12-3\dT/, '')
      .replace('T', ' ');
  }
  // A spreadsheet shows 15 digits, so 2.2000000000000002 is 2.2.
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  return cleanCell(String(cell ?? ''));
}
