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

/** All that `start` leads to, each node after those that it leads to. */
export function bottomUp<N>(start: N, next: (node: N) => readonly N[]): N[] {
  const nodes: N[] = [];
  walk(start, next, { leave: (node) => nodes.push(node) });
  return nodes;
}
