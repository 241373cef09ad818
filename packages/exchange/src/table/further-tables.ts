import { WeftError } from '@weft-lang/workspace';
import { isKnownHeader, rankAs } from './headers.js';
import { columnCalled, columnsOf, looksLikeData, type Roles, rolesIn, type Row, type Table } from './layout.js';
import { filledCells, type Finding, type TableOptions } from './sheet.js';

const FURTHER = 'Further tables, which are read under their own headers, start in';
const ASIDE = 'Further tables that have no IDs and texts became notes, from';
const UNSURE = 'Rows that may be the header of another table are read under the header above them';
const ABOVE = 'Rows above the header look like a table, and became the text of the document, from';

export interface Stacked {
  /** The first table of the sheet, without the rows of the others. */
  first: Table;
  further: { table: Table; roles: Roles }[];
  findings: Finding[];
}

/** Parts the tables that stand one below the other in a sheet. */
export function partTables(whole: Table, options: TableOptions): Stacked {
  const { rows, preamble } = whole;
  const findings: Finding[] = [];
  const name = (remark: string, { number }: Row): unknown => findings.push({ remark, row: number - 1 });
  const wide = preamble.filter(({ cells }) => filledCells(cells) > 1);
  const isHead = ({ cells }: Row, at: number): boolean => at < wide.length - 1 && cells.some(isKnownHeader);
  if (wide.length > 0 && (isHead(wide[0], 0) || wide.filter(({ cells }) => filledCells(cells) > 2).length > 2))
    name(ABOVE, wide[0]);

  const starts: number[] = [];
  // A table made for printing repeats its header, which may have a second line.
  let repeats = [whole.sheet.rows[whole.headerRow - 1], whole.sheet.rows[whole.headerRow]].map(joined);
  for (let at = 1; at < rows.length - 1; at++) {
    const verdict = at - 1 === starts.at(-1) ? undefined : asHeader(rows, at);
    if (!verdict || repeats.includes(joined(whole.sheet.rows[rows[at].number - 1]))) continue;
    if (verdict === 'unsure') name(UNSURE, rows[at]);
    else {
      starts.push(at);
      repeats = [joined(rows[at].cells)];
    }
  }
  if (starts.length === 0) return { first: whole, further: [], findings };

  const body = rows.slice(0, starts[0]);
  const columns = whole.columns
    .map((column) => ({ ...column, cells: body.flatMap(({ cells }) => cells[column.index] || []) }))
    .filter(({ header, cells }) => header !== '' || cells.length > 0);
  const further = starts.map((start, index) => {
    const [header, ...below] = rows.slice(start, starts[index + 1]);
    const place = { sheet: whole.sheet, headerRow: header.number, preamble: [] };
    const table = { ...place, columns: columnsOf(header.cells, header, below), rows: below };
    const roles = requirementRoles(table, options);
    name(roles ? FURTHER : ASIDE, header);
    return roles
      ? { table, roles }
      : { table: { ...place, columns: [], rows: [header, ...below], isAside: true }, roles: {} };
  });
  return { first: { ...whole, columns, rows: body }, further, findings };
}

function joined(cells: string[] = []): string {
  return cells.join('\t').trimEnd().toLowerCase();
}

/** Whether a row is a header, by its words and by how it breaks with the rows above it. */
function asHeader(rows: Row[], at: number): 'sure' | 'unsure' | undefined {
  const [{ cells }, next] = [rows[at], rows[at + 1]];
  if (!cells.every((cell) => cell.length <= 60 && !/^[\d.,]+$|\p{L}{5}\.$/u.test(cell))) return undefined;
  const hasTitle = filledCells(rows[at - 1].cells) === 1 && at > 1;
  const above = rows[at - (hasTitle ? 2 : 1)];
  const isApart = rows[at].number - above.number > (hasTitle ? 2 : 1);
  const isCode = (cell = ''): boolean => /^\S*\d\S*$/.test(cell);
  const idColumn = above.cells.findIndex(Boolean);
  const hasIds = isCode(above.cells[idColumn]);
  if (filledCells(cells) < 2 || isCode(cells[idColumn]) || looksLikeData(cells, next.cells)) return undefined;
  const known = (['id', 'text', 'title'] as const).filter((role) =>
    cells.some((cell) => [0, 1, 2].includes(rankAs(role, cell))),
  );
  const covers = filledCells(next.cells) > 1 && next.cells.every((cell, column) => cell === '' || cells[column]);
  if (known.length > 1 && known.includes('id')) return 'sure';
  if (!covers || (!isApart && known.length < 2)) return undefined;
  const shape = (cell = ''): string => cell.replace(/\d+/g, '0');
  const goesOn = shape(next.cells[idColumn]) === shape(above.cells[idColumn]);
  return hasIds && isApart && (known.length > 0 || !goesOn) ? 'sure' : 'unsure';
}

/** Nothing, for a table such as a legend or a history. */
function requirementRoles(table: Table, options: TableOptions): Roles | undefined {
  const [idColumn, textColumn] = [options.idColumn, options.textColumn].map((name) =>
    name && columnCalled(table, name)?.header === name ? name : undefined,
  );
  try {
    const roles = rolesIn(table, { idColumn, textColumn });
    const { id, text } = roles;
    const hasIds = id && (isKnownHeader(id.header) || (text && id.cells.every((cell) => /^\p{L}\S*\d/u.test(cell))));
    return hasIds || textColumn || (text && /^(req|anforderung|exigence)/i.test(text.header)) ? roles : undefined;
  } catch (error) {
    if (error instanceof WeftError) return undefined;
    throw error;
  }
}
