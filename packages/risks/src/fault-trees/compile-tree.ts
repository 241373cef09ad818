import type { FaultTree } from '@weft-lang/model';
import { ArithmeticFault } from '@weft-lang/model/arithmetic';
import { buildDiagram, type Built } from './build-diagram.js';
import { type Circuit, circuitOf, FALSE, type Gate, nodeOf, type Signal, TRUE } from './circuit.js';
import { findModules } from './modules.js';
import { simplified } from './simplify.js';
import { bottomUp } from './walk.js';
import { FULL_EFFORT } from './work-limit.js';

export const NEVER = 0;
export const ALWAYS = 1;

/**
 * The decisions that tell whether a module occurs. Decisions 0 and 1 are `NEVER` and `ALWAYS`, and each other comes
 * after those that it leads to.
 */
export interface Module {
  /** What each level asks about: an index into the events, continued through the modules. */
  variables: number[];
  level: Int32Array;
  /** Where to go when the variable has not occurred. */
  low: Int32Array;
  high: Int32Array;
  root: number;
}

export interface CompiledTree<E> {
  /** In the order of their first appearance. */
  events: E[];
  /** Inner ones first, and the top last. No inner one occurs while none of its events does. */
  modules: Module[];
}

const TOO_ENTANGLED = 'This fault tree is too large to analyse: too many of its branches share failures';

export function compileTree<E>(tree: FaultTree<E>, effort = FULL_EFFORT): CompiledTree<E> {
  const { circuit, events } = circuitOf(tree);
  return { events, modules: compileCircuit(circuit, effort) };
}

/** The last few hard circuits, so that an edit of a title or a figure does not build their diagrams again. */
const recent = new Map<string, Module[] | undefined>();
const MOST_RECENT = 16;
const WORTH_KEEPING = 20_000;

export function compileCircuit(circuit: Circuit, effort: number): Module[] {
  const key = JSON.stringify([effort, circuit.top, circuit.gates.map(({ least, inputs }) => [least, inputs])]);
  const allowance = { steps: effort };
  const modules = recent.has(key) ? recent.get(key) : modulesOf(simplified(circuit), allowance);
  if (recent.delete(key) || effort - allowance.steps > WORTH_KEEPING) recent.set(key, modules);
  if (recent.size > MOST_RECENT) recent.delete(recent.keys().next().value!);
  if (!modules) throw new ArithmeticFault('limit-exceeded', TOO_ENTANGLED);
  return modules;
}

function modulesOf(circuit: Circuit, allowance: { steps: number }): Module[] | undefined {
  const { gates, eventCount, top } = circuit;
  if (nodeOf(top) === 0) return [constant(top === TRUE ? ALWAYS : NEVER)];
  const isModule = findModules(circuit);
  const modules: Module[] = [];
  /** The variable that stands for an event or a module, negated if the module occurs while none of its events does. */
  const standIns = Int32Array.from(gates, (_, node) => 2 * (node - 1));
  for (const head of circuit.used()) {
    const isTop = head === nodeOf(top);
    if (!isModule[head] || (head <= eventCount && !isTop)) continue;
    const isVariable = (node: number): boolean => node <= eventCount || (isModule[node] === 1 && node !== head);
    const inputsOf = (node: number): Signal[] => (isVariable(node) ? [] : gates[node].inputs);
    const nodes = bottomUp(head, (node) => inputsOf(node).map(nodeOf));
    const places = new Map(nodes.map((node, place) => [node, place]));
    const local = (input: Signal): Signal => 2 * places.get(nodeOf(input))! + ((input ^ standIns[nodeOf(input)]) & 1);
    const own = nodes.map((node): Gate => ({ least: gates[node].least, inputs: inputsOf(node).map(local) }));
    const built = buildDiagram(own, allowance);
    if (!built) return undefined;
    const negated = isTop ? top & 1 : Number(occursAtRest(built));
    const variables = built.variables.map((place) => standIns[nodes[place]] >> 1);
    standIns[head] = 2 * (eventCount + modules.length) + negated;
    modules.push({ variables, ...decisionsOf(built, built.root ^ negated) });
  }
  return modules;
}

function constant(root: number): Module {
  const none = new Int32Array(2);
  return { variables: [], level: none, low: none, high: none, root };
}

function occursAtRest({ diagram, root }: Built): boolean {
  let edge = root;
  while (edge > FALSE) edge = diagram.low(edge);
  return edge === TRUE;
}

/** Copies what the root leads to, without negated edges, and leaves all that was made on the way behind. */
function decisionsOf({ diagram }: Built, root: Signal): Omit<Module, 'variables'> {
  const places = new Int32Array(Math.max(root, FALSE) + 1);
  let count = 2;
  places[root] = 1;
  for (let edge = root; edge > FALSE; edge--) {
    if (places[edge] === 0) continue;
    places[diagram.low(edge)] = places[diagram.high(edge)] = 1;
    count++;
  }
  const [level, low, high] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  places[TRUE] = ALWAYS;
  places[FALSE] = NEVER;
  for (let edge = FALSE + 1, place = 2; edge <= root; edge++) {
    if (places[edge] === 0) continue;
    level[place] = diagram.level(edge);
    low[place] = places[diagram.low(edge)];
    high[place] = places[diagram.high(edge)];
    places[edge] = place++;
  }
  return { level, low, high, root: places[root] };
}

/** Whether any combination of events brings the top about. */
export function canOccur(modules: readonly Module[], eventCount: number): boolean {
  const possible = new Array<boolean>(eventCount).fill(true);
  for (const { variables, level, low, high, root } of modules) {
    const reaches = [false, true];
    for (let at = 2; at < level.length; at++)
      reaches[at] = reaches[low[at]] || (reaches[high[at]] && possible[variables[level[at]]]);
    possible.push(reaches[root]);
  }
  return possible.at(-1)!;
}
