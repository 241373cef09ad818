import type { Spend } from '@weft-lang/model';
import { DecisionQueue } from './decision-queue.js';
import { type Clause, type Literal, opposite, variableOf } from './literal.js';
import { Trail } from './trail.js';

/** Clauses that may grow between one search and the next. */
export interface Problem {
  readonly variables: number;
  readonly clauses: readonly Clause[];
}

/** Finds a solution of clauses. From each conflict it learns a clause, which also serves later searches. */
export class Solver {
  /** After a search without a solution: assumptions that cannot all hold. */
  clash: Literal[] = [];
  private readonly trail = new Trail();
  private readonly queue = new DecisionQueue();
  /** By variable: its last literal, which a decision tries first. */
  private readonly phases: Literal[] = [];
  private clausesTaken = 0;
  private isVoid = false;

  constructor(private readonly problem: Problem) {}

  /** In the solution that was just found. */
  readonly isTrue = (literal: Literal): boolean => this.trail.truth[literal] === 1;

  /** @param wishes Each is granted if the assumptions and the wishes before it allow that. */
  solve(assumptions: Clause, wishes: Clause, spend: Spend): boolean {
    const { trail } = this;
    this.backTo(0);
    this.takeNewClauses();
    this.clash = [];
    let [wish, conflicts, patience] = [0, 0, 100];
    while (!this.isVoid) {
      // The work must not run out between a conflict and what is learnt from it, since the next search would miss it.
      spend(trail.takeSteps());
      const conflict = trail.propagate();
      if (conflict) {
        this.learnFrom(conflict);
        spend(200 + wish);
        wish = 0;
        if (++conflicts > patience) {
          [conflicts, patience] = [0, patience * 1.2];
          this.backTo(0);
        }
      } else if (trail.level < assumptions.length) {
        const assumption = assumptions[trail.level];
        if (trail.truth[assumption] === -1) {
          this.clash = [assumption, ...this.decisionsBehind(assumption)];
          return false;
        }
        trail.decide(assumption);
      } else {
        while (wish < wishes.length && trail.truth[wishes[wish]] !== 0) wish++;
        const next = wishes[wish] ?? this.phases[this.queue.first(this.isOpen) ?? -1];
        if (next === undefined) return true;
        trail.decide(next);
      }
    }
    return false;
  }

  private readonly isOpen = (variable: number): boolean => this.trail.truth[2 * variable] === 0;

  private takeNewClauses(): void {
    const { trail, problem } = this;
    while (this.phases.length < problem.variables) {
      trail.addVariable();
      this.queue.toFront(this.phases.length);
      this.phases.push(opposite(2 * this.phases.length));
    }
    for (; this.clausesTaken < problem.clauses.length; this.clausesTaken++) {
      const clause = problem.clauses[this.clausesTaken].filter((literal) => trail.truth[literal] !== -1);
      if (clause.some(this.isTrue)) continue;
      if (clause.length > 1) trail.watch(clause);
      else if (clause.length === 1) trail.force(clause[0]);
      else this.isVoid = true;
    }
  }

  /** Resolves the conflict until one literal of the latest level is left, and goes back to where that is forced. */
  private learnFrom(conflict: Clause): void {
    const { trail } = this;
    const { levels, reasons, literals } = trail;
    if (trail.level === 0) return void (this.isVoid = true);
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let [open, at, clause] = [0, literals.length, conflict];
    do {
      for (const literal of clause) {
        const variable = variableOf(literal);
        if (seen.has(variable) || levels[variable] === 0) continue;
        seen.add(variable);
        if (levels[variable] === trail.level) open++;
        else earlier.push(literal);
      }
      do at--;
      while (!seen.has(variableOf(literals[at])));
      clause = reasons[variableOf(literals[at])]!;
    } while (--open > 0);

    const isKnown = (literal: Literal): boolean => seen.has(variableOf(literal)) || levels[variableOf(literal)] === 0;
    const needed = earlier.filter((literal) => !reasons[variableOf(literal)]?.every(isKnown));
    const learnt = [opposite(literals[at]), ...needed.sort((a, b) => levels[variableOf(b)] - levels[variableOf(a)])];
    this.queue.promote([...seen]);
    this.backTo(learnt.length > 1 ? levels[variableOf(learnt[1])] : 0);
    if (learnt.length > 1) trail.watch(learnt);
    trail.force(learnt[0], learnt);
  }

  private decisionsBehind(literal: Literal): Literal[] {
    const { levels, reasons, truth } = this.trail;
    const decisions: Literal[] = [];
    const variables = new Set([variableOf(literal)]);
    for (const variable of variables) {
      if (levels[variable] === 0) continue;
      if (!reasons[variable]) decisions.push(truth[2 * variable] === 1 ? 2 * variable : opposite(2 * variable));
      for (const cause of reasons[variable] ?? []) variables.add(variableOf(cause));
    }
    return decisions;
  }

  private backTo(level: number): void {
    this.trail.backTo(level, (literal) => {
      this.phases[variableOf(literal)] = literal;
      this.queue.release(variableOf(literal));
    });
  }
}
