import { type Item, type Span, toolsOf } from '@weft-lang/model';
import { checkedBaseOf, withPartBodies } from '../heirs.js';
import { type Part, partsOf } from '../parts.js';
import { totalsIn } from './breakdown.js';

/** A total in a component or in the body of one of its parts. */
export interface Budget {
  component: Item;
  /** As `totalsIn` gives it. */
  what: string;
  /** The base, if it has this total too and is told of its own faults. */
  told: Item | undefined;
  /** Where to speak of a part. */
  placeOf(part: Part): Span;
}

export function budgetsIn(outer: Item): Budget[] {
  const { project } = toolsOf(outer);
  if (project.isDropped(outer)) return [];
  const totalsOf = (item: Item): string[] => project.featuresOf(item, 'property').flatMap(totalsIn);
  return withPartBodies(outer)
    .filter((component) => partsOf(component).length > 0)
    .flatMap((component) =>
      [...new Set(totalsOf(component))].map((what) => {
        const base = checkedBaseOf(component);
        return {
          component,
          what,
          told: base && totalsOf(base).includes(what) ? base : undefined,
          placeOf: (part) => (part.origin ? component : part).nameSpan,
        };
      }),
    );
}
