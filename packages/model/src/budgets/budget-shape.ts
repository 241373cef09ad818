import { typeOfDefinition } from '../checker/check.js';
import { propertyOf } from '../checker/property-members.js';
import type { Definition } from '../checker/term.js';
import { componentOf } from '../declarations/parts.js';
import { childrenOf, type Item } from '../entities/entity.js';
import { query } from '../incremental/query.js';
import { groupBy } from '../multimap.js';
import type { ProjectFile } from '../project-file.js';
import { ERROR, formatType, numeric, type Type } from '../types/type.js';

/** `total(property)` in a component. */
export interface Total {
  file: ProjectFile;
  component: Item;
  property: string;
}

export function totalKey({ component, property }: Total): string {
  return `${component.fact.start} ${property}`;
}

export interface BudgetShape {
  /** Absent if nothing below has the property. */
  type?: Type;
  /** A property of the type that most have. */
  first?: Definition;
  /** A property of another type. */
  odd?: Definition;
}

export const budgetShape = query(
  'values',
  ({ component, property }: Total): BudgetShape => {
    const shapes = childrenOf(component, 'part').map((part): BudgetShape => {
      const inner = componentOf(part);
      if (!inner) return { type: ERROR };
      const first = propertyOf(inner, property);
      return first
        ? { first, type: typeOfDefinition(first) }
        : budgetShape({ file: inner.file, component: inner, property });
    });
    const typed = shapes.filter((shape): shape is Required<BudgetShape> => shape.type !== undefined);
    if (typed.some(({ type }) => type.form === 'error')) return { type: ERROR };
    const groups = [...groupBy(typed, ({ type }) => formatType(numeric(type) ?? type)).values()].sort(
      (a, b) => b.length - a.length,
    );
    if (groups.length === 0) return {};
    const nested = typed.find(({ odd }) => odd);
    const { type } = groups[0].find((shape) => shape.type.form !== 'integer') ?? groups[0][0];
    return nested ?? { type, first: groups[0][0].first, odd: groups[1]?.[0].first };
  },
  { key: totalKey, onCycle: () => ({ type: ERROR }) },
);
