import type { Item } from '@weft-lang/model';
import { UniqueNames } from '../delivery/unique-names.js';
import { fieldName } from '../delivery/field-names.js';
import { bareLabel } from '../delivery/spelling.js';
import type { DeliveryAnswer } from '../export/answer.js';
import { partnersNames } from '../export/ownership.js';
import { NOT_YOURS, PartnerHeaders, withoutMark } from '../export/partner-words.js';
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
  SOURCE_FILE,
} from '../merge/returned-file.js';
import { readStamps } from '../merge/stamp.js';
import { oneLine } from '../wording.js';
import { AnsweredItems } from './answered-items.js';
import { columnOf, isReviewHeader, type ReviewSheet } from './review-sheet.js';
import { cellsOf, idOf, LAST_HEADERS } from './review-table.js';
import { columnLetter, type Detail, GUARD } from './sheet.js';

const FIXED = new Map([
  ...[ID, KIND, ...LAST_HEADERS].map((header) => [header.toLowerCase(), header] as const),
  ['title', 'title'],
  ['text', 'text'],
]);

/** `stamps` has the stamp cell of each row of the sheet. */
export function returnedTable(review: ReviewSheet, stamps: string[]): ReturnedFile {
  const { sheet, headerRow, idColumn } = review;
  const places = new Map<Row, number>();
  const isHeader = (cells: string[]): boolean => isReviewHeader(cells) || cells.join() === sheet.rows[headerRow].join();
  sheet.rows.forEach((cells, at) => {
    if (at > headerRow && cells.some(Boolean) && !isHeader(cells))
      places.set({ id: (cells[idColumn] ?? '').normalize(), stamps: readStamps(stamps[at]) }, at);
  });
  return { rows: [...places.keys()], compareWith: (whole) => new TableComparison(review, places, whole) };
}

class TableComparison implements Comparison {
  private readonly byId: Map<string, Item>;
  private readonly headers: string[];
  /** Absent for a plain export. */
  private readonly answered?: AnsweredItems;
  private readonly theirHeaders: PartnerHeaders;
  private readonly added = new Map<string, Item>();
  private shown?: Map<string, Item>;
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
    const stamps = [...places.keys()].flatMap((row) => row.stamps);
    const isAnswer = stamps.length > 0 ? stamps.some((each) => each.isAnswer) : columnOf(SOURCE_FILE, this.headers) < 0;
    const hasWording = (row: Row, item: Item): boolean => {
      const cells = this.ours(item, true);
      const wording = cells.get('text')?.text || cells.get('title')?.text;
      return rows[places.get(row)!].some((cell) => cell !== '' && cell.normalize() === wording);
    };
    this.answered = isAnswer ? new AnsweredItems([...places.keys()], whole, hasWording) : undefined;
    this.theirHeaders = new PartnerHeaders(this.answered?.deliveries ?? []);
  }

  itemBehind(row: Row): Item | undefined {
    if (this.answered?.withId(row.id).length) return this.answered.behind(row, (...pair) => this.isWordedAs(...pair));
    const id = withoutMark(row.id);
    // An answer names a partner's items without their package.
    const found = id === '' || this.byId.has(id) ? [] : this.whole.project.findItems(id);
    return this.byId.get(id) ?? (found.length === 1 && this.whole.senderOf(found[0]) ? found[0] : undefined);
  }

  kindOf(row: Row): string {
    return this.review.sheet.rows[this.places.get(row)!][this.namesFor(undefined, true).indexOf(KIND)] ?? '';
  }

  theirs(row: Row, item: Item | undefined, isAnswer: boolean): Cells {
    const { sheet, stampColumn } = this.review;
    const at = this.places.get(row)!;
    const cells = this.namesFor(item, isAnswer).flatMap((name, column) =>
      column === stampColumn
        ? []
        : [
            [
              name,
              {
                ...cellOf(sheet.rows[at][column] ?? '', sheet.details?.[at]?.[column], sheet.typed),
                header: this.headers[column],
              },
            ] as const,
          ],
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
    const { partner } = this.whole;
    if (partner)
      return this.answered?.withId(element)[0] ?? this.added.get(element) ?? this.shownBy(partner).get(element);
    if (element.endsWith(NOT_YOURS)) return this.byId.get(withoutMark(element));
    const found = this.whole.project.findItems(element);
    const near = this.byId.get(`${source.file.package}.${element}`);
    return near ?? this.byId.get(element) ?? (found.length === 1 ? found[0] : undefined);
  }

  noteAdded({ id }: Row, item: Item): void {
    this.added.set(id, item);
  }

  /** The items that an answer holds or links to, by the IDs that it gives them. */
  private shownBy(answer: DeliveryAnswer): Map<string, Item> {
    if (!this.shown) {
      const held = this.whole.project.items.filter((item) => answer.holds(item));
      const linked = held.flatMap((item) => answer.linksFrom(item).flatMap(({ target }) => target ?? []));
      this.shown = new Map([...linked, ...held].map((item) => [answer.idOf(item), item]));
    }
    return this.shown;
  }

  private isWordedAs(row: Row, item: Item): boolean {
    const [theirs, ours] = [this.theirs(row, item, true), this.ours(item, true)];
    const name = ours.get('text')?.text ? 'text' : 'title';
    return theirs.get(name)?.text === ours.get(name)?.text;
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
    const delivered = this.headers.map((header, column) => {
      const name = column === this.review.idColumn ? ID : this.theirHeaders.nameBehind(header);
      return name !== undefined && unique.reserve(name) ? name : undefined;
    });
    const exact = this.headers.map((marked, column) => {
      if (delivered[column]) return delivered[column];
      const header = withoutMark(marked);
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
