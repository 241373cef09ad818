import { type Gap, type Item, type NumberValue, remembered, toolsOf, type Value } from '@weft-lang/model';
import { isNumber, scaled, sumOf } from '@weft-lang/model/arithmetic';
import { componentOf, countOf, type Part, partsOf } from '../parts.js';
import { isTotal } from './calls.js';
import { propertyOf, type Subtotal, subtotalIn } from './subtotal.js';

/** What one of a part contributes: its own property, else the total of its parts. `none` if there is neither. */
export function contributionOf(part: Part, property: string): Value {
  const tools = toolsOf(part);
  const component = componentOf(part) ?? tools.abandon();
  const own = propertyOf(component, property);
  return own ? tools.value(own) : totalOf(subtotalIn(component, property));
}

/** What all copies of a part contribute. */
export function shareOf(part: Part, each: Value): NumberValue | null {
  return isNumber(each) ? scaled(each, countOf(part)) : null;
}

/** `none` if there is no share. */
export function addUp(shares: NumberValue[]): NumberValue | null {
  if (shares.length === 0) return null;
  const { dimension, point } = shares[0];
  return sumOf(shares, { form: 'quantity', dimension, point });
}

/** `none` if no part contributes. An arithmetic fault goes to the formula that asked, which has a place to show it. */
export const totalOf = remembered(
  ({ component, property }: Subtotal): NumberValue | null =>
    addUp(partsOf(component).flatMap((part) => shareOf(part, contributionOf(part, property)) ?? [])),
  // Parts that contain each other are reported as that.
  { onCycle: (subtotal) => toolsOf(subtotal).abandon() },
);

export const MOST_GAPS = 10;

/** Some of the components at or below a part that have neither the property nor parts. */
export function gapsBelow(part: Part, property: string): Item[] {
  const component = componentOf(part);
  if (!component) return [];
  const own = propertyOf(component, property);
  // It inherits `mass = total(mass)` and has no parts yet, so nobody has said that it weighs nothing.
  const isEmpty = own?.origin && partsOf(component).length === 0 && isTotal(toolsOf(own).check(own));
  return own && !isEmpty ? [] : gapsIn(subtotalIn(component, property));
}

const gapsIn = remembered(
  ({ component, property }: Subtotal): Item[] => {
    const parts = partsOf(component);
    if (parts.length === 0) return toolsOf(component).mayLackMembers(component) ? [] : [component];
    return [...new Set(parts.flatMap((part) => gapsBelow(part, property)))].slice(0, MOST_GAPS);
  },
  { onCycle: () => [] },
);

/** What a total counts as zero. */
export function gapsUnder({ component, property }: Subtotal): Gap[] {
  return partsOf(component).flatMap((part) => gapsBelow(part, property).map((of) => ({ of, name: property })));
}
