import type { Spend } from '@weft-lang/model';
import { branchingOrder } from './branching-order.js';
import { type Component, Splitter } from './components.js';
import { type Literal, opposite } from './literal.js';
import type { Problem } from './solver.js';
import { Trail } from './trail.js';

/** How to sum up solutions, such as by their number or by the heaviest. */
export interface Measure<T> {
  /** Of the one solution that is made of these literals. */
  of(literals: readonly Literal[]): T;
  /** Of all pairs of solutions for two separate sets of variables. */
  both(one: T, other: T): T;
  /** Of two separate sets of solutions for the same variables. */
  either(one: T, other: T): T;
  /** Whether one solution for these variables is as good as all of them. */
  isIndifferentTo(variables: readonly number[]): boolean;
}

/** A search that asks for the result of each component in turn, so that its depth takes no stack. */
type Search<T> = Generator<Component, T | undefined, T | undefined>;

/** Characters in the keys of remembered components, with some for each entry. */
const MEMORY = 60_000_000;

/**
 * Sums up all solutions without listing them, and gives nothing if there are none. It tries both values of a variable,
 * takes what is left as independent components, and remembers the result of each.
 */
export function tally<T>(problem: Problem, measure: Measure<T>, spend: Spend): T | undefined {
  const trail = new Trail();
  for (let variable = 0; variable < problem.variables; variable++) trail.addVariable();
  for (const clause of problem.clauses) {
    if (clause.length > 1) trail.watch([...clause]);
    else if (clause.length === 0 || trail.truth[clause[0]] === -1) return undefined;
    else if (trail.truth[clause[0]] === 0) trail.force(clause[0]);
  }
  const splitter = new Splitter(problem, trail.truth);

  function* rest(variables: readonly number[], start: number): Search<T> {
    const conflict = trail.propagate();
    const components = conflict ? [] : splitter.split(variables);
    spend(100 + trail.takeSteps() + splitter.steps);
    splitter.steps = 0;
    if (conflict) return undefined;
    let result = measure.of(trail.literals.slice(start));
    for (const component of components) {
      const literal = 2 * component.variables[0];
      const part =
        component.variables.length > 1
          ? yield component
          : measure.either(measure.of([opposite(literal)]), measure.of([literal]));
      if (part === undefined) return undefined;
      result = measure.both(result, part);
    }
    return result;
  }

  function* branch({ variables }: Component): Search<T> {
    let result: T | undefined;
    for (const literal of [opposite(2 * variables[0]), 2 * variables[0]]) {
      if (result !== undefined && measure.isIndifferentTo(variables)) break;
      const start = trail.literals.length;
      trail.decide(literal);
      const part = yield* rest(variables, start);
      trail.backTo(trail.level - 1);
      if (part !== undefined) result = result === undefined ? part : measure.either(result, part);
    }
    return result;
  }

  return run(rest(branchingOrder(problem, spend), 0), branch);
}

function run<T>(whole: Search<T>, searchOf: (component: Component) => Search<T>): T | undefined {
  const known = new Map<string, T | undefined>();
  const open = [{ key: '', search: whole }];
  let [result, memory]: [T | undefined, number] = [undefined, 0];
  while (open.length > 0) {
    const { key, search } = open.at(-1)!;
    const step: IteratorResult<Component, T | undefined> = search.next(result);
    if (step.done) {
      open.pop();
      memory += key.length + 50;
      if (memory > MEMORY) [memory] = [0, known.clear()];
      known.set(key, (result = step.value));
    } else if (known.has(step.value.key)) result = known.get(step.value.key);
    else open.push({ key: step.value.key, search: searchOf(step.value) });
  }
  return result;
}
