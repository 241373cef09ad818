import { isUtf8 } from 'node:buffer';
import { LineIndex } from '@weft-lang/model';
import { decodeText, WeftError } from '@weft-lang/workspace';
import { analyse } from 'chardet';
import iconv from 'iconv-lite';
import { quoted, type Remarks } from '../wording.js';
import { textOf } from './text.js';

export interface Decoded {
  text: string;
  /** As people call it: `UTF-8`, `Windows-1250`. */
  encoding: string;
  /** A part of the text as it reads in Windows-1252, if the file is in another code page. */
  asWestern?(part: string): string;
}

const WESTERN = 'Windows-1252';

const CENTRAL = 'ąćęłńóśźż áčďéěíňóřšťúůýž áäčďéíĺľňóôŕšťúýž áéíóöőúüű ăâîşţ čćđšž'.split(' ');

/** The letters beyond ASCII of the languages that each code page of Latin script is for. */
const ALPHABETS: Record<string, string[]> = {
  [WESTERN]:
    'äöüßé àâæçéèêëîïôœùûüÿ áéíñóúü áàâãçéêíóôõú àèéìíòóùú åæøéóòô åäöéšž áéèëïóöü áæðéíóöúýþ àçéèíïòóúü äöõüšž'.split(
      ' ',
    ),
  'Windows-1250': CENTRAL,
  'ISO-8859-2': CENTRAL,
  'Windows-1254': ['âçğıİîöşûü'],
  'Windows-1257': ['ąčęėįšųūž', 'āčēģīķļņšūž'],
};

/** Decodes a file in the encoding that the user has named. */
export function decodeAs(bytes: Uint8Array, encoding: string): Decoded {
  if (!iconv.encodingExists(encoding) || /^(hex|base64|binary)$/i.test(encoding))
    throw new WeftError(
      `${quoted(encoding)} is no encoding that Weft knows`,
      '--encoding takes a name such as windows-1250, iso-8859-2, shift_jis or gbk.',
    );
  const isUnicode = /^(utf|ucs)/i.test(encoding);
  if (!isUnicode && isSurelyUnicode(bytes))
    throw new WeftError(`it is in Unicode, not in ${encoding}`, 'Leave out --encoding.');
  const text = iconv.decode(Buffer.from(bytes), encoding);
  const fault = text.search(/[\0\uFFFD]/);
  if (fault >= 0 && !(isUnicode && isSurelyUnicode(bytes) && text === decodeText(bytes).text))
    throw new WeftError(`line ${lineAt(text, fault)} cannot be read as ${encoding}`, 'Name another --encoding.');
  const asWestern = (part: string): string => iconv.decode(iconv.encode(part, encoding), WESTERN);
  return { text, encoding, asWestern: isUnicode ? undefined : asWestern };
}

