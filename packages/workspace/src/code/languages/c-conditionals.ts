import type { Branch } from '../code-language.js';

// Comments and strings are matched only so that what they hold is passed over.
const DIRECTIVE = /\/\*[^]*?\*\/|\/\/.*|"(?:[^"\\\n]|\\.)*"|^[ \t]*#[ \t]*(if|elif|else|endif)(\w*)(?=(.*))/gm;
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
    current.branches.push({ start, end: text.length, isOff: current.isTaken || value === '0' || value === 'false' });
    current.isTaken ||= (value === '1' || value === 'true') && !condition.includes('&&');
  }
  return all;
}
