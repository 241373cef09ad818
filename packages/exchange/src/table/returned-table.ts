import type { Item } from '@weft-lang/model';
import { UniqueNames } from '../delivery/unique-names.js';
import { fieldName } from '../delivery/field-names.js';
import { bareLabel } from '../delivery/spelling.js';
import { partnersNames } from '../export/ownership.js';
import type { Selection } from '../export/selection.js';
import { showsNumber } from '../merge/conversions.js';
import {
  type Cell,
  type Cells,
  type Comparison,
  ID,
  KIND,
  type ReturnedFile,
  type Row,
} from '../merge/returned-file.js';
import { readStamps } from '../merge/stamp.js';
import { oneLine } from '../wording.js';
import { cellsOf, FIRST_HEADERS, idOf, LAST_HEADERS, STAMP_HEADER } from './review-table.js';
import { columnLetter, type Detail, GUARD, type Sheet } from './sheet.js';

/** A sheet that Weft exported, whatever has become of it since. */
export interface ReviewSheet {
  sheet: Sheet;
  /** From 0, as are the columns. One that is missing is -1. */
  headerRow: number;
  idColumn: number;
  stampColumn: number;
}

const HEADER_WITHIN = 50;
const FIXED = new Map([
  ...[ID, KIND, ...LAST_HEADERS].map((header) => [header.toLowerCase(), header] as const),
  ['title', 'title'],
  ['text', 'text'],
]);

export function findReviewSheet(sheets: Sheet[]): ReviewSheet | undefined {
  const found = sheets.flatMap((sheet) => {
    const headerRow = sheet.rows.slice(0, HEADER_WITHIN).findIndex(isReviewHeader);
    if (headerRow < 0) return [];
    const [idColumn, stampColumn] = [ID, STAMP_HEADER].map((header) => columnOf(header, sheet.rows[headerRow]));
    return { sheet, headerRow, idColumn, stampColumn };
  });
  return found.find(({ sheet }) => !sheet.isHidden) ?? found[0];
}

function columnOf(header: string, cells: string[]): number {
  return cells.findIndex((cell) => cell.length === header.length && cell.toLowerCase() === header.toLowerCase());
}

/** The first release wrote no stamps, and people delete columns. */
function isReviewHeader(cells: string[]): boolean {
  const hasAll = (headers: string[]): boolean => headers.every((header) => columnOf(header, cells) >= 0);
  return (
    hasAll([ID, STAMP_HEADER]) || (hasAll(FIRST_HEADERS) && LAST_HEADERS.some((header) => columnOf(header, cells) >= 0))
  );
}

/** `stamps` has the stamp cell of each row of the sheet. */
export function returnedTable(review: ReviewSheet, stamps: string[]): ReturnedFile {
  const { sheet, headerRow, idColumn } = review;
  const places = new Map<Row, number>();
  sheet.rows.forEach((cells, at) => {
    if (at > headerRow && cells.some(Boolean) && !isReviewHeader(cells))
      places.set({ id: (cells[idColumn] ?? '').normalize(), stamps: readStamps(stamps[at]) }, at);
  });
  return { rows: [...places.keys()], compareWith: (whole) => new TableComparison(review, places, whole) };
}

class TableComparison implements Comparison {
  private readonly byId: Map<string, Item>;
  private readonly headers: string[];
  /** The names of the columns, for each set of attributes that an item may have. */
  private readonly names = new Map<unknown, Map<unknown, string[]>>();

  constructor(
    private readonly review: ReviewSheet,
    private readonly places: Map<Row, number>,
    private readonly whole: Selection,
  ) {
    const { rows } = review.sheet;
    const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
    this.byId = new Map(whole.project.items.map((item) => [item.id, item]));
    this.headers = Array.from({ length: width }, (_, column) => oneLine(rows[review.headerRow][column] ?? ''));
  }

  itemBehind({ id }: Row): Item | undefined {
    // An answer names a partner's items without their package.
    const found = id === '' || this.byId.has(id) ? [] : this.whole.project.findItems(id);
    return this.byId.get(id) ?? (found.length === 1 && this.whole.senderOf(found[0]) ? found[0] : undefined);
  }

