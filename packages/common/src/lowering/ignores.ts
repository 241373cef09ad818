import type { Ignore, Problem, Span } from '@weft-lang/model';
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast.js';
import type { LocatedNode } from '../parsed-file.js';

const directive = /^(\/[/*]\s*weft-ignore)(?![\w-])\s*([^:*]*)/;
const lineEnd = /[\r\n]|$/g;

/** The end of each statement, by its start. */
function statementEnds(root: AstNode | undefined): Map<number, number> {
  const ends = new Map<number, number>();
  const pending: (AstNode[] | undefined)[] = [(root as ast.File | undefined)?.statements];
  while (pending.length > 0) {
    for (const node of pending.pop() ?? []) {
      ends.set((node as LocatedNode).$start, (node as LocatedNode).$end);
      pending.push((node as ast.Item).members);
    }
  }
  return ends;
}

/** Where the code after each comment starts, past any further comments. */
function codeAfter(text: string, comments: Span[]): number[] {
  const visible = /\S|$/g;
  const starts = new Array<number>(comments.length);
  for (let i = comments.length - 1; i >= 0; i--) {
    visible.lastIndex = comments[i].end;
    const next = visible.exec(text)!.index;
    starts[i] = next === comments[i + 1]?.start ? starts[i + 1] : next;
  }
  return starts;
}

export function findIgnores(text: string, comments: Span[], root: AstNode | undefined, problems: Problem[]): Ignore[] {
  const ignores: Ignore[] = [];
  if (comments.length === 0 || !text.includes('weft-ignore')) return ignores;
  const ends = statementEnds(root);
  const starts = codeAfter(text, comments);
  comments.forEach((comment, i) => {
    const match = directive.exec(text.slice(comment.start, comment.end));
    if (!match) return;
    const codes = /^[^\s,]+(?:\s*,\s*[^\s,]+)*/.exec(match[2])?.[0];
    if (!codes) {
      const hint = 'Write it as: // weft-ignore untested: the reason';
      problems.push({ code: 'syntax', ...comment, message: '`weft-ignore` needs the code to silence', hint });
      return;
    }
    const offset = comment.start + match[0].length - match[2].length;
    const start = (lineEnd.lastIndex = starts[i]);
    const end = ends.get(start) ?? lineEnd.exec(text)!.index;
    for (const { 0: code, index } of codes.matchAll(/[^\s,]+/g)) {
      ignores.push({ start, end, code: { start: offset + index, end: offset + index + code.length, text: code } });
    }
  });
  return ignores;
}
