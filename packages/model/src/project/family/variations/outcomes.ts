import { allOf, anyOf, type Condition, negation } from '../../../data/condition.js';
import { type Computed, Failure, isFault, needed, outcomeOf } from '../../../expressions/values/failure.js';
import { listValue, type Value } from '../../../expressions/values/value.js';
import type { DistinctConditions } from './distinct-conditions.js';
import { type Derived, fixed, made, type Variation } from './variation.js';

/** What a variation comes to in one configuration. */
export interface Outcome {
  value: Computed;
  /** What was read on the way, and is doubtful or has a fault of its own. */
  doubts: Set<Variation>;
  /** The computation came to something that only a view can tell. */
  isUnknown: boolean;
  steps: number;
}

export interface Case extends Outcome {
  when: Condition;
}

export const FEW_CASES = 32;

export function outcomeIn(root: Variation, holds: (condition: Condition) => boolean): Outcome {
  const known = new Map<Variation, Value>();
  const doubts = new Set<Variation>();
  let isUnknown = false;
  const valueOf = (node: Variation): Value => {
    if (!known.has(node)) known.set(node, compute(node));
    return known.get(node)!;
  };
  const compute = (node: Variation): Value => {
    switch (node.form) {
      case 'fixed':
        if (node.isDoubtful) doubts.add(node);
        return needed(node.value);
      case 'choice':
        return valueOf(holds(node.when) ? node.yes : node.no);
      case 'list':
        if (node.source) valueOf(node.source);
        return listValue(node.elements.filter(({ when }) => holds(when)).map(({ value }) => valueOf(value)));
      case 'derived': {
        const result = outcomeOf(() =>
          node.compute(
            (at) => valueOf(node.operands[at]),
            () => doubts.add(node),
          ),
        );
        if (!isFault(result)) return result;
        if (!(result instanceof Failure)) doubts.add(node);
        throw Failure.REPORTED;
      }
      case 'unknown':
        isUnknown = true;
        throw Failure.REPORTED;
    }
  };
  const value = outcomeOf(() => valueOf(root)) as Computed;
  return { value, doubts, isUnknown, steps: known.size };
}

/** Computes it at once if its operands are the same everywhere. */
export function derived(node: Omit<Derived, 'form'>): Variation {
  const variation = made({ form: 'derived', ...node });
  if (!node.operands.every(isConstant)) return variation;
  const { value, doubts } = outcomeIn(variation, () => true);
  return fixed(value, doubts.size > 0);
}

function isConstant(node: Variation): boolean {
  if (node.form !== 'list') return node.form === 'fixed';
  return (
    (!node.source || isConstant(node.source)) &&
    node.elements.every(({ when, value }) => when === true && isConstant(value))
  );
}

/**
 * Every outcome, each with the conditions that were read on the way to it. Some of those may hold in no configuration.
 * Nothing, if there are more or if one is unknown.
 */
export function casesOf(root: Variation, distinct: DistinctConditions, most = FEW_CASES): Case[] | undefined {
  const cases: Case[] = [];
  const pending = [new Map<number, Condition>()];
  for (let taken; (taken = pending.pop());) {
    const path = taken;
    const outcome = outcomeIn(root, (condition) => {
      const number = distinct.numberOf(condition);
      if (number < 2) return number === 0;
      if (path.has(number) || path.has(number ^ 1)) return path.has(number);
      if (pending.length <= most) pending.push(new Map(path).set(number ^ 1, negation(condition)));
      return Boolean(path.set(number, condition));
    });
    cases.push({ ...outcome, when: allOf([...path.values()]) });
    if (outcome.isUnknown || cases.length + pending.length > most) return undefined;
  }
  return cases;
}

/** Where a plain yes or no is yes. Nothing, if it may be anything else or is doubtful. */
export function conditionOf(node: Variation, distinct: DistinctConditions): Condition | undefined {
  if (!conditions.has(node)) conditions.set(node, findCondition(node, distinct));
  return conditions.get(node);
}

const conditions = new WeakMap<Variation, Condition | undefined>();

function findCondition(node: Variation, distinct: DistinctConditions): Condition | undefined {
  if (node.form === 'choice') {
    const [yes, no] = [node.yes, node.no].map((branch) => conditionOf(branch, distinct));
    if (yes === undefined || no === undefined) return undefined;
    return anyOf([allOf([node.when, yes]), allOf([negation(node.when), no])]);
  }
  if (node.form === 'derived' && node.name === 'not') {
    const operand = conditionOf(node.operands[0], distinct);
    if (operand !== undefined) return negation(operand);
  }
  const cases = casesOf(node, distinct);
  if (!cases?.every(({ value, doubts }) => typeof value === 'boolean' && doubts.size === 0)) return undefined;
  return anyOf(cases.flatMap(({ when, value }) => (value ? [when] : [])));
}
