import { grouped } from '@weft-lang/model/prose';
import type { Diagram, DiagramEdge, DiagramNode } from './diagram.js';

export interface Step<Node> {
  type: string;
  node: Node;
  suspect?: boolean;
}

/** The trace graph, as the project has it or as a page's script does. */
export interface TraceGraph<Node> {
  outgoing(node: Node): Step<Node>[];
  incoming(node: Node): Step<Node>[];
  describe(node: Node): DiagramNode;
}

/** How many links of one item are drawn, at one step from the centre and at two. */
const MOST = [12, 3];
/** A second step from more neighbours than this would make a tangle. */
const MOST_FOLLOWED = 4;

/** Two steps along an item's links, to the left, and two steps against them, to the right. */
export function neighbourhood<Node>(graph: TraceGraph<Node>, centre: Node): Diagram {
  const nodes: DiagramNode[] = [{ ...graph.describe(centre), style: 'focus', href: undefined }];
  const edges = new Map<string, DiagramEdge>();
  const indices = new Map([[centre, 0]]);
  const frontiers = { outgoing: [centre], incoming: [centre] };
  for (const most of MOST) {
    for (const way of ['outgoing', 'incoming'] as const) {
      const connect = (near: number, far: number, label: string, dashed?: boolean): void => {
        const [from, to] = way === 'outgoing' ? [near, far] : [far, near];
        if (from !== to) edges.set(`${from} ${to} ${label}`, { from, to, label, dashed });
      };
      const reached: Node[] = [];
      for (const near of frontiers[way]) {
        const steps = graph[way](near);
        const shown = steps.length > most + 1 ? steps.slice(0, most) : steps;
        for (const { type, node, suspect } of shown) {
          if (!indices.has(node)) {
            indices.set(node, nodes.push(graph.describe(node)) - 1);
            reached.push(node);
          }
          connect(indices.get(near)!, indices.get(node)!, suspect ? `${type}\n(suspect)` : type, suspect);
        }
        if (shown === steps) continue;
        const caption = `${grouped(steps.length - shown.length)} more`;
        connect(indices.get(near)!, nodes.push({ shape: 'pill', caption, style: 'outside' }) - 1, '');
      }
      frontiers[way] = reached.length <= MOST_FOLLOWED ? reached : [];
    }
  }
  return { label: `Trace diagram of ${nodes[0].name}`, direction: 'RL', nodes, edges: [...edges.values()] };
}
