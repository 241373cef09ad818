import type { FaultTree } from '@weft-lang/model';
import { MAX_STEPS } from './decision-diagram.js';
import { type EventNode, gateGraph, type GraphNode } from './gate-graph.js';
import { TOO_ENTANGLED, workLimit } from './work-limit.js';

/** The events that bring the top event about alone, in order of first appearance. Needs no cut sets. */
export function singlePointsOfFailure<E>(tree: FaultTree<E>): E[] {
  const { top, nodes, outputs } = gateGraph(tree);
  const spend = workLimit(MAX_STEPS + nodes.length, TOO_ENTANGLED);
  const sufficient = new Map<GraphNode<E>, Set<EventNode<E>>>();
  for (const node of nodes) {
    if ('event' in node) {
      sufficient.set(node, new Set([node]));
      continue;
    }
    if (node.inputs.length === 0) return [];
    const inputs = node.inputs.toSorted((a, b) => sufficient.get(a)!.size - sufficient.get(b)!.size);
    const sets = inputs.map((input) => sufficient.get(input)!);
    if (node.gate === 'and') {
      spend(sets[0].size * sets.length);
      sufficient.set(node, new Set([...sets[0]].filter((event) => sets.every((set) => set.has(event)))));
      continue;
    }
    // Growing the largest set in place, when no other gate reads it, keeps a long chain linear.
    const union = outputs.get(inputs.at(-1)!)!.length === 1 ? sets.pop()! : new Set<EventNode<E>>();
    for (const set of sets) {
      spend(set.size);
      for (const event of set) union.add(event);
    }
    sufficient.set(node, union);
  }
  return [...sufficient.get(top)!].sort((a, b) => a.id - b.id).map(({ event }) => event);
}
