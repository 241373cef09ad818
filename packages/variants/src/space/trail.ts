import { type Clause, type Literal, opposite, variableOf } from './literal.js';

/** The literals that a search has taken to be true, in order, with all that the clauses force. */
export class Trail {
  readonly literals: Literal[] = [];
  /** By variable: the clause that forced it. A decision has none. */
  readonly reasons: (Clause | undefined)[] = [];
  /** By variable: how many decisions had been made when it got its value. */
  readonly levels: number[] = [];
  /** By literal: 1 for true, -1 for false, 0 for open. */
  readonly truth: number[] = [];
  /** Where each decision stands among the literals. */
  private readonly starts: number[] = [];
  /** By literal: the clauses that have it in one of their first two places. No other clause can force anything. */
  private readonly watching: Literal[][][] = [];
  private followed = 0;
  private steps = 0;

  get level(): number {
    return this.starts.length;
  }

  /** The work since the last call. */
  takeSteps(): number {
    const { steps } = this;
    this.steps = 0;
    return steps;
  }

  addVariable(): void {
    this.reasons.push(undefined);
    this.levels.push(0);
    this.truth.push(0, 0);
    this.watching.push([], []);
  }

  /** The trail keeps the clause, and reorders it. Its first two literals must be the last to have become false. */
  watch(clause: Literal[]): void {
    this.watching[clause[0]].push(clause);
    this.watching[clause[1]].push(clause);
  }

  /** Opens a level, also for a literal that is true already. */
  decide(literal: Literal): void {
    this.starts.push(this.literals.length);
    if (this.truth[literal] === 0) this.force(literal);
  }

  force(literal: Literal, reason?: Clause): void {
    this.truth[literal] = 1;
    this.truth[opposite(literal)] = -1;
    this.reasons[variableOf(literal)] = reason;
    this.levels[variableOf(literal)] = this.starts.length;
    this.literals.push(literal);
  }

  /** Forces all that follows, and gives a clause that has become false, if one has. */
  propagate(): Clause | undefined {
    const { truth, literals, watching } = this;
    let conflict: Clause | undefined;
    let steps = 0;
    while (!conflict && this.followed < literals.length) {
      const lost = opposite(literals[this.followed++]);
      const clauses = watching[lost];
      let kept = 0;
      steps += 4 + 2 * clauses.length;
      for (const clause of clauses) {
        if (clause[0] === lost) {
          clause[0] = clause[1];
          clause[1] = lost;
        }
        if (!conflict && truth[clause[0]] !== 1) {
          let at = 2;
          while (at < clause.length && truth[clause[at]] === -1) at++;
          steps += at;
          if (at < clause.length) {
            clause[1] = clause[at];
            clause[at] = lost;
            watching[clause[1]].push(clause);
            continue;
          }
          if (truth[clause[0]] === 0) this.force(clause[0], clause);
          else conflict = clause;
        }
        clauses[kept++] = clause;
      }
      if (kept < clauses.length) clauses.length = kept;
    }
    this.steps += steps;
    return conflict;
  }

  /** Takes back all later decisions, with what they forced. */
  backTo(level: number, onRelease?: (literal: Literal) => void): void {
    if (level >= this.level) return;
    while (this.literals.length > this.starts[level]) {
      const literal = this.literals.pop()!;
      this.truth[literal] = this.truth[opposite(literal)] = 0;
      onRelease?.(literal);
    }
    this.starts.length = level;
    this.followed = this.literals.length;
  }
}
