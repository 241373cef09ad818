import { groupBy } from '@weft-lang/model/multimap';
import { CsvError, parse } from 'csv-parse/sync';
import type { Decoded } from '../files/code-pages.js';
import { isKnownHeader } from './headers.js';
import { cleanCell, filledCells, type Finding, GUARD, type Sheet } from './sheet.js';
import { DITTO, hasLoneMark, splitTyped, swallowedRows } from './stray-quotes.js';

const SEPARATORS = new Map([
  ['\t', 'tabs'],
  [';', 'semicolons'],
  [',', 'commas'],
  ['|', 'vertical bars'],
]);
const SAMPLE_ROWS = 200;

export function readCsv({ text: whole, encoding, asWestern }: Decoded): { sheet: Sheet; description: string } {
  // Excel's way to name the separator.
  const [line = '', stated] = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(whole) ?? [];
  const text = whole.slice(line.length);
  const separator = stated ?? findSeparator(text);
  const { rows: written, findings } = split(text, separator);
  const rows = written.map((row) => row.map((cell) => unguarded(cleanCell(cell))));
  const details =
    asWestern &&
    rows.map((row) => row.map((cell) => (/[^\0-\x7F]/.test(cell) ? { stored: asWestern(cell) } : undefined)));
  return {
    sheet: { rows, details, findings: findings.concat(swallowedRows(rows, separator)) },
    description: `Table in ${encoding}, separated by ${SEPARATORS.get(separator) ?? `"${separator}"`}`,
  };
}

function split(text: string, delimiter: string, to?: number): { rows: string[][]; findings: Finding[] } {
  const options = { delimiter, to, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true };
  // Two ditto marks are sound CSV: one cell, with all that lies between them.
  const typed = hasLoneMark(text, delimiter) ? splitTyped(text, delimiter, to) : undefined;
  if (typed?.rows.some((row) => row.includes(DITTO))) return typed;
  try {
    return { rows: parse(text, { ...options, trim: delimiter !== '\t' && delimiter !== ' ' }), findings: [] };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    // People type `a 5" disk` without quoting the cell, and tab-separated files may know no quoting at all.
    return typed ?? splitTyped(text, delimiter, to);
  }
}

/** Spreadsheets and exporters write `'=x` and `="007"` to keep a cell from being worked out. */
function unguarded(cell: string): string {
  return cell.replace(GUARD, '').replace(/^="([^"]*)"$/, '$1');
}

/** The separator that gives a header with known words, and most rows of one width. */
function findSeparator(text: string): string {
  const scores = [...SEPARATORS.keys()].map((separator) => {
    if (!text.includes(separator)) return { separator, score: 0 };
    let rows: string[][];
    try {
      rows = split(text, separator, SAMPLE_ROWS).rows.filter((row) => filledCells(row) > 0);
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
