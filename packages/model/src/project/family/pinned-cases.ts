import type { Item } from '../../core/entities/entity.js';
import type { Expression } from '../../data/facts/expressions.js';
import { caseTerm } from '../../expressions/checker/case-members.js';
import type { Checker } from '../../expressions/checker/checker.js';
import { term, type Term } from '../../expressions/checker/term.js';
import type { Combination } from '../../expressions/values/each-case.js';
import { formatValue } from '../../expressions/values/value-text.js';
import type { Value } from '../../expressions/values/value.js';
import { axisOf } from '../../meaning/declarations/axes.js';
import type { Project } from '../project.js';
import { counterpartIn } from './counterpart.js';

/**
 * Picks among the values that a figure has in another product, by the cases that the same items are in here.
 * Nothing, if this product lacks one of those items or has other cases for it.
 */
export function chosenByCase(
  project: Project,
  checker: Checker,
  cases: { combination: Combination; constant: Term }[],
  at: Expression,
): Term | undefined {
  const theirs = [...new Set(cases.flatMap(({ combination }) => combination.axes))];
  if (theirs.length === 0) return cases[0].constant;
  const reads = theirs.flatMap(({ owner, cases: all }) => {
    const here = counterpartIn(project, owner);
    const axis = here && axisOf(here as Item);
    const isKnown = axis?.cases.every(({ name }) => all.some((one) => one.name === name));
    return axis && isKnown ? caseTerm(checker, axis, at) : [];
  });
  if (reads.length < theirs.length) return undefined;
  const demands = cases.map(({ combination: { axes, chosen } }) =>
    chosen.map(({ name }, i) => ({ read: theirs.indexOf(axes[i]), name })),
  );
  const value = (values: Value[]): Value =>
    values[
      reads.length + demands.findIndex((all) => all.every(({ read, name }) => formatValue(values[read]) === name))
    ];
  const { type } = cases[0].constant;
  const application = { type, value, takesRanges: true as const };
  const operands = [...reads, ...cases.map(({ constant }) => constant)];
  return term({ op: 'language call', name: 'by case', application }, type, at, operands);
}
