import { type CopiesTaken, toolsOf } from '@weft-lang/model';
import type { Property } from './subtotal.js';

const timesOf = ({ factors }: CopiesTaken): number => factors.reduce((product, factor) => product * factor, 1);

/** Whether a formula adds or multiplies a figure so that each copy of its part counts. */
function takesAll(taken: CopiesTaken, isCombined = false): boolean {
  const isCounted = isCombined || taken.addedBy !== undefined || taken.factors.length > 0;
  return isCounted && !taken.meansOne && timesOf(taken) % Math.max(taken.copies, 1) === 0;
}

/** The names of the figures that a property multiplies by the number of their parts, as in `3 * wheels.power`. */
export function namesCountedIn(property: Property): string[] {
  return toolsOf(property)
    .copiesTaken(property)
    .filter((taken) => takesAll(taken) && taken.factors.includes(taken.copies))
    .flatMap(({ figure }) => (figure.entity ?? figure.member?.entity)?.name ?? []);
}

/**
 * In an inherited formula, the figures whose parts have gained copies that it does not follow.
 * @param isCombined Whether each copy should count for a figure that is not added, as in a product over all parts.
 */
export function outgrownIn(property: Property, isCombined?: (taken: CopiesTaken) => boolean): CopiesTaken[] {
  const { copiesTaken } = toolsOf(property);
  const written = copiesTaken(property.origin as Property).filter((taken) => takesAll(taken, isCombined?.(taken)));
  return copiesTaken(property).filter((now) => {
    const before = written.find(({ figure }) => figure.at === now.figure.at);
    if (!before || now.copies <= before.copies || timesOf(now) === now.copies) return false;
    return timesOf(now) / now.copies < Math.max(timesOf(before), 1) / Math.max(before.copies, 1);
  });
}
