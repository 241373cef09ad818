import { type CodeScope, encloses, isRoutine, type Span } from '@weft-lang/model';
import type { Outline } from './outline.js';

// A tag whose code is switched off must not pass to whatever comes next.

/** Examples of code are common in these. */
const DOCUMENTATION = /^(?:\/\*[*!](?!\*)|\/\/[/!](?!\/| *\/\/))/;
const CONDITION = /^\s*#\s*(?:if|el|endif)/;
const MARKERS = /^(?:[ \t/*#]|"""|'{3})+|(?:[ \t\r]|\*\/)+$/gm;

export function isNeverCompiled(offset: number, { conditionals }: Outline): boolean {
  return conditionals.some((all) => all.some(({ isOff, start, end }) => isOff && start <= offset && offset < end));
}

/** Whether whole lines hold more than comments, conditions and what these switch off. */
export function hasLiveCode({ start, end }: Span, text: string, outline: Outline): boolean {
  const { tokens } = outline;
  for (const { 0: line, index } of text.slice(start, end).matchAll(/[^\r\n]+/g)) {
    const first = tokens.after(start + index) ?? Infinity;
    if (first < start + index + line.length && !isNeverCompiled(first, outline) && !CONDITION.test(line)) return true;
  }
  return false;
}

/** Whether some comments have a line that reads as a call, an assignment or a statement, and not as prose. */
export function holdsStatement(comments: string): boolean {
  return /^(?:[\w.>[\]-]+(?:\(.*\);?| *[-+|&]?= .*)|.*[)\w];)$/m.test(comments.replace(MARKERS, ''));
}

/** Between two offsets, outside comments. */
export function hasBlankLine(start: number, end: number, text: string, comments: Span[]): boolean {
  return [...text.slice(start, end).matchAll(/\n[ \t]*\r?\n/g)].some(
    ({ index }) => !comments.some((comment) => comment.start <= start + index && start + index < comment.end),
  );
}

/**
 * Whether a tag in a comment is above or in code that is a comment too.
 * @param following The scope that comes next. A comment may repeat its head, or keep an older form of it.
 */
export function isCommentedOut(
  tag: Span,
  { around, following }: { around: CodeScope; following: CodeScope | undefined },
  text: string,
  { language, comments, tokens }: Outline,
): boolean {
  const opening = isRoutine(around) ? language.innerOpening : language.opening;
  if (!opening) return false;
  const [last, next] = [tokens.before(tag.start), tokens.after(tag.end) ?? text.length];
  const isNear = ({ start, end }: Span): boolean =>
    end <= tag.start
      ? !hasBlankLine(end, tag.start, text, comments)
      : last !== undefined || !hasBlankLine(tag.end, start, text, comments);
  const between = comments.filter(({ start, end }) => start > (last ?? -1) && end <= next);
  const isDocstring = (comment: (typeof comments)[number]): boolean =>
    comment.inward && comment === between.find(({ inward }) => inward) && (last === undefined || text[last] === ':');
  const near = between.filter(
    (one) => !isDocstring(one) && !DOCUMENTATION.test(text.slice(one.start, one.start + 20)) && isNear(one),
  );
  const linesIn = (from: number, to: number): string =>
    near
      .map(({ start, end }) => text.slice(Math.max(start, from), Math.min(end, to)))
      .join('\n')
      .replace(MARKERS, '')
      .trim();
  const [above, below] = [linesIn(0, tag.start), linesIn(tag.end, next)];
  const isRightAbove = following && below === '' && !hasBlankLine(tag.end, next, text, comments);
  const code = opening.test(below) ? below : isRightAbove ? '' : `${above}\n${below}`;
  const found = opening.exec(code);
  if (!found) return false;
  if (!following || !encloses(around, following)) return true;
  const wordsOf = (written: string): string =>
    ` ${written
      .split(/[^\p{L}\p{N}_'"`]+/u)
      .join(' ')
      .trim()} `;
  const head = /[^{]*?\([^{\n]*|.*/y;
  head.lastIndex = found.index;
  return !wordsOf(head.exec(code)![0]).includes(wordsOf(text.slice(following.head.start, following.head.end)));
}
