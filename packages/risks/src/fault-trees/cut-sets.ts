import { ALWAYS, type CompiledTree, type Module, NEVER } from './compile-tree.js';
import { Families } from './families.js';
import { FULL_EFFORT, workLimit } from './work-limit.js';

const MAX_CUT_SETS = 100_000;
const TOO_MANY = 'This fault tree has too many minimal cut sets to list';

/** Shares its tail, so that the branches of a search need no copies. */
type List<T> = { head: T; tail: List<T> } | undefined;

/** A family of the sets of one module. */
interface Place {
  module: number;
  node: number;
}

/**
 * The smallest combinations of events that bring the top event about while no other event occurs. Shorter sets come
 * first; otherwise sets and their events follow the order in which events first appear in the tree.
 */
export function minimalCutSets<E>(tree: CompiledTree<E>, effort = FULL_EFFORT): E[][] {
  // A step here takes many times as long as one of a decision diagram.
  const sets = new Families(workLimit(effort / 10, TOO_MANY));
  const families = tree.modules.map((module) => minimalFamily(module, sets));
  return listSets(tree, sets, families, effort)
    .map((set) => set.sort((a, b) => a - b))
    .sort(compareSets)
    .map((set) => set.map((index) => tree.events[index]));
}

/** A variable belongs in those minimal sets of its high branch that hold no set of its low branch. */
function minimalFamily({ level, low, high, root }: Module, sets: Families): number {
  const families = [NEVER, ALWAYS];
  for (let at = 2; at < level.length; at++)
    families.push(sets.family(level[at], families[low[at]], sets.without(families[high[at]], families[low[at]])));
  return families[root];
}

/** Where a set holds a module, each of the module's own sets takes its place in turn. */
function listSets<E>(
  { events, modules }: CompiledTree<E>,
  sets: Families,
  roots: number[],
  effort: number,
): number[][] {
  const spend = workLimit(effort / 3, TOO_MANY);
  const countSet = workLimit(MAX_CUT_SETS, TOO_MANY);
  const found: number[][] = [];
  const whole = (module: number): Place => ({ module, node: roots[module] });
  const searches: { at: Place; later?: List<Place>; chosen?: List<number> }[] = [{ at: whole(modules.length - 1) }];
  for (let search = searches.pop(); search; search = searches.pop()) {
    spend(1);
    const { at, later, chosen } = search;
    const { module, node } = at;
    if (node > ALWAYS) {
      const variable = modules[module].variables[sets.level[node]];
      const rest = { module, node: sets.high[node] };
      searches.push(
        { at: { module, node: sets.low[node] }, later, chosen },
        variable < events.length
          ? { at: rest, later, chosen: { head: variable, tail: chosen } }
          : { at: whole(variable - events.length), later: { head: rest, tail: later }, chosen },
      );
    } else if (node === ALWAYS && later) {
      searches.push({ at: later.head, later: later.tail, chosen });
    } else if (node === ALWAYS) {
      const set: number[] = [];
      for (let rest = chosen; rest; rest = rest.tail) set.push(rest.head);
      spend(set.length);
      countSet(1);
      found.push(set);
    }
  }
  return found;
}

function compareSets(a: number[], b: number[]): number {
  if (a.length !== b.length) return a.length - b.length;
  const index = a.findIndex((event, i) => event !== b[i]);
  return index < 0 ? 0 : a[index] - b[index];
}
