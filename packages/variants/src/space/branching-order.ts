import type { Spend } from '@weft-lang/model';
import { variableOf } from './literal.js';
import type { Problem } from './solver.js';

/**
 * The variables in the order in which to try their values, so that the clauses soon fall into independent groups.
 * It takes away the variable with the fewest neighbours, joins those to each other, and so on. The last to go comes first.
 */
export function branchingOrder({ variables, clauses }: Problem, spend: Spend): number[] {
  const neighbours = Array.from({ length: variables }, () => new Set<number>());
  const join = (group: number[]): void => {
    spend(4 * group.length ** 2);
    for (const one of group) for (const other of group) if (one !== other) neighbours[one].add(other);
  };
  for (const clause of clauses) join(clause.map(variableOf));

  const reach = neighbours.map(({ size }) => size);
  const byDegree: Set<number>[] = [];
  const file = (variable: number): void => void (byDegree[neighbours[variable].size] ??= new Set()).add(variable);
  for (let variable = 0; variable < variables; variable++) file(variable);
  const order: number[] = [];
  for (let degree = 0; order.length < variables; degree = Math.max(degree - 1, 0)) {
    while (!byDegree[degree]?.size) degree++;
    const [first] = byDegree[degree];
    // Among equals, one that touches many forces the most, so it should stay for longer.
    const equals = [...neighbours[first]].filter((other) => neighbours[other].size === degree);
    const variable = equals.reduce((least, other) => (reach[other] < reach[least] ? other : least), first);
    const group = [...neighbours[variable]];
    byDegree[degree].delete(variable);
    order.push(variable);
    for (const other of group) {
      byDegree[neighbours[other].size].delete(other);
      neighbours[other].delete(variable);
    }
    join(group);
    group.forEach(file);
  }
  return order.reverse();
}
