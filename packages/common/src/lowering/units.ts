import type { NumberExpression } from '@weft-lang/model';
import type { Lexeme } from '../parsed-file.js';
import { nameText } from './names.js';

const unitName = String.raw`(?:[%‰]|[\p{L}\p{Sc}°℃℉][\p{L}\p{M}\d_]*(?:-\p{L}[\p{L}\p{M}\d_]*)*|\x60[^\x60\r\n]+\x60)`;
const unitPower = String.raw`(?:\^-?\d{1,3}(?!\.?\d)|⁻?[¹²³⁴])`;

/** The source of a pattern, for the `u` flag, that matches a unit such as `m/s^2`. */
export const unitPattern = `${unitName}${unitPower}?(?:[*/·]${unitName}${unitPower}?)*`;

let factorPattern: RegExp | undefined;

export function lowerUnit({ image, start, end }: Lexeme): NumberExpression['unit'] {
  if (/^[A-Za-z]+$/.test(image)) return [{ name: { start, end, text: image }, power: 1 }];
  factorPattern ??= new RegExp(`([*/·]?)(${unitName})(${unitPower}?)`, 'gu');
  return Array.from(image.matchAll(factorPattern), ({ 1: operator, 2: name, 3: raised, index }) => {
    const power = raised ? Number(raised.normalize('NFKC').replace('^', '').replace('−', '-')) : 1;
    const from = start + index + operator.length;
    return {
      name: { start: from, end: from + name.length, text: nameText(name).replace('℃', '°C').replace('℉', '°F') },
      power: operator === '/' ? 0 - power : power + 0,
    };
  });
}
