import type { Diagnostic, LineIndex } from '@weft-lang/model';
import { type Colors, displayWidth, oneLine, printable } from '../terminal.js';

/** A diagnostic, or a problem that is shown like one. */
export type Remark = Omit<Diagnostic, 'start' | 'end'>;

const TAB_STOP = 4;

/** The remark with the line that it is about, cut to fit `width` columns. Ends without a line feed. */
export function codeFrame(remark: Remark, lines: LineIndex | undefined, colors: Colors, width = 160): string {
  const { severity, code, message, file, line, column, label, hint, related = [] } = remark;
  const paint = { error: colors.red, warning: colors.yellow, info: colors.cyan }[severity];
  const margin = ' '.repeat(Math.max(String(line).length, 2));
  const [headline, ...causes] = printable(message).split('\n');
  const text = lines?.lineText(line) ?? '';
  const hasText = text !== '' || line > 1;
  const output = [
    colors.bold(`${paint(`${severity}[${printable(code)}]`)}: ${headline}`),
    ...causes,
    `${margin}${colors.dim('┌─')} ${printable(file).replaceAll('\n', ' ')}${hasText || (lines?.lineCount ?? 1) > 1 ? `:${line}:${column}` : ''}`,
  ];
  if (hasText) {
    const end = remark.endLine === line ? remark.endColumn - 1 : text.length;
    const [before, marked, after] = excerpt(text, column - 1, end, Math.max(width - margin.length - 2, 40));
    const carets = '^'.repeat(Math.max(displayWidth(marked), 1));
    output.push(
      `${colors.dim(`${String(line).padStart(margin.length)}│`)} ${before}${marked}${after}`.trimEnd(),
      `${margin}${colors.dim('│')} ${' '.repeat(displayWidth(before))}${paint(label ? `${carets} ${oneLine(label)}` : carets)}`,
    );
  }
  const notes = related
    .filter((other) => !hint?.includes(other.message))
    .map((other) => `${other.message} (${other.file}:${other.line}:${other.column})`);
  for (const note of hint ? [hint, ...notes] : notes) {
    output.push(`${margin}${colors.dim('=')} ${printable(note).replaceAll('\n', `\n${margin}  `)}`);
  }
  return output.join('\n');
}

/** The marked stretch of a line and what fits of its surroundings, as they will be printed. */
function excerpt(text: string, start: number, end: number, width: number): [string, string, string] {
  // A line can have megabytes and thousands of remarks, so only what might be shown is measured.
  const reach = width * 2;
  const before = expand(text.slice(Math.max(start - reach, 0), start), 0);
  const marked = expand(text.slice(start, Math.min(end, start + reach)), displayWidth(before));
  const after = expand(text.slice(Math.max(start, end), end + reach), displayWidth(before + marked));
  const leftRoom = Math.max(width - displayWidth(marked + after), Math.floor(width / 3));
  const left = fit(before, leftRoom, 'end');
  const middle = fit(marked, width - displayWidth(left), 'start');
  return [left, middle, middle === marked ? fit(after, width - displayWidth(left + middle), 'start') : ''];
}

function expand(text: string, column: number): string {
  const [first, ...rest] = printable(text).split('\t');
  let shown = first;
  for (const part of rest) shown += ' '.repeat(TAB_STOP - ((column + displayWidth(shown)) % TAB_STOP)) + part;
  return shown;
}

function fit(text: string, room: number, keep: 'start' | 'end'): string {
  if (displayWidth(text) <= room) return text;
  const characters = keep === 'start' ? [...text] : [...text].reverse();
  let [count, used] = [0, 1];
  while (count < characters.length && (used += displayWidth(characters[count])) <= room) count++;
  const kept = characters.slice(0, count);
  return keep === 'start' ? `${kept.join('')}…` : `…${kept.reverse().join('')}`;
}
