import { SIGNS } from '../html/marks.js';
import { type Content, type Markup, markup } from '../html/markup.js';
import { scrolling } from '../html/table.js';
import type { Diagram, DiagramEdge, DiagramNode } from './diagram.js';
import { type Layouts, layOut, type Point, type Shape, type Size } from './layout.js';
import { LINE_HEIGHT, widthOf, wrap } from './measure.js';
import { at, LOOP_WIDTH, round, type Route, routeBranch, routeEdges, routeLoop } from './route.js';

interface Label extends Size {
  lines: { text: string; style: string }[];
}

const PADDING = 10;
const MOST_LINES = 12;
const BOLD = 1.08;
/** A diagram shrinks this far to fit the page, and then scrolls. */
const LEAST_SCALE = 0.72;

/** Sizes come in steps, so that diagrams which differ only in their words share a layout. */
const stepped = (width: number): number => Math.ceil(width / 16) * 16;

export function draw(diagram: Diagram, layouts: Layouts): Markup {
  const nodes = diagram.nodes.map(nodeLabel);
  const edges = diagram.edges.filter(({ from, to }) => from !== to);
  const labels = edges.map(edgeLabel);
  // Dagre routes loops badly, so a node is laid out with room for its loop beside it.
  const loops = new Map(diagram.edges.flatMap((edge) => (edge.from === edge.to ? [[edge.from, edgeLabel(edge)]] : [])));
  const extra = (node: number): number => (loops.has(node) ? LOOP_WIDTH + loops.get(node)!.width : 0);
  const shape: Shape = {
    direction: diagram.direction,
    tree: diagram.tree,
    nodes: nodes.map(({ width, height }, i) => ({
      width: width + extra(i),
      height: Math.max(height, loops.get(i)?.height ?? 0),
    })),
    edges: edges.map(({ from, to }, i) => ({ from, to, width: labels[i].width, height: labels[i].height })),
  };
  const layout = layOut(shape, layouts);
  if (!layout) return markup`<p class="quiet">${diagram.label}: too large or too tangled to draw.</p>`;

  const boxes = nodes.map((size, i) => ({ ...size, x: layout.nodes[i].x - extra(i) / 2, y: layout.nodes[i].y }));
  const lines = diagram.tree
    ? edges.map(
        ({ from, to }, i) => markup`<path class="edge" d="${routeBranch(boxes[from], boxes[to], layout.edges[i])}"/>`,
      )
    : routeEdges(shape, layout, boxes).map((route, i) => drawArrow(route, edges[i].dashed));
  const looping = [...loops].map(([i, label]) => [
    drawArrow(routeLoop(boxes[i])),
    drawLines(label, { x: boxes[i].x + boxes[i].width / 2 + LOOP_WIDTH + label.width / 2, y: boxes[i].y }),
  ]);
  const [width, height] = [Math.ceil(layout.width), Math.ceil(layout.height)];
  const bounds = `width:${width}px;min-width:${Math.round(width * LEAST_SCALE)}px`;
  return scrolling(
    diagram.label,
    markup`<svg class="diagram" viewBox="0 0 ${width} ${height}" style="${bounds}">
      ${lines}${looping}
      ${labels.map((label, i) => drawEdgeLabel(label, layout.edges[i].label))}
      ${diagram.nodes.map((node, i) => drawNode(node, nodes[i], boxes[i]))}
    </svg>`,
  );
}

function nodeLabel({ shape, name = '', caption = '', note = '', tone }: DiagramNode): Label {
  if (shape === 'start') return { width: 12, height: 12, lines: [] };
  if (shape in GATES) return { width: 44, height: 40, lines: [] };
  const names = wrap(tone ? `${SIGNS[tone]} ${name}` : name, 190, 2);
  const nameWidth = Math.max(0, ...names.map(widthOf)) * BOLD;
  const room = Math.max(nameWidth, 124);
  const rest = [
    ...wrap(caption, room, 2).map((text) => ({ text, style: '' })),
    ...wrap(note, room, 1).map((text) => ({ text, style: 'note' })),
  ];
  const least = shape === 'box' ? room : name ? 92 : 48;
  const width = stepped(Math.max(least, nameWidth, ...rest.map(({ text }) => widthOf(text))) + 2 * PADDING);
  const lines = [...names.map((text) => ({ text, style: 'name' })), ...rest];
  return { width, height: lines.length * LINE_HEIGHT + 14, lines };
}

function edgeLabel({ label = '' }: DiagramEdge): Label {
  const lines = label.split('\n').flatMap((line) => wrap(line, 190, 3));
  if (lines.length > MOST_LINES) lines.splice(MOST_LINES - 1, lines.length, '…');
  return {
    width: stepped(Math.max(0, ...lines.map(widthOf)) * 0.92),
    height: lines.length * LINE_HEIGHT,
    lines: lines.map((text) => ({ text, style: 'note' })),
  };
}

function drawLines({ lines }: Label, { x, y }: Point): Content {
  const top = y - ((lines.length - 1) * LINE_HEIGHT) / 2 + 4;
  return lines.map(
    ({ text, style }, i) =>
      markup`<text class="${style}" x="${round(x)}" y="${round(top + i * LINE_HEIGHT)}">${text}</text>`,
  );
}

function drawBox({ width, height }: Size, { x, y }: Point, radius: number): Markup {
  const corner = markup`x="${round(x - width / 2)}" y="${round(y - height / 2)}"`;
  return markup`<rect ${corner} width="${round(width)}" height="${height}" rx="${radius}"/>`;
}

const GATES = {
  and: 'M-22 20V2a22 22 0 0 1 44 0V20Z',
  or: 'M-22 20Q-24-8 0-20Q24-8 22 20Q0 8-22 20Z',
  not: 'M-22 20V-4L0-12L22-4V20ZM0-12a4 4 0 0 1 0-8a4 4 0 0 1 0 8Z',
};

function drawNode(node: DiagramNode, label: Label, centre: Point): Markup {
  const { shape, tone, style, href } = node;
  if (shape === 'start') return markup`<circle class="start" cx="${round(centre.x)}" cy="${round(centre.y)}" r="6"/>`;
  if (shape === 'and' || shape === 'or' || shape === 'not') {
    return markup`<g class="node gate" transform="translate(${at(centre)})">
      <path d="${GATES[shape]}"/><text class="note" y="8">${node.name ?? shape.toUpperCase()}</text>
    </g>`;
  }
  const whole = [node.name, node.caption, node.note, tone].filter(Boolean).join(', ');
  const box = drawBox(label, centre, shape === 'pill' ? 14 : 4);
  const content = markup`<title>${whole}</title>${box}${drawLines(label, centre)}`;
  const classes = ['node', tone, style].filter(Boolean).join(' ');
  return href
    ? markup`<a class="${classes}" href="${href}">${content}</a>`
    : markup`<g class="${classes}">${content}</g>`;
}

function drawEdgeLabel(label: Label, centre: Point): Content {
  if (label.lines.length === 0) return undefined;
  const width = Math.max(...label.lines.map(({ text }) => widthOf(text))) * 0.92;
  return markup`<g class="label">${drawBox({ ...label, width }, centre, 3)}${drawLines(label, centre)}</g>`;
}

function drawArrow({ path, tip, angle }: Route, dashed?: boolean): Markup {
  return markup`<path class="edge${dashed && ' dashed'}" d="${path}"/>
    <path class="arrow" d="M0 0l-7 3.2v-6.4Z" transform="translate(${at(tip)}) rotate(${angle})"/>`;
}
