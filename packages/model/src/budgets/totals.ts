import { checkDefinition } from '../checker/check.js';
import { countFormula } from '../checker/formula.js';
import { numberOf } from '../checker/operation.js';
import { propertyOf } from '../checker/property-members.js';
import { subterms } from '../checker/term.js';
import { componentOf } from '../declarations/parts.js';
import { childrenOf, type EntityOf, type Item } from '../entities/entity.js';
import { query } from '../incremental/query.js';
import { ArithmeticFault } from '../quantities/arithmetic-fault.js';
import { add, compare, multiply, ONE, ZERO } from '../quantities/real.js';
import { definitionValue, evaluate } from '../values/evaluate.js';
import { type Computed, Failure, needed, valueOrNothing } from '../values/failure.js';
import { is, type NumberValue, plainNumber, type Value } from '../values/value.js';
import { type Total, totalKey } from './budget-shape.js';

type Part = EntityOf<'part'>;

/** How many of a part there are. A negative count is reported where the part is analysed. */
export function countOf(part: Part): Computed {
  const formula = countFormula(part);
  const count = formula ? evaluate(formula) : plainNumber(ONE);
  return count instanceof Failure || (is(count, 'number') && compare(count.real, ZERO) >= 0) ? count : Failure.REPORTED;
}

/** What one of a part contributes: its own property, else the total of its parts. `none` if there is neither. */
function contributionOf(part: Part, property: string): Computed | ArithmeticFault {
  const component = componentOf(part);
  if (!component) return Failure.REPORTED;
  const own = propertyOf(component, property);
  return own ? definitionValue(own) : totalOf({ file: component.file, component, property });
}

function subtotalOf(part: Part, property: string): NumberValue | null {
  const contribution = contributionOf(part, property);
  if (contribution instanceof ArithmeticFault) throw contribution;
  const each = needed(contribution);
  return is(each, 'number')
    ? { ...each, real: multiply(each.real, (needed(countOf(part)) as NumberValue).real) }
    : null;
}

/** `none` if no part contributes. An arithmetic fault is handed to the formula that asked, which has a place to show it. */
export const totalOf = query(
  'values',
  ({ component, property }: Total): Computed | ArithmeticFault => {
    try {
      const subtotals = childrenOf(component, 'part').flatMap((part) => subtotalOf(part, property) ?? []);
      if (subtotals.length === 0) return null;
      const { dimension, point } = subtotals[0];
      return numberOf(subtotals.map(({ real }) => real).reduce(add), { form: 'quantity', dimension, point }, subtotals);
    } catch (thrown) {
      if (thrown instanceof Failure || thrown instanceof ArithmeticFault) return thrown;
      throw thrown;
    }
  },
  { key: totalKey, onCycle: () => Failure.CIRCULAR },
);

const MOST_GAPS = 10;

/** Some of the components at or below a part that have neither the property nor parts. */
function gapsBelow(part: Part, property: string): Item[] {
  const component = componentOf(part);
  return !component || propertyOf(component, property) ? [] : gapsIn({ file: component.file, component, property });
}

const gapsIn = query(
  'values',
  ({ component, property }: Total): Item[] => {
    const parts = childrenOf(component, 'part');
    if (parts.length === 0) return component.fact.broken ? [] : [component];
    return [...new Set(parts.flatMap((part) => gapsBelow(part, property)))].slice(0, MOST_GAPS);
  },
  { key: totalKey, onCycle: () => [] },
);

export interface BudgetLine {
  part: Part;
  component: Item | undefined;
  count: Value | undefined;
  /** `none` where nothing contributes, and absent where the figure rests on a fault. */
  each: Value | undefined;
  subtotal: Value | undefined;
  /** Some of the components here or below that lack the property and count as zero. */
  gaps: Item[];
}

/** `total(property)` in a component, part by part. */
export function breakdownOf(component: Item, property: string): BudgetLine[] {
  return childrenOf(component, 'part').map((part) => {
    const contribution = contributionOf(part, property);
    const each = contribution instanceof ArithmeticFault ? undefined : valueOrNothing(contribution);
    const count = valueOrNothing(countOf(part));
    const subtotal = each === undefined || !count ? undefined : subtotalOrNothing(part, property);
    return { part, component: componentOf(part), count, each, subtotal, gaps: gapsBelow(part, property) };
  });
}

function subtotalOrNothing(part: Part, property: string): Value | undefined {
  try {
    return subtotalOf(part, property);
  } catch (thrown) {
    if (thrown instanceof ArithmeticFault) return undefined;
    throw thrown;
  }
}

/** The names that a property's formula takes the `total` of, where that total is sound. */
export function totalsIn(property: EntityOf<'property'>): string[] {
  const totals = subterms(checkDefinition(property)).flatMap((part) =>
    part.op === 'total' && part.type.form !== 'error' ? part.property : [],
  );
  return [...new Set(totals)];
}
