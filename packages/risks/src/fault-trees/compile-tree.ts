import { ArithmeticFault } from '@weft-lang/model/arithmetic';
import { ALWAYS, DecisionDiagram, MAX_STEPS, NEVER } from './decision-diagram.js';
import { type Gate, type GateGraph, type GraphNode, inputsOf, walk } from './gate-graph.js';
import { TOO_ENTANGLED, workLimit } from './work-limit.js';

/** A module is a gate whose events occur nowhere outside it, so the gates above can treat it as one event. */
export interface CompiledTree<E> {
  diagram: DecisionDiagram;
  /** The event or module that each level of the diagram asks about. */
  variables: GraphNode<E>[];
  /** The diagram of each module, inner ones first. The top, if it is a gate, comes last. */
  modules: Map<GraphNode<E>, number>;
}

const BASE_STEPS = 400_000;
const STEPS_PER_NODE = 20;

/** The size of a diagram depends on the order of its variables, and no one order suits every tree. */
export function compileTree<E>(graph: GateGraph<E>): CompiledTree<E> {
  const modules = findModules(graph);
  try {
    return compileInOrder(graph, modules, (node) => [...inputsOf(node), ...graph.outputs.get(node)!]);
  } catch (fault) {
    if (!(fault instanceof ArithmeticFault)) throw fault;
    const weights = new Map<GraphNode<E>, number>();
    for (const node of graph.nodes) {
      const weight = inputsOf(node).reduce((sum, input) => sum + weights.get(input)!, 1);
      weights.set(node, modules.has(node) ? 1 : Math.min(weight, Number.MAX_SAFE_INTEGER));
    }
    return compileInOrder(graph, modules, (node) =>
      inputsOf(node).toSorted((a, b) => weights.get(b)! - weights.get(a)!),
    );
  }
}

/** A gate is a module if every visit to what lies under it falls within the first visit to the gate. */
function findModules<E>({ top, nodes }: GateGraph<E>): Set<GraphNode<E>> {
  const visits = new Map<GraphNode<E>, { entered: number; left: number; first: number; last: number }>();
  let clock = 0;
  walk(top, inputsOf, {
    arrive(node, first) {
      clock++;
      if (first) visits.set(node, { entered: clock, left: clock, first: clock, last: clock });
      else visits.get(node)!.last = clock;
    },
    leave(node) {
      visits.get(node)!.left = ++clock;
    },
  });
  const modules = new Set<GraphNode<E>>();
  for (const node of nodes) {
    const own = visits.get(node)!;
    const below = inputsOf(node).map((input) => visits.get(input)!);
    if ('gate' in node && below.every(({ first, last }) => first > own.entered && last < own.left)) modules.add(node);
    for (const { first, last } of below) {
      own.first = Math.min(own.first, first);
      own.last = Math.max(own.last, last);
    }
  }
  return modules;
}

/** Variables take the order in which a walk along `neighbours` meets them. */
function compileInOrder<E>(
  graph: GateGraph<E>,
  modules: Set<GraphNode<E>>,
  neighbours: (node: GraphNode<E>) => readonly GraphNode<E>[],
): CompiledTree<E> {
  const isVariable = (node: GraphNode<E>): boolean => 'event' in node || modules.has(node);
  const variables: GraphNode<E>[] = [];
  walk(graph.top, neighbours, { arrive: (node, first) => first && isVariable(node) && variables.push(node) });
  const levels = new Map(variables.map((node, level) => [node, level]));

  const steps = Math.min(BASE_STEPS + STEPS_PER_NODE * graph.nodes.length, MAX_STEPS);
  const diagram = new DecisionDiagram(workLimit(steps, TOO_ENTANGLED));
  const roots = new Map<GraphNode<E>, number>();
  for (const node of graph.nodes) {
    if (!('gate' in node)) continue;
    const ownLevels = node.inputs.filter(isVariable).map((input) => levels.get(input)!);
    const parts = node.inputs.filter((input) => !isVariable(input)).map((input) => roots.get(input)!);
    roots.set(node, combine(diagram, node.gate, [chain(diagram, node.gate, ownLevels), ...parts]));
  }
  return { diagram, variables, modules: new Map([...modules].map((node) => [node, roots.get(node)!])) };
}

function chain(diagram: DecisionDiagram, gate: Gate, levels: number[]): number {
  const fromLast = levels.sort((a, b) => b - a);
  return gate === 'and'
    ? fromLast.reduce((rest, level) => diagram.decision(level, NEVER, rest), ALWAYS)
    : fromLast.reduce((rest, level) => diagram.decision(level, rest, ALWAYS), NEVER);
}

/** In pairs, since adding one input at a time can rebuild the whole diagram for each. */
function combine(diagram: DecisionDiagram, gate: Gate, inputs: number[]): number {
  let parts = inputs.sort((a, b) => Math.sign(diagram.level[a] - diagram.level[b]) || 0);
  while (parts.length > 1) {
    const pairs: number[] = [];
    for (let i = 0; i < parts.length; i += 2) pairs.push(diagram.apply(gate, parts[i], parts[i + 1] ?? parts[i]));
    parts = pairs;
  }
  return parts[0];
}
