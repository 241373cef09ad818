import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import { isOption } from '../../meaning/presence/options.js';
import { checkDefinition } from '../checker/check.js';
import { subterms, type Term } from '../checker/term.js';
import { interpret } from './interpreter.js';

/** What the options of a view leave of a term: one of its operands, or a plain yes or no. */
export type Decision = Term | boolean;

/** For each `if`, `and`, `or` and `implies` in a formula that the options decide. The inner ones come first. */
export function decisionsIn(root: Term, file: ProjectFile): Map<Term, Decision> {
  const decisions = new Map<Term, Decision>();
  const truthOf = (term: Term): boolean | undefined => {
    const decision = decisions.get(term);
    if (decision !== undefined) return typeof decision === 'boolean' ? decision : truthOf(decision);
    if (term.at.form === 'unary' && term.operands.length === 1) {
      const operand = truthOf(term.operands[0]);
      return operand === undefined ? undefined : !operand;
    }
    // These have had their turn, and were not decided.
    if (isLogical(term.op) || !readsOnlyOptions(term)) return undefined;
    const { result } = file.store.engine.isolated(() => interpret(term, file));
    return typeof result === 'boolean' ? result : undefined;
  };
  for (const term of subterms(root).reverse()) {
    const decision = decide(term, truthOf);
    if (decision !== undefined) decisions.set(term, decision);
  }
  return decisions;
}

export function decisionOn(term: Term, file: ProjectFile): Decision | undefined {
  const mayBeDecided = term.op === 'if' || isLogical(term.op);
  return mayBeDecided && file.store.index.has(undefined, keys.options) ? decisionsIn(term, file).get(term) : undefined;
}

const isLogical = (op: Term['op']): boolean => op === 'and' || op === 'or' || op === 'implies';

function decide({ op, at, operands }: Term, truthOf: (term: Term) => boolean | undefined): Decision | undefined {
  if (op === 'if' && at.form === 'if') {
    const truth = truthOf(operands[0]);
    return truth === undefined ? undefined : operands[truth ? 1 : 2];
  }
  if (!isLogical(op) || at.form !== 'binary') return undefined;
  const [left, right] = operands.map(truthOf);
  // The values of each side that settle the whole.
  const [byLeft, byRight] = [op === 'or', op !== 'and'];
  if (left === byLeft || right === byRight) return byRight;
  if (left !== undefined) return right ?? operands[1];
  return right !== undefined && op !== 'implies' ? operands[0] : undefined;
}

/** It reads an option, perhaps through constants and functions, and nothing of the design. */
function readsOnlyOptions(root: Term): boolean {
  const formulas = new Set([root]);
  let readsOption = false;
  for (const formula of formulas) {
    for (const term of subterms(formula)) {
      if (term.op === 'self' || term.op === 'member' || (term.op === 'variable' && formula === root)) return false;
      if (term.op !== 'read' && term.op !== 'call') continue;
      if (term.entity.form === 'property') return false;
      formulas.add(checkDefinition(term.entity));
      readsOption ||= isOption(term.entity);
    }
  }
  return readsOption;
}
