import type { Spend } from '@weft-lang/model';
import { type Clause, FALSE, type Literal, opposite, tidied, TRUE, variableOf } from './literal.js';
import type { Problem } from './solver.js';

/** A smaller problem with one solution for each of the original. */
export interface Simplified extends Problem {
  /** What a literal of the original has become. */
  rename: (literal: Literal) => Literal;
}

/**
 * Puts in the literals that are known to hold, and makes one variable of those that imply each other, such as a parent
 * and its mandatory child. The problem must have a solution.
 */
export function simplify(problem: Problem, certain: Clause, spend: Spend): Simplified {
  const known = Array.from({ length: 2 * problem.variables }, (_, literal) => literal);
  for (const literal of certain) [known[literal], known[opposite(literal)]] = [TRUE, FALSE];
  const clauses = renamed(problem.clauses, known, spend);
  const leaders = leadersIn(clauses, problem.variables);
  const numbers = new Map<number, number>();
  const names = known.map((literal) => {
    const leader = leaders[literal];
    if (!numbers.has(variableOf(leader))) numbers.set(variableOf(leader), numbers.size);
    return 2 * numbers.get(variableOf(leader))! + (leader % 2);
  });
  return {
    variables: numbers.size,
    clauses: [[TRUE], ...withoutNeedless(renamed(clauses, names, spend))],
    rename: (literal) => names[literal],
  };
}

function renamed(clauses: readonly Clause[], names: readonly Literal[], spend: Spend): Clause[] {
  const distinct = new Map<string, Clause>();
  for (const clause of clauses) {
    spend(20 + clause.length);
    const literals = tidied(clause.map((literal) => names[literal]));
    if (literals) distinct.set(literals.join(), literals);
  }
  return [...distinct.values()];
}

/** Shortens or drops the clauses for which a clause of two does part or all of the work. */
function withoutNeedless(clauses: Clause[]): Clause[] {
  const pairs = new Map<Literal, Set<Literal>>();
  for (const clause of clauses)
    if (clause.length === 2)
      for (const [at, literal] of clause.entries())
        pairs.set(literal, (pairs.get(literal) ?? new Set<Literal>()).add(clause[1 - at]));
  const pairsWith = (literal: Literal, others: Clause): boolean =>
    others.some((other) => pairs.get(literal)?.has(other));
  return clauses.flatMap((clause) => {
    if (clause.length <= 2) return [clause];
    if (clause.some((literal) => pairsWith(literal, clause))) return [];
    let kept = clause;
    for (const literal of clause)
      if (pairsWith(opposite(literal), kept)) kept = kept.filter((other) => other !== literal);
    return [kept];
  });
}

/** For each literal, the least of those that it implies and that imply it, through clauses of two. */
function leadersIn(clauses: readonly Clause[], variables: number): Literal[] {
  const implied = Array.from({ length: 2 * variables }, (): Literal[] => []);
  for (const clause of clauses)
    if (clause.length === 2)
      for (const [at, literal] of clause.entries()) implied[opposite(literal)].push(clause[1 - at]);

  // Kosaraju's two walks. The second goes backwards, and a implies b exactly if not b implies not a.
  const finished: Literal[] = [];
  const progress = new Int32Array(implied.length).fill(-1);
  for (let start = 0; start < implied.length; start++) {
    const path = progress[start] < 0 ? [start] : [];
    while (path.length > 0) {
      const literal = path.at(-1)!;
      const next = implied[literal].at(++progress[literal]);
      if (next === undefined) finished.push(path.pop()!);
      else if (progress[next] < 0) path.push(next);
    }
  }
  const leaders = new Array<Literal>(implied.length).fill(-1);
  for (const start of finished.reverse()) {
    if (leaders[start] >= 0) continue;
    const ring = new Set([start]);
    for (const literal of ring)
      for (const other of implied[opposite(literal)]) if (leaders[opposite(other)] < 0) ring.add(opposite(other));
    const leader = [...ring].reduce((a, b) => Math.min(a, b));
    for (const literal of ring) leaders[literal] = leader;
  }
  return leaders;
}
