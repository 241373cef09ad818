import { formulasIn } from '../../analysis/formulas.js';
import type { ProjectFile } from '../../core/project-file.js';
import { ELIDED, WITHHELD } from '../../data/facts/elision.js';
import type { Expression } from '../../data/facts/expressions.js';
import { withoutComments } from '../../data/facts/places.js';
import type { Span } from '../../data/facts/source.js';
import { check } from '../../expressions/checker/check.js';
import { subterms, type Term } from '../../expressions/checker/term.js';
import { type Decision, decisionsIn } from '../../expressions/values/decided.js';
import { restsOnFault, uncheckedChoicesIn } from './unchecked-choices.js';

/** A stretch of a formula that goes, and what stands in its place. That is never longer. */
export interface Cut extends Span {
  instead?: string;
}

/** What must go from a file of a view for its formulas to read as if written for that product. Inner cuts come first. */
export function deadBranchesIn(file: ProjectFile): Cut[] {
  if (!file.language) return [];
  const formulas = file.entities.flatMap(formulasIn).filter((formula) => formula.file === file);
  const sound = formulas.filter((formula) => !restsOnFault(check(formula)));
  const unchecked = uncheckedChoicesIn(file, new Set(sound.map(({ expression }) => expression)));
  return [
    ...sound.map((formula) => check(formula)).flatMap((root) => cutsIn(root, decisionsIn(root, file), file)),
    ...unchecked.flatMap(({ root, parent }) => {
      const decisions = decisionsIn(root, file);
      return [...cutsIn(root, decisions, file, parent), ...withheldIn(root, decisions)];
    }),
  ];
}

/** A condition with a fault may be meant to read an option, so either branch may be that of another product. */
function withheldIn(choice: Term, decisions: Map<Term, Decision>): Cut[] {
  const decision = decisions.get(choice);
  if (decision !== undefined) return typeof decision === 'boolean' ? [] : withheldIn(decision, decisions);
  const { op, at, operands } = choice;
  const conditions =
    op === 'if' ? operands.slice(0, 1) : op === 'and' || op === 'or' || op === 'implies' ? operands : [];
  if (conditions.some((one) => typeof decisions.get(one) !== 'boolean' && restsOnFault(one)))
    return [{ start: at.start, end: at.end, instead: WITHHELD }];
  return op === 'if' || at.form === 'unary' ? operands.flatMap((one) => withheldIn(one, decisions)) : [];
}

/** Only the text changes. The facts stay, so that each value and each review is what it is in any other view. */
export function withCuts(text: string, cuts: readonly Cut[]): string {
  if (cuts.length === 0) return text;
  const characters = text.split('');
  for (const { start, end, instead = '' } of cuts) {
    let next = 0;
    for (let i = start; i < end; i++) if (!'\r\n'.includes(text[i])) characters[i] = instead[next++] ?? ELIDED;
  }
  return characters.join('');
}

function cutsIn(root: Term, decisions: Map<Term, Decision>, file: ProjectFile, around?: Expression): Cut[] {
  if (decisions.size === 0) return [];
  const parents = new Map([[root.at, around]]);
  for (const { at, operands } of subterms(root)) for (const one of operands) if (one.at !== at) parents.set(one.at, at);
  return [...decisions].flatMap(([{ at }, decision]): Cut[] => {
    if (typeof decision === 'boolean') return [{ start: at.start, end: at.end, instead: String(decision) }];
    const parent = parents.get(at);
    const enclosed = parent && inParentheses(at, parent, file.text);
    const isBareOperand = !enclosed && (parent?.form === 'binary' || parent?.form === 'unary');
    const kept = (isBareOperand && inParentheses(decision.at, at, file.text)) || decision.at;
    const whole = enclosed && needsNoParentheses(decision.at, parent) ? enclosed : at;
    return [
      { start: whole.start, end: kept.start },
      { start: kept.end, end: whole.end },
    ];
  });
}

function inParentheses(inner: Span, outer: Span, text: string): Span | undefined {
  const before = withoutComments(text.slice(outer.start, inner.start)).trimEnd();
  const after = withoutComments(text.slice(inner.end, outer.end)).trimStart();
  if (!before.endsWith('(') || !after.startsWith(')')) return undefined;
  return { start: outer.start + before.length - 1, end: outer.end - after.length + 1 };
}

/** Beside `*`, `/` and `^`, a unit would read as part of its neighbour. */
function needsNoParentheses({ form }: Expression, parent: Expression): boolean {
  const isPlain = ['number', 'name', 'member', 'text', 'boolean'].includes(form);
  return isPlain && parent.form === 'binary' && !['*', '/', '^'].includes(parent.operator);
}
