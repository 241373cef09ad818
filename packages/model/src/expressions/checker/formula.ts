import { type Entity, type EntityOf, isPartBody, type Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { Expression } from '../../data/facts/expressions.js';
import { quoted } from '../../data/phrases.js';
import { type Attribute, attributeFor } from '../../meaning/declarations/attributes.js';
import { namedItem } from '../../meaning/declarations/inheritance.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { builtInKind, resolveKinds } from '../../meaning/declarations/kinds.js';
import type { Place } from '../../meaning/names/lookup.js';
import { BOOLEAN, type ItemType, TEXT, type Type } from '../../meaning/types/type.js';
import { builtInType, declaredType } from '../../meaning/types/written-type.js';
import { inheritedTypeOf } from './inherited-types.js';

/** An expression in its setting. It is made on demand, and identified by its expression and its `heir`. */
export interface Formula extends Place {
  expression: Expression;
  expected?: Expectation;
  /** The item whose attributes are in scope. */
  self?: ItemType;
  /** The attribute that it gives the value of. */
  attribute?: string;
  /** The form of the fact that it stands in, where that gives some members of the enclosing item a value. */
  in?: string;
  needsOneValue?: true;
}

export interface Expectation {
  type: Type;
  /** Begins the sentence "... must be Mass". */
  subject: string;
  /** `none` will do. */
  optional?: boolean;
  /** One value stands for a list of one. */
  oneForList?: boolean;
}

export type Defined = EntityOf<'constant' | 'property' | 'function' | 'unit'>;

export function isDefined(entity: Entity): entity is Defined {
  return (
    entity.form === 'constant' || entity.form === 'property' || entity.form === 'function' || entity.form === 'unit'
  );
}

export function typeOfItem(item: Item): ItemType {
  return { form: 'item', kinds: [kindOf(namedItem(item)) ?? builtInKind(item.file.store, 'item')!], item };
}

/** An expression in an item's body. */
export function itemFormula(item: Item, expression: Expression, expected?: Expectation): Formula {
  return { file: item.file, within: item, self: typeOfItem(item), expression, expected };
}

/** An option has a value only in the view of one configuration. */
const UNCHOSEN: Expression = { form: 'missing', start: 0, end: 0 };

export function definitionFormula(entity: Defined): Formula {
  const { file, parent, name } = entity;
  if (entity.form === 'unit') return { file, within: entity, expression: entity.fact.value };
  if (entity.form === 'property') return propertyFormula(entity);
  if (entity.form === 'constant' && entity.fact.option && !entity.fact.option.chosen)
    return { file, within: entity, expression: UNCHOSEN };
  const type = declaredType(entity);
  const [expression, written, subject] =
    entity.form === 'function'
      ? [entity.fact.body, entity.fact.returns, `The result of ${name}`]
      : [entity.fact.value, entity.fact.type, quoted(name)];
  const expected = type && { type, subject, optional: written?.form === 'optional' };
  return { file, within: entity, expression, expected, self: parent?.form === 'item' ? typeOfItem(parent) : undefined };
}

function propertyFormula(property: EntityOf<'property'>): Formula {
  const { file, fact, parent, origin, name } = property;
  const inherited = inheritedTypeOf(property);
  const type = inherited?.type ?? declaredType(property);
  const optional = inherited?.optional ?? (fact.open || fact.type?.form === 'optional');
  const written = origin ?? property;
  // In the body of a part, `voltage = voltage` can only mean that of the component around it.
  const isPassedOn = fact.value.form === 'name' && fact.value.text === name && !!parent && isPartBody(written.parent!);
  const scopeOf = (member: Entity): Entity => (isPassedOn ? member.parent!.parent! : member);
  return {
    file,
    within: scopeOf(written),
    heir: origin && scopeOf(property),
    expression: fact.value,
    expected: type && { type, subject: quoted(name), optional },
    self: parent?.form === 'item' ? typeOfItem(parent) : undefined,
  };
}

function attributeExpectation({ name, type }: Attribute): Expectation {
  return { type, subject: quoted(name), optional: true, oneForList: true };
}

export function attributeFormula(item: Item, attribute: Attribute, expression: Expression): Formula {
  return { ...itemFormula(item, expression, attributeExpectation(attribute)), attribute: attribute.name };
}

export function defaultFormula(entity: EntityOf<'attribute'>): Formula | undefined {
  const { file, fact, name } = entity;
  if (!fact.default) return undefined;
  const attribute = attributeFor(entity);
  const [expected, self] = [attributeExpectation(attribute), { form: 'item' as const, kinds: attribute.on }];
  return { file, within: entity, expression: fact.default, expected, self, attribute: name };
}

export function conditionAfter(keywords: string): Expectation {
  return { type: BOOLEAN, subject: `The condition after \`${keywords}\`` };
}

export function constraintFormula(item: Item, condition: Expression): Formula {
  return { ...itemFormula(item, condition, conditionAfter('require')), in: 'constraint' };
}

/** A title, a step or a note. */
export function textFormula(item: Item, text: Expression): Formula {
  return itemFormula(item, text, { type: TEXT, subject: 'This' });
}

export const kindsRuledBy = query('declarations', ({ fact, file }: EntityOf<'rule'>) =>
  resolveKinds(fact.on, { file }),
);

/** A part of a `rule`. Nothing, if the kinds it is about are unknown. */
export function ruleFormula(
  rule: EntityOf<'rule'>,
  expression: Expression,
  expected?: Expectation,
): Formula | undefined {
  const kinds = kindsRuledBy(rule);
  if (kinds.length < rule.fact.on.length) return undefined;
  return { file: rule.file, within: rule, expression, expected, self: { form: 'item', kinds } };
}

/** An expression in a fact of a language, and what that language expects of it. */
export interface WrittenFormula {
  /** The item in whose body it stands, or the declaration that it is part of. */
  within: Entity;
  /** The item that inherits it from `within`, and whose members it then reads. */
  heir?: Item;
  expression: Expression;
  /** What it must be: a type, or the name of a built-in one such as `Boolean`. */
  type?: Type | string;
  /** Begins the sentence "... must be Mass". */
  subject?: string;
  /** The form of its fact, if a `variable` has a value there. */
  in?: string;
  /** A built-in kind, if the formula reads the attributes of whichever item of that kind it is tried on. */
  about?: string;
  /** It may not depend on the case that an item is in. */
  needsOneValue?: true;
}

export function formulaOf(written: WrittenFormula): Formula {
  const { within, heir, expression, type, subject = 'This', about } = written;
  const { file } = within;
  const expected = type ? { type: typeof type === 'string' ? builtInType(type, file) : type, subject } : undefined;
  const formula: Formula = {
    file,
    within,
    heir: heir === within ? undefined : heir,
    expression,
    expected,
    in: written.in,
    needsOneValue: written.needsOneValue,
  };
  if (about)
    formula.self = { form: 'item', kinds: [builtInKind(file.store, about) ?? builtInKind(file.store, 'item')!] };
  else if (within.form === 'item') formula.self = typeOfItem(heir ?? within);
  return formula;
}

/** An inherited formula as it is in the place where it is written. */
export function asWritten(formula: Formula): Formula {
  const { within } = formula;
  if (within?.form === 'attribute') return defaultFormula(within)!;
  if (within?.form === 'property') return propertyFormula(within);
  return { ...formula, heir: undefined, self: within?.form === 'item' ? typeOfItem(within) : formula.self };
}
