import { createHash } from 'node:crypto';
import { counted } from '@weft-lang/model/prose';
import type { Entry } from '../delivery/delivery.js';
import { asName } from '../delivery/spelling.js';
import type { UniqueNames } from '../delivery/unique-names.js';
import { fromPlain } from '../markdown/plain.js';
import { oneLine, quoted, type Remarks } from '../wording.js';
import type { Column, Roles, Row, Table } from './layout.js';
import { type Detail, filledCells, markdownOf } from './sheet.js';

/** A row and its entry. Every row with a filled cell becomes exactly one item. */
export interface Line {
  entry: Entry;
  wanted?: string;
  /** Those that may become attributes. */
  cells: string[];
  details?: (Detail | undefined)[];
  /** How deep it stands, from 1, where the table says so. */
  level?: number;
  /** The row is struck out as a whole. */
  isStruck?: boolean;
  isTotal?: boolean;
  /** What the first release read in it. */
  former: Words;
}

interface Words {
  id: string;
  title: string;
  text: string;
}

const TOTAL =
  /^((grand|sub|zwischen|gesamt)[ -]?)?(totals?|sum|summe|gesamt(ergebnis)?|somme|totale|totaal|suma|合計|合计)( *:)?$/i;

const SENTENCE =
  /[.!?;,。]$|\b(shall|must|should|will|may|is|are|muss|müssen|soll(en)?|darf|ist|doit|debe)\b|(\S+ ){8}/i;

export function linesOf(table: Table, roles: Roles, keys: UniqueNames, remarks: Remarks): Line[] {
  const headerRows = table.isAside ? new Set() : repeatedHeaders(table);
  const spacedIds = (roles.id?.cells ?? []).filter((id) => /\s/.test(id)).length * 2 > (roles.id?.cells.length ?? 0);
  if (headerRows.size > 0)
    remarks.add(`${counted(headerRows.size, 'row repeats', 'rows repeat')} or continue the header, and became notes`);
  return table.rows.map((row, index): Line => {
    const { cells, details } = row;
    const cell = (column?: Column): string => (column && cells[column.index]) ?? '';
    const detail = (column?: Column): Detail | undefined => column && details?.[column.index];
    const storedIn = (...columns: (Column | undefined)[]): Words => {
      const [id, title, text] = columns.map((column) => detail(column)?.stored ?? cell(column));
      return { id, title, text };
    };
    const line = (kind: string, [id, title, text]: (Column | undefined)[], rest: string[]): Line => {
      const key = keys.claim(keyOf({ id: cell(id), title: cell(title), text: cell(text) }));
      const values: Entry['values'] = cell(text) ? [['text', markdownOf(cell(text), detail(text))]] : [];
      const said = [id, text && cell(text) ? text : title].filter((column) => cell(column) !== '');
      return {
        entry: { key, kind, title: oneLine(cell(title)) || undefined, values, children: [] },
        wanted: cell(id),
        cells: rest,
        details,
        isStruck: said.length > 0 && said.every((column) => detail(column)?.isStruck),
        former: storedIn(id, title, text),
      };
    };
    const note = (): Line => {
      const words = { id: '', title: '', text: table.sheet.rows[row.number - 1].filter(Boolean).join(' | ') };
      const values: Entry['values'] = [['text', fromPlain(words.text)]];
      return { entry: { key: keys.claim(keyOf(words)), kind: 'note', values, children: [] }, cells: [], former: words };
    };
    if (table.isAside || headerRows.has(index)) return note();
    if (isTotal(row, roles)) return { ...note(), isTotal: true, former: storedIn(roles.id, roles.title, roles.text) };
    const [id, heading, text] = [cell(roles.id), cell(roles.heading), cell(roles.text)];
    const isBanner =
      id !== '' &&
      filledCells(cells) === 1 &&
      table.columns.length > 1 &&
      !spacedIds &&
      (/\s/.test(id) || !/\d/.test(id));
    if (isBanner) return line('section', [undefined, roles.id], []);
    if (isHeadingInText(table, index, roles)) {
      remarks.addInFull('Rows that have only a few words in the text column became sections', quoted(text));
      return { ...line('section', [undefined, roles.text], []), former: storedIn(roles.id, roles.title, roles.text) };
    }

    const stated = cell(roles.kind);
    const isHeading =
      /^(heading|header|section|chapter|überschrift)$/i.test(stated) || (heading !== '' && text === '' && !stated);
    const kind = isHeading
      ? 'section'
      : /^(information|info|note|comment|prose)$/i.test(stated)
        ? 'note'
        : 'requirement';
    const title = heading ? roles.heading : roles.title;
    const textIsTitle = isHeading && !cell(title) && !text.includes('\n');
    const spent = [roles.id, roles.text, title].map((column) => column?.index);
    const rest = cells.map((value, at) => (spent.includes(at) ? '' : value));
    const level = levelOf(cell(roles.level), roles.level?.header ?? '');
    return { ...line(kind, textIsTitle ? [roles.id, roles.text] : [roles.id, title, roles.text], rest), level };
  });
}

