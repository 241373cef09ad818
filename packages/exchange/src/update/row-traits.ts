import { type Entry, valueOf } from '../delivery/delivery.js';
import type { Applicant } from '../delivery/item-ids.js';
import type { ImportRecord } from '../delivery/record.js';
import { asName } from '../delivery/spelling.js';
import { elementsOf, type Value } from '../delivery/value.js';
import { toPlain } from '../markdown/plain.js';
import { allOf } from '../tree.js';

/** What tells a row from the others where its ID does not. */
export interface Traits {
  entry: Entry;
  /** The ID in its row, or nothing. */
  id: string;
  /** Equal for rows of the same ID, title and text. */
  wording: string;
  /** For a heading, its words without its number. */
  title: string;
  text: string;
  /** Those of the other columns that both deliveries have. */
  cells: string[];
  /** Its sheet and the headings above it, without their numbers. Unknown for a row that an earlier delivery removed. */
  chapter?: string;
}

interface Row {
  entry: Entry;
  id: string;
  sheet: string;
  cells: Map<string, string>;
}

const NUMBER = /^(\d+(?:\.\d+)*)\.? +/;

/** The traits of a table's rows, and of those of the delivery before it. */
export function traitsOf(applicants: Applicant[], earlier: ImportRecord): [now: Traits[], before: Traits[]] {
  const now = applicants.map(({ entry, wanted = '', row }): Row => {
    const cells = new Map(row?.cells.map(([name, text]) => [name, bare(text)]));
    return { entry, id: asName(wanted), sheet: row?.sheet ?? '', cells };
  });
  const before = earlier.documents.flatMap(({ key, children }) =>
    allOf(children).map((entry) => recorded(entry, entry.stood?.document ?? key)),
  );
  const inBoth = (of: (row: Row) => Iterable<string>): string[] => {
    const known = new Set(before.flatMap((row) => [...of(row)]));
    return [...new Set(now.flatMap((row) => [...of(row)]))].filter((each) => known.has(each));
  };
  const [columns, sheets] = [inBoth(({ cells }) => cells.keys()), inBoth(({ sheet }) => [sheet])];
  const plain = ({ entry, id, cells }: Row): Traits => {
    const [title, text] = [(entry.title ?? '').normalize(), textOf(entry).normalize()];
    // The key of a row without an ID is a hash of its words, which outlasts the item and a change in how cells are read.
    const wording = id === '' ? entry.key.replace(/_\d+$/, '') : `${id}\n${title}\n${text}`;
    return { entry, id, wording, title, text, cells: columns.map((name) => cells.get(name) ?? '') };
  };
  const placed = (rows: Row[]): Traits[] =>
    withChapters(rows.map(plain), (at) => (sheets.includes(rows[at].sheet) ? rows[at].sheet : ''));
  return [placed(now), [...placed(before), ...earlier.retired.map((entry) => plain(recorded(entry, '')))]];
}

function recorded(entry: Entry, sheet: string): Row {
  const { key, repeats, id = '', values, hidden = [] } = entry;
  const uid = valueOf(entry, 'uid');
  const wordsIn = (value: Value): string =>
    elementsOf(value)
      .map((each) => (typeof each === 'string' ? toPlain(each) : String(Object.values(each)[0])))
      .join('');
  const cells = [...values, ...hidden].filter(([name]) => name !== 'text');
  return {
    entry,
    id: key.startsWith(' ') ? '' : (repeats ?? (typeof uid === 'string' ? asName(uid) : id)),
    sheet,
    cells: new Map(cells.map(([name, value]) => [name, bare(wordsIn(value))])),
  };
}

function textOf(entry: Entry): string {
  const text = valueOf(entry, 'text');
  return typeof text === 'string' ? text : '';
}

/** Without what a cell loses on its way to a value. */
function bare(text: string): string {
  return text
    .normalize()
    .toLowerCase()
    .replace(/[\s,;]/g, '');
}

/** Few tables say which rows are headings, so a row that looks like one counts too. */
function withChapters(rows: Traits[], sheetAt: (index: number) => string): Traits[] {
  const hasTexts = rows.some(({ text }) => text !== '');
  const headings = rows.map(({ entry, title, text, cells }) => {
    if (entry.kind === 'section') return title;
    if (entry.stood || (title && text)) return undefined;
    const words = title || toPlain(text);
    const isAlone = hasTexts && cells.every((cell) => cell === '');
    return (NUMBER.test(words) && /^.{0,69}[^.!?]$/.test(words)) || (title && isAlone) ? words : undefined;
  });
  const chapterAfter = new Map<string, string>();
  let open: string[] = [];
  return rows.map((row, at) => {
    const { key, stood } = row.entry;
    const heading = headings[at];
    if (at > 0 && sheetAt(at) !== sheetAt(at - 1)) open = [];
    if (heading !== undefined) {
      const number = NUMBER.exec(heading)?.[1];
      // Without numbers, two headings in a row take the place of the last two.
      let run = 0;
      while (!number && headings[at - 1] === undefined && headings[at + run] !== undefined) run++;
      open = open.slice(0, number ? number.split('.').length - 1 : Math.min(8, Math.max(0, open.length - run)));
    }
    const here = (): string => [sheetAt(at), ...open].join('\n');
    const chapter = (stood && chapterAfter.get(stood.after ?? stood.within)) ?? here();
    if (heading !== undefined) open.push(heading.replace(NUMBER, ''));
    chapterAfter.set(key, stood ? chapter : here());
    return { ...row, chapter, ...(heading !== undefined && { title: heading.replace(NUMBER, ''), text: '' }) };
  });
}
