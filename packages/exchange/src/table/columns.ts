import { type Field, literalFor } from '../delivery/declarations.js';
import { asName } from '../delivery/spelling.js';
import { isCalendarDay, type Value } from '../delivery/value.js';
import { splitIds } from '../delivery/id-lists.js';

const MOST_CHOICES = 12;
const NOTHING = /^(none|n\/?a|keine?|[-–—])?$/i;

/** The narrowest type that gives back every cell as it was written. `1.234` in a CSV file may be a thousand.
 * A column keeps its `earlier` form if it can, since values that were written here have that form. */
export function typeOf(name: string, cells: string[], typed = false, earlier?: 'Text' | 'enum'): Field['type'] {
  if (earlier === 'Text' || name === 'rationale' || (cells.length === 0 && !earlier)) return 'Text';
  const all = (pattern: RegExp): boolean => cells.every((cell) => pattern.test(cell));
  const labels = [...new Set(cells)];
  const areLabels = labels.every(
    (label) => label.length <= 30 && asName(label) === label.normalize('NFC') && /\p{L}/u.test(label),
  );
  if ((name === 'status' || earlier === 'enum') && areLabels) return { labels };
  if (all(/^(true|false)$/i)) return 'Boolean';
  if (all(/^(0|-?[1-9]\d{0,14})$/)) return 'Integer';
  if (all(/^-?(0|[1-9]\d{0,14})(\.\d{0,14}[1-9])?$/) && (typed || !cells.some((cell) => /[1-9]\d*\.\d{3}$/.test(cell))))
    return 'Number';
  if (cells.every(isCalendarDay)) return 'Date';
  const isPerson = /owner|author|assignee|reporter|responsible|_by$|comment|note|remark/.test(name);
  return areLabels &&
    !isPerson &&
    labels.length <= MOST_CHOICES &&
    labels.length > 1 &&
    labels.length * 3 <= cells.length
    ? { labels }
    : 'Text';
}

/** Such as `01/02/2026` and `1,5`. */
export function looksNumeric(cells: string[]): boolean {
  return cells.length > 0 && cells.every((cell) => /^[+-]?\p{Nd}[\p{Nd}\s.,:/eE+-]*$/u.test(cell));
}

/** A cell of a column that is no `Text`. */
export function valueIn(cell: string, name: string, type: Field['type']): Value {
  if (typeof type !== 'string') return { name: literalFor(name, cell) };
  return { source: cell.toLowerCase() };
}

/** The IDs in a cell such as `SYS-1, SYS-2.`, `"A"; "B"` or `None`. */
export function targetsIn(cell: string, isId: (text: string) => boolean): string[] {
  return splitIds(cell, (text) => isId(asName(text))).flatMap((part) => {
    const whole = asName(part);
    const bare = isId(whole) ? whole : whole.replace(/^["“„'[ ]+|["”“'\]. ]+$/g, '');
    if (isId(bare)) return bare;
    if (bare.includes(' ') && bare.split(' ').every(isId)) return bare.split(' ');
    return NOTHING.test(bare) ? [] : bare;
  });
}

/** Whether a column names other rows. Numbers may be anything, so only a header can say that they do. */
export function holdsLinks(cells: string[], isId: (text: string) => boolean): boolean {
  const targets = cells.flatMap((cell) => targetsIn(cell, isId));
  const found = targets.filter((target) => isId(target) && /\p{L}/u.test(target));
  return found.length > 0 && found.length >= targets.length * 0.8;
}

/** Whether a cell of links has a figure that may be one ID or two, as `1,10`, or an ID that has lost a zero, as `1.1`. */
export function isDoubtfulLink(cell: string, isId: (text: string) => boolean, typed = false): boolean {
  const targets = targetsIn(cell, isId);
  const isSplit = cell.match(/\d+(,\d+)+/g)?.some((figure) => !targets.some((target) => target.includes(figure)));
  const spellings = /^\d+(\.\d*[1-9])?$/.test(cell) ? ['0', '00'].map((zeros) => cell + zeros) : [];
  const others = cell.includes('.') ? [cell, ...spellings].flatMap((each) => [each, each.replace('.', ',')]) : [];
  return Boolean(isSplit) || ((typed || !isId(cell)) && others.some((other) => other !== cell && isId(other)));
}
