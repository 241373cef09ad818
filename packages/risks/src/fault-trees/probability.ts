import type { FaultTree } from '@weft-lang/model';
import {
  ArithmeticFault,
  compare,
  divide,
  formatReal,
  integerReal,
  MAX_EXACT,
  ONE,
  type Real,
  toNumber,
  ZERO,
} from '@weft-lang/model/arithmetic';
import { compileTree } from './compile-tree.js';
import { ALWAYS, type DecisionDiagram, NEVER } from './decision-diagram.js';
import { gateGraph, type GraphNode } from './gate-graph.js';

// [satisfies WEFT-3]
/**
 * The probability of the top event, for independent events. One that appears twice counts once, and no term is left
 * out. Like any `Real`, the result is a float where the exact fraction would have too many digits.
 */
export function topProbability<E>(tree: FaultTree<E>, probabilityOf: (event: E) => Real): Real {
  const graph = gateGraph(tree);
  const probabilities = new Map<GraphNode<E>, Real>();
  for (const node of graph.nodes) {
    if ('event' in node) probabilities.set(node, checked(probabilityOf(node.event)));
  }
  const { diagram, variables, modules } = compileTree(graph);
  for (const [module, root] of modules) {
    const nodes = diagram.nodesUnder(root);
    const byLevel = new Map(
      nodes.map((node) => [diagram.level[node], probabilities.get(variables[diagram.level[node]])!]),
    );
    probabilities.set(
      module,
      exactProbability(diagram, root, nodes, byLevel) ?? floatProbability(diagram, root, nodes, byLevel),
    );
  }
  return probabilities.get(graph.top)!;
}

function checked(probability: Real): Real {
  if (compare(probability, ZERO) >= 0 && compare(probability, ONE) <= 0) return probability;
  throw new ArithmeticFault(
    'evaluation',
    `A probability lies between 0 and 1, but one here is ${formatReal(probability)}`,
  );
}

/** Counts in whole parts of one common denominator, which saves reducing a fraction at every node. */
function exactProbability(
  diagram: DecisionDiagram,
  root: number,
  nodes: number[],
  byLevel: Map<number, Real>,
): Real | undefined {
  let whole = 1n;
  for (const probability of byLevel.values()) {
    if (typeof probability === 'number') return undefined;
    whole *= probability.d;
    if (whole > MAX_EXACT) return undefined;
  }
  const parts = new Map([
    [NEVER, 0n],
    [ALWAYS, whole],
  ]);
  for (const node of nodes) {
    const { n, d } = byLevel.get(diagram.level[node]) as Exclude<Real, number>;
    // Neither branch asks about this variable again, so both are still multiples of its denominator.
    parts.set(node, (n * parts.get(diagram.high[node])! + (d - n) * parts.get(diagram.low[node])!) / d);
  }
  return divide(integerReal(parts.get(root)!), integerReal(whole));
}

function floatProbability(diagram: DecisionDiagram, root: number, nodes: number[], byLevel: Map<number, Real>): number {
  const floats = new Map([...byLevel].map(([level, probability]) => [level, toNumber(probability)]));
  const values = new Map([
    [NEVER, 0],
    [ALWAYS, 1],
  ]);
  for (const node of nodes) {
    const low = values.get(diagram.low[node])!;
    values.set(node, low + floats.get(diagram.level[node])! * (values.get(diagram.high[node])! - low));
  }
  return values.get(root)!;
}
