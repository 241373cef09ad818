import type { EntityOf, Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { check } from './check.js';
import { defaultFormula, type Formula, typeOfItem } from './formula.js';
import { subterms } from './term.js';

/** Whether the default of an attribute reads the item that it is for, and so has no value of its own. */
export const readsItsItem = query(
  'values',
  (attribute: EntityOf<'attribute'>): boolean =>
    subterms(check(defaultFormula(attribute)!)).some(({ op }) => op === 'self'),
  { onCycle: () => false },
);

/** The default of an attribute, as it is for one item. */
export function defaultFormulaFor(item: Item, attribute: EntityOf<'attribute'>): Formula | undefined {
  const formula = defaultFormula(attribute);
  return formula && readsItsItem(attribute) ? { ...formula, heir: item, self: typeOfItem(item) } : formula;
}
