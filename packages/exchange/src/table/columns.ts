import { type Field, literalFor } from '../delivery/declarations.js';
import { asName, bareLabel, snakeCase } from '../delivery/spelling.js';
import { isCalendarDay, type Value } from '../delivery/value.js';
import type { Column } from './layout.js';
import { columnLetter } from './sheet.js';

const MOST_CHOICES = 12;
const NOTHING = /^(none|n\/?a|keine?|[-–—])?$/i;

export function attributeName({ header, index }: Column): string {
  const name = snakeCase(bareLabel(header), 'column');
  if (name === 'column') return `column_${columnLetter(index).toLowerCase()}`;
  return /^(req(uirement)?_)?(rationale|justification)$/.test(name) ? 'rationale' : name;
}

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
  return cell.split(/[\n;,|]/).flatMap((part) => {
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
