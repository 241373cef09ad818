import type { Span, Step } from '@weft-lang/model';
import { syntaxLimits } from '../limits.js';
import type { Lexeme } from '../parsed-file.js';
import type { Lowering } from './lowering.js';
import { lowerStepText } from './text.js';

/** The column at which white space ends, with a tab stop every four. */
export function indentWidth(text: string, from: number, to: number): number {
  let width = 0;
  for (let i = from; i < to; i++) width += text.charCodeAt(i) === 9 ? 4 - (width % 4) : 1;
  return width;
}

/** Each line is a step, nested by its indentation. A line that starts with `//` is a comment. */
export function lowerOutline({ image, start }: Lexeme, lower: Lowering): Step[] {
  const steps: Step[] = [];
  const open: { width: number; steps: Step[] }[] = [];
  let usesTabs: boolean | undefined;
  let mixed: Span | undefined;
  for (const { 1: indent, 2: line, index } of image.matchAll(/[\r\n]([^\S\r\n]*)(\S[^\r\n]*)?/g)) {
    if (!line || line.startsWith('//')) continue;
    const lineStart = start + index + 1 + indent.length;
    usesTabs ??= indent.startsWith('\t');
    if ((usesTabs ? /[^\t]/ : /\t/).test(indent)) mixed ??= { start: lineStart - indent.length, end: lineStart };
    const width = indentWidth(indent, 0, indent.length);
    while (open.length > 0 && open.at(-1)!.width >= width) open.pop();
    if (open.length >= syntaxLimits.steps) {
      const message = `These steps nest more than ${syntaxLimits.steps} deep`;
      lower.report({ code: 'limit-exceeded', start: lineStart, end: lineStart + line.length, message });
      break;
    }
    const marker = /^expect:\s*/.exec(line)?.[0] ?? '';
    const prose = line.slice(marker.length).trimEnd();
    const from = lineStart + marker.length;
    const text = lowerStepText({ image: prose, start: from, end: from + prose.length }, lower);
    const step: Step = { text, expect: marker !== '', steps: [] };
    (open.at(-1)?.steps ?? steps).push(step);
    open.push({ width, steps: step.steps });
  }
  if (mixed) {
    lower.report({
      code: 'mixed-indentation',
      ...mixed,
      message: 'These steps are indented with both tabs and spaces',
      hint: 'Use one of the two, so that the steps nest as they appear to. A tab counts as four spaces.',
    });
  }
  return steps;
}
