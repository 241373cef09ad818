import { type Call, formatType, remembered, toolsOf, type Type, whereIs } from '@weft-lang/model';
import { numeric } from '@weft-lang/model/arithmetic';
import { groupBy } from '@weft-lang/model/multimap';
import { hasUnknownBase } from '../lineage.js';
import { componentOf, partsOf } from '../parts.js';
import { type Property, propertyOf, type Subtotal, subtotalIn } from './subtotal.js';

const ERROR: Type = { form: 'error' };

export interface BudgetShape {
  /** Absent if nothing below has the property. */
  type?: Type;
  /** A property of the type that most have. */
  first?: Property;
  /** A property of another type. */
  odd?: Property;
}

export const budgetShape = remembered(
  ({ component, property }: Subtotal, { project }): BudgetShape => {
    if (hasUnknownBase(component)) return { type: ERROR };
    const shapes = partsOf(component).map((part): BudgetShape => {
      const inner = componentOf(part);
      if (!inner) return { type: ERROR };
      const first = propertyOf(inner, property);
      return first ? { first, type: project.typeOf(first) } : budgetShape(subtotalIn(inner, property));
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
  { onCycle: () => ({ type: ERROR }) },
);

/** @param lead Starts the message: "total(mass) cannot add". */
export function reportOddType(call: Call, { first, odd }: BudgetShape, lead: string): boolean {
  if (!first || !odd) return false;
  const { project, report, mismatchCauses } = toolsOf(call);
  const [usual, unusual] = [project.typeOf(first)!, project.typeOf(odd)!];
  const message = `${lead} ${odd.id}, which is ${formatType(unusual)}, to ${first.id}, which is ${formatType(usual)}`;
  report('type-mismatch', call.expression, message, {
    hint: `${odd.id} is defined at ${whereIs(odd)}.`,
    related: [{ file: odd.file, span: odd.fact.value, message: formatType(unusual) }],
    causes: mismatchCauses(odd, unusual, usual),
  });
  return true;
}
