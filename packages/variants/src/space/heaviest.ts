import type { Spend } from '@weft-lang/model';
import { type Literal, variableOf } from './literal.js';
import type { Problem } from './solver.js';
import { type Measure, tally } from './tally.js';

/** A tree, so that joining two choices copies neither. */
interface Choice {
  weight: bigint;
  literals?: readonly Literal[];
  parts?: [Choice, Choice];
}

/** The literals of a solution in which the weights of those that hold add up to the most. */
export function heaviestSolution(
  problem: Problem,
  weights: ReadonlyMap<Literal, bigint>,
  spend: Spend,
): Set<Literal> | undefined {
  const weighed = new Set([...weights.keys()].map(variableOf));
  const measure: Measure<Choice> = {
    of: (literals) => ({ weight: literals.reduce((sum, literal) => sum + (weights.get(literal) ?? 0n), 0n), literals }),
    both: (one, other) => ({ weight: one.weight + other.weight, parts: [one, other] }),
    either: (one, other) => (other.weight > one.weight ? other : one),
    isIndifferentTo: (variables) => !variables.some((variable) => weighed.has(variable)),
  };
  const best = tally(problem, measure, spend);
  if (!best) return undefined;
  const choices = [best];
  for (const { parts } of choices) if (parts) choices.push(...parts);
  return new Set(choices.flatMap(({ literals }) => literals ?? []));
}
