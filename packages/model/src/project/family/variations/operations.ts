import type { ProjectFile } from '../../../core/project-file.js';
import { anyOf } from '../../../data/condition.js';
import type { Term } from '../../../expressions/checker/term.js';
import { Interpreter } from '../../../expressions/values/interpreter.js';
import { both, either } from '../../../expressions/values/truth.js';
import { listValue, type Value } from '../../../expressions/values/value.js';
import { BOOLEAN, type Type } from '../../../meaning/types/type.js';
import { distinctConditions } from './distinct-conditions.js';
import { conditionOf, derived } from './outcomes.js';
import { choice, type Derived, fixed, type Variation } from './variation.js';

/** Takes one step of a term, with its operands from elsewhere. So an operation means here what it does in a view. */
class OneStep extends Interpreter {
  private operand?: (term: Term) => Value;

  override value(term: Term): Value {
    return this.operand!(term);
  }

  take(term: Term, ...[operand, doubt]: Parameters<Derived['compute']>): Value {
    const restore = this.mark();
    this.operand = (inner) => operand(term.operands.indexOf(inner));
    try {
      const value = super.value(term);
      if (this.slips) doubt();
      return value;
    } finally {
      restore();
    }
  }
}

export const nameOf = (term: Term): string =>
  term.op === 'apply' || term.op === 'language call' ? term.name : term.op;

/** The operation of a term, in the form that tells a search the most. */
export function applied(term: Term, operands: readonly Variation[], file: ProjectFile): Variation {
  const [name, [first, second, third]] = [nameOf(term), operands];
  const step = (given: readonly Variation[]): Variation =>
    derived({
      name,
      type: term.type,
      operands: given,
      compute: (...asked) => new OneStep(file, {}).take(term, ...asked),
    });
  const decider = ['if', 'and', 'or', 'implies'].includes(term.op) ? first : undefined;
  const when = decider && conditionOf(decider, distinctConditions.of(file.store));
  if (when !== undefined) {
    if (term.op === 'if') return choice(when, second, third);
    const [yes, no] = [true, false].map((value) => {
      const isDecided = value === (term.op === 'or');
      return isDecided ? fixed(term.op !== 'and') : isPlain(second, file) ? second : step([fixed(value), second]);
    });
    return choice(when, yes, no);
  }
  if (term.op !== 'apply' || first?.form !== 'list' || first.source) return step(operands);
  if ((name === '==' || name === '!=') && second.form === 'fixed' && second.value === null)
    return choice(anyOf(first.elements.map((one) => one.when)), fixed(name === '!='), fixed(name === '=='));
  if ((name !== 'min' && name !== 'max') || operands.length > 1) return step(operands);
  const further: Derived['compute'] = (operand) =>
    term.overload.compute([listValue([operand(0), operand(1)])], term.type);
  const elements = first.elements.map(({ when, value }) => choice(when, value, fixed(null)));
  return inPairs(elements, fixed(null), { name, type: term.type, compute: further });
}

function isPlain(node: Variation, { store }: ProjectFile): boolean {
  return conditionOf(node, distinctConditions.of(store)) !== undefined;
}

/** A result that is had only once something else is computed, which may be doubtful. */
export function after(source: Variation, result: Variation, type: Type): Variation {
  const compute: Derived['compute'] = (operand) => [operand(0), operand(1)][1];
  return derived({ name: 'after', type, operands: [source, result], compute });
}

/** `all` or `any` of some conditions. */
export function quantified(name: 'all' | 'any', operands: readonly Variation[]): Variation {
  const [join, neutral] = name === 'all' ? [both, true] : [either, false];
  const compute: Derived['compute'] = (operand) => {
    const first = join(neutral, operand(0));
    return first === !neutral ? first : join(first, operand(1));
  };
  return inPairs(operands, fixed(neutral), { name, type: BOOLEAN, compute });
}

/** Bounds are worked out for each combination of operands, so many operands are taken two at a time. */
function inPairs(
  operands: readonly Variation[],
  neutral: Variation,
  join: Pick<Derived, 'name' | 'type' | 'compute'>,
): Variation {
  if (operands.length <= 2) return derived({ ...join, operands: [operands[0] ?? neutral, operands[1] ?? neutral] });
  const half = operands.length >> 1;
  const halves = [operands.slice(0, half), operands.slice(half)];
  return derived({ ...join, operands: halves.map((some) => inPairs(some, neutral, join)) });
}
