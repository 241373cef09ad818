import { type CopiesTaken, type Item, type NumberValue, remembered, toolsOf } from '@weft-lang/model';
import { compare, isNumber, type Real, ZERO } from '@weft-lang/model/arithmetic';
import { componentOf, type Part, partsOf } from '../parts.js';
import { addendOf } from './addends.js';
import { budgetShape } from './budget-shape.js';
import { isTotal, termsIn } from './calls.js';
import { outgrownIn } from './counted-by-hand.js';
import { type Property, propertyOf, type Subtotal, subtotalIn } from './subtotal.js';
import { contributionOf, MOST_GAPS, shareOf, totalOf } from './totals.js';

/** A component's own figure, which leaves out its parts. */
export interface Understatement {
  property: Property;
  own: NumberValue;
  parts: NumberValue;
  /** Set if it is inherited, and does not read these parts, which came later. */
  added?: Part[];
  /** Set if it is inherited, and takes only as many copies of a part as there were where it was written. */
  multiplied?: CopiesTaken;
}

/** Some of those at or below a part that a total of the property takes in. */
export function understatementsBelow(part: Part, property: string): Understatement[] {
  const component = componentOf(part);
  return component && partsOf(component).length > 0 ? understatementsIn(subtotalIn(component, property)) : [];
}

export const understatementsIn: (subtotal: Subtotal) => Understatement[] = remembered(
  (subtotal: Subtotal, { attempt, value, project }): Understatement[] => {
    const { component, property: name } = subtotal;
    const property = propertyOf(component, name);
    if (!property)
      return [...new Set(partsOf(component).flatMap((part) => understatementsBelow(part, name)))].slice(0, MOST_GAPS);
    const addend = addendOf(property);
    const ofParts = subtotalIn(component, addend);
    const { type, odd } = budgetShape(ofParts);
    if (!type || type.form === 'error' || odd || project.isDropped(component)) return [];
    const read = partsReadBy(property, component);
    if (read === 'all' || (read.size > 0 && !property.origin)) return [];
    const [own, parts] = [attempt(() => value(property)), attempt(() => totalOf(ofParts))];
    if (!isNumber(own) || !isNumber(parts)) return [];
    if (addend === name && own.dimension !== parts.dimension) return [];
    // Under another name, as `cameraPower`, a figure need not reach the total of all parts.
    const isLess = addend === name && compare(most(own), most(parts)) < 0;
    if (read.size === 0) {
      if (isLess) return [{ property, own, parts }];
      const later = partsAddedSince(property, component).filter((part) => addsSomething(part, addend));
      return later.length > 0 ? [{ property, own, parts, added: later }] : [];
    }
    const multiplied = outgrownIn(property).find(({ figure }) => addsSomething(figure.through!.at(-1)!, addend));
    if (multiplied) return [{ property, own, parts, multiplied }];
    const unread = partsOf(component).filter((part) => !read.has(part) && addsSomething(part, addend));
    const added = unread.filter((part) => !toolsOf(part).member(property.origin!.parent as Item, part.name, 'part'));
    // A formula that passes over parts where it is written may well be meant to.
    return added.length > 0 && (isLess || added.length === unread.length) ? [{ property, own, parts, added }] : [];
  },
  { onCycle: () => [] },
);

/** A figure without a tolerance also hides those of its parts. */
const most = ({ real, range }: NumberValue): Real => range?.max ?? real;

function addsSomething(part: Part, property: string): boolean {
  const share = toolsOf(part).attempt(() => shareOf(part, contributionOf(part, property)));
  return isNumber(share) && compare(most(share), ZERO) > 0;
}

/** With itself. */
export function propertiesReadBy(property: Property, component: Item): Property[] {
  const properties = new Set([property]);
  for (const one of properties)
    for (const { entity } of termsIn(toolsOf(one).check(one)))
      if (entity?.form === 'property' && entity.parent === component) properties.add(entity);
  return [...properties];
}

/** The parts that it reads, itself or through the component's other properties. */
function partsReadBy(property: Property, component: Item): Set<Part> | 'all' {
  const terms = propertiesReadBy(property, component).flatMap((one) => termsIn(toolsOf(one).check(one)));
  return terms.some(isTotal) ? 'all' : new Set(terms.flatMap(({ through = [] }) => through));
}

/** A figure cannot take in a part that came after all the figures that it rests on were written. */
function partsAddedSince(property: Property, component: Item): Part[] {
  const writers = propertiesReadBy(property, component).map(({ origin }) => (origin?.parent ?? component) as Item);
  return partsOf(component).filter(
    (part) => !writers.some((writer) => toolsOf(part).member(writer, part.name, 'part')),
  );
}
