import { WeftError } from '@weft-lang/workspace';
import { meansParent } from '../delivery/refinement.js';
import { bareLabel } from '../delivery/spelling.js';
import { oneLine, quoted, some } from '../wording.js';
import { isKnownHeader, rankAs, type Role } from './headers.js';
import { fillMerged } from './merged-cells.js';
import { columnLetter, type Detail, filledCells, type Sheet, type TableOptions } from './sheet.js';
import { joinedHeader } from './two-row-header.js';

export interface Column {
  index: number;
  /** Empty if it has none. */
  header: string;
  /** What the first release took for its header, where that differs. */
  formerHeader?: string;
  /** Those that are filled. */
  cells: string[];
}

export interface Row {
  number: number;
  cells: string[];
  details?: (Detail | undefined)[];
}

export interface Table {
  sheet: Sheet;
  /** 0 if there is no header. */
  headerRow: number;
  /** What stands above the header. */
  preamble: Row[];
  columns: Column[];
  rows: Row[];
  /** It stands below a table of requirements and is none itself, as a legend is. Its rows become notes. */
  isAside?: boolean;
}

export type Roles = Partial<Record<Role, Column>>;

const HEADER_WITHIN = 50;

export function columnName({ index, header }: Column): string {
  return header ? quoted(header) : `column ${columnLetter(index)}`;
}

/** Finds the header: the first row that names the columns best. */
export function tableIn(sheet: Sheet, options: TableOptions): Table {
  const rows = sheet.rows.flatMap((cells, index): Row | [] =>
    filledCells(cells) > 0 ? { number: index + 1, cells, details: sheet.details?.[index] } : [],
  );
  const head = rows.slice(0, HEADER_WITHIN);
  const widest = Math.max(0, ...head.map(({ cells }) => filledCells(cells)));
  const named = [options.idColumn, options.textColumn].flatMap((name) => (name ? folded(name) : []));
  const score = ({ cells }: Row): number => {
    const labels = cells.filter((cell) => cell !== '');
    if (labels.length < Math.min(2, widest)) return -1;
    const known =
      new Set(labels.filter(isKnownHeader)).size +
      3 * named.filter((name) => labels.some((label) => folded(label) === name)).length;
    const isWide = labels.length * 2 > widest;
    const areLabels = labels.every((label) => label.length <= 80 && !/^[\d.,]+$|\.$/.test(label));
    return known >= 2
      ? 2 + Math.min(known, 8) / 10 + Number(isWide)
      : isWide
        ? known === 1 && areLabels
          ? 1.5
          : 1
        : known / 2;
  };
  const scores = head.map(score);
  const best = Math.max(...scores);
  // A cell such as `Requirement` in a type column must not win over the first full row.
  let at = scores.findIndex((value) =>
    best < 2 ? value >= Math.min(best, 1) : Math.floor(value) === Math.floor(best),
  );
  if (best === 1.5 && filledCells(head[scores.indexOf(best)].cells) > filledCells(head[at].cells))
    at = scores.indexOf(best);
  // A header of two lines has its more general names in the first.
  if (at > 0 && scores[at - 1] >= 1.5 && filledCells(head[at - 1].cells) > filledCells(head[at].cells)) at--;
  const isHeader = at >= 0 && (scores[at] > 1 || !looksLikeData(rows[at].cells, rows[at + 1]?.cells ?? []));
  const { first, last, labels } = isHeader
    ? headerAround(at, rows, sheet)
    : { first: Math.max(at, 0), last: Math.max(at, 0) - 1, labels: [] };
  const body = rows.slice(last + 1);
  fillMerged(sheet, body, () => false);
  return {
    sheet,
    headerRow: isHeader ? rows[first].number : 0,
    preamble: rows.slice(0, first),
    columns: columnsOf(labels, rows[at], body),
    rows: body,
  };
}

/** Those that have a label or a cell. The first release took the `header` row as it was stored. */
export function columnsOf(labels: string[], header: Row, body: Row[]): Column[] {
  const columns: Column[] = labels.map((label, index) => ({
    index,
    header: oneLine(label),
    formerHeader: oneLine(header.details?.[index]?.stored ?? header.cells[index] ?? ''),
    cells: [],
  }));
  for (const { cells } of body) {
    cells.forEach((cell, index) => {
      if (cell !== '') (columns[index] ??= { index, header: '', cells: [] }).cells.push(cell);
    });
  }
  return columns.filter((column) => column.header !== '' || column.cells.length > 0);
}

/** The header is the row at `at`, perhaps with the one below or above it. */
function headerAround(at: number, rows: Row[], sheet: Sheet): { first: number; last: number; labels: string[] } {
  const header = rows[at].cells.join('\t');
  // In a table made for printing, the second line comes again on every page, and becomes a note.
  const repeats = rows.some(
    ({ cells }, index) => index > at && cells[0] === rows[at].cells[0] && cells.join('\t') === header,
  );
  for (const first of repeats ? [] : [at, at - 1]) {
    const labels = joinedHeader(sheet, rows[first], rows[first + 1]);
    if (labels) return { first, last: first + 1, labels };
  }
  return { first: at, last: at, labels: rows[at].cells };
}

