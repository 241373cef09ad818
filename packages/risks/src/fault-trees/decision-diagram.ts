import { FALSE, not, type Signal, TRUE } from './circuit.js';

/** What `and` gives when it has used the steps that it was allowed. */
export const UNFINISHED = -1;

const LAST_LEVEL = 0x7fffffff;

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}

/**
 * Shared, ordered binary decision diagrams, in typed arrays. An edge is a `Signal`, so negation costs nothing.
 * No `high` edge is negated, which leaves one way to write each function.
 */
export class DecisionDiagram {
  /** How many pairs of nodes `and` has had to work out. */
  steps = 0;
  /** `and` gives up here. What it has found so far is kept, so it can be asked again with a higher limit. */
  limit = 0;
  /** Four numbers for each node: its level, its low and high edges, and the next node in its bucket. */
  private nodes = new Int32Array(4 * 16);
  private count = 1;
  private buckets = new Int32Array(16);
  /** Three numbers for each result: two operands and their `and`. A newer result replaces an older one. */
  private results = new Int32Array(3 * 16);
  private resultMask = 15;
  /** Four numbers for each unfinished pair: its operands, their level, and the result of the low branch. */
  private readonly stack: Int32Array;

  constructor(levels: number) {
    this.nodes[0] = LAST_LEVEL;
    this.stack = new Int32Array(4 * (levels + 1));
  }

  /** The variable that an edge asks about. Lower levels are asked first. */
  level(edge: Signal): number {
    return this.nodes[(edge >> 1) * 4];
  }

  /** Where to go when the variable has not occurred. */
  low(edge: Signal): Signal {
    return this.nodes[(edge >> 1) * 4 + 1] ^ (edge & 1);
  }

  high(edge: Signal): Signal {
    return this.nodes[(edge >> 1) * 4 + 2] ^ (edge & 1);
  }

  variable(level: number): Signal {
    return this.decision(level, FALSE, TRUE);
  }

  /** Keeps a stack of its own, because a diagram is as deep as it has variables. */
  and(left: Signal, right: Signal): Signal {
    const { stack } = this;
    let [a, b, depth] = [left, right, 0];
    for (;;) {
      if (a > b) {
        const larger = a;
        a = b;
        b = larger;
      }
      let result = this.known(a, b);
      if (result === UNFINISHED) {
        if (this.steps >= this.limit) return UNFINISHED;
        this.steps++;
        const level = Math.min(this.level(a), this.level(b));
        stack[depth] = a;
        stack[depth + 1] = b;
        stack[depth + 2] = level;
        stack[depth + 3] = UNFINISHED;
        depth += 4;
        if (this.level(a) === level) a = this.low(a);
        if (this.level(b) === level) b = this.low(b);
        continue;
      }
      for (; depth > 0 && stack[depth - 1] !== UNFINISHED; depth -= 4) {
        result = this.decision(stack[depth - 2], stack[depth - 1], result);
        this.remember(stack[depth - 4], stack[depth - 3], result);
      }
      if (depth === 0) return result;
      stack[depth - 1] = result;
      a = stack[depth - 4];
      b = stack[depth - 3];
      if (this.level(a) === stack[depth - 2]) a = this.high(a);
      if (this.level(b) === stack[depth - 2]) b = this.high(b);
    }
  }

  /** For `a <= b`. */
  private known(a: Signal, b: Signal): Signal {
    if (a === TRUE || a === b) return b;
    if (a === FALSE || a === not(b)) return FALSE;
    const { results } = this;
    const at = 3 * (hash(a, b, 0) & this.resultMask);
    return results[at] === a && results[at + 1] === b ? results[at + 2] : UNFINISHED;
  }

  private remember(a: Signal, b: Signal, result: Signal): void {
    const { results } = this;
    const at = 3 * (hash(a, b, 0) & this.resultMask);
    results[at] = a;
    results[at + 1] = b;
    results[at + 2] = result;
  }

  private decision(level: number, whenLow: Signal, whenHigh: Signal): Signal {
    if (whenLow === whenHigh) return whenLow;
    if (this.count === this.buckets.length) this.grow();
    const { nodes, buckets } = this;
    const negated = whenHigh & 1;
    const low = whenLow ^ negated;
    const high = whenHigh ^ negated;
    const bucket = hash(low, high, level) & (buckets.length - 1);
    for (let at = buckets[bucket]; at !== 0; at = nodes[at + 3])
      if (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === level) return (at >> 1) | negated;
    const at = 4 * this.count++;
    nodes[at] = level;
    nodes[at + 1] = low;
    nodes[at + 2] = high;
    nodes[at + 3] = buckets[bucket];
    buckets[bucket] = at;
    return (at >> 1) | negated;
  }

  private grow(): void {
    const capacity = this.count * (this.count < 2 ** 20 ? 4 : 2);
    const [nodes, buckets] = [new Int32Array(4 * capacity), new Int32Array(capacity)];
    nodes.set(this.nodes);
    for (let at = 4; at < 4 * this.count; at += 4) {
      const bucket = hash(nodes[at + 1], nodes[at + 2], nodes[at]) & (capacity - 1);
      nodes[at + 3] = buckets[bucket];
      buckets[bucket] = at;
    }
    this.nodes = nodes;
    this.buckets = buckets;
    if (capacity > 2 ** 20) return;
    const { results } = this;
    this.results = new Int32Array(3 * capacity);
    this.resultMask = capacity - 1;
    for (let at = 0; at < results.length; at += 3)
      if (results[at] !== TRUE) this.remember(results[at], results[at + 1], results[at + 2]);
  }
}
