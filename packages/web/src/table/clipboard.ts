import { h } from '../dom.js';

/** The cells exactly, for a paste into Weft itself. */
const OWN = 'application/x-weft-cells';
const FORMULA = /^\s*(?:[=@]|[-+](?!\d[\d.]*( ?[\p{L}°%]+)?$))/u;
const CELL = /(?:"((?:[^"]|"")*)"|[^\t\r\n]*)(\t|\r\n?|\n|$)/y;
const BARE_CELL = /[^\t\r\n]*(\t|\r\n?|\n|$)/y;

/** A spreadsheet takes each cell for text: neither `=1+1` nor `1.10` is worked out. */
export function writeCells(clipboard: DataTransfer, rows: string[][]): void {
  clipboard.setData(OWN, JSON.stringify(rows));
  clipboard.setData('text/plain', tabSeparated(rows));
  const cell = (text: string): HTMLElement =>
    h(
      'td',
      // For Excel, LibreOffice and Google Sheets, in this order.
      {
        style: 'mso-number-format:"\\@";white-space:pre-wrap',
        sdnum: '1033;0;@',
        'data-sheets-value': JSON.stringify({ 1: 2, 2: text }),
      },
      text.split('\n').map((line, index) => [index > 0 && h('br', { style: 'mso-data-placement:same-cell' }), line]),
    );
  clipboard.setData(
    'text/html',
    h(
      'table',
      {},
      rows.map((row) => h('tr', {}, row.map(cell))),
    ).outerHTML,
  );
}

export function readCells(clipboard: DataTransfer): string[][] {
  const own = clipboard.getData(OWN);
  return own ? (JSON.parse(own) as string[][]) : cellsIn(clipboard.getData('text/plain'));
}

export function tabSeparated(rows: string[][]): string {
  const field = (text: string): string => {
    const harmless = FORMULA.test(text) ? `'${text}` : text;
    return /^"|[\t\r\n]/.test(harmless) ? `"${harmless.replaceAll('"', '""')}"` : harmless;
  };
  return rows.map((row) => row.map(field).join('\t')).join('\n');
}

/** Spreadsheets quote a cell only where they must, so other quotes are a part of its text. A CSV parser would drop them. */
export function cellsIn(text: string): string[][] {
  const rows: string[][] = [];
  for (let at = 0, end = '\n'; at < text.length || end === '\t';) {
    if (end !== '\t') rows.push([]);
    CELL.lastIndex = BARE_CELL.lastIndex = at;
    const [whole, quoted, quotedEnd] = CELL.exec(text)!;
    const [bare, bareEnd] = BARE_CELL.exec(text)!;
    const isQuoted = quoted !== undefined && /[\t\r\n"]/.test(quoted);
    end = isQuoted ? quotedEnd : bareEnd;
    rows
      .at(-1)!
      .push(isQuoted ? quoted.replaceAll('""', '"').replace(/\r\n?/g, '\n') : bare.slice(0, bare.length - end.length));
    at += (isQuoted ? whole : bare).length;
  }
  return rows;
}
