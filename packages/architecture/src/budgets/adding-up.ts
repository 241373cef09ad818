import { formatType, rememberedForProject, toolsOf } from '@weft-lang/model';
import { partsOf } from '../parts.js';
import { addendOf, addendsIn } from './addends.js';
import { budgetsIn } from './budgets-in.js';
import { totalCallsIn } from './calls.js';
import { namesCountedIn } from './counted-by-hand.js';
import { understatementsBelow } from './hidden-parts.js';
import type { Property } from './subtotal.js';

/** The names that the project takes totals of, and the figures that are too small among those that the totals take. */
export const takenByTotals = rememberedForProject(({ project }) => {
  const budgets = project.items.filter((item) => project.isA(item, 'component')).flatMap(budgetsIn);
  const understated = budgets.flatMap(({ component, what }) =>
    partsOf(component).flatMap((part) =>
      project
        .inEachCase(() => understatementsBelow(part, what))
        .cases.flatMap(({ result }) => result.map(({ property }) => property)),
    ),
  );
  return { names: new Set(budgets.map(({ what }) => what)), understated: new Set(understated) };
});

/** Whether the project shows that a property is the sum of a figure of the component's parts. */
export function addsUp(property: Property): boolean {
  const { check, inBase } = toolsOf(property);
  const { name } = property;
  if (addendOf(property) !== name) return true;
  // Cells add their voltages in one assembly and share one in the next. Only a mass adds up wherever the parts are.
  const isMass = formatType(check(property).type) === 'Mass';
  for (let one: Property | undefined = property; one; one = inBase(one)) {
    if (namesCountedIn(one).includes(name)) return true;
    const formula = check(one);
    if (addendsIn(formula, name) >= (isMass && formula.name === '+' ? 1 : 2) || totalCallsIn(one).has(name))
      return true;
  }
  return isMass && takenByTotals(property).names.has(name);
}
