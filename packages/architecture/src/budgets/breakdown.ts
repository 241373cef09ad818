import { type BudgetLine, type Checked, type Item, type ProjectFile, toolsOf, type Value } from '@weft-lang/model';
import { countOf, type Part, partsOf } from '../parts.js';
import { totalCallsIn } from './calls.js';
import { Contributors } from './contributors.js';
import type { Property } from './subtotal.js';
import { contributionOf, gapsBelow, MOST_GAPS, shareOf } from './totals.js';

/** What a property's formula takes the `total` of, where that total is sound. */
export function totalsIn(property: Property): string[] {
  return [...totalCallsIn(property).keys()];
}

type Share = Pick<BudgetLine, 'gaps' | 'lacking'> & { each(): Value };

/** A total in a component, part by part. It is of a property, or of an expression as `totalsIn` gives it. */
export function breakdownOf(component: Item, what: string): BudgetLine[] {
  const { attempt, project } = toolsOf(component);
  const weighted = project.featuresOf(component, 'property').flatMap((property) => {
    const call = totalCallsIn(property).get(what);
    return call?.application!.variables ? { call, file: property.file } : [];
  })[0];
  return partsOf(component).map((part) => {
    const share = weighted ? weightedShare(part, weighted.call, weighted.file) : plainShare(part, what);
    const [each, count] = [attempt(share.each), attempt(() => countOf(part))];
    const subtotal = each === undefined || !count ? undefined : attempt(() => shareOf(part, each));
    return {
      part,
      component: project.componentOf(part),
      count,
      each,
      subtotal,
      gaps: share.gaps,
      lacking: share.lacking,
    };
  });
}

function plainShare(part: Part, property: string): Share {
  const gaps = gapsBelow(part, property);
  return { each: () => contributionOf(part, property), gaps, lacking: gaps.length > 0 ? [property] : [] };
}

function weightedShare(part: Part, { application, operands }: Checked, file: ProjectFile): Share {
  const { tryWith, abandon } = toolsOf(part);
  const contributors = new Contributors(application!.variables!, [part]);
  const gaps = contributors.gaps();
  const each = (): Value =>
    contributors.contributions((given) => {
      const { value } = tryWith(operands[0], file, { variables: new Map(given) });
      return value === undefined ? abandon() : value;
    })(part);
  return {
    each,
    gaps: [...new Set(gaps.map(({ of }) => of))].slice(0, MOST_GAPS),
    lacking: [...new Set(gaps.map(({ name }) => name))],
  };
}
