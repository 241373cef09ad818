import writeWorkbook, { type Cell as SheetCell, type Feature } from 'write-excel-file/universal';
import { getOrderOfSiblings, insertElementMarkupAccordingToOrderOfSiblings } from 'write-excel-file/utility';
import type { Exported } from '../export/exported.js';
import type { Selection } from '../export/selection.js';
import { isSigned, signed } from '../export/zip.js';
import { MAX_CELL } from '../files/limits.js';
import { NOT_XML } from '../files/xml.js';
import { some } from '../wording.js';
import { choiceLists, LISTS_SHEET } from './choice-lists.js';
import { FIRST_HEADERS, type ReviewCell, reviewTable } from './review-table.js';
import { columnLetter } from './sheet.js';

const SHEET = 'xl/worksheets/sheet{id}.xml';
const WRAPPED = { wrap: true, alignVertical: 'top' } as const;

export async function exportXlsx(selection: Selection): Promise<Exported> {
  const fit = (text: string): string =>
    text.length > MAX_CELL ? `${text.slice(0, MAX_CELL - 1).replace(NOT_XML, ' ')}…` : text;
  const { headers, rows } = reviewTable(selection, fit);
  const head = headers.map((text) => ({ ...textCell(text), fontWeight: 'bold' as const, backgroundColor: '#DDE3EA' }));
  const columns = headers.map((header, index) => {
    const longest = rows.reduce((most, row) => Math.max(most, row[index].text.length), 0);
    return { width: Math.max(header.length + 5, Math.min(longest + 2, FIRST_HEADERS[index] === 'Text' ? 80 : 40)) };
  });
  // A stamp that wrapped would make its row tall.
  const rowOf = (cells: ReviewCell[]): SheetCell[] => [
    ...cells.slice(0, -1).map(sheetCell),
    { type: String, value: cells.at(-1)!.text },
  ];
  const items = {
    sheet: 'Items',
    data: [head, ...rows.map(rowOf)],
    columns,
    stickyRowsCount: 1,
    stickyColumnsCount: 1,
  };
  const { xml: validations, lists } = choiceLists(rows);
  const height = Math.max(0, ...lists.map(({ length }) => length));
  const choices = Array.from({ length: height }, (_, row) =>
    lists.map((list) => (row < list.length ? textCell(list[row]) : null)),
  );
  const sheets = lists.length > 0 ? [items, { sheet: LISTS_SHEET, data: choices }] : [items];
  const features = [finishing(headers.length, rows.length, validations)];
  const workbook = await writeWorkbook(sheets, { features }).toBlob();
  const cut = rows
    .filter((row) => row.some(({ text }) => text.length === MAX_CELL && text.endsWith('…')))
    .map(([id]) => id.text);
  return {
    content: signed(new Uint8Array(await workbook.arrayBuffer())),
    isOwn: isSigned,
    remarks: cut.length > 0 ? [`Texts longer than a cell's 32,767 characters were cut: ${some(cut)}`] : [],
  };
}

function sheetCell({ type, text }: ReviewCell): SheetCell {
  if (text === '') return null;
  if (type === 'integer' || type === 'number') return { type: Number, value: Number(text), ...WRAPPED };
  if (type === 'boolean') return { type: Boolean, value: text === 'true', ...WRAPPED };
  if (type === 'date' && text > '1900-03')
    return { type: Date, value: new Date(`${text}T00:00:00Z`), format: 'yyyy-mm-dd', ...WRAPPED };
  return textCell(text);
}

/** The format `@` keeps `=x` and `1.10` text even after someone edits the cell. Excel shows a long such cell as `###`. */
function textCell(text: string): { type: StringConstructor; value: string; format?: string } {
  // A workbook takes `_x0041_` for the letter A.
  const value = text.replace(/_(?=x[\da-fA-F]{4}_)/g, '_x005F_');
  return { type: String, value, format: text.length <= 255 ? '@' : undefined, ...WRAPPED };
}

/** Adds what the library cannot write: the filter and the lists. It hides the stamps, and the sheet with the long lists. */
function finishing(width: number, height: number, validations: string): Feature<Blob> {
  const insert = (xml: string, markup: string): string =>
    insertElementMarkupAccordingToOrderOfSiblings(xml, markup, getOrderOfSiblings(SHEET, 'worksheet')!, 'worksheet');
  const finishItems = (xml: string): string =>
    [`<autoFilter ref="A1:${columnLetter(width - 1)}${height + 1}"/>`, validations]
      .filter(Boolean)
      .reduce(insert, xml.replace(new RegExp(`<col [^>]*\\bmin="${width}"`), '$& hidden="1"'));
  const hideLists = (xml: string): string => xml.replace(` name="${LISTS_SHEET}"`, '$& state="hidden"');
  return {
    files: {
      transform: {
        [SHEET]: { transform: (xml, _, { sheetIndex }) => (sheetIndex === 0 ? finishItems(xml) : xml) },
        'xl/workbook.xml': { transform: hideLists },
      },
    },
  };
}
