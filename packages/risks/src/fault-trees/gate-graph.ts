import type { FaultTree } from '@weft-lang/model';

export type Gate = 'and' | 'or';

export type GraphNode<E> = EventNode<E> | GateNode<E>;

export interface EventNode<E> {
  /** Rises in order of first appearance. */
  id: number;
  event: E;
}

export interface GateNode<E> {
  id: number;
  gate: Gate;
  inputs: GraphNode<E>[];
}

/** A tree without repetition: equal subtrees are one node. Only the top can be a gate with fewer than two inputs. */
export interface GateGraph<E> {
  top: GraphNode<E>;
  /** Each node comes after its inputs. */
  nodes: GraphNode<E>[];
  /** The gates that each node feeds. */
  outputs: Map<GraphNode<E>, GateNode<E>[]>;
}

export function gateGraph<E>(tree: FaultTree<E>): GateGraph<E> {
  const top = shareEqualSubtrees(tree);
  mergeNestedGates(connect(top));
  return connect(top);
}

export function inputsOf<E>(node: GraphNode<E>): readonly GraphNode<E>[] {
  return 'gate' in node ? node.inputs : [];
}

export interface Visitor<N> {
  /** Called for every edge that leads to a node; `first` tells whether the walk now goes into it. */
  arrive?(node: N, first: boolean): void;
  leave?(node: N): void;
}

/** Depth first, on a stack of its own because a tree can be deeper than the call stack. */
export function walk<N>(start: N, next: (node: N) => readonly N[], visitor: Visitor<N>): void {
  const seen = new Set([start]);
  visitor.arrive?.(start, true);
  const path = [{ node: start, rest: next(start), index: 0 }];
  while (path.length > 0) {
    const step = path[path.length - 1];
    if (step.index === step.rest.length) {
      path.pop();
      visitor.leave?.(step.node);
      continue;
    }
    const node = step.rest[step.index++];
    const first = !seen.has(node);
    visitor.arrive?.(node, first);
    if (first) {
      seen.add(node);
      path.push({ node, rest: next(node), index: 0 });
    }
  }
}

function shareEqualSubtrees<E>(tree: FaultTree<E>): GraphNode<E> {
  const events = new Map<E, GraphNode<E>>();
  const gates = new Map<string, GraphNode<E>>();
  const nodes = new Map<FaultTree<E>, GraphNode<E>>();
  const nextId = (): number => events.size + gates.size;

  const eventNode = (event: E): GraphNode<E> => {
    if (!events.has(event)) events.set(event, { id: nextId(), event });
    return events.get(event)!;
  };
  const gateNode = (gate: Gate, all: GraphNode<E>[]): GraphNode<E> => {
    // An `and` of nothing always occurs and an `or` of nothing never does. Each decides a gate of the other sort.
    const decisive = all.find((input) => isEmptyGate(input) && input.gate !== gate);
    const inputs = [...new Set(all)].filter((input) => !isEmptyGate(input));
    if (decisive || inputs.length === 1) return decisive ?? inputs[0];
    const key =
      gate +
      inputs
        .map(({ id }) => id)
        .sort((a, b) => a - b)
        .join();
    if (!gates.has(key)) gates.set(key, { id: nextId(), gate, inputs });
    return gates.get(key)!;
  };

  walk(tree, (part) => ('gate' in part ? part.inputs : []), {
    leave(part) {
      const inputs = 'gate' in part ? part.inputs.map((input) => nodes.get(input)!) : [];
      nodes.set(part, 'gate' in part ? gateNode(part.gate, inputs) : eventNode(part.event));
    },
  });
  return nodes.get(tree)!;
}

function isEmptyGate<E>(node: GraphNode<E>): node is GateNode<E> {
  return 'gate' in node && node.inputs.length === 0;
}

/** `a or (b or c)` becomes one gate, unless something else uses the inner one. */
function mergeNestedGates<E>({ nodes, outputs }: GateGraph<E>): void {
  const isMerged = (node: GraphNode<E>): boolean => {
    const users = outputs.get(node)!;
    return 'gate' in node && users.length === 1 && users[0].gate === node.gate;
  };
  for (const node of nodes) {
    if (!('gate' in node) || isMerged(node)) continue;
    const opens = (part: GraphNode<E>): boolean => part === node || isMerged(part);
    const inputs: GraphNode<E>[] = [];
    walk<GraphNode<E>>(node, (part) => (opens(part) ? inputsOf(part) : []), {
      leave: (part) => opens(part) || inputs.push(part),
    });
    node.inputs = inputs;
  }
}

function connect<E>(top: GraphNode<E>): GateGraph<E> {
  const graph: GateGraph<E> = { top, nodes: [], outputs: new Map() };
  walk(top, inputsOf, {
    leave(node) {
      graph.nodes.push(node);
      graph.outputs.set(node, []);
      if ('gate' in node) for (const input of node.inputs) graph.outputs.get(input)!.push(node);
    },
  });
  return graph;
}
