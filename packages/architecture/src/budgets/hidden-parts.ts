import { type Item, type NumberValue, remembered, toolsOf } from '@weft-lang/model';
import { compare, isNumber, type Real } from '@weft-lang/model/arithmetic';
import { componentOf, type Part, partsOf } from '../parts.js';
import { budgetShape } from './budget-shape.js';
import { isTotal, termsIn } from './calls.js';
import { type Property, propertyOf, type Subtotal, subtotalIn } from './subtotal.js';
import { MOST_GAPS, totalOf } from './totals.js';

/** A component's own figure, which does not use its parts and is less than they add up to. */
export interface Understatement {
  property: Property;
  own: NumberValue;
  parts: NumberValue;
}

/** Some of those at or below a part that a total of the property takes in. */
export function understatementsBelow(part: Part, property: string): Understatement[] {
  const component = componentOf(part);
  return component && partsOf(component).length > 0 ? understatementsIn(subtotalIn(component, property)) : [];
}

const understatementsIn: (subtotal: Subtotal) => Understatement[] = remembered(
  (subtotal: Subtotal, { attempt, value, project }): Understatement[] => {
    const { component, property: name } = subtotal;
    const property = propertyOf(component, name);
    if (!property)
      return [...new Set(partsOf(component).flatMap((part) => understatementsBelow(part, name)))].slice(0, MOST_GAPS);
    const { type, odd } = budgetShape(subtotal);
    if (!type || type.form === 'error' || odd || usesParts(property, component)) return [];
    const [own, parts] = [attempt(() => value(property)), attempt(() => totalOf(subtotal))];
    const isComparable = isNumber(own) && isNumber(parts) && own.dimension === parts.dimension;
    return isComparable && !project.isDropped(component) && compare(most(own), most(parts)) < 0
      ? [{ property, own, parts }]
      : [];
  },
  { onCycle: () => [] },
);

/** A figure without a tolerance also hides those of its parts. */
const most = ({ real, range }: NumberValue): Real => range?.max ?? real;

/** Whether it reads a part, itself or through the component's other properties. */
function usesParts(property: Property, component: Item): boolean {
  const properties = new Set([property]);
  for (const one of properties) {
    for (const term of termsIn(toolsOf(one).check(one))) {
      if (isTotal(term) || term.through) return true;
      if (term.entity?.form === 'property' && term.entity.parent === component) properties.add(term.entity);
    }
  }
  return false;
}
