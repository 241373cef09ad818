import {
  type Call,
  childrenOf,
  closestName,
  type Entity,
  formatType,
  type FunctionDefinition,
  type Item,
  type Name,
  toolsOf,
  type Type,
  whereIs,
} from '@weft-lang/model';
import { numberOf, numeric, ZERO } from '@weft-lang/model/arithmetic';
import { componentOf } from '../parts.js';
import { budgetShape } from './budget-shape.js';
import { type Property, propertyOf, type Subtotal, subtotalIn } from './subtotal.js';
import { gapsUnder, totalOf } from './totals.js';

const ERROR: Type = { form: 'error' };

export const totalFunction: FunctionDefinition = {
  name: 'total',
  description: "Adds up a property over a component's parts, times their counts.",
  signatures: [['property']],
  offeredIn: mayHaveParts,
  choices: propertiesBelow,
  check(call) {
    const { expression, item } = call;
    const [name] = expression.arguments;
    if (expression.arguments.length !== 1 || name.form !== 'name') return 'misused';
    if (!mayHaveParts(item)) {
      toolsOf(call).report(
        'type-mismatch',
        expression,
        '`total` adds up the parts of a component, so it can stand only inside one',
      );
      return 'reported';
    }
    const subtotal = subtotalIn(item, name.text);
    return {
      type: typeOfTotal(call, subtotal, name),
      value: (_, type) => totalOf(subtotal) ?? numberOf(ZERO, type, []),
      reads: () => contributorsTo(subtotal),
      passesOver: () => gapsUnder(subtotal),
      readsByName: name.text,
    };
  },
};

function mayHaveParts(item: Item | undefined): item is Item {
  return item !== undefined && toolsOf(item).project.kindOf(item)?.members.includes('part') === true;
}

function typeOfTotal(call: Call, subtotal: Subtotal, name: Name): Type {
  const { project, refer, report, mismatchCauses } = toolsOf(call);
  const { first, odd, type } = budgetShape(subtotal);
  if (first) refer(name, first);
  if (!type) return typeOfEmptyTotal(call, subtotal.component, name);
  if (type.form === 'error') return ERROR;
  if (first && odd) {
    const [usual, unusual] = [project.typeOf(first)!, project.typeOf(odd)!];
    const message = `total(${name.text}) cannot add ${odd.id}, which is ${formatType(unusual)}, to ${first.id}, which is ${formatType(usual)}`;
    report('type-mismatch', call.expression, message, {
      hint: `${odd.id} is defined at ${whereIs(odd)}.`,
      related: [{ file: odd.file, span: odd.fact.value, message: formatType(unusual) }],
      causes: mismatchCauses(odd, unusual, usual),
    });
    return ERROR;
  }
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
  const parts = childrenOf(component, 'part');
  const others = parts.flatMap((part) =>
    childrenOf(componentOf(part) ?? part, 'property').map((property) => property.name),
  );
  const meant = closestName(name.text, others);
  const expected = call.hints.find((hint) => numeric(hint)?.point === false || hint.form === 'error');
  if (expected && !meant) return expected;
  const message =
    parts.length > 0
      ? `No part of ${component.id} has a property named \`${name.text}\``
      : `${component.id} has no parts whose \`${name.text}\` could be added up`;
  if (!component.fact.broken) toolsOf(call).report('unresolved-reference', name, message, { suggest: () => meant });
  return ERROR;
}

function componentsIn(outer: Item): Item[] {
  return childrenOf(outer, 'part').flatMap((part) => componentOf(part) ?? []);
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
    for (const property of item === component ? [] : childrenOf(item, 'property'))
      if (!byName.has(property.name)) byName.set(property.name, property);
  }
  return [...byName.values()];
}

/** The names that a property's formula takes the `total` of, where that total is sound. */
export function totalsIn(property: Property): string[] {
  const names = new Set<string>();
  const pending = [toolsOf(property).check(property)];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.name === totalFunction.name && next.application && next.type.form !== 'error')
      names.add(next.application.readsByName!);
    for (let i = next.operands.length - 1; i >= 0; i--) pending.push(next.operands[i]);
  }
  return [...names];
}