/** A row is known by its ID, or else by what it says. */
export function keyOf({ id, title, text }: Words): string {
  return asName(id) || ` ${createHash('sha256').update(`${title}\n${text}`).digest('hex').slice(0, 16)}`;
}

/** A few words that are no sentence, alone in their row, above a row with an ID and in a table where most have one. */
function isHeadingInText({ rows }: Table, index: number, { id, text }: Roles): boolean {
  if (!id || !text || id.cells.length * 2 < rows.length) return false;
  const isBare = ({ cells }: Row): boolean => {
    const words = cells[text.index] ?? '';
    return /^[\p{Lu}\p{Lo}\d].{0,69}$/u.test(words) && filledCells(cells) === 1 && !SENTENCE.test(words);
  };
  return isBare(rows[index]) && Boolean(rows.slice(index + 1, index + 5).find((row) => !isBare(row))?.cells[id.index]);
}

/** A row of figures, with no ID of its own, that is called a total or adds up other cells. */
function isTotal({ cells, details }: Row, { id, text, title }: Roles): boolean {
  const isFigure = (cell: string): boolean => /\d/.test(cell) && !/\p{L}{4}/u.test(cell);
  const said = [id, title, text].flatMap((column) => (column && cells[column.index]) || []);
  const isCalledSo = (cell: string): boolean => TOTAL.test(cell);
  const adds = details?.some((detail) => detail?.isSum) ?? false;
  if (!adds && !cells.some(isCalledSo)) return false;
  const words = cells.filter((cell) => cell !== '' && !isFigure(cell));
  const lacksId = id !== undefined && !cells[id.index];
  const isLabel = (cell: string): boolean =>
    isCalledSo(cell) || (adds && cell.length <= 30 && (lacksId || cell.split(' ').some(isCalledSo)));
  return cells.some(isFigure) && words.every(isLabel) && said.every(isLabel);
}

/** DOORS has a level such as `2`, and an object number such as `1.2.0-3`. */
function levelOf(cell: string, header: string): number | undefined {
  if (cell === '') return undefined;
  return /number/i.test(header) ? cell.split('.').length : Number(cell) || undefined;
}

/** Tables made for printing repeat their header, which may have a second line. */
function repeatedHeaders({ sheet, headerRow, rows }: Table): Set<number> {
  // Each row by its own cells, without those that a merged cell has given it.
  const joined = (number = 0): string => sheet.rows[number - 1]?.join('\t').trimEnd() ?? '';
  const header = joined(headerRow);
  const repeats = rows.flatMap(({ number }, index) => (joined(number) === header ? index : []));
  const continued = repeats.filter((index) => joined(rows[index + 1]?.number) === joined(rows[0].number));
  return new Set([...repeats, ...continued.map((index) => index + 1), ...(continued.length > 0 ? [0] : [])]);
}

/** Puts rows into the heading above them. Without levels, headings that are numbered like `2.1` nest by their numbers. */
export function nest(lines: Line[]): Entry[] {
  const top: Entry[] = [];
  const open: { entry: Entry; level: number }[] = [];
  const hasSections = lines.some(({ entry }) => entry.kind === 'section');
  for (const { entry, level: stated, wanted } of lines) {
    const number = /^\d+(\.\d+)*(?=\.?( |$))/.exec(entry.title ?? '') ?? /^\d+(\.\d+)+$/.exec(wanted ?? '');
    const level =
      (hasSections ? stated : undefined) ??
      (entry.kind === 'section' ? (number?.[0].split('.').length ?? 1) : Infinity);
    while (open.length > 0 && open.at(-1)!.level >= level) open.pop();
    (open.at(-1)?.entry.children ?? top).push(entry);
    open.push({ entry, level });
  }
  return top;
}
