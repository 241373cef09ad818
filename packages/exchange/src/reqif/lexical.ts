import { isCalendarDay } from '../delivery/value.js';
import type { ValueType } from './model.js';

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d)(:[0-5]\d(?:\.\d+)?)?)?(Z|[+-](?:(?:0\d|1[0-3]):?[0-5]\d|14:?00))?$/;

/** The nearest legal `xsd:ID`. Validators differ about other scripts, so only Latin letters stay. */
export function legalId(id: string): string {
  const legal = id.replace(/[^\w.\-À-ÖØ-öø-ÿ]/gu, (mark) => (mark < '\x7F' ? '_' : `_${mark.codePointAt(0)}`));
  return /^[a-zA-Z_À-ÿ]/.test(legal) ? legal : `_${legal}`;
}

export function isTrue(flag = ''): boolean {
  return /^\s*(true|1)\s*$/i.test(flag);
}

/** A value in the spelling that the schema demands of its type, or nothing if it is not of that type. */
export function lexical(type: ValueType, given: string): string | undefined {
  const text = given.trim();
  if (type === 'BOOLEAN') return /^(true|false|0|1)$/i.test(text) ? text.toLowerCase() : undefined;
  // libxml2 takes no more digits.
  if (type === 'INTEGER') return /^[+-]?\d{1,24}$/.test(text) ? text : undefined;
  if (type === 'REAL') return /^([+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?|-?INF|NaN)$/.test(text) ? text : undefined;
  if (type !== 'DATE') return given;
  const [, day, time = '00:00', seconds = ':00', zone = ''] = DATE_TIME.exec(text) ?? [];
  return day && isCalendarDay(day) ? `${day}T${time}${seconds}${zone.replace(/(\d\d)(\d\d)/, '$1:$2')}` : undefined;
}
