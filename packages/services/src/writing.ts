import { plainName } from '@weft-lang/common';

/** Words that mean something else at some place where a name may stand. */
const needsQuotes = new Set(['true', 'false', 'none', 'not', 'if', 'then', 'else', 'and', 'or', 'implies']);

let wholeName: RegExp | undefined;

/** The name as it must be written: in backticks only if it needs them somewhere. A name cannot be empty or hold a line end. */
export function writeName(text: string): string {
  wholeName ??= new RegExp(`^${plainName}$`, 'u');
  if (wholeName.test(text) && !needsQuotes.has(text)) return text;
  return `\`${text.replace(/[\r\n]+/g, ' ').replaceAll('`', '``') || '_'}\``;
}

const shortEscapes = new Map([
  ['\n', '\\n'],
  ['\r', '\\r'],
  ['\t', '\\t'],
]);

function escapeCharacter(character: string): string {
  return shortEscapes.get(character) ?? `\\u{${character.codePointAt(0)!.toString(16)}}`;
}

function escapeLine(line: string, isLong: boolean): string {
  // A backslash is doubled only where it could start an escape, which keeps Markdown's `\*` as people write it.
  const escaped = line
    .replace(/\\(?![ !#-/:-@\]-`|}~])|\[\[|\{\{/g, '\\$&')
    .replace(isLong ? /"(?="")|(?<="")"/g : /"/g, '\\"')
    .replace(/[\p{Cc}\p{Cs}\u00a0\u202f\u2028\u2029\ufeff]/gu, escapeCharacter);
  // Source text is read in NFC, so what normalisation would change has to be an escape.
  return escaped === escaped.normalize('NFC') ? escaped : escaped.replace(/[^ -~]/gu, escapeCharacter);
}

/**
 * A literal that reads back as exactly this text, with no mention or insertion in it. Text of several lines is set in
 * triple quotes, on lines of its own that start with `indent`.
 */
export function writeText(text: string, indent = '    '): string {
  const lines = text.split('\n');
  if (lines.length === 1) return `"${escapeLine(text, false)}"`;
  const isFlush = lines.some((line) => /^\S/.test(line));
  const written = lines.map((line) => {
    // White space at the edges of a line would be taken for indentation, or trimmed by an editor.
    const kept = escapeLine(line, true).replace(/\\ $/, '\\\\ ').replace(/\s$/, escapeCharacter);
    return line && indent + (isFlush && indent ? kept : kept.replace(/^[\s<=>|]/, escapeCharacter));
  });
  return `"""\n${written.join('\n')}\n${indent}"""`;
}
