import writeWorkbook, { type Cell as SheetCell, type Feature } from 'write-excel-file/universal';
import { getOrderOfSiblings, insertElementMarkupAccordingToOrderOfSiblings } from 'write-excel-file/utility';
import type { Exported } from '../export/exported.js';
import type { Selection } from '../export/selection.js';
import { isSigned, signed } from '../export/zip.js';
import { NOT_XML } from '../files/xml.js';
import { some } from '../wording.js';
import { type Cell, reviewTable } from './review-table.js';
import { columnLetter } from './sheet.js';

/** Excel takes a longer cell for a damaged file. */
const MAX_CELL = 32_767;
const SHEET = 'xl/worksheets/sheet{id}.xml';
const WRAPPED = { wrap: true, alignVertical: 'top' } as const;

export async function exportXlsx(selection: Selection): Promise<Exported> {
  const { headers, rows } = reviewTable(selection);
  const head = headers.map((text) => ({ ...textCell(text), fontWeight: 'bold' as const, backgroundColor: '#DDE3EA' }));
  const columns = headers.map((header, index) => {
    const longest = rows.reduce((most, row) => Math.max(most, row[index].text.length), 0);
    return { width: Math.max(header.length + 5, Math.min(longest + 2, header === 'Text' ? 80 : 40)) };
  });
  const options = { sheet: 'Items', columns, stickyRowsCount: 1, stickyColumnsCount: 1 };
  const filter = filterOver(`A1:${columnLetter(headers.length - 1)}${rows.length + 1}`);
  const workbook = await writeWorkbook([head, ...rows.map((row) => row.map(sheetCell))], options, {
    features: [filter],
  }).toBlob();
  const cut = rows.filter((row) => row.some(({ text }) => text.length > MAX_CELL)).map(([id]) => id.text);
  return {
    content: signed(new Uint8Array(await workbook.arrayBuffer())),
    isOwn: isSigned,
    remarks: cut.length > 0 ? [`Texts longer than a cell's 32,767 characters were cut: ${some(cut)}`] : [],
  };
}

function sheetCell({ type, text }: Cell): SheetCell {
  if (text === '') return null;
  if (type === 'integer' || type === 'number') return { type: Number, value: Number(text), ...WRAPPED };
  if (type === 'boolean') return { type: Boolean, value: text === 'true', ...WRAPPED };
  if (type === 'date' && text > '1900-03')
    return { type: Date, value: new Date(`${text}T00:00:00Z`), format: 'yyyy-mm-dd', ...WRAPPED };
  return textCell(text);
}

/** The format `@` keeps `=x` and `1.10` text even after someone edits the cell. Excel shows a long such cell as `###`. */
function textCell(text: string): { type: StringConstructor; value: string; format?: string } {
  const value = (text.length > MAX_CELL ? `${text.slice(0, MAX_CELL - 1)}…` : text).replace(NOT_XML, ' ');
  return { type: String, value, format: text.length <= 255 ? '@' : undefined, ...WRAPPED };
}

function filterOver(range: string): Feature<Blob> {
  const transform = (xml: string): string =>
    insertElementMarkupAccordingToOrderOfSiblings(
      xml,
      `<autoFilter ref="${range}"/>`,
      getOrderOfSiblings(SHEET, 'worksheet')!,
      'worksheet',
    );
  return { files: { transform: { [SHEET]: { transform } } } };
}
