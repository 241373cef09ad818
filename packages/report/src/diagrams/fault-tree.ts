import { type FaultTree, formatValue, type Item, type Value } from '@weft-lang/model';
import { plainTitle } from '../outline.js';
import type { Scene } from '../scene.js';
import type { Diagram, DiagramEdge, DiagramNode } from './diagram.js';

type Tree = FaultTree<Item>;
type Gate = Extract<Tree, { gate: string }>;

/** Named gates are opened, from the top down, while the drawing stays about this small. */
const MOST_NODES = 60;

/**
 * A named gate is a box above its gate. It is drawn in full once, and as a dashed box wherever else it is used.
 * A gate's own drawing shows only its own lines, since the hazard's has the rest.
 */
export function faultTreeDiagram(scene: Scene, item: Item): Diagram | undefined {
  const { project } = scene;
  const analysis = project.faultTree(item);
  if (!analysis) return undefined;
  const { tree } = analysis;
  const isGate = project.isA(item, 'failure');
  const toOpen = isGate ? new Set<Gate>() : gatesToOpen(tree);
  const box = (shown: Item, probability: Value | undefined): DiagramNode => ({
    shape: 'box',
    name: shown.id,
    caption: plainTitle(project, shown),
    note: probability ? `p = ${formatValue(probability)}` : undefined,
  });
  const nodes: DiagramNode[] = [
    { ...box(item, isGate ? analysis.probabilityOf(item) : analysis.probability), style: 'focus' },
  ];
  const edges: DiagramEdge[] = [];
  const hang = (node: DiagramNode, from: number): number => {
    edges.push({ from, to: nodes.length });
    return nodes.push(node) - 1;
  };
  const open = (gate: Gate, from: number): void => {
    const symbol = symbolOf(gate);
    const at = symbol ? hang(symbol, from) : from;
    for (const input of gate.inputs) add(input, at);
  };
  const add = (part: Tree, from: number): void => {
    const failure = 'gate' in part ? part.named : part.event;
    if (!failure) return open(part as Gate, from);
    const opens = 'gate' in part && toOpen.delete(part);
    const style = 'gate' in part && !opens ? 'outside' : undefined;
    const at = hang({ ...box(failure, analysis.probabilityOf(failure)), href: scene.href(failure), style }, from);
    if (opens) open(part, at);
  };
  if (isGate) open(tree as Gate, 0);
  else add(tree, 0);
  return { label: `Fault tree of ${item.id}`, direction: 'TB', tree: true, nodes, edges };
}

function symbolOf({ gate, inputs, atLeast, negated }: Gate): DiagramNode | undefined {
  if (negated) return { shape: 'not' };
  if (atLeast !== undefined) return { shape: 'or', name: `${atLeast}/${inputs.length}` };
  return inputs.length > 1 ? { shape: gate } : undefined;
}

function gatesToOpen(top: Tree): Set<Gate> {
  const opened = new Set<Gate>();
  const found = new Set<Gate>();
  const sizeOf = (part: Tree, below: Gate[]): number => {
    if ('event' in part) return 1;
    if (!part.named) return part.inputs.reduce((sum, input) => sum + sizeOf(input, below), 1);
    below.push(part);
    return 1;
  };
  const first: Gate[] = [];
  let size = sizeOf(top, first);
  for (const gate of first) found.add(gate);
  for (const gate of found) {
    const below: Gate[] = [];
    const more = sizeOf({ ...gate, named: undefined }, below);
    if (size + more > MOST_NODES) continue;
    size += more;
    opened.add(gate);
    for (const inner of below) found.add(inner);
  }
  return opened;
}
