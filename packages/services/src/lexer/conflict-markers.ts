import type { Problem } from '@weft-lang/model';
import { syntaxProblem } from './token.js';

/**
 * Reports each merge conflict once, and blanks its markers and its second side. What is left is a file that someone
 * wrote, at the same offsets, so nothing else is reported because of the conflict.
 */
export function withoutConflicts(text: string, problems: Problem[]): string {
  if (!text.includes('<<<<<<<') && !text.includes('>>>>>>>')) return text;
  let result = '';
  let copied = 0;
  let open = false;
  let secondSide: number | undefined;
  const blank = (start: number, end: number): void => {
    result += text.slice(copied, start) + text.slice(start, end).replace(/[^\r\n]/g, ' ');
    copied = end;
  };
  for (const { 0: line, index: start } of text.matchAll(/^(?:(?:<{7}|>{7}|\|{7})(?: .*)?|={7})$/gm)) {
    const end = start + line.length;
    const divides = line[0] === '=' || line[0] === '|';
    if (divides && !open) continue;
    if (!open || line[0] === '<') {
      const hint = 'Finish the merge: keep the lines you want, and delete the <<<<<<<, ======= and >>>>>>> lines.';
      problems.push(syntaxProblem({ start, end }, 'This is a merge-conflict marker', hint));
    }
    if (divides) secondSide ??= start;
    else {
      blank(secondSide ?? start, end);
      secondSide = undefined;
      open = line[0] === '<';
    }
  }
  if (secondSide !== undefined) blank(secondSide, secondSide + 7);
  return result + text.slice(copied);
}
