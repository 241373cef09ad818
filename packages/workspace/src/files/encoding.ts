import type { Problem } from '@weft-lang/model';
import { WeftError } from '../weft-error.js';
import { latin1Bytes, textOfUnits, utf16Bytes, utf16Units } from './code-units.js';

export type Encoding =
  'utf-8' | 'utf-8-bom' | 'utf-16le' | 'utf-16le-bom' | 'utf-16be' | 'utf-16be-bom' | 'windows-1252';

export interface DecodedText {
  /** Without a byte-order mark. Line ends are as they were. Empty for a binary file. */
  text: string;
  encoding: Encoding;
  /** Set when the bytes are binary or damaged. The text is then incomplete, and must not be written back. */
  problem?: Problem;
}

const MARK = '\uFEFF';
const STRICT_UTF8 = new TextDecoder('utf-8', { ignoreBOM: true, fatal: true });
const LENIENT_UTF8 = new TextDecoder('utf-8', { ignoreBOM: true });
const SAVE_AS_UTF8 = 'Save the file again with the encoding UTF-8.';

// What bytes 0x80 to 0x9F mean. Several releases of Node decode this code page as Latin-1, and none encodes it.
const WINDOWS_1252 = '€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ';

/** Reads UTF-8 and UTF-16, each with or without a byte-order mark, and Windows-1252. Never throws. */
export function decodeText(input: Uint8Array): DecodedText {
  const head = textOfUnits(input.subarray(0, 4));
  if (head === '\xFF\xFE\0\0' || head === '\0\0\xFE\xFF')
    return unreadable('This file is in UTF-32, which Weft does not read');
  if (head.startsWith('\xFF\xFE')) return decodeUtf16(input.subarray(2), 'utf-16le-bom');
  if (head.startsWith('\xFE\xFF')) return decodeUtf16(input.subarray(2), 'utf-16be-bom');
  if (input.includes(0)) {
    const encoding = unmarkedUtf16(input);
    return encoding ? decodeUtf16(input, encoding) : decodeWithZeros(input);
  }
  if (head.startsWith('\xEF\xBB\xBF')) return decodeUtf8(input.subarray(3), 'utf-8-bom');
  const text = soundUtf8(input);
  if (text !== undefined) return { text, encoding: 'utf-8' };
  return isMostlyUtf8(input) ? decodeUtf8(input, 'utf-8') : decodeWindows1252(input);
}

/** The reverse of `decodeText`. Refuses a character that the encoding lacks, rather than lose it. */
export function encodeText(text: string, encoding: Encoding = 'utf-8'): Uint8Array {
  if (encoding === 'windows-1252') return latin1Bytes(text.replace(/[^\0-\x7F\xA0-\xFF]/gu, toWindows1252));
  const marked = encoding.endsWith('-bom') ? MARK + text : text;
  if (encoding.startsWith('utf-8')) return new TextEncoder().encode(marked);
  return utf16Bytes(marked, encoding.startsWith('utf-16le'));
}

function toWindows1252(character: string): string {
  const index = character === '\uFFFD' ? -1 : WINDOWS_1252.indexOf(character);
  if (index < 0) throw new WeftError(`The character ${character} cannot be saved in Windows-1252`, SAVE_AS_UTF8);
  return String.fromCharCode(0x80 + index);
}

function soundUtf8(bytes: Uint8Array): string | undefined {
  try {
    return STRICT_UTF8.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeUtf8(bytes: Uint8Array, encoding: Encoding): DecodedText {
  const sound = soundUtf8(bytes);
  if (sound !== undefined) return { text: sound, encoding };
  const text = LENIENT_UTF8.decode(bytes);
  const message = 'This file is in UTF-8, but this character is damaged or in another encoding, such as Windows-1252';
  return damaged(text, encoding, text.indexOf('\uFFFD'), message, 'Type the character again and save as UTF-8.');
}

/** A few zeros are damage to a text, and the rest of it is still worth reading. */
function decodeWithZeros(bytes: Uint8Array): DecodedText {
  const text = soundUtf8(bytes)?.replace(/^\uFEFF/, '') ?? '';
  if (text.replaceAll('\0', '').length <= text.length * 0.95) return binary();
  const message = 'A zero byte stands here, so this file is damaged or binary';
  return damaged(text, 'utf-8', text.indexOf('\0'), message, 'Delete the character, or restore the file.');
}

function decodeUtf16(bytes: Uint8Array, encoding: Encoding): DecodedText {
  const text = textOfUnits(utf16Units(bytes, encoding.startsWith('utf-16le')));
  if (text.includes('\0')) return binary();
  const fault = bytes.length % 2 ? text.length : text.search(/\p{Surrogate}/u);
  if (fault < 0) return { text, encoding };
  return damaged(text, encoding, fault, 'This file is in UTF-16, but is damaged or cut short here', SAVE_AS_UTF8);
}

/** Every text has spaces and line ends, whose zero byte is always on the same side, and none has control codes. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const sample = bytes.subarray(0, Math.min(bytes.length & ~1, 8192));
  let [little, big] = [0, 0];
  for (let index = 0; index < sample.length; index += 2) {
    if (sample[index + 1] === 0) little++;
    if (sample[index] === 0) big++;
  }
  if (Math.max(little, big) < sample.length / 20 || sample.length === 0) return undefined;
  if (utf16Units(sample, little >= big).some((unit) => unit < 9 || (unit > 13 && unit < 26))) return undefined;
  return little >= big ? 'utf-16le' : 'utf-16be';
}

/** Windows-1252 forms a valid sequence only by chance, as in `„groß“`, and never one of those for accents and dashes. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  if (/[\xC2\xC3][\x80-\xBF]|\xE2\x80[\x80-\xBF]/.test(textOfUnits(bytes))) return true;
  let balance = 0;
  for (const [character] of LENIENT_UTF8.decode(bytes).matchAll(/[^\0-\x7F]/gu))
    balance += character === '\uFFFD' ? -2 : 1;
  return balance > 0;
}

function decodeWindows1252(bytes: Uint8Array): DecodedText {
  const latin1 = textOfUnits(bytes);
  const text = latin1.replace(/[\x80-\x9F]/g, (character) => WINDOWS_1252[character.charCodeAt(0) - 0x80]);
  const fault = text.includes('\uFFFD') ? text.indexOf('\uFFFD') : otherScriptAt(latin1);
  if (fault < 0) return { text, encoding: 'windows-1252' };
  const message = 'This file is not in UTF-8, UTF-16 or Windows-1252, so its letters cannot be read with certainty';
  return damaged(text, 'windows-1252', fault, message, SAVE_AS_UTF8);
}

/** Western words have a high byte here and there. Cyrillic, Greek and East Asian ones consist of them. */
function otherScriptAt(latin1: string): number {
  const words = [...latin1.matchAll(/[\x80-\xFF]{4,}/g)].filter(([word]) => new Set(word).size > 2);
  const inWords = words.reduce((sum, [word]) => sum + word.length, 0);
  return words.length > 1 && inWords * 2 > latin1.replace(/[\0-\x7F]+/g, '').length ? words[0].index : -1;
}

function damaged(text: string, encoding: Encoding, start: number, message: string, hint: string): DecodedText {
  return { text, encoding, problem: { code: 'encoding', message, hint, start, end: Math.min(start + 1, text.length) } };
}

function unreadable(message: string, hint = SAVE_AS_UTF8): DecodedText {
  return damaged('', 'utf-8', 0, message, hint);
}

function binary(): DecodedText {
  return unreadable('This is a binary file, not text', 'Save it as plain text with the encoding UTF-8.');
}
