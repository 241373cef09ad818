import {
  type BudgetLine,
  childrenOf,
  type Gap,
  type Item,
  type NumberValue,
  remembered,
  toolsOf,
  type Value,
} from '@weft-lang/model';
import { isNumber, scaled, sumOf } from '@weft-lang/model/arithmetic';
import { componentOf, countOf, type Part } from '../parts.js';
import { propertyOf, type Subtotal, subtotalIn, subtotalKey } from './subtotal.js';

/** What one of a part contributes: its own property, else the total of its parts. `none` if there is neither. */
function contributionOf(part: Part, property: string): Value {
  const tools = toolsOf(part);
  const component = componentOf(part) ?? tools.abandon();
  const own = propertyOf(component, property);
  return own ? tools.value(own) : totalOf(subtotalIn(component, property));
}

function shareOf(part: Part, property: string): NumberValue | null {
  const each = contributionOf(part, property);
  return isNumber(each) ? scaled(each, countOf(part)) : null;
}

/** `none` if no part contributes. An arithmetic fault goes to the formula that asked, which has a place to show it. */
export const totalOf = remembered(
  ({ component, property }: Subtotal): NumberValue | null => {
    const shares = childrenOf(component, 'part').flatMap((part) => shareOf(part, property) ?? []);
    if (shares.length === 0) return null;
    const { dimension, point } = shares[0];
    return sumOf(shares, { form: 'quantity', dimension, point });
  },
  // Parts that contain each other are reported as that.
  { key: subtotalKey, onCycle: (subtotal) => toolsOf(subtotal).abandon() },
);

const MOST_GAPS = 10;

/** Some of the components at or below a part that have neither the property nor parts. */
function gapsBelow(part: Part, property: string): Item[] {
  const component = componentOf(part);
  return !component || propertyOf(component, property) ? [] : gapsIn(subtotalIn(component, property));
}

const gapsIn = remembered(
  ({ component, property }: Subtotal): Item[] => {
    const parts = childrenOf(component, 'part');
    if (parts.length === 0) return component.fact.broken ? [] : [component];
    return [...new Set(parts.flatMap((part) => gapsBelow(part, property)))].slice(0, MOST_GAPS);
  },
  { key: subtotalKey, onCycle: () => [] },
);

/** What a total counts as zero. */
export function gapsUnder({ component, property }: Subtotal): Gap[] {
  return childrenOf(component, 'part').flatMap((part) =>
    gapsBelow(part, property).map((of) => ({ of, name: property })),
  );
}

/** `total(property)` in a component, part by part. */
export function breakdownOf(component: Item, property: string): BudgetLine[] {
  const { attempt } = toolsOf(component);
  return childrenOf(component, 'part').map((part) => {
    const each = attempt(() => contributionOf(part, property));
    const count = attempt(() => countOf(part));
    const subtotal = each === undefined || !count ? undefined : attempt(() => shareOf(part, property));
    return { part, component: componentOf(part), count, each, subtotal, gaps: gapsBelow(part, property) };
  });
}
