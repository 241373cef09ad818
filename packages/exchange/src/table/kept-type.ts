import type { Field } from '../delivery/declarations.js';
import type { Setting } from '../delivery/source.js';
import { isCalendarDay } from '../delivery/value.js';
import { typeOf } from './columns.js';
import type { Detail, TableOrigin } from './sheet.js';

interface Cell {
  text: string;
  detail?: Detail;
}

/** How the cells of a column are read. */
export interface Form {
  type: Field['type'];
  /** What gives a cell's value, if that is not its text. Nothing for a cell that does not fit the type. */
  read?(cell: Cell): string | undefined;
  /** Set if cells are read as stored as long as their format adds just this. */
  unit?: string;
}

export const AS_STORED = 'Columns whose numbers or dates are imported as stored, without their format';

const FITTING = new Map([
  ['Integer', ['Integer', 'Number']],
  ['Number', ['Integer', 'Number']],
  ['Date', ['Date']],
  ['Boolean', ['Boolean']],
]);

/** The field that holds the cells of a column which do not fit its type. */
export function asWritten(name: string): string {
  return `${name}_as_written`;
}

/** Whether only a format, and no markup, makes a cell differ from what it stores. */
export function isOnlyFormatted({ text, detail }: Cell): boolean {
  return !detail?.markdown && !/[⁰¹²³⁴-₎]/.test(text);
}

/** Whether a number is shown with nothing but padding and commas between its thousands. */
export function isPadded(text: string, stored: string): boolean {
  return /^-?(0|[1-9][\d,]*)(\.\d+)?$/.test(text) && Number(text.replaceAll(',', '')) === Number(stored);
}

/** Not so if its format adds a unit or a sign, scales a number, or hides a part of a date. */
function showsWhatItStores(cell: Cell): boolean {
  const stored = cell.detail?.stored;
  if (!stored || !isOnlyFormatted(cell)) return false;
  return isCalendarDay(stored) ? /^([\p{L}\d]+[ ,./-]+){2,3}\d+$/u.test(cell.text) : isPadded(cell.text, stored);
}

/** What a format adds to a number. */
function unitOf({ text, detail }: Cell): string {
  return isCalendarDay(detail!.stored!) ? '' : text.replace(/[\d\s.,()+−-]/g, '');
}

/**
 * The first release read what cells store, and the project's formulas count on those numbers. They stay, unless the
 * formats give them different units, so that they never were comparable.
 */
function commonUnit(cells: Cell[]): string | undefined {
  const units = new Set(cells.map(unitOf).filter(Boolean));
  return cells.length > 0 && units.size <= 1 ? ([...units][0] ?? '') : undefined;
}

/** An attribute keeps the type that an earlier delivery gave it, since the project's values and formulas have that type. */
export function keptForm(
  name: string,
  cells: Cell[],
  typed: boolean | undefined,
  { declarations, remarks, rereading, earlierOrigin }: Setting,
): Form | undefined {
  // The first release took 10⁶ for 106, so its type says nothing.
  if (rereading && !cells.every(isOnlyFormatted)) return undefined;
  // The map gives a meaning to any status.
  if (declarations.earlierForm(name, 'requirement') === 'enum' && name !== 'status') {
    const read = ({ text }: Cell): string | undefined =>
      typeof typeOf(name, [text], typed, 'enum') === 'object' ? text : undefined;
    return { type: { labels: [...new Set(cells.flatMap((cell) => read(cell) ?? []))] }, read };
  }
  const earlier = declarations.earlierType(name, 'requirement') ?? '';
  const fitting: unknown[] | undefined = FITTING.get(earlier);
  if (!fitting) return undefined;
  const fits = (text: string): boolean => fitting.includes(typeOf(name, [text], typed));
  const isFormatted = (cell: Cell): boolean => isOnlyFormatted(cell) && fits(cell.detail?.stored ?? '');
  const unit = rereading
    ? commonUnit(cells.filter((cell) => isFormatted(cell) && !showsWhatItStores(cell)))
    : new Map((earlierOrigin as TableOrigin | undefined)?.unformatted).get(name);
  const read = (cell: Cell): string | undefined =>
    unit !== undefined && isFormatted(cell) && ['', unit].includes(unitOf(cell))
      ? cell.detail!.stored
      : [cell.text, ...(showsWhatItStores(cell) ? [cell.detail!.stored!] : [])].find(fits);
  if (cells.some((cell) => (read(cell) ?? cell.text) !== cell.text)) remarks.addInFull(AS_STORED, name);
  const values = cells.flatMap((cell) => read(cell) ?? []);
  return { type: earlier === 'Integer' && typeOf(name, values, typed) === 'Number' ? 'Number' : earlier, read, unit };
}
