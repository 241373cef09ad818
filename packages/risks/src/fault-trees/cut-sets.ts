import type { FaultTree } from '@weft-lang/model';
import { type CompiledTree, compileTree } from './compile-tree.js';
import { ALWAYS, DecisionDiagram, MAX_STEPS, NEVER } from './decision-diagram.js';
import { type EventNode, gateGraph, type GraphNode } from './gate-graph.js';
import { workLimit } from './work-limit.js';

const MAX_CUT_SETS = 100_000;
const TOO_MANY = 'This fault tree has too many minimal cut sets to list';

/** Shares its tail, so that the branches of a search need no copies. */
type List<T> = { head: T; tail: List<T> } | undefined;

/**
 * The smallest combinations of events that bring the top event about. Shorter sets come first; otherwise sets and
 * their events follow the order in which events first appear in the tree.
 */
export function minimalCutSets<E>(tree: FaultTree<E>): E[][] {
  const graph = gateGraph(tree);
  if ('event' in graph.top) return [[graph.top.event]];
  const compiled = compileTree(graph);
  const sets = new DecisionDiagram(workLimit(MAX_STEPS / 4, TOO_MANY));
  const families = new Map<GraphNode<E>, number>();
  for (const [module, root] of compiled.modules) families.set(module, minimalFamily(compiled.diagram, root, sets));
  return listSets(compiled, sets, families, families.get(graph.top)!)
    .map((set) => set.sort((a, b) => a.id - b.id))
    .sort(compareSets)
    .map((set) => set.map(({ event }) => event));
}

/** With no `not` gate, a variable belongs in exactly those minimal sets of its high branch that its low branch lacks. */
function minimalFamily(diagram: DecisionDiagram, root: number, sets: DecisionDiagram): number {
  const families = new Map([NEVER, ALWAYS].map((end) => [end, end]));
  for (const node of diagram.nodesUnder(root)) {
    const low = families.get(diagram.low[node])!;
    const high = sets.apply('without', families.get(diagram.high[node])!, low);
    families.set(node, sets.family(diagram.level[node], low, high));
  }
  return families.get(root)!;
}

/** Where a set holds a module, each of the module's own sets takes its place in turn. */
function listSets<E>(
  { variables }: CompiledTree<E>,
  sets: DecisionDiagram,
  families: Map<GraphNode<E>, number>,
  top: number,
): EventNode<E>[][] {
  const spend = workLimit(MAX_STEPS, TOO_MANY);
  const countSet = workLimit(MAX_CUT_SETS, TOO_MANY);
  const found: EventNode<E>[][] = [];
  const searches: { node: number; later?: List<number>; chosen?: List<EventNode<E>> }[] = [{ node: top }];
  for (let search = searches.pop(); search; search = searches.pop()) {
    spend(1);
    const { node, later, chosen } = search;
    if (node > ALWAYS) {
      const variable = variables[sets.level[node]];
      searches.push(
        { node: sets.low[node], later, chosen },
        'event' in variable
          ? { node: sets.high[node], later, chosen: { head: variable, tail: chosen } }
          : { node: families.get(variable)!, later: { head: sets.high[node], tail: later }, chosen },
      );
    } else if (node === ALWAYS && later) {
      searches.push({ node: later.head, later: later.tail, chosen });
    } else if (node === ALWAYS) {
      const set: EventNode<E>[] = [];
      for (let rest = chosen; rest; rest = rest.tail) set.push(rest.head);
      spend(set.length);
      countSet(1);
      found.push(set);
    }
  }
  return found;
}

function compareSets<E>(a: EventNode<E>[], b: EventNode<E>[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const index = a.findIndex((event, i) => event !== b[i]);
  return index < 0 ? 0 : a[index].id - b[index].id;
}
