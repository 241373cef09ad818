import { type Clause, variableOf } from './literal.js';
import type { Problem } from './solver.js';

/** Open variables that share no open clause with any others. */
export interface Component {
  /** In the order of branching. */
  variables: number[];
  /** Equal for components that have the same variables and the same clauses left. */
  key: string;
}

/** Splits what is left of a problem into components. */
export class Splitter {
  steps = 0;
  /** By variable: those that share a clause of two with it. While both are open, so is the clause. */
  private readonly partners: number[][];
  /** By variable: the numbers of its longer clauses. */
  private readonly longer: number[][];
  private readonly clauses: readonly Clause[];
  /** The number of the component that last reached each variable and each clause. It only grows, so nothing is cleared. */
  private readonly variableMarks: Float64Array;
  private readonly clauseMarks: Float64Array;
  private mark = 0;

  /** @param truth By literal, with 0 for an open one. The search changes it, and has forced all that follows. */
  constructor(
    { variables, clauses }: Problem,
    private readonly truth: readonly number[],
  ) {
    this.clauses = clauses;
    this.variableMarks = new Float64Array(variables);
    this.clauseMarks = new Float64Array(clauses.length);
    this.longer = Array.from({ length: variables }, () => []);
    const partners = Array.from({ length: variables }, () => new Set<number>());
    for (const [number, clause] of clauses.entries())
      for (const [at, literal] of clause.entries()) {
        if (clause.length === 2) partners[variableOf(literal)].add(variableOf(clause[1 - at]));
        else this.longer[variableOf(literal)].push(number);
      }
    this.partners = partners.map((set) => [...set]);
  }

  split(variables: readonly number[]): Component[] {
    const first = this.mark + 1;
    const groups: { variables: number[]; shortened: number[] }[] = [];
    for (const variable of variables) {
      if (this.truth[2 * variable] !== 0) continue;
      if (this.variableMarks[variable] < first) groups.push({ variables: [], shortened: this.reach(variable, first) });
      groups[this.variableMarks[variable] - first].variables.push(variable);
    }
    this.steps += 4 * variables.length + 40 * groups.length;
    return groups.map(({ variables, shortened }) => {
      return { variables, key: variables.length > 1 ? keyOf([variables.length, ...variables, ...shortened]) : '' };
    });
  }

  /** Marks the component of a variable, and gives its clauses that have lost a literal. Its variables imply the others. */
  private reach(start: number, first: number): number[] {
    const { truth, variableMarks, clauseMarks, clauses } = this;
    const mark = (variableMarks[start] = ++this.mark);
    const [reached, shortened] = [[start], [] as number[]];
    let steps = 0;
    for (const variable of reached) {
      steps += this.partners[variable].length + this.longer[variable].length;
      for (const other of this.partners[variable])
        if (variableMarks[other] !== mark && truth[2 * other] === 0) {
          variableMarks[other] = mark;
          reached.push(other);
        }
      for (const number of this.longer[variable]) {
        if (clauseMarks[number] >= first) continue;
        clauseMarks[number] = mark;
        const clause = clauses[number];
        let [at, isShortened] = [0, false];
        for (; at < clause.length && truth[clause[at]] !== 1; at++) isShortened ||= truth[clause[at]] === -1;
        steps += 2 + 2 * at;
        if (at < clause.length) continue;
        if (isShortened) shortened.push(number);
        for (const literal of clause)
          if (truth[literal] === 0 && variableMarks[variableOf(literal)] !== mark) {
            variableMarks[variableOf(literal)] = mark;
            reached.push(variableOf(literal));
          }
      }
    }
    this.steps += steps + 10 * shortened.length;
    return shortened.sort((a, b) => a - b);
  }
}

/** One character for a small number, and two for a large one. */
function keyOf(numbers: number[]): string {
  const codes: number[] = [];
  for (const number of numbers) {
    if (number >= 0x8000) codes.push(0x8000 + (number >> 15));
    codes.push(number & 0x7fff);
  }
  let key = '';
  for (let at = 0; at < codes.length; at += 8192) key += String.fromCharCode(...codes.slice(at, at + 8192));
  return key;
}
