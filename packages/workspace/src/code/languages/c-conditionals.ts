import type { SyntaxNode } from '@lezer/common';
import type { Branch, Parsed } from '../code-language.js';
import { macroTokens } from '../spelling.js';

// Comments and strings are matched only so that what they hold is passed over.
const DIRECTIVE = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|^[ \t]*#[ \t]*(if|elif|else|endif)(\w*)(?=((?:\\\n|.)*))/gm;
const INCLUDE_GUARD = /#\s*ifndef\s+(\w+).*\s*#\s*define\s+\1[ \t]*(?:$|\/[/*])/my;
const CONSTANT = /^[\s(]*(0|1|false|true)[\s)]*(?:$|\/[/*]|&&)/;

/** The branches of each `#if`. Weft knows no macros, so only a plain 0 or 1 turns a branch off. */
export function conditionalsIn(text: string): Branch[][] {
  const all: Branch[][] = [];
  const open: { branches: Branch[]; isTaken: boolean }[] = [];
  for (const { index, 0: written, 1: word, 2: suffix, 3: condition } of text.matchAll(DIRECTIVE)) {
    if (word === 'if') all.push(open[open.push({ branches: [], isTaken: false }) - 1].branches);
    const current = open.at(-1);
    if (!word || !current) continue;
    const start = index + written.indexOf('#');
    if (word !== 'if') current.branches.at(-1)!.end = start;
    if (word === 'endif') {
      open.pop();
      continue;
    }
    const [, value] = (!suffix && !/\|\||\?/.test(condition) && CONSTANT.exec(condition)) || [];
    const isOff = current.isTaken || value === '0' || value === 'false';
    INCLUDE_GUARD.lastIndex = start;
    const isGuard = all.length === 1 && INCLUDE_GUARD.test(text) && /_(H|HH|HPP|HXX|INCLUDED)_*\b/i.test(condition);
    const directive = isGuard ? '' : macroTokens(`${word}${suffix} ${condition}`);
    current.branches.push({ start, end: text.length, isOff, directive });
    current.isTaken ||= (value === '1' || value === 'true') && !condition.includes('&&');
  }
  return all;
}

/** A branch depends on those before it too. */
export function directivesAround({ from }: SyntaxNode, { conditionals }: Parsed): string[] {
  return conditionals
    .filter((branches) => branches[0].start < from && from < branches.at(-1)!.end)
    .flatMap((branches) => branches.flatMap(({ start, directive }) => (start < from && directive) || []));
}
