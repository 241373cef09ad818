import type { Store } from '../../../core/store.js';
import { allOf, anyOf, type Condition, negation } from '../../../data/condition.js';
import { Failure } from '../../../expressions/values/failure.js';
import { elementsOf, type Value } from '../../../expressions/values/value.js';
import { distinctConditions } from './distinct-conditions.js';
import { casesOf } from './outcomes.js';
import { choice, type Element, firstOf, fixed, under, unknown, type Variation } from './variation.js';

/** Goes on from each value that a variation may have, as from each item whose member is read. */
export function fromEach(node: Variation, store: Store, next: (value: Value) => Variation): Variation {
  if (node.form === 'fixed') {
    if (node.value instanceof Failure) return node;
    const result = next(node.value);
    return node.isDoubtful && result.form === 'fixed' ? fixed(result.value, true) : result;
  }
  if (node.form === 'choice') return choice(node.when, fromEach(node.yes, store, next), fromEach(node.no, store, next));
  const cases = casesOf(node, distinctConditions.of(store));
  if (!cases) return unknown(undefined, [node]);
  return firstOf(
    cases.map(({ when, value, doubts }) => ({ when, value: fromEach(fixed(value, doubts.size > 0), store, next) })),
  );
}

/** The elements that a list may have. Where the list has a fault, it has none. */
export function elementsIn(node: Variation, store: Store): readonly Element[] | undefined {
  if (node.form === 'list') return node.elements;
  if (node.form === 'choice') {
    const [yes, no] = [elementsIn(node.yes, store), elementsIn(node.no, store)];
    return yes && no && [...under(node.when, yes), ...under(negation(node.when), no)];
  }
  return casesOf(node, distinctConditions.of(store))?.flatMap(({ when, value }) =>
    value instanceof Failure ? [] : elementsOf(value).map((element) => ({ when, value: fixed(element) })),
  );
}

/** Where its value passes a test. Nothing, if it has too many values to try. */
export function where(node: Variation, store: Store, test: (value: Value) => boolean): Condition | undefined {
  const cases = casesOf(node, distinctConditions.of(store));
  const passing = cases?.filter(({ value }) => !(value instanceof Failure) && test(value));
  return passing && (passing.length === cases!.length || anyOf(passing.map(({ when }) => when)));
}

/** Where it is not `none`. A sum has many values, and never that one. */
export function whereSet(node: Variation, store: Store): Condition | undefined {
  const set = where(node, store, (value) => value !== null);
  if (set !== undefined || node.form === 'list' || node.form === 'unknown' || node.form === 'fixed') return set;
  if (node.form === 'derived' && (node.name === 'count' || (node.name === 'sum' && node.operands.length === 1)))
    return true;
  if (node.form === 'derived' && !/^[-+*/]$/.test(node.name)) return undefined;
  const parts = (node.form === 'choice' ? [node.yes, node.no] : node.operands).map((part) => whereSet(part, store));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return node.form === 'derived'
    ? allOf(parts)
    : anyOf([allOf([node.when, parts[0]]), allOf([negation(node.when), parts[1]])]);
}
