import type { Spend } from '@weft-lang/model';
import { type Clause, FALSE, type Literal, opposite, tidied, TRUE } from './literal.js';

/** Up to so many alternatives exclude each other pair by pair. More would take too many clauses. */
const MOST_PAIRED = 40;
const LONGEST_CLAUSE = 64;

/** A growing list of clauses. Each variable that a gate adds is fixed by its inputs, so it adds no solutions. */
export class Gates {
  readonly clauses: Clause[] = [[TRUE]];
  variables = 1;
  private readonly disjunctions = new Map<string, Literal>();

  constructor(public spend: Spend) {}

  fresh(): Literal {
    return 2 * this.variables++;
  }

  protected add(clause: Clause): void {
    this.spend(20 + clause.length);
    const literals = tidied(clause);
    if (!literals) return;
    if (literals.length <= LONGEST_CLAUSE) return void this.clauses.push(literals);
    const size = LONGEST_CLAUSE / 4;
    const starts = Array.from({ length: Math.ceil(literals.length / size) }, (_, at) => at * size);
    this.add(starts.map((start) => this.anyOf(literals.slice(start, start + size))));
  }

  protected requireCount(least: number, most: number, literals: Clause, unless: Clause): void {
    if (least > 1 || most !== 1 || literals.length > MOST_PAIRED)
      return this.add([...unless, this.count(least, most, literals)]);
    if (least === 1) this.add([...unless, ...literals]);
    for (const [at, one] of literals.entries())
      for (const other of literals.slice(0, at)) this.add([...unless, opposite(one), opposite(other)]);
  }

  /** True where so many of the literals are. */
  protected count(least: number, most: number, literals: Clause): Literal {
    const { length } = literals;
    if (least > Math.min(most, length)) return FALSE;
    if (length - least < least) return this.count(Math.max(length - most, 0), length - least, literals.map(opposite));
    // Entry n says that at least n of the literals so far hold.
    const reached = Array.from({ length: (most < length ? most + 1 : least) + 1 }, (_, n) => (n === 0 ? TRUE : FALSE));
    for (const literal of literals)
      for (let n = reached.length - 1; n > 0; n--)
        reached[n] = this.anyOf([reached[n], this.both(reached[n - 1], literal)]);
    return this.both(reached[least], most < length ? opposite(reached[most + 1]) : TRUE);
  }

  protected anyOf(given: Clause): Literal {
    this.spend(given.length);
    const literals = tidied(given);
    if (!literals) return TRUE;
    if (literals.length <= 1) return literals[0] ?? FALSE;
    const key = literals.join();
    let some = this.disjunctions.get(key);
    if (some !== undefined) return some;
    some = this.fresh();
    this.add([opposite(some), ...literals]);
    for (const literal of literals) this.add([some, opposite(literal)]);
    this.disjunctions.set(key, some);
    return some;
  }

  private both(one: Literal, other: Literal): Literal {
    return opposite(this.anyOf([opposite(one), opposite(other)]));
  }
}
