import { eastAsianWidth } from 'get-east-asian-width';
import picocolors from 'picocolors';
import type { Io, Output } from './io.js';

export type Colors = ReturnType<typeof picocolors.createColors>;

export function colorsFor(output: Output, env: Io['env']): Colors {
  const forced = env.FORCE_COLOR ? !['0', 'false'].includes(env.FORCE_COLOR) : undefined;
  return picocolors.createColors(!env.NO_COLOR && (forced ?? (output.isTTY === true && env.TERM !== 'dumb')));
}

/** Users' text must not steer the terminal, so control codes show as symbols. Tabs and line feeds stay. */
export function printable(text: string): string {
  return text.replace(/(?![\t\n])[\p{Cc}\u2028-\u202E\u2066-\u2069]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD';
  });
}

/** Users' text, made printable, for a place that has room for one line. */
export function oneLine(text: string): string {
  return /[^ -~]| {2}/.test(text) ? printable(text.replace(/\s+/g, ' ')) : text;
}

/** The columns that printable text without tabs takes: two for a wide character, none for an accent on its own. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(
    /\u200D\p{Extended_Pictographic}|[\p{Mn}\p{Me}\p{Cf}\p{Emoji_Modifier}]/gu,
    '',
  )) {
    width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}
