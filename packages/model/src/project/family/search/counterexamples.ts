import { allOf, anyOf, type Condition, type Configuration, negation } from '../../../data/condition.js';
import { groupBy } from '../../../data/multimap.js';
import { type Computed, Failure } from '../../../expressions/values/failure.js';
import { truthIn } from '../variations/distinct-conditions.js';
import { casesOf, type Outcome, outcomeIn } from '../variations/outcomes.js';
import { type Derived, nodesIn, partsOf, type Variation } from '../variations/variation.js';
import { Bounds, type Leads } from './bounds.js';
import type { Finder } from './finder.js';

/** Of configurations that fail alike, views of so many are made, to name the worst. */
const MOST_EXAMPLES = 8;

/** Operations that have a result for all operands that their types allow. */
const SAFE = new Set([
  ...'+ - * negate abs min max sum count round floor ceil as contains in .min .max .nominal'.split(' '),
  ...['<', '<=', '>', '>=', '==', '!=', 'not', 'and', 'or', 'implies', 'if', 'all', 'any', 'after'],
  ...['text', 'record', 'field', 'to text', 'to list'],
]);

export const mayFault = (node: Variation): node is Variation & Derived =>
  node.form === 'derived' && !SAFE.has(node.name);

export function conditionsReadBy(root: Variation): Condition[] {
  return [...nodesIn(root)].flatMap((node) => partsOf(node).map(({ when }) => when));
}

const fails = (value: Computed): boolean => value !== true && !(value instanceof Failure);

/** Where a condition does not hold. Nothing is found only if it holds wherever it has a value. */
export function failuresOf(root: Variation, given: Condition, finder: Finder): Condition[] {
  return search(root, given, finder, {
    isPossible: (bounds) => bounds.of(root).values?.some(fails) ?? true,
    isFound: ({ value }) => fails(value),
  });
}

/**
 * For each thing in a variation that is doubtful or has a fault, where it is read.
 * @param isDemand An unset figure then counts only where the variation is true.
 */
export function doubtsAbout(root: Variation, given: Condition, finder: Finder, isDemand: boolean): Condition[] {
  const cases = casesOf(root, finder.distinct);
  if (cases) {
    const places = [...new Set(cases.flatMap(({ doubts }) => [...doubts]))];
    const alike = groupBy(
      cases.filter(({ doubts }) => doubts.size > 0),
      ({ value, doubts }) => [value === true, ...[...doubts].map((one) => places.indexOf(one))].join(),
    );
    return [...alike.values()].map((same) => allOf([given, anyOf(same.map(({ when }) => when))]));
  }
  return [...reachIn(root, given)].flatMap(([node, reached]) => {
    if (node.form === 'fixed' && node.isDoubtful) {
      if (!isDemand || node.value instanceof Failure) return [reached];
      const holding = search(root, reached, finder, {
        isPossible: (bounds) => bounds.of(root).values?.includes(true) ?? true,
        isFound: ({ value }) => value === true,
      });
      return [reached, ...holding.slice(0, 1)];
    }
    if (!mayFault(node)) return [];
    return search(node, reached, finder, {
      isPossible: (bounds) => bounds.ofOperation(node).mayFault === true,
      isFound: ({ doubts }) => doubts.has(node),
    }).slice(0, 1);
  });
}

/** For each list in a variation, where it is empty. An analysis of an empty list shows nothing. */
export function emptyListsIn(root: Variation, given: Condition): Condition[] {
  return [...reachIn(root, given)].flatMap(([node, reached]) =>
    node.form === 'list' ? [allOf([reached, negation(anyOf(node.elements.map(({ when }) => when)))])] : [],
  );
}

/** For each part of a variation, a condition without which it is not read. */
function reachIn(root: Variation, given: Condition): Map<Variation, Condition> {
  const ways = new Map([[root, [given]]]);
  const reach = new Map<Variation, Condition>();
  for (const node of [...nodesIn(root)].sort((a, b) => b.depth - a.depth)) {
    const reached = anyOf(ways.get(node) ?? []);
    reach.set(node, reached);
    for (const { when, value } of node.form === 'unknown' ? [] : partsOf(node))
      ways.set(value, (ways.get(value) ?? []).concat([allOf([reached, when])]));
  }
  return reach;
}

interface Wanted {
  isPossible(bounds: Bounds): boolean;
  isFound(outcome: Outcome): boolean;
}

/** Splits the configurations by one condition after another, and passes over those that the bounds rule out. */
function search(root: Variation, given: Condition, finder: Finder, wanted: Wanted): Condition[] {
  const read = finder.distinct.among(conditionsReadBy(root));
  const isFound = (example: Configuration): boolean => {
    const outcome = outcomeIn(root, truthIn(example));
    finder.spend(100 * outcome.steps);
    return outcome.isUnknown ? finder.giveUp() : wanted.isFound(outcome);
  };
  const like = (example: Configuration): Condition => {
    const holds = truthIn(example);
    const asked = [given];
    outcomeIn(
      root,
      (condition) => asked.push(holds(condition) ? condition : negation(condition)) > 0 && holds(condition),
    );
    return allOf(asked);
  };
  const pending = [[given]];
  for (let path; (path = pending.pop());) {
    const [conditions, first] = [path, finder.find(path)];
    const leads: Leads = { extremes: [], samples: [], open: [] };
    if (!first || !wanted.isPossible(new Bounds(finder, conditions, leads))) continue;
    const extremes = leads.extremes.filter(isFound);
    const found = extremes.length > 0 ? extremes : [first, ...leads.samples].filter(isFound);
    if (found.length > 0) return found.slice(0, MOST_EXAMPLES).map(like);
    const holds = truthIn(first);
    const split = [...leads.open, ...read].find((one) =>
      finder.find([...conditions, holds(one) ? negation(one) : one]),
    );
    if (split !== undefined) pending.push([...conditions, negation(split)], [...conditions, split]);
  }
  return [];
}
