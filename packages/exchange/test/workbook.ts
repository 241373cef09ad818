import { zipSync } from 'fflate';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

export const STRUCK = '<strike/>';

/** A number or a text with a number `format`, or with a `font` as the file has it. */
export const formatted = (value, style) => ({ value, ...style });

/** A cell of several runs. Each is a text, or `[font, text]`. */
export function rich(...runs) {
  const run = (given) => {
    const [font, text] = Array.isArray(given) ? given : ['', given];
    return `<r>${font && `<rPr>${font}</rPr>`}<t xml:space="preserve">${text}</t></r>`;
  };
  return ['t="inlineStr"', `<is>${runs.map(run).join('')}</is>`];
}

/**
 * The parts of a workbook. A cell is a text, a number, `formatted`, or `[attributes, content]` as the file has them.
 * Style 1 is a date. A sheet is its rows, or `{ rows, state, merges, hiddenRows, hiddenColumn }`.
 */
export function workbookParts(sheets) {
  const names = Object.keys(sheets);
  const styles = [];
  const cell = (given, address) => {
    const isStyled = typeof given === 'object' && !Array.isArray(given);
    const value = isStyled ? given.value : given;
    const plain = typeof value === 'number' ? ['', `<v>${value}</v>`] : ['t="inlineStr"', `<is><t>${value}</t></is>`];
    const [attributes, content] = Array.isArray(value) ? value : plain;
    const style = isStyled ? ` s="${styles.push(given) + 1}"` : '';
    return value === '' ? '' : `<c r="${address}"${style} ${attributes}>${content}</c>`;
  };
  const worksheet = (sheet) => {
    const { rows = sheet, merges = [], hiddenRows = [], hiddenColumn } = sheet;
    const row = (cells, index) =>
      `<row r="${index + 1}"${hiddenRows.includes(index + 1) ? ' hidden="1"' : ''}>${cells.map((value, at) => cell(value, 'ABCDEFGH'[at] + (index + 1))).join('')}</row>`;
    const columns = hiddenColumn ? `<cols><col min="${hiddenColumn}" max="${hiddenColumn}" hidden="1"/></cols>` : '';
    const merged = merges.map((area) => `<mergeCell ref="${area}"/>`).join('');
    return `<worksheet ${MAIN}>${columns}<sheetData>${rows.map(row).join('')}</sheetData>${merged && `<mergeCells>${merged}</mergeCells>`}</worksheet>`;
  };
  const worksheets = names.map((name, index) => [`xl/worksheets/sheet${index + 1}.xml`, worksheet(sheets[name])]);
  const escaped = (format) => format.replaceAll('"', '&quot;').replaceAll('<', '&lt;');
  const each = (write) => styles.map(write).join('');
  return {
    '[Content_Types].xml': `<Types xmlns="${PACKAGE}/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="${CONTENT}.worksheet+xml"/><Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/></Types>`,
    '_rels/.rels': `<Relationships xmlns="${PACKAGE}/relationships"><Relationship Id="w" Type="${RELATIONS}/officeDocument" Target="xl/workbook.xml"/></Relationships>`,
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><sheets>${names.map((name, index) => `<sheet name="${name}" sheetId="${index + 1}" state="${sheets[name].state ?? 'visible'}" r:id="r${index}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships xmlns="${PACKAGE}/relationships">${names.map((_, index) => `<Relationship Id="r${index}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${index + 1}.xml"/>`).join('')}<Relationship Id="s" Type="${RELATIONS}/styles" Target="styles.xml"/></Relationships>`,
    'xl/styles.xml':
      `<styleSheet ${MAIN}><numFmts>${each(({ format = 'General' }, index) => `<numFmt numFmtId="${index + 164}" formatCode="${escaped(format)}"/>`)}</numFmts>` +
      `<fonts><font/>${each(({ font = '' }) => `<font>${font}</font>`)}</fonts>` +
      `<cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>${each((_, index) => `<xf numFmtId="${index + 164}" fontId="${index + 1}" applyNumberFormat="1"/>`)}</cellXfs></styleSheet>`,
    ...Object.fromEntries(worksheets),
  };
}

export const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, Buffer.from(text)])), {
    level: 0,
    mtime: '2026-01-01',
  });

export const workbook = (sheets) => zipped(workbookParts(sheets));
