import type { Gate } from './gate-graph.js';
import type { Spend } from './work-limit.js';

export const NEVER = 0;
export const ALWAYS = 1;

/** Two node numbers below this, with an operation, fit in one exact float, which serves as a key. */
const MAX_NODES = 2 ** 25;
export const MAX_STEPS = 4_000_000;

/**
 * `and` and `or` read nodes as Boolean functions (a BDD). `without` reads them as families of sets (a ZDD), where
 * `NEVER` is the empty family and `ALWAYS` holds only the empty set.
 */
type Operation = Gate | 'without';
const operationCodes = { and: 0, or: 1, without: 2 };

/** Shared, ordered decision diagrams. A node is a number, greater than those of its two branches. */
export class DecisionDiagram {
  /** The variable that each node asks about. Lower levels are asked first. */
  readonly level = [Infinity, Infinity];
  /** Where to go when the variable has not occurred. */
  readonly low = [NEVER, ALWAYS];
  readonly high = [NEVER, ALWAYS];
  private readonly unique: Map<number, number>[] = [];
  private readonly results = new Map<number, number>();
  private readonly spend: Spend;

  constructor(spend: Spend) {
    this.spend = spend;
  }

  decision(level: number, low: number, high: number): number {
    return low === high ? low : this.node(level, low, high);
  }

  /** The sets of `low`, and those of `high` with the variable added. */
  family(level: number, low: number, high: number): number {
    return high === NEVER ? low : this.node(level, low, high);
  }

  /** Keeps a stack of its own, because a diagram is as deep as it has variables. */
  apply(operation: Operation, left: number, right: number): number {
    const onSets = operation === 'without';
    const values: number[] = [];
    const tasks = [{ a: left, b: right, split: false }];
    for (let task = tasks.pop(); task; task = tasks.pop()) {
      const { a, b } = task;
      const level = Math.min(this.level[a], this.level[b]);
      const key = (onSets || a < b ? a * MAX_NODES + b : b * MAX_NODES + a) * 3 + operationCodes[operation];
      if (task.split) {
        const high = values.pop()!;
        const low = values.pop()!;
        const result = onSets ? this.family(level, low, high) : this.decision(level, low, high);
        this.results.set(key, result);
        values.push(result);
        continue;
      }
      const known = shortcut(operation, a, b) ?? this.results.get(key);
      if (known !== undefined) {
        values.push(known);
        continue;
      }
      this.spend(1);
      task.split = true;
      tasks.push(
        task,
        { a: this.highAt(level, a, onSets), b: this.highAt(level, b, onSets), split: false },
        { a: this.lowAt(level, a), b: this.lowAt(level, b), split: false },
      );
    }
    return values[0];
  }

  /** The decisions that `root` leads to, itself included, each after its branches. */
  nodesUnder(root: number): number[] {
    const found = new Set([root]);
    for (const node of found) found.add(this.low[node]).add(this.high[node]);
    return [...found].filter((node) => node > ALWAYS).sort((a, b) => a - b);
  }

  private lowAt(level: number, node: number): number {
    return this.level[node] === level ? this.low[node] : node;
  }

  private highAt(level: number, node: number, onSets: boolean): number {
    if (this.level[node] === level) return this.high[node];
    return onSets ? NEVER : node;
  }

  private node(level: number, low: number, high: number): number {
    const nodes = (this.unique[level] ??= new Map());
    const key = low * MAX_NODES + high;
    let node = nodes.get(key);
    if (node === undefined) {
      nodes.set(key, (node = this.level.length));
      this.level.push(level);
      this.low.push(low);
      this.high.push(high);
    }
    return node;
  }
}

function shortcut(operation: Operation, a: number, b: number): number | undefined {
  if (operation === 'without') {
    if (a === NEVER || a === b) return NEVER;
    return b === NEVER ? a : undefined;
  }
  const [decisive, neutral] = operation === 'and' ? [NEVER, ALWAYS] : [ALWAYS, NEVER];
  if (a === decisive || b === decisive) return decisive;
  if (a === neutral || a === b) return b;
  return b === neutral ? a : undefined;
}
