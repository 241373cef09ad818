import type { Expression, OwnFact, QualifiedName } from '@weft-lang/model';

/** `Cell: large`, in a product. */
export interface ChoiceFact extends OwnFact {
  form: 'variants.choice';
  option: QualifiedName;
  value: Expression;
}
