import { groupBy } from '@weft-lang/model/multimap';
import { WeftError } from '@weft-lang/workspace';
import { CsvError, parse } from 'csv-parse/sync';
import { textOf } from '../files/text.js';
import { isKnownHeader } from './headers.js';
import { cleanCell, filledCells, type Sheet } from './sheet.js';

const SEPARATORS = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  [',', 'commas'],
  ['|', 'vertical bars'],
]);
const SAMPLE_ROWS = 200;

export function readCsv(bytes: Uint8Array): { sheet: Sheet; description: string } {
  const { text: whole, encoding } = textOf(bytes);
  // Excel's way to name the separator.
  const [line = '', stated] = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(whole) ?? [];
  const text = whole.slice(line.length);
  const separator = stated ?? findSeparator(text);
  let rows: string[][];
  try {
    rows = split(text, separator);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error.records) + 1;
    if (error.code !== 'CSV_QUOTE_NOT_CLOSED') throw new WeftError(`row ${row} cannot be read as CSV`);
    throw new WeftError(`row ${row} opens a quotation mark that is never closed`, 'The file may be cut short.');
  }
  const encodingName =
    encoding === 'windows-1252' ? 'Windows-1252' : encoding.replace(/(le|be)?(-bom)?$/, '').toUpperCase();
  const description = `Table in ${encodingName}, separated by ${SEPARATORS.get(separator) ?? `"${separator}"`}`;
  return { sheet: { rows: rows.map((row) => row.map((cell) => unguarded(cleanCell(cell)))) }, description };
}

function split(text: string, delimiter: string, to?: number): string[][] {
  const options = { delimiter, to, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true };
  const blanks = delimiter === '\t' || delimiter === ' ' ? {} : { ltrim: true };
  try {
    return parse(text, { ...options, ...blanks, rtrim: 'ltrim' in blanks });
  } catch (error) {
    if (error instanceof CsvError && error.code === 'CSV_QUOTE_NOT_CLOSED' && delimiter !== '\t') throw error;
  }
  // People type `a 5" disk` without quoting the cell, and tab-separated files may know no quoting at all.
  try {
    return parse(text, { ...options, ...blanks, relax_quotes: true });
  } catch (error) {
    if (delimiter !== '\t') throw error;
    return parse(text, { ...options, quote: false });
  }
}

/** Spreadsheets and exporters write `'=x` and `="007"` to keep a cell from being worked out. */
function unguarded(cell: string): string {
  return cell.replace(/^'(?='*[=+\-@])/, '').replace(/^="([^"]*)"$/, '$1');
}

/** The separator that gives a header with known words, and most rows of one width. */
function findSeparator(text: string): string {
  const scores = [...SEPARATORS.keys()].map((separator) => {
    if (!text.includes(separator)) return { separator, score: 0 };
    let rows: string[][];
    try {
      rows = split(text, separator, SAMPLE_ROWS).filter((row) => filledCells(row) > 0);
    } catch {
      rows = text.split(/[\r\n]+/, 2).map((line) => line.split(separator));
    }
    const widths = [...groupBy(rows, (row) => row.length)].filter(([width]) => width > 1);
    const even = Math.max(0, ...widths.map(([, alike]) => alike.length)) / rows.length || 0;
    const known = Math.max(
      0,
      ...rows.slice(0, 30).map((row) => (row.length > 1 ? row.filter(isKnownHeader).length : 0)),
    );
    const isOneColumn = rows[0]?.length === 1 && isKnownHeader(rows[0][0]) && known < 2;
    return { separator, score: isOneColumn ? -1 : even + Math.min(known, 2) };
  });
  const best = scores.reduce((a, b) => (b.score > a.score ? b : a));
  return best.separator;
}
