import { type Attribute, attributeFor } from '../declarations/attributes.js';
import { kindOf } from '../declarations/item-shape.js';
import { builtInKind, resolveKinds } from '../declarations/kinds.js';
import { quoted } from '../diagnostics/phrases.js';
import type { Entity, EntityOf, Item } from '../entities/entity.js';
import type { Expression } from '../facts/expressions.js';
import { query } from '../incremental/query.js';
import type { Place } from '../names/lookup.js';
import { BOOLEAN, INTEGER, type ItemType, TEXT, type Type } from '../types/type.js';
import { declaredType } from '../types/written-type.js';

/** An expression in its setting. It is made on demand, and identified by its expression. */
export interface Formula extends Place {
  expression: Expression;
  expected?: Expectation;
  /** The item whose attributes are in scope. */
  self?: ItemType;
  /** The attribute that it gives the value of. */
  attribute?: string;
  /** The members of the enclosing item that have a value here. */
  supplied?: 'measure' | 'port';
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
  return { form: 'item', kinds: [kindOf(item) ?? builtInKind(item.file.store, 'item')!], item };
}

/** An expression in an item's body. */
export function itemFormula(item: Item, expression: Expression, expected?: Expectation): Formula {
  return { file: item.file, within: item, self: typeOfItem(item), expression, expected };
}

export function definitionFormula(entity: Defined): Formula {
  const { file, parent, name } = entity;
  if (entity.form === 'unit') return { file, within: entity, expression: entity.fact.value };
  const type = declaredType(entity);
  const [expression, written, subject] =
    entity.form === 'function'
      ? [entity.fact.body, entity.fact.returns, `The result of ${name}`]
      : [entity.fact.value, entity.fact.type, quoted(name)];
  const expected = type && { type, subject, optional: written?.form === 'optional' };
  return { file, within: entity, expression, expected, self: parent?.form === 'item' ? typeOfItem(parent) : undefined };
}

function attributeExpectation({ name, type }: Attribute): Expectation {
  return { type, subject: quoted(name), optional: true, oneForList: true };
}

export function attributeFormula(item: Item, attribute: Attribute, expression: Expression): Formula {
  return { ...itemFormula(item, expression, attributeExpectation(attribute)), attribute: attribute.name };
}

export function defaultFormula(entity: EntityOf<'attribute'>): Formula | undefined {
  const { file, fact, name } = entity;
  const expected = attributeExpectation(attributeFor(entity));
  return fact.default && { file, within: entity, expression: fact.default, expected, attribute: name };
}

export function conditionAfter(keywords: string): Expectation {
  return { type: BOOLEAN, subject: `The condition after \`${keywords}\`` };
}

export function constraintFormula(item: Item, condition: Expression): Formula {
  return { ...itemFormula(item, condition, conditionAfter('require')), supplied: 'measure' };
}

/** A title, a step or a note. */
export function textFormula(item: Item, text: Expression): Formula {
  return itemFormula(item, text, { type: TEXT, subject: 'This' });
}

export function countFormula({ parent, fact, name }: EntityOf<'part'>): Formula | undefined {
  return fact.count && itemFormula(parent as Item, fact.count, { type: INTEGER, subject: `The number of ${name}` });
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

export function policyFormula(policy: EntityOf<'policy'>, expression: Expression): Formula {
  const { file } = policy;
  const kinds = [builtInKind(file.store, 'hazard') ?? builtInKind(file.store, 'item')!];
  return {
    file,
    within: policy,
    expression,
    expected: conditionAfter('unacceptable when'),
    self: { form: 'item', kinds },
  };
}
