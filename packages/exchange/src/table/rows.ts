import { createHash } from 'node:crypto';
import { counted } from '@weft-lang/model/prose';
import type { Entry } from '../delivery/delivery.js';
import { asName } from '../delivery/spelling.js';
import type { UniqueNames } from '../delivery/unique-names.js';
import { oneLine, type Remarks } from '../wording.js';
import type { Column, Roles, Table } from './layout.js';
import { filledCells } from './sheet.js';

/** A row and its entry. Every row with a filled cell becomes exactly one item. */
export interface Line {
  entry: Entry;
  wanted?: string;
  /** Those that may become attributes. */
  cells: string[];
  /** How deep it stands, from 1, where the table says so. */
  level?: number;
}

export function linesOf(table: Table, roles: Roles, keys: UniqueNames, remarks: Remarks): Line[] {
  const headerRows = repeatedHeaders(table);
  const spacedIds = (roles.id?.cells ?? []).filter((id) => /\s/.test(id)).length * 2 > (roles.id?.cells.length ?? 0);
  if (headerRows.size > 0)
    remarks.add(`${counted(headerRows.size, 'row repeats', 'rows repeat')} or continue the header, and became notes`);
  return table.rows.map(({ cells }, index): Line => {
    const cell = (column?: Column): string => (column && cells[column.index]) ?? '';
    const line = (kind: string, id: string, title: string, text: string, rest: string[]): Line => {
      const content = createHash('sha256').update(`${title}\n${text}`).digest('hex').slice(0, 16);
      const key = keys.claim(asName(id) || ` ${content}`);
      const values: Entry['values'] = text ? [['text', text]] : [];
      return {
        entry: { key, kind, title: oneLine(title) || undefined, values, children: [] },
        wanted: id,
        cells: rest,
      };
    };
    if (headerRows.has(index)) return line('note', '', '', cells.filter(Boolean).join(' | '), []);
    const [id, heading, text] = [cell(roles.id), cell(roles.heading), cell(roles.text)];
    const isBanner =
      id !== '' &&
      filledCells(cells) === 1 &&
      table.columns.length > 1 &&
      !spacedIds &&
      (/\s/.test(id) || !/\d/.test(id));
    if (isBanner) return line('section', '', id, '', []);

    const title = cell(roles.title);
    const stated = cell(roles.kind);
    const isHeading =
      /^(heading|header|section|chapter|überschrift)$/i.test(stated) || (heading !== '' && text === '' && !stated);
    const kind = isHeading
      ? 'section'
      : /^(information|info|note|comment|prose)$/i.test(stated)
        ? 'note'
        : 'requirement';
    const textIsTitle = isHeading && !heading && !title && !text.includes('\n');
    const spent = [roles.id, roles.text, heading ? roles.heading : roles.title].map((column) => column?.index);
    const rest = cells.map((value, at) => (spent.includes(at) ? '' : value));
    const level = levelOf(cell(roles.level), roles.level?.header ?? '');
    return { ...line(kind, id, textIsTitle ? text : heading || title, textIsTitle ? '' : text, rest), level };
  });
}

/** DOORS has a level such as `2`, and an object number such as `1.2.0-3`. */
function levelOf(cell: string, header: string): number | undefined {
  if (cell === '') return undefined;
  return /number/i.test(header) ? cell.split('.').length : Number(cell) || undefined;
}

/** Tables made for printing repeat their header, which may have a second line. */
function repeatedHeaders({ sheet, headerRow, rows }: Table): Set<number> {
  const joined = (cells: string[] = []): string => cells.join('\t').trimEnd();
  const header = joined(sheet.rows[headerRow - 1]);
  const repeats = rows.flatMap(({ cells }, index) => (joined(cells) === header ? index : []));
  const continued = repeats.filter((index) => joined(rows[index + 1]?.cells) === joined(rows[0].cells));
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
