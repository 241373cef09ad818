import type { Comparison, Constraint, Item } from '@weft-lang/model';
import type { Site } from '../site/site.js';

/** One comparison of a `require` over the design. */
export interface Limit {
  item: Item;
  constraint: Constraint;
  /** Absent if the constraint compares nothing, or cannot be decided. */
  comparison?: Comparison;
}

export function itemsWithFigures({ project, items }: Site): Item[] {
  return items.filter((item) => (item.fact.members ?? item.fact.ownMembers) && !project.isDropped(item));
}

export function limitsIn(site: Site): Limit[] {
  return itemsWithFigures(site).flatMap((item) =>
    site.project.constraints(item).flatMap((constraint): Limit[] => {
      if (constraint.measured) return [];
      const { comparisons } = constraint;
      return comparisons.length > 0
        ? comparisons.map((comparison) => ({ item, constraint, comparison }))
        : [{ item, constraint }];
    }),
  );
}
