import { type Item, type Span, toolsOf } from '@weft-lang/model';
import { withPartBodies } from '../heirs.js';
import { type Part, partsOf } from '../parts.js';
import { totalsIn } from './breakdown.js';

/** A total in a component or in the body of one of its parts. */
export interface Budget {
  component: Item;
  /** As `totalsIn` gives it. */
  what: string;
  /** Where to speak of a part. Nothing, if the base has both the part and the total, and has been told. */
  placeOf(part: Part): Span | undefined;
}

export function budgetsIn(outer: Item): Budget[] {
  const { project } = toolsOf(outer);
  if (project.isDropped(outer)) return [];
  const totalsOf = (item: Item | undefined): string[] =>
    item ? project.featuresOf(item, 'property').flatMap(totalsIn) : [];
  return withPartBodies(outer)
    .filter((component) => partsOf(component).length > 0)
    .flatMap((component) =>
      [...new Set(totalsOf(component))].map((what) => {
        const base = project.baseOf(component);
        const isNew = !!base?.file.library || !totalsOf(base).includes(what);
        return {
          component,
          what,
          placeOf: (part) => (!part.origin ? part.nameSpan : isNew ? component.nameSpan : undefined),
        };
      }),
    );
}
