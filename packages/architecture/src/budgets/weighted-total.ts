import {
  type Application,
  type Call,
  type Checked,
  type Entity,
  type Expression,
  formatType,
  type Item,
  toolsOf,
} from '@weft-lang/model';
import { numberOf, numeric, ZERO } from '@weft-lang/model/arithmetic';
import { partsOf } from '../parts.js';
import { type BudgetShape, budgetShape, reportOddType } from './budget-shape.js';
import { termsIn } from './calls.js';
import { Contributors, figuresOf } from './contributors.js';
import { subtotalIn } from './subtotal.js';

/** `total(mass * x)`. A name that any part below has as a property is that of each part, and no other part's value stands in. */
export function checkWeightedTotal(call: Call, component: Item, expression: Expression): Application | 'reported' {
  const shapes: BudgetShape[] = [];
  const { checked, variables } = call.argumentOver(expression, (name) => {
    const shape = budgetShape(subtotalIn(component, name));
    if (shape.type) shapes.push(shape);
    return shape.type && { type: shape.type, standsFor: shape.first };
  });
  if (shapes.some((shape) => reportOddType(call, shape, 'This total cannot add'))) return 'reported';
  const fault = checked.type.form !== 'error' && faultIn(checked, variables, component);
  if (fault) {
    toolsOf(call).report('type-mismatch', expression, fault.message, { hint: fault.hint });
    return 'reported';
  }
  const search = (): Contributors => new Contributors(variables, partsOf(component));
  return {
    type: checked.type,
    operands: [checked],
    variables,
    value: (_, type, evaluate) => search().total((given) => evaluate(checked, given)) ?? numberOf(ZERO, type, []),
    reads: () => search().figures(),
    passesOver: () => search().gaps(),
    sumOverParts: { owner: component, figuresOf: (inner) => figuresOf(inner, variables) },
  };
}

function faultIn(checked: Checked, variables: Entity[], { id }: Item): { message: string; hint?: string } | undefined {
  const attribute = termsIn(checked).find(({ member, at }) => member && at.form === 'name')?.member!.entity.name;
  if (attribute)
    return {
      message: `total reads the properties of parts, but \`${attribute}\` is an attribute`,
      hint: `Make it a property of each part. For the attribute of this component, write \`${id}.${attribute}\`.`,
    };
  if (variables.length === 0)
    return {
      message: `This names no property of the parts of ${id}, so there is nothing to add up`,
      hint: 'Write the properties without their part: `total(mass * x)`. For one part and its copies, use `sum` or `count`.',
    };
  if (numeric(checked.type)?.point === false) return undefined;
  return { message: `total can add up only numbers and quantities, but this is ${formatType(checked.type)}` };
}
