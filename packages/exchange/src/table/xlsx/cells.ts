import { type Element, select, textIn } from '../../files/xml.js';
import { cleanCell } from '../sheet.js';
import { type NumberFormats, UNSHOWN } from './numbers.js';
import { damaged, isTrue } from './parts.js';
import { readRuns, type Run, showRuns, type Shown, unescaped } from './rich-text.js';
import { PLAIN_STYLE, type Styles } from './styles.js';

/** What the sheets of a workbook share. */
export interface Shared {
  strings: Run[][];
  styles: Styles;
  formats: NumberFormats;
}

const NO_RESULT = 'Formulas with no stored result are empty; save the workbook in a spreadsheet program to have them';
const ERROR = 'Cells that hold an error such as #REF! keep it as their text';

export function showCell(cell: Element, { strings, styles, formats }: Shared): Shown {
  const { t: type = 'n', s: styleIndex = '0', r: address = 'a cell' } = cell.attributes;
  const { font, format } = styles.cells[Number(styleIndex)] ?? PLAIN_STYLE;
  const [[result], [formula], [inline]] = [select(cell, 'v'), select(cell, 'f'), select(cell, 'is')];
  const value = textIn(result);
  // An empty text is a result.
  if (value === '' && !inline)
    return { text: '', remark: formula && !(result && type === 'str') ? NO_RESULT : undefined };
  const shownAs = (text: string, stored: string, remark?: string): Shown => {
    const shown = showRuns([{ text }], font);
    return { ...shown, stored, remark: shown.remark ?? remark };
  };
  if (type === 'b') return shownAs(isTrue(value) ? 'TRUE' : 'FALSE', String(isTrue(value)));
  if (type === 'e') return shownAs(value, value, ERROR);
  if (!inline && (type === 'n' || type === 'd')) {
    const number = type === 'n' ? Number(value) : formats.serialOf(value);
    if (!Number.isFinite(number)) return shownAs(value, value);
    const isUnformattedDay = type === 'd' && format === PLAIN_STYLE.format;
    const { text, stored, remark } = formats.show(number, isUnformattedDay ? 'yyyy-mm-dd' : format);
    return { ...shownAs(text, stored, remark), isSum: /\b(SUM|SUBTOTAL)\(/i.test(textIn(formula)) };
  }
  const runs = type === 's' ? strings[Number(value)] : inline ? readRuns(inline) : [{ text: unescaped(value) }];
  if (!runs) throw damaged(`${address} refers to a text that is not in it`);
  const whole = runs.map(({ text }) => text).join('');
  const formatted = formats.showText(whole, format);
  const stored = cleanCell(whole);
  const isPadded = formatted.trim() === whole.trim();
  if (isPadded || (runs.length > 1 && formatted !== '')) return { ...showRuns(runs, font), stored };
  return shownAs(formatted, stored, formatted.trim() === '' ? UNSHOWN : undefined);
}