/** A first row with an ID like the next row's, or with a sentence, is data. */
export function looksLikeData(row: string[], next: string[]): boolean {
  const shape = (cell = ''): string => cell.replace(/\d+/g, '0');
  return row.some(
    (cell, index) =>
      (/\d/.test(cell) && shape(cell) === shape(next[index])) || /(\S+ ){4}\S+\.$/.test(cell.slice(-200)),
  );
}

function folded(header: string): string {
  return oneLine(header).normalize('NFC').toLowerCase();
}

/** The column with this header, or else this letter or number. */
export function columnCalled({ columns }: Table, name: string): Column | undefined {
  return (
    columns.find(({ header }) => header === name) ??
    columns.find(({ header }) =>
      [header, bareLabel(header)].some((label) => label !== '' && folded(label) === folded(name)),
    ) ??
    columns.find(({ index }) => columnLetter(index) === name || String(index + 1) === name)
  );
}

/** `usual` holds the headers chosen in the earlier import, which count where the table still has them. */
export function rolesIn(table: Table, options: TableOptions, usual: TableOptions = {}): Roles {
  const roles: Roles = {};
  const free = (): Column[] =>
    table.columns.filter((column) => column.cells.length > 0 && !Object.values(roles).includes(column));
  const stated = (name: string | undefined, flag: string): Column | undefined => {
    const column = name === undefined ? undefined : columnCalled(table, name);
    if (column || name === undefined) return column;
    throw new WeftError(
      `it has no column ${quoted(name)}`,
      `${flag} takes one of ${some(table.columns.map(columnName), 30)}.`,
    );
  };
  const isVisible = ({ index }: Column): boolean => !table.sheet.hiddenColumns?.has(index);
  const best = (role: Role, among = free()): Column[] => {
    const named = among.filter(({ header }) => rankAs(role, header) >= 0);
    // A hidden column is often an older copy. Hidden IDs are still the best that there are.
    const ranked = role !== 'id' && named.some(isVisible) ? named.filter(isVisible) : named;
    const top = ranked.reduce((least, { header }) => Math.min(least, rankAs(role, header)), Infinity);
    return ranked.filter(({ header }) => rankAs(role, header) === top);
  };
  const only = (all: Column[], what: string, flag: string): Column | undefined => {
    const candidates = all.some(isVisible) ? all.filter(isVisible) : all;
    if (candidates.length < 2) return candidates[0];
    const names = candidates.map((column) => `${columnName(column)} (${columnLetter(column.index)})`);
    throw new WeftError(
      `${what} could be in ${names.join(' or ')}`,
      `Choose one with ${flag}, by its header or its letter.`,
    );
  };
  const remembered = (name?: string): Column | undefined => free().find(({ header }) => header === name);

  roles.id = stated(options.idColumn, '--id-column');
  roles.text = stated(options.textColumn, '--text-column');
  roles.id ??= remembered(usual.idColumn);
  roles.text ??= remembered(usual.textColumn);
  roles.id ??= only(
    best(
      'id',
      free().filter((column) => rankAs('id', column.header) === 0 || isMostlyUnique(column)),
    ),
    'the IDs',
    '--id-column',
  );
  roles.text ??= only(
    best(
      'text',
      free().filter((column) => rankAs('text', column.header) === 0 || !holdsIds(column)),
    ),
    'the text',
    '--text-column',
  );
  roles.id ??= only(
    free().filter((column) => holdsIds(column) && isKey(column, table)),
    'the IDs',
    '--id-column',
  );
  roles.heading = best('heading')[0];
  roles.title = best('title')[0];
  if (!roles.text) {
    const prose = free().filter(
      ({ cells }) => cells.length * 2 >= table.rows.length && cells.some((cell) => /\s|[^\0-\u2FFF]/.test(cell)),
    );
    const longest = prose.reduce((most, column) => Math.max(most, lengthOf(column)), 0);
    const long = prose.filter(
      (column) => lengthOf(column) > longest * 0.6 && lengthOf(column) >= (roles.title ? lengthOf(roles.title) : 0),
    );
    roles.text = only(long, 'the text', '--text-column');
    // A list that has only names says what is wanted in those.
    if (!roles.text && roles.title && rankAs('title', roles.title.header) > 0)
      [roles.text, roles.title] = [roles.title, undefined];
  }
  roles.kind = best('kind')[0];
  roles.level = best('level').find(({ cells }) => cells.every((cell) => /^\d[\d.-]*$/.test(cell)));
  return roles;
}

function lengthOf({ cells }: Column): number {
  return cells.reduce((sum, cell) => sum + cell.length, 0);
}

function isMostlyUnique({ cells }: Column): boolean {
  return new Set(cells).size > cells.length * 0.6;
}

/** Codes such as `SYS-1`, `AC-2(1)` and `3.1.4`, but not dates. */
function holdsIds({ cells }: Column): boolean {
  const codes = cells.filter(
    (cell) => cell.length <= 40 && /\d/.test(cell) && !/\s|^\d+[-./]\d+[-./]\d{4}|^\d{4}-\d\d-/.test(cell),
  );
  return codes.length >= cells.length * 0.8;
}

/** Plain numbers may be any measure, so they count only in the first column. */
function isKey(column: Column, { columns, rows }: Table): boolean {
  const { cells, header } = column;
  const isCode = column === columns[0] || cells.every((cell) => /\p{L}/u.test(cell));
  return isCode && !meansParent(header) && new Set(cells).size > Math.max(cells.length * 0.8, rows.length * 0.5);
}
