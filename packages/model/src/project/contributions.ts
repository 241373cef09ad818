import { formulasOfFact, textsOfFact, waits } from '../analysis/formulas.js';
import type { Item } from '../core/entities/entity.js';
import { bodyOf } from '../data/facts/body.js';
import type { OwnFact } from '../data/facts/declarations.js';
import type { Expression, TextExpression } from '../data/facts/expressions.js';
import type { Span } from '../data/facts/source.js';
import { type ComputedMember, computedMembersOf, computedValue } from '../expressions/checker/computed-members.js';
import { type Figure, figureOf } from '../expressions/values/case-text.js';
import { type ByCase, inEachCase } from '../expressions/values/each-case.js';
import { evaluate } from '../expressions/values/evaluate.js';
import { isFault, outcomeOf, valueOrNothing } from '../expressions/values/failure.js';
import type { Value } from '../expressions/values/value.js';
import { fieldsOfFact } from './change/written-fields.js';
import type { FactField } from './semantics.js';

/** One fact of an item in a form that a language adds, as a reader sees it. */
export interface OwnMember {
  fact: OwnFact;
  fields: FactField[];
  /** Its formulas. A value is absent where it rests on a fault, or waits for an item or a variable. */
  values: ({ expression: Expression } & Figure)[];
}

/** What a language works out for an item. */
export interface ComputedValue extends Figure {
  name: string;
  description: string;
  /** The fact beside which an editor shows it. */
  after: Span | undefined;
}

export function ownMembersIn(item: Item): OwnMember[] {
  return (item.fact.ownMembers ?? []).map((fact) => ({
    fact,
    fields: fieldsOfFact(fact, item),
    values: formulasOfFact(fact, item).map((formula) => ({
      expression: formula.expression,
      ...figureOf(inEachCase(item.file.store, () => (waits(formula) ? undefined : valueOrNothing(evaluate(formula))))),
    })),
  }));
}

export function shownMembersOf(item: Item): { member: ComputedMember; values: ByCase<Value | undefined> }[] {
  return computedMembersOf(item).flatMap((member) => {
    const outcomes = inEachCase(item.file.store, () =>
      outcomeOf(() => (member.isShown?.(item) === false ? undefined : computedValue(member, item))),
    );
    if (outcomes.cases.every(({ result }) => result === undefined)) return [];
    const cases = outcomes.cases.map((one) => ({ ...one, result: isFault(one.result) ? undefined : one.result }));
    return { member, values: { ...outcomes, cases } };
  });
}

export function computedValuesOf(item: Item): ComputedValue[] {
  return shownMembersOf(item).map(({ member: { name, description, shownAfter }, values }) => {
    const after = bodyOf(item.fact).findLast(({ form }) => form === shownAfter);
    return { name, description, ...figureOf(values), after };
  });
}

/** The title, and the prose in the body that is no attribute. */
export function textsIn({ fact, file }: Item): TextExpression[] {
  return [...(fact.title ? [fact.title] : []), ...bodyOf(fact).flatMap((member) => textsOfFact(member, file))];
}
