import { compareEntities, type Entity } from '../../core/entities/entity.js';

/** A set of entities that all lead to each other. */
export interface Cycle<Node> {
  members: Set<Node>;
  /** A shortest way round, from the first member in file order. */
  path: Node[];
}

/** The cycles that can be reached from some entities: Tarjan's algorithm, without recursion. */
export function findCycles<Node extends Entity>(
  starts: Iterable<Node>,
  successorsOf: (node: Node) => readonly Node[],
): Cycle<Node>[] {
  const cycles: Cycle<Node>[] = [];
  const numbers = new Map<Node, number>();
  const pending: Node[] = [];
  const walk: { node: Node; successors: readonly Node[]; next: number; lowest: number }[] = [];
  const enter = (node: Node): void => {
    walk.push({ node, successors: successorsOf(node), next: 0, lowest: numbers.size });
    numbers.set(node, numbers.size);
    pending.push(node);
  };
  for (const start of starts) {
    if (!numbers.has(start)) enter(start);
    while (walk.length > 0) {
      const step = walk[walk.length - 1];
      if (step.next < step.successors.length) {
        const successor = step.successors[step.next++];
        const number = numbers.get(successor);
        if (number === undefined) enter(successor);
        else step.lowest = Math.min(step.lowest, number);
        continue;
      }
      walk.pop();
      if (step.lowest < numbers.get(step.node)!) {
        walk[walk.length - 1].lowest = Math.min(walk[walk.length - 1].lowest, step.lowest);
        continue;
      }
      const members = pending.splice(pending.lastIndexOf(step.node));
      for (const member of members) numbers.set(member, Infinity);
      if (members.length > 1 || step.successors.includes(step.node)) cycles.push(cycleOf(members, successorsOf));
    }
  }
  return cycles.sort((a, b) => compareEntities(a.path[0], b.path[0]));
}

function cycleOf<Node extends Entity>(nodes: Node[], successorsOf: (node: Node) => readonly Node[]): Cycle<Node> {
  const members = new Set(nodes);
  const first = nodes.reduce((a, b) => (compareEntities(a, b) <= 0 ? a : b));
  const cameFrom = new Map<Node, Node | undefined>([[first, undefined]]);
  let last = first;
  for (last of cameFrom.keys()) {
    const successors = successorsOf(last);
    if (successors.includes(first)) break;
    for (const next of successors) if (members.has(next) && !cameFrom.has(next)) cameFrom.set(next, last);
  }
  const path: Node[] = [];
  for (let node: Node | undefined = last; node; node = cameFrom.get(node)) path.push(node);
  return { members, path: path.reverse() };
}
