import {
  type Entity,
  type Expression,
  type FormDefinition,
  type Item,
  type OwnFact,
  ownMembersOf,
  type QualifiedName,
  remembered,
  type TextExpression,
  type WrittenFormula,
} from '@weft-lang/model';

/** `rates UsbC for "Cost" = 4` */
export interface RatingFact extends OwnFact {
  form: 'decisions.rating';
  option: QualifiedName;
  criterion: TextExpression;
  points: Expression;
}

export function pointsOf({ points }: RatingFact, decision: Entity): WrittenFormula {
  return { within: decision, expression: points, type: 'Number', subject: 'A rating' };
}

/** Each rating with its option, which is absent if the name is wrong. Resolving gives it navigation, renaming and completion. */
export const ratingsOf = remembered((decision: Item, { resolve }) => {
  const accepts = ({ form, parent }: Entity): boolean => form === 'item' && parent?.id === decision.id;
  return ownMembersOf<RatingFact>(decision, 'decisions.rating').map((fact) => ({
    fact,
    option: resolve(
      fact.option,
      { file: decision.file, within: decision },
      { accepts, noun: 'option of this decision' },
    )?.at(-1),
  }));
});

export const ratingForm: FormDefinition<RatingFact> = {
  form: 'decisions.rating',
  on: ['decision'],
  noun: 'a rating',
  texts: ({ criterion }) => [criterion],
  formulas: (fact, decision) => [pointsOf(fact, decision)],
  check: ratingsOf,
};
