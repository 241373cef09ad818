import { MAX_CELL } from '../files/limits.js';
import type { Cell } from './returned-file.js';

/** What a cell may have been before a spreadsheet saved it. That writes TRUE for true, and 1E-007 for 1e-7. */
export function spellingsOf({ text, spellings = [] }: Cell, ours?: string): string[] {
  const all = [text, ...spellings];
  if (/^(TRUE|FALSE)$/.test(text)) all.push(text.toLowerCase());
  if (/^-?\d+(\.\d+)?E[+-]\d+$|^-?0\.0{6}\d+$/.test(text)) all.push(String(Number(text)));
  all.push(...unlocalised(text));
  return ours !== undefined && (isRounded(text, ours) || isCut(text, ours)) ? [...all, ours] : all;
}

/** A decimal comma or a date in the manner of a country, where it can be read in one way only. */
function unlocalised(text: string): string[] {
  if (/^-?\d+,(\d{1,2}|\d{4,})$/.test(text)) return [text.replace(',', '.')];
  const [, first, mark, second, third] = /^(\d{1,4})([./])(\d{1,2})\2(\d{1,4})$/.exec(text) ?? [];
  const day = (...parts: string[]): string[] => [parts.map((part) => part.padStart(2, '0')).join('-')];
  if (first?.length === 4) return day(first, second, third);
  if (third?.length !== 4) return [];
  if (mark === '.' || Number(first) > 12 || first === second) return day(third, second, first);
  return Number(second) > 12 ? day(third, first, second) : [];
}

function isCut(theirs: string, ours: string): boolean {
  return theirs.length === MAX_CELL && theirs.endsWith('…') && ours.startsWith(theirs.slice(0, -2));
}

/** A spreadsheet keeps 15 digits at most, and may write as few as 9 into a CSV file. */
function isRounded(theirs: string, ours: string): boolean {
  if (![theirs, ours].every((text) => /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text))) return false;
  const digitsOf = (text: string): number => text.replace(/e.*|\D/gi, '').replace(/^0+/, '').length;
  const kept = digitsOf(theirs) >= 9 && theirs.includes('.') ? Math.min(digitsOf(theirs), 15) : 15;
  return digitsOf(ours) > kept && Number(Number(ours).toPrecision(kept)) === Number(theirs);
}

/** Whether a program may have saved the text in a code page that lacks some of its characters: `?` or `=` for `≥`. */
export function mayHaveLostCharacters(theirs: string, ours: string): boolean {
  const [now, before] = [[...theirs], [...ours]];
  const isGone = (character: string): boolean => character > '\x7F' && !theirs.includes(character);
  if (!before.some(isGone)) return false;
  const unknowns = (text: string): number => text.split(/[?\uFFFD]/).length;
  const isReplaced = (character: string, at: number): boolean =>
    character === now[at] || (isGone(character) && now[at] <= '\xFF');
  return unknowns(theirs) > unknowns(ours) || (now.length === before.length && before.every(isReplaced));
}
