import type { Name } from '@weft-lang/model';
import type { Lexeme } from '../parsed-file.js';

/** The source of a pattern, for the `u` flag, that matches a name without backticks. */
export const plainName = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_]*(?:-[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*)*`;

const mayDiffer = /[\u0300-\uffff\u00a0]/;

/** Evens out what looks the same on the screen: decomposed accents and non-breaking spaces. */
export function normalised(text: string): string {
  return mayDiffer.test(text) ? text.normalize('NFC').replace(/[\u00a0\u202f]/g, ' ') : text;
}

/** What an ID token means. In backticks, a doubled backtick stands for one. */
export function nameText(image: string): string {
  return normalised(image.charCodeAt(0) === 96 ? image.slice(1, -1).replaceAll('``', '`') : image);
}

export function nameOf(token: Lexeme): Name {
  return { start: token.start, end: token.end, text: nameText(token.image) };
}
