import { ALWAYS, NEVER } from './compile-tree.js';
import type { Spend } from './work-limit.js';

/** Two numbers below this fit in one exact float, which serves as a key. */
const MOST_NODES = 2 ** 26;

/**
 * Families of sets, in which no set holds another, as a zero-suppressed decision diagram. `NEVER` is the empty family,
 * and `ALWAYS` holds only the empty set.
 */
export class Families {
  readonly level = [Infinity, Infinity];
  /** The sets without the variable. */
  readonly low = [NEVER, ALWAYS];
  /** What the sets with the variable have besides. */
  readonly high = [NEVER, ALWAYS];
  private readonly unique: Map<number, number>[] = [];
  private readonly results = new Map<number, number>();

  constructor(private readonly spend: Spend) {}

  family(level: number, low: number, high: number): number {
    if (high === NEVER) return low;
    const nodes = (this.unique[level] ??= new Map());
    const key = low * MOST_NODES + high;
    if (!nodes.has(key)) {
      nodes.set(key, this.level.push(level) - 1);
      this.low.push(low);
      this.high.push(high);
    }
    return nodes.get(key)!;
  }

  /** The sets of `family` that hold no set of `smaller`. Keeps a stack of its own, as deep as there are variables. */
  without(family: number, smaller: number): number {
    let result = this.known(family, smaller);
    const pending = result === undefined ? [this.pruned(family, smaller)] : [];
    while (pending.length > 0) {
      const { done, value } = pending[pending.length - 1].next(result!);
      result = done ? value : this.known(...value);
      if (done) pending.pop();
      else if (result === undefined) pending.push(this.pruned(...value));
    }
    return result!;
  }

  private known(family: number, smaller: number): number | undefined {
    if (family === NEVER || smaller === ALWAYS || family === smaller) return NEVER;
    return smaller === NEVER || family === ALWAYS ? family : this.results.get(family * MOST_NODES + smaller);
  }

  /** Yields each pair for which it needs `without`. */
  private *pruned(family: number, smaller: number): Generator<[number, number], number, number> {
    const { level, low, high } = this;
    this.spend(1);
    let result: number;
    if (level[smaller] < level[family]) result = yield [family, low[smaller]];
    else {
      const isShared = level[smaller] === level[family];
      const rest = isShared ? low[smaller] : smaller;
      const kept = isShared ? yield [high[family], high[smaller]] : high[family];
      result = this.family(level[family], yield [low[family], rest], yield [kept, rest]);
    }
    this.results.set(family * MOST_NODES + smaller, result);
    return result;
  }
}
