import { kindOf } from '../declarations/item-shape.js';
import { finding } from '../diagnostics/finding.js';
import { type Item, membersOf } from '../entities/entity.js';
import type { CauseTree } from '../facts/declarations.js';
import { type FaultTree, minimalCutSets, singlePointsOfFailure, topProbability } from '../fault-trees/fault-tree.js';
import { query } from '../incremental/query.js';
import { resolve } from '../names/resolve.js';
import { wantedItem } from '../names/wanted-item.js';
import { listed } from '../prose.js';
import { ArithmeticFault } from '../quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../quantities/dimension.js';
import { compare, ONE, type Real, ZERO } from '../quantities/real.js';
import { attributeValue } from '../values/attribute-values.js';
import { Failure, needed } from '../values/failure.js';
import { is, type NumberValue, plainNumber, type Value } from '../values/value.js';

const A_FAILURE = wantedItem(['failure'], '`caused by` must name');

/** Several `caused by` lines are alternatives. `tree` is absent if there is none, or if a name in one is broken. */
export const causesOf = query('values', (hazard: Item): { tree?: FaultTree<Item>; failures: Item[] } => {
  const failures = new Set<Item>();
  let complete = !hazard.fact.broken;
  const convert = (cause: CauseTree): FaultTree<Item> => {
    if ('gate' in cause) return { gate: cause.gate, inputs: cause.inputs.map(convert) };
    const event = resolve(cause.failure, { file: hazard.file, within: hazard }, A_FAILURE) as Item | undefined;
    if (event) failures.add(event);
    else complete = false;
    return { event: event! };
  };
  const inputs = membersOf(hazard, 'cause').map(({ tree }) => convert(tree));
  const tree: FaultTree<Item> | undefined = inputs.length > 1 ? { gate: 'or', inputs } : inputs[0];
  return { tree: complete ? tree : undefined, failures: [...failures] };
});

export function isProbability(value: Value): boolean {
  return (
    is(value, 'number') &&
    value.dimension === DIMENSIONLESS &&
    compare(value.real, ZERO) >= 0 &&
    compare(value.real, ONE) <= 0
  );
}

/** The probability of a hazard's fault tree, or the failures that lack one. */
export const treeProbability = query(
  'values',
  (hazard: Item): NumberValue | Failure | Item[] => {
    const { tree, failures } = causesOf(hazard);
    if (!tree) return Failure.REPORTED;
    const probabilities = new Map<Item, Real>();
    for (const failure of failures) {
      const value = attributeValue(failure, 'probability');
      if (value instanceof Failure) return value;
      if (is(value, 'number') && isProbability(value)) probabilities.set(failure, value.real);
      else if ((is(value, 'number') && value.dimension === DIMENSIONLESS) || failure.fact.broken || !kindOf(failure))
        return Failure.REPORTED;
    }
    if (probabilities.size < failures.length) return failures.filter((failure) => !probabilities.has(failure));
    try {
      return plainNumber(topProbability(tree, (failure) => probabilities.get(failure)!));
    } catch (error) {
      if (!(error instanceof ArithmeticFault)) throw error;
      hazard.file.store.engine.report(finding(error.code, hazard.nameSpan, `${hazard.id}: ${error.message}`));
      return Failure.REPORTED;
    }
  },
  { onCycle: () => Failure.CIRCULAR },
);

/** `HAZ-1.probability`, for an item that has a fault tree. */
export function probabilityOf(item: Item): Value | undefined {
  if (membersOf(item, 'cause').length === 0) return undefined;
  const result = treeProbability(item);
  if (!Array.isArray(result)) return needed(result);
  const names = listed(
    result.map(({ id }) => id),
    'and',
  );
  throw new ArithmeticFault(
    'evaluation',
    `The probability of ${item.id} is unknown, because ${names} ${result.length > 1 ? 'have' : 'has'} no \`probability\` between 0 and 1`,
  );
}

export interface FaultTreeAnalysis {
  tree: FaultTree<Item>;
  /** Absent unless every failure has a probability. */
  probability: Value | undefined;
  /** The failures that cause the hazard alone. */
  singlePoints: Item[];
  /** The least sets of failures that cause the hazard, smallest first. Absent if they are too many to list. */
  cutSets: Item[][] | undefined;
}

export const analyseFaultTree = query('values', (hazard: Item): FaultTreeAnalysis | undefined => {
  const { tree } = causesOf(hazard);
  if (!tree) return undefined;
  const probability = treeProbability(hazard);
  let cutSets: Item[][] | undefined;
  try {
    cutSets = minimalCutSets(tree);
  } catch (error) {
    if (!(error instanceof ArithmeticFault)) throw error;
  }
  const known = Array.isArray(probability) || probability instanceof Failure ? undefined : probability;
  return { tree, probability: known, singlePoints: singlePointsOfFailure(tree), cutSets };
});