/** Decodes a file that does not say its encoding. `usual` is the one that the user named for the earlier delivery. */
export function decodeUnlabelled(bytes: Uint8Array, usual: string | undefined, remarks: Remarks): Decoded {
  const { text, encoding, problem } = decodeText(bytes);
  const mayBeCodePage = encoding === 'windows-1252' || (problem && !bytes.includes(0) && encoding === 'utf-8');
  if (!mayBeCodePage)
    return { text: textOf(bytes).text, encoding: encoding.replace(/(le|be)?(-bom)?$/, '').toUpperCase() };
  if (usual && encoding === 'windows-1252' && !/^(utf|ucs)/i.test(usual)) return decodeAs(bytes, usual);

  const readings = Object.keys(ALPHABETS).map((page) => ({ page, text: iconv.decode(Buffer.from(bytes), page) }));
  const fitting = encoding === 'windows-1252' ? readings.filter(isInItsLanguages) : [];
  // Spreadsheets write the code pages of Windows, so another counts only where none of those fits.
  const likely = fitting.filter(({ page }) => page.startsWith('Windows') || fitting.length === 1);
  const isClear = new Set(likely.map((reading) => reading.text)).size === 1;
  const found = isClear ? likely[0].page : likely[0]?.page === WESTERN ? WESTERN : otherScript(bytes);
  if (!found && problem)
    throw new WeftError(
      `line ${lineAt(text, problem.start)}: ${problem.message.replace(/^This/, 'this')}`,
      `${problem.hint} Or name its encoding, as in --encoding ${likelyPage(bytes)}.`,
    );
  const decoded = found && found !== WESTERN ? decodeAs(bytes, found) : { text, encoding: WESTERN };
  // Letters such as ä and é have the same code in all of these pages, and leave no doubt.
  const isDoubtful = (letter: string): boolean =>
    decoded.encoding !== WESTERN || !found || /[^äöüßéÄÖÜÉ€„“”‚‘’–—…•°µ±§©®™×\u00a0²]/.test(letter);
  const doubt = [...new Set(decoded.text.replace(/[\0-\x7F]+/g, ''))].filter(isDoubtful);
  if (doubt.length > 0) {
    const at = decoded.text.indexOf(doubt.find((sign) => /\p{L}/u.test(sign)) ?? doubt[0]);
    const word =
      /[^\s,;"]*$/.exec(decoded.text.slice(Math.max(at - 30, 0), at))![0] +
      /^.[^\s,;"]*/s.exec(decoded.text.slice(at, at + 30))![0];
    remarks.add(
      `The file does not say its encoding. As ${decoded.encoding}, line ${lineAt(decoded.text, at)} has ${quoted(word)}. ` +
        `If that is wrong, import it again with --encoding ${isJapanese(bytes) && !found ? 'shift_jis, or another name' : 'NAME'}`,
    );
  }
  return decoded;
}

/** Only for a hint: too little text leaves any guess open. */
function likelyPage(bytes: Uint8Array): string {
  return isJapanese(bytes) ? 'shift_jis' : 'windows-1251, gbk or shift_jis';
}

/** Other code pages give faults, or no kana, when they are read as Shift_JIS. */
function isJapanese(bytes: Uint8Array): boolean {
  const text = iconv.decode(Buffer.from(bytes), 'shift_jis');
  return !text.includes('\uFFFD') && /[ぁ-ヶ]/.test(text);
}

function isSurelyUnicode(bytes: Uint8Array): boolean {
  const hasMark = /^(fffe|feff)/.test(Buffer.from(bytes.subarray(0, 2)).toString('hex'));
  return hasMark || (isUtf8(bytes) && bytes.some((byte) => byte > 0x7f));
}

/** Whether the letters of each line are those of one language, and no sign stands within a word as in `ci¹gu`. */
function isInItsLanguages({ page, text }: { page: string; text: string }): boolean {
  if (/[\uFFFD\x80-\x9F]|\p{L}[¡-¦¨¬¯¸¹¼-¿ˇ˘˛˙˝]\p{L}|\p{L}³\p{L}{2}|[¦¶]\p{L}{2}|[^\0-\x7F\P{L}]{4}/u.test(text))
    return false;
  if (page !== WESTERN && /\p{L}[±¶©«®µ»]\p{L}/u.test(text)) return false;
  // Turkish reads like Icelandic without its accents.
  if (/[ðýþ]/.test(text) && !/[áíóú]/.test(text)) return false;
  const alphabets = ALPHABETS[page].map((letters) => `${letters}${letters.toUpperCase()}µªºØ`);
  return text.split(/[\r\n]+/).every((line) => {
    // On its own, ø is the sign for a diameter.
    const letters = line.replace(/(?<!\p{L})ø(?!\p{L})/gu, '').match(/[^\0-\x7F\P{L}]/gu) ?? [];
    return alphabets.some((alphabet) => letters.every((letter) => alphabet.includes(letter)));
  });
}

/** The code page of a text in Cyrillic, Greek, Hebrew, Arabic or an East Asian script, if its statistics leave no doubt. */
function otherScript(bytes: Uint8Array): string | undefined {
  const words =
    Buffer.from(bytes)
      .toString('latin1')
      .match(/[^\s,;"]*[\x80-\xFF][^\s,;"]*/g) ?? [];
  const sample = Buffer.from(words.slice(0, 20_000).join(' '), 'latin1');
  if (sample.filter((byte) => byte > 0x7f).length < Math.max(40, sample.length * 0.4)) return undefined;
  const readings = analyse(sample).flatMap(({ name, confidence }) => {
    // Spreadsheets write Windows's code pages, which differ from the ISO ones in a few letters.
    const page = { 'ISO-8859-7': 'windows-1253', 'ISO-8859-8': 'windows-1255' }[name as string] ?? name;
    return iconv.encodingExists(page) && !/^(UTF|ASCII)/.test(page)
      ? { page, confidence, text: iconv.decode(sample, page) }
      : [];
  });
  const [best, ...others] = readings.filter(({ text }) => !text.includes('\uFFFD'));
  const rival = others.find(({ text }) => text !== best.text)?.confidence ?? 0;
  const isSure =
    best && best.confidence >= 20 && best.confidence >= rival * 2 && !/^ISO-8859-[129]$|125[0247]/.test(best.page);
  return isSure ? best.page.replace(/^w/, 'W') : undefined;
}

function lineAt(text: string, offset: number): number {
  return new LineIndex(text).positionAt(offset).line;
}
