import { type ConnectionEnd, type Entity, formatValue, type Item, type Transition } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { type Markup, markup } from '../html/markup.js';
import { plainTitle } from '../outline.js';
import type { Scene } from '../scene.js';
import type { Diagram, DiagramEdge, DiagramNode } from './diagram.js';
import { draw } from './draw.js';
import { faultTreeDiagram } from './fault-tree.js';

/** The diagrams of what an item holds: its parts, its modes and its causes. */
export function figuresOf(scene: Scene, item: Item): Markup[] {
  if (!item.fact.members && !item.fact.ownMembers) return [];
  return [partsDiagram(scene, item), modesDiagram(scene, item), faultTreeDiagram(scene, item)].flatMap((diagram) =>
    diagram ? markup`<figure>${draw(diagram, scene.layouts)}<figcaption>${diagram.label}</figcaption></figure>` : [],
  );
}

/** Without connections, the parts are drawn around their whole. */
function partsDiagram(scene: Scene, component: Item): Diagram | undefined {
  const { project } = scene;
  const connections = project.connections(component).flatMap(({ from, to }) => (from && to ? { from, to } : []));
  const parts = project.featuresOf(component, 'part');
  if (parts.length === 0 && connections.length === 0) return undefined;
  const nodes: DiagramNode[] = [];
  const indices = new Map<Entity, number>();
  for (const part of parts) {
    const type = project.componentOf(part);
    const count = part.fact.count && ` × ${part.file.excerpt(part.fact.count)}`;
    const href = type && scene.href(type);
    indices.set(part, nodes.push({ shape: 'box', name: part.name + (count ?? ''), caption: type?.id, href }) - 1);
  }
  if (connections.length === 0) {
    const edges = nodes.map((_, from) => ({ from, to: nodes.length, label: 'part of' }));
    nodes.push({ shape: 'box', name: component.name, caption: plainTitle(project, component), style: 'focus' });
    return { label: `Parts of ${component.id}`, direction: 'RL', nodes, edges };
  }
  for (const port of project.featuresOf(component, 'port')) {
    indices.set(port, nodes.push({ shape: 'pill', name: port.name, note: port.fact.direction, style: 'outside' }) - 1);
  }
  const indexOf = ({ part, port }: ConnectionEnd): number => indices.get(part ?? port)!;
  const edges = connections.map(({ from, to }) => ({
    from: indexOf(from),
    to: indexOf(to),
    label: from.port.name === to.port.name ? from.port.name : `${from.port.name} → ${to.port.name}`,
  }));
  return { label: `Parts and connections of ${component.id}`, direction: 'TB', nodes, edges: merged(edges) };
}

/** Edges between the same two nodes become one, with a line of the label for each. */
function merged(edges: DiagramEdge[], separator = '\n'): DiagramEdge[] {
  return [...groupBy(edges, ({ from, to }) => `${from} ${to}`).values()].map((group) => ({
    ...group[0],
    label: group.map(({ label }) => label).join(separator),
  }));
}

export function triggerOf({ fact, after, writtenIn }: Transition): string[] {
  const { file } = writtenIn;
  return [
    fact.on && `on ${fact.on.text}`,
    fact.after && `after ${after === undefined ? file.excerpt(fact.after) : formatValue(after)}`,
    fact.when && `when ${file.excerpt(fact.when)}`,
  ].flatMap((words) => words ?? []);
}

function modesDiagram({ project }: Scene, component: Item): Diagram | undefined {
  const machine = project.modeMachine(component);
  if (!machine?.modes.length) return undefined;
  const indices = new Map(machine.modes.map((mode, index) => [mode, index + 1]));
  const edges = [
    ...machine.initial.map((mode) => ({ from: 0, to: indices.get(mode)!, label: '' })),
    ...machine.transitions.map((transition) => ({
      from: indices.get(transition.from)!,
      to: indices.get(transition.to)!,
      label: triggerOf(transition).join('\n'),
    })),
  ];
  const modes = machine.modes.map(({ name }): DiagramNode => ({ shape: 'pill', name }));
  const nodes: DiagramNode[] = [{ shape: 'start' }, ...modes];
  return { label: `Modes of ${component.id}`, direction: 'TB', nodes, edges: merged(edges, '\nor ') };
}
