import {
  type Call,
  closestName,
  type Entity,
  formatType,
  type FunctionDefinition,
  type Item,
  type Name,
  toolsOf,
  type Type,
} from '@weft-lang/model';
import { numberOf, numeric, ZERO } from '@weft-lang/model/arithmetic';
import { componentOf, partsOf } from '../parts.js';
import { budgetShape, reportOddType } from './budget-shape.js';
import { propertyOf, type Subtotal, subtotalIn } from './subtotal.js';
import { gapsUnder, totalOf } from './totals.js';
import { checkWeightedTotal } from './weighted-total.js';

const ERROR: Type = { form: 'error' };

export const totalFunction: FunctionDefinition = {
  name: 'total',
  description: "Adds up a property, or an expression of properties, over a component's parts, times their counts.",
  signatures: [['property'], ['expression']],
  offeredIn: mayHaveParts,
  choices: propertiesBelow,
  check(call) {
    const { expression, item } = call;
    const [name] = expression.arguments;
    if (expression.arguments.length !== 1 || name.form === 'lambda' || name.form === 'missing') return 'misused';
    if (!mayHaveParts(item)) {
      toolsOf(call).report(
        'type-mismatch',
        expression,
        '`total` adds up the parts of a component, so it can stand only inside one',
      );
      return 'reported';
    }
    if (name.form !== 'name') return checkWeightedTotal(call, item, name);
    const subtotal = subtotalIn(item, name.text);
    return {
      type: typeOfTotal(call, subtotal, name),
      value: (_, type) => totalOf(subtotal) ?? numberOf(ZERO, type, []),
      reads: () => contributorsTo(subtotal),
      passesOver: () => gapsUnder(subtotal),
      readsByName: name.text,
      sumOverParts: { owner: item, figuresOf: (component) => ownFigure(component, name.text) ?? 'parts' },
    };
  },
};

function ownFigure(component: Item, name: string): Entity[] | undefined {
  const property = propertyOf(component, name);
  return property && [property];
}

function mayHaveParts(item: Item | undefined): item is Item {
  return item !== undefined && toolsOf(item).project.kindOf(item)?.members.includes('part') === true;
}

function typeOfTotal(call: Call, subtotal: Subtotal, name: Name): Type {
  const { refer, report } = toolsOf(call);
  const shape = budgetShape(subtotal);
  const { first, type } = shape;
  if (first) refer(name, first);
  if (!type) return typeOfEmptyTotal(call, subtotal.component, name);
  if (type.form === 'error') return ERROR;
  if (reportOddType(call, shape, `total(${name.text}) cannot add`)) return ERROR;
  if (numeric(type)?.point === false) return type;
  report(
    'type-mismatch',
    call.expression,
    `total can add up only numbers and quantities, but \`${name.text}\` is ${formatType(type)}`,
  );
  return ERROR;
}

/** No part has the property yet. The sum is zero, of whatever is expected here. */
function typeOfEmptyTotal(call: Call, component: Item, name: Name): Type {
  const parts = partsOf(component);
  const others = parts.flatMap((part) => propertiesOf(componentOf(part)).map((property) => property.name));
  const meant = closestName(name.text, others);
  const expected = call.hints.find((hint) => numeric(hint)?.point === false || hint.form === 'error');
  if (expected && !meant) return expected;
  const message =
    parts.length > 0
      ? `No part of ${component.id} has a property named \`${name.text}\``
      : `${component.id} has no parts whose \`${name.text}\` could be added up`;
  const isFamily = toolsOf(call).project.family.viewpoint !== undefined;
  const typed = `\`property ${name.text}: Mass = total(${name.text})\``;
  const hint =
    isFamily && !meant
      ? `If its parts with \`${name.text}\` have a \`when\` and may all be absent, give the type, so that the total is then zero: ${typed}.`
      : parts.length > 0
        ? undefined
        : `If its parts come later, as in a component that extends it, give the type: ${typed}.`;
  if (!component.fact.broken)
    toolsOf(call).report('unresolved-reference', name, message, { hint, suggest: () => meant });
  return ERROR;
}

function propertiesOf(component: Item | undefined): Entity[] {
  return component ? toolsOf(component).project.featuresOf(component, 'property') : [];
}

function componentsIn(outer: Item): Item[] {
  return partsOf(outer).flatMap((part) => componentOf(part) ?? []);
}

/** The properties that a total adds up. */
function contributorsTo({ component, property }: Subtotal): Entity[] {
  const found: Entity[] = [];
  const searched = new Set([component]);
  for (const outer of searched) {
    for (const inner of componentsIn(outer)) {
      const own = propertyOf(inner, property);
      if (own) found.push(own);
      else searched.add(inner);
    }
  }
  return found;
}

/** What `total` can add up in a component, one of each name. */
function propertiesBelow(component: Item | undefined): Entity[] {
  const byName = new Map<string, Entity>();
  const reached = new Set(component && [component]);
  for (const item of reached) {
    for (const inner of componentsIn(item)) reached.add(inner);
    for (const property of item === component ? [] : propertiesOf(item))
      if (!byName.has(property.name)) byName.set(property.name, property);
  }
  return [...byName.values()];
}
