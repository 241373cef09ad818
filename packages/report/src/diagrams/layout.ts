import { Graph, layout } from '@dagrejs/dagre';
import type { Diagram } from './diagram.js';

export interface Size {
  width: number;
  height: number;
}

export interface Point {
  x: number;
  y: number;
}

/** All that a layout depends on. An edge's size is that of its label. */
export interface Shape {
  direction: Diagram['direction'];
  tree?: boolean;
  nodes: Size[];
  edges: (Size & { from: number; to: number })[];
}

/** Positions are centres. */
export interface Layout extends Size {
  nodes: Point[];
  edges: { points: Point[]; label: Point }[];
}

/** Layouts by shape. Large projects repeat a few shapes many times. */
export type Layouts = Map<string, Layout | undefined>;

/** Beyond this, layout takes seconds and nobody could read the result. */
const MOST_ELEMENTS = 300;

export function layOut(shape: Shape, known: Layouts): Layout | undefined {
  if (shape.nodes.length + shape.edges.length > MOST_ELEMENTS) return undefined;
  const key = JSON.stringify(shape);
  if (!known.has(key)) known.set(key, compute(shape));
  return known.get(key);
}

function compute({ direction, tree, nodes, edges }: Shape): Layout | undefined {
  const graph = new Graph({ multigraph: true });
  graph.setGraph({
    rankdir: direction,
    ranksep: tree ? 32 : direction === 'TB' ? 76 : 60,
    nodesep: 16,
    edgesep: 14,
    marginx: 8,
    marginy: 8,
  });
  nodes.forEach((size, index) => graph.setNode(`n${index}`, { ...size }));
  edges.forEach(({ from, to, ...size }, index) =>
    graph.setEdge(`n${from}`, `n${to}`, { ...size, labelpos: 'c' }, `e${index}`),
  );
  try {
    layout(graph, { disableOptimalOrderHeuristic: tree });
  } catch {
    // Dagre gives up on a few graphs with parallel edges. The same facts stand in the text beside each diagram.
    return undefined;
  }
  const { width, height } = graph.graph();
  return {
    width,
    height,
    nodes: nodes.map((_, index) => graph.node(`n${index}`)),
    edges: edges.map(({ from, to }, index) => {
      const { points, x, y } = graph.edge(`n${from}`, `n${to}`, `e${index}`);
      return { points, label: x === undefined ? points[points.length >> 1] : { x, y } };
    }),
  };
}
