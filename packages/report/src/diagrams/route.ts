import type { Layout, Point, Shape, Size } from './layout.js';

export interface Box extends Point, Size {}

export interface Route {
  /** An SVG path. */
  path: string;
  tip: Point;
  /** The direction in which it arrives, in degrees. */
  angle: number;
}

export const round = (value: number): number => Math.round(value * 10) / 10;
export const at = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;

/** The most that the ends of two edges on one side of a node lie apart. */
const SPREAD = 24;

/**
 * Smooths the layout's waypoints. An edge runs straight through each rank of nodes or labels and bends only between
 * ranks, so it crosses no text but its own label.
 */
export function routeEdges(shape: Shape, layout: Layout, boxes: Box[]): Route[] {
  const [along, across, depth, breadth] =
    shape.direction === 'TB' ? (['y', 'x', 'height', 'width'] as const) : (['x', 'y', 'width', 'height'] as const);
  const point = (a: number, b: number): Point => (along === 'y' ? { x: b, y: a } : { x: a, y: b });

  const ranks = new Map<number, number>();
  const halfRank = (centre: Point): number => (ranks.get(Math.round(centre[along])) ?? 0) / 2;
  const widen = (centre: Point, size: Size): unknown =>
    ranks.set(Math.round(centre[along]), Math.max(halfRank(centre) * 2, size[depth]));
  shape.nodes.forEach((size, i) => widen(layout.nodes[i], size));
  shape.edges.forEach((size, i) => widen(layout.edges[i].label, size));

  const ways = shape.edges.map(({ from, to }, i) => ({
    stops: layout.edges[i].points.slice(1, -1),
    way: Math.sign(layout.nodes[to][along] - layout.nodes[from][along]),
  }));
  const sides = new Map<string, { edge: number; toward: number }[]>();
  const join = (node: number, side: number, edge: number, toward: Point): void => {
    const key = `${node} ${side}`;
    sides.set(key, [...(sides.get(key) ?? []), { edge, toward: toward[across] }]);
  };
  shape.edges.forEach(({ from, to }, i) => {
    join(from, ways[i].way, i, ways[i].stops[0]);
    join(to, -ways[i].way, i, ways[i].stops.at(-1)!);
  });
  const port = (node: number, side: number, edge: number): Point => {
    const box = boxes[node];
    const ends = sides.get(`${node} ${side}`)!.sort((a, b) => a.toward - b.toward);
    const step = Math.min(SPREAD, Math.max(box[breadth] - 12, 0) / ends.length);
    const offset = (ends.findIndex((end) => end.edge === edge) - (ends.length - 1) / 2) * step;
    return point(box[along] + (side * box[depth]) / 2, box[across] + offset);
  };

  return shape.edges.map(({ from, to }, i) => {
    const { stops, way } = ways[i];
    const [start, tip] = [port(from, way, i), port(to, -way, i)];
    let last = point(layout.nodes[from][along] + way * halfRank(layout.nodes[from]), start[across]);
    let path = `M${at(start)}L${at(last)}`;
    const pass = (entry: Point, exit: Point): void => {
      const middle = (last[along] + entry[along]) / 2;
      path += `C${at(point(middle, last[across]))} ${at(point(middle, entry[across]))} ${at(entry)}L${at(exit)}`;
      last = exit;
    };
    for (const stop of stops) {
      const half = way * halfRank(stop);
      pass(point(stop[along] - half, stop[across]), point(stop[along] + half, stop[across]));
    }
    // The last stretch is straight, to carry the arrowhead.
    pass(point(layout.nodes[to][along] - way * (halfRank(layout.nodes[to]) + 6), tip[across]), tip);
    return { path, tip, angle: (along === 'y' ? 90 : 0) + (way < 0 ? 180 : 0) };
  });
}

export const LOOP_WIDTH = 24;

/** From a node's right side back to it. */
export function routeLoop({ x, y, width }: Box): Route {
  const right = x + width / 2;
  const tip = { x: right - 2, y: y + 7 };
  return {
    path: `M${at({ x: right - 2, y: y - 7 })}c${LOOP_WIDTH + 6} -10 ${LOOP_WIDTH + 6} 24 0 14`,
    tip,
    angle: 195,
  };
}

/** From under a node of a tree to the top of its child, with square corners. */
export function routeBranch(parent: Box, child: Box, { points }: Layout['edges'][number]): string {
  return `M${at(parent)}V${round(points[1].y)}H${round(child.x)}V${round(child.y)}`;
}
