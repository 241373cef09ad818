import { parseXml } from '../files/read-xml.js';
import { quoted, type Remarks } from '../wording.js';
import { asShown } from '../xhtml/as-shown.js';
import { hasStruckText } from '../xhtml/plain-text.js';
import { STAND_IN } from '../xhtml/stand-ins.js';
import { drawnIn, UNKNOWN_SIGNS } from '../xhtml/symbol-font.js';
import type { Placed } from './entries.js';
import type { AttributeValue, Definition } from './model.js';
import { labelOf } from './roles.js';

const TIMES = 'Dates are shown without their time of day, in';
const SIMPLIFIED = 'Texts that another tool has simplified are shown so; their originals are kept for export';
const STAND_INS =
  'Links, formulas and drawings that only the other tool can draw are shown as their ID, source or name';
const STRUCK = 'Titles and IDs with struck-out words, which are left out unless they are all of it';

/** Names an object if one of its values does not look in Weft as it does in the other tool. */
export function nameUnshown({ source, entry }: Placed, definitions: Map<string, Definition>, remarks: Remarks): void {
  const name = (remark: string): void => remarks.addInFull(remark, entry.id ?? quoted(entry.title ?? ''));
  for (const { type, value, definition, simplified } of source.values) {
    if (typeof value !== 'string') continue;
    if (type === 'DATE' && /T[0:.]*[1-9]/.test(value))
      remarks.addInFull(TIMES, quoted(labelOf(definitions.get(definition)!)));
    if (simplified) name(SIMPLIFIED);
    unshownIn({ type, value }).forEach(name);
    const isLine = type === 'XHTML' && [source.roles?.id, source.roles?.title].includes(definition);
    if (isLine && /style=|:del\b/.test(value) && hasStruckText(asShown(parseXml(value)))) name(STRUCK);
  }
}

/** The remarks on the fonts, styles and drawings of a value. */
export function unshownIn({ type, value }: Pick<AttributeValue, 'type' | 'value'>): string[] {
  if (typeof value !== 'string') return [];
  if (type !== 'XHTML') return drawnIn(undefined, value).isSure ? [] : [UNKNOWN_SIGNS];
  const remarks = value.includes(`class="${STAND_IN}"`) ? [STAND_INS] : [];
  if (/style=|[\uE000-\uF8FF]/.test(value)) asShown(parseXml(value), (remark) => remarks.push(remark));
  return remarks;
}
