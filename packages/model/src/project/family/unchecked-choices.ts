import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Expression } from '../../data/facts/expressions.js';
import { checkDefinition, checkOnce } from '../../expressions/checker/check.js';
import { formulaOf } from '../../expressions/checker/formula.js';
import { faulty, isFaulty, subterms, term, type Term } from '../../expressions/checker/term.js';
import { BOOLEAN } from '../../meaning/types/type.js';

/** An `if`, `and`, `or`, `implies` or `not` in a formula that has a fault, or that nothing checks. */
export interface UncheckedChoice {
  /** Built from the syntax, with each condition and branch checked by itself. */
  root: Term;
  parent?: Expression;
}

/** It has a fault, or a constant or function that it reads has. */
export function restsOnFault(root: Term): boolean {
  const formulas = new Set([root]);
  for (const formula of formulas) {
    for (const one of subterms(formula)) {
      if (isFaulty(one)) return true;
      if ((one.op === 'read' || one.op === 'call') && one.entity.form !== 'property')
        formulas.add(checkDefinition(one.entity));
    }
  }
  return false;
}

interface Setting {
  within?: Entity;
  /** The parameters of the lambdas around it, which hide options of the same name. */
  bound: string[];
}

/** Those outside the `sound` formulas of a file. The inner ones come first. */
export function uncheckedChoicesIn(file: ProjectFile, sound: ReadonlySet<object>): UncheckedChoice[] {
  const entities = new Map<object, Entity>(file.entities.flatMap((one) => (one.origin ? [] : [[one.fact, one]])));
  const choices: UncheckedChoice[] = [];
  const seen = new Set<object>();
  const pending: [node: object, setting: Setting, parent?: Expression][] = [[file.facts.declarations, { bound: [] }]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, outer, parent] = next;
    if (sound.has(node) || seen.has(node)) continue;
    seen.add(node);
    const expression = node as Expression;
    const setting = {
      within: entities.get(node) ?? outer.within,
      bound: expression.form === 'lambda' ? [...outer.bound, expression.parameter.text] : outer.bound,
    };
    if (partsOf(expression) && !(parent && partsOf(parent)))
      choices.push({ root: outlineOf(expression, setting, file), parent });
    for (const [key, value] of Object.entries(node) as [string, unknown][])
      if (typeof value === 'object' && value && key !== 'presence')
        pending.push([value, setting, 'form' in node ? expression : parent]);
  }
  return choices.reverse();
}

function partsOf(at: Expression): { op: 'if' | 'and' | 'or' | 'implies' | 'not'; parts: Expression[] } | undefined {
  if (at.form === 'if') return { op: 'if', parts: [at.condition, at.whenTrue, at.whenFalse] };
  if (at.form === 'unary' && at.operator === 'not') return { op: 'not', parts: [at.operand] };
  if (at.form === 'binary' && (at.operator === 'and' || at.operator === 'or' || at.operator === 'implies'))
    return { op: at.operator, parts: [at.left, at.right] };
  return undefined;
}

function outlineOf(expression: Expression, setting: Setting, file: ProjectFile): Term {
  const choice = partsOf(expression);
  if (choice) {
    const operands = choice.parts.map((part) => outlineOf(part, setting, file));
    if (choice.op !== 'not') return term({ op: choice.op }, BOOLEAN, expression, operands);
    if (operands.some(isFaulty)) return faulty(expression, operands);
  }
  const { within, bound } = setting;
  const formula = within ? formulaOf({ within, expression }) : { file, expression };
  const alone = file.store.engine.isolated(() => checkOnce(formula)).result;
  return subterms(alone).some(({ at }) => at.form === 'name' && bound.includes(at.text)) ? faulty(expression) : alone;
}
