import type { Entity } from '../../../core/entities/entity.js';
import { allOf, type Condition, negation } from '../../../data/condition.js';
import { type Computed, Failure } from '../../../expressions/values/failure.js';
import type { Value } from '../../../expressions/values/value.js';
import type { Type } from '../../../meaning/types/type.js';

/** A value across all configurations, with every name put in. What is the same in all of them is computed. */
export type Variation = (Fixed | Choice | List | Derived | Unknown) & { depth: number };

export interface Fixed {
  form: 'fixed';
  value: Computed;
  /** A rule may have something to say where it is read: it is unset, absent, faulty or a likely mistake. */
  isDoubtful: boolean;
}

export interface Choice {
  form: 'choice';
  when: Condition;
  yes: Variation;
  no: Variation;
}

export interface Element {
  when: Condition;
  value: Variation;
}

export interface List {
  form: 'list';
  elements: readonly Element[];
  /** What it was made from. That is computed too, and may be doubtful. */
  source?: Variation;
}

export interface Derived {
  form: 'derived';
  /** That of the operator or function. */
  name: string;
  type: Type;
  operands: readonly Variation[];
  /** It asks only for the operands that it needs, and throws a fault. */
  compute(operand: (at: number) => Value, doubt: () => void): Value;
}

/** Only a view can compute it. */
export interface Unknown {
  form: 'unknown';
  operands: readonly Variation[];
  /** It may depend on all that these rest on. Without them, on anything. */
  restsOn?: readonly Entity[];
}

/** Each walk over a variation takes some of the stack for a level. */
const DEEPEST = 520;

export function fixed(value: Computed, isDoubtful = false): Variation {
  return { form: 'fixed', value, isDoubtful, depth: 0 };
}

export const ABSENT = fixed(Failure.REPORTED, true);

export function unknown(restsOn: readonly Entity[] | undefined, operands: readonly Variation[] = []): Variation {
  return { form: 'unknown', restsOn, operands, depth: 0 };
}

export function made(node: Choice | List | Derived): Variation {
  const depth = 1 + partsOf(node).reduce((deepest, { value }) => Math.max(deepest, value.depth), 0);
  return depth > DEEPEST ? unknown([], [{ ...node, depth }]) : { ...node, depth };
}

export function choice(when: Condition, yes: Variation, no: Variation): Variation {
  if (typeof when === 'boolean') return when ? yes : no;
  return yes === no ? yes : made({ form: 'choice', when, yes, no });
}

/** The first whose condition holds. */
export function firstOf(elements: readonly Element[], otherwise = ABSENT): Variation {
  return elements.reduceRight((rest, { when, value }) => choice(when, value, rest), otherwise);
}

export function list(elements: readonly Element[], source?: Variation): Variation {
  return made({ form: 'list', elements: elements.filter(({ when }) => when !== false), source });
}

export function under(when: Condition, elements: readonly Element[]): Element[] {
  return elements.map((element) => ({ ...element, when: allOf([when, element.when]) }));
}

/** What it is made of, each with a condition without which it is not read. */
export function partsOf(node: Fixed | Choice | List | Derived | Unknown): readonly Element[] {
  switch (node.form) {
    case 'fixed':
      return [];
    case 'choice':
      return [
        { when: node.when, value: node.yes },
        { when: negation(node.when), value: node.no },
      ];
    case 'list':
      return node.source ? [{ when: true, value: node.source }, ...node.elements] : node.elements;
    default:
      return node.operands.map((value) => ({ when: true, value }));
  }
}

/** A variation and all within it, each once. */
export function nodesIn(root: Variation): Set<Variation> {
  const nodes = new Set([root]);
  for (const node of nodes) for (const { value } of partsOf(node)) nodes.add(value);
  return nodes;
}
