import type { Item } from '../core/entities/entity.js';
import { type Constraint, describeConstraint, describeGaps } from '../expressions/values/constraints.js';
import { FEWER_CASES } from '../expressions/values/each-case.js';
import { failedBecause, type Ground, openBecause } from './reasons.js';

/** @param where ` in Bench`, for a constraint over the measurements of a result. */
export function constraintReasons(item: Item, constraint: Constraint, where = ''): Ground[] {
  const { holds, gaps, measured, tooManyCases } = constraint;
  const subject = measured ? `Its \`require\` over the measurements${where}` : 'Its `require`';
  if (tooManyCases) return [openBecause('undecided', `${subject} is undecided, because ${tooManyCases}`, FEWER_CASES)];
  if (holds === undefined)
    return [openBecause('evaluation', `${subject} cannot be computed`, 'Run "weft check" to see why')];
  if (holds) {
    const brief = `${subject} is undecided, because ${describeGaps(gaps)}`;
    const remedy = gaps[0]?.empty
      ? `Record the values. If there may be none, start the \`require\` with \`count(${gaps[0].name}) == 0 or\``
      : 'Give each figure, even if it is zero';
    return gaps.length > 0 ? [openBecause('undecided', brief, remedy)] : [];
  }
  const broken = `breaks its constraint: ${describeConstraint(item, constraint)}`;
  return measured
    ? [failedBecause('limit-broken', `A measurement${where} ${broken}`, 'Mend the product, and run the test again')]
    : [failedBecause('constraint-violated', `The design ${broken}`, 'Change the design, or agree on another limit')];
}