  kindOf(row: Row): string {
    return this.review.sheet.rows[this.places.get(row)!][columnOf(KIND, this.headers)] ?? '';
  }

  theirs(row: Row, item: Item | undefined, isAnswer: boolean): Cells {
    const { sheet, stampColumn } = this.review;
    const at = this.places.get(row)!;
    const cells = this.namesFor(item, isAnswer).flatMap((name, column) =>
      column === stampColumn
        ? []
        : [[name, cellOf(sheet.rows[at][column] ?? '', sheet.details?.[at]?.[column], sheet.typed)] as const],
    );
    return new Map(cells);
  }

  ours(item: Item, isAnswer: boolean): Cells {
    return cellsOf(item, this.whole, isAnswer);
  }

  delivered(): undefined {
    return undefined;
  }

  nameOf(item: Item, isAnswer: boolean): string {
    return idOf(item, this.whole, isAnswer);
  }

  targetOf(element: string, source: Item): Item | undefined {
    const found = this.whole.project.findItems(element);
    const near = this.byId.get(`${source.file.package}.${element}`);
    return near ?? this.byId.get(element) ?? (found.length === 1 ? found[0] : undefined);
  }

  private namesFor(item: Item | undefined, isAnswer: boolean): string[] {
    const { project } = this.whole;
    const allowed = item && project.allowedAttributes(item);
    const from = isAnswer && item ? this.whole.senderOf(item) : undefined;
    const known = this.names.get(allowed) ?? new Map<unknown, string[]>();
    this.names.set(allowed, known);
    if (known.has(from)) return known.get(from)!;

    const aliases = [...partnersNames(this.whole.root, from ? [from] : [])].filter(
      ([name]) => !this.headers.includes(name),
    );
    const behind = new Map(aliases.map(([name, alias]) => [alias, name]));
    const links = project.languages.flatMap(({ vocabulary }) => vocabulary.links?.map(({ name }) => name) ?? []);
    const isMember = (name: string): boolean => Boolean(allowed?.has(name)) || links.includes(name);
    const unique = new UniqueNames();
    const exact = this.headers.map((header) => {
      if (FIXED.has(header.toLowerCase()) && unique.reserve(FIXED.get(header.toLowerCase())!))
        return FIXED.get(header.toLowerCase())!;
      // An attribute such as `section` got a number, since its header was taken.
      const bare =
        !isMember(header) && FIXED.has(header.replace(/_2$/, '').toLowerCase()) ? header.replace(/_2$/, '') : header;
      const wanted = behind.get(bare) ?? bare;
      if (!isMember(wanted)) return undefined;
      const name = unique.claim(wanted);
      unique.reserve(bare);
      return name;
    });
    // A new column "Comment" must not take the place of our "comment", wherever it stands.
    const names = exact.map((name, column) => {
      const fresh = fieldName(bareLabel(this.headers[column]), 'column');
      return name ?? unique.claim(fresh === 'column' ? `column_${columnLetter(column).toLowerCase()}` : fresh);
    });
    known.set(from, names);
    return names;
  }
}

function cellOf(given: string, detail: Detail | undefined, isTyped = false): Cell {
  const shown = given.normalize();
  // Our CSV file may have been saved as a workbook, with the apostrophes that guard its cells.
  const text = isTyped ? shown.replace(GUARD, '') : shown;
  const stored = isTyped && detail?.markdown === undefined ? detail?.stored : undefined;
  const isFormatted = stored !== undefined && saysTheSame(text, stored);
  return {
    text,
    spellings: isFormatted ? [stored] : text === shown ? [] : [shown],
    isNumber: isFormatted || (isTyped && String(Number(text)) === text),
    isInTable: true,
    markdown: detail?.markdown?.normalize().replace(GUARD, ''),
    isStruck: detail?.isStruck,
  };
}

/** A format may round a number, spell a date otherwise, or hide a value. All else that formats and fonts do is an edit. */
function saysTheSame(shown: string, stored: string): boolean {
  const isMoment = /^(\d{4}-\d\d-\d\d|\d\d:\d\d)[\d :]*$/.test(stored);
  return shown === '' || isMoment || showsNumber(shown, Number(stored));
}
