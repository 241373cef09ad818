import type { Checked } from '@weft-lang/model';
import { termsIn } from './calls.js';

const isWhole = ({ type }: Checked): boolean => type.form === 'integer';

/** The figures of counted parts that are added to something, and that no whole number multiplies. */
export function singleCopiesIn(term: Checked, isAdded: boolean): Checked[] {
  const { name, operands, through, type } = term;
  if (through) return isAdded && type.form === 'quantity' && through.some(({ fact }) => fact.count) ? [term] : [];
  // Inside `sum`, the same slip is an `ambiguous-notation` warning.
  if (
    name === 'sum' ||
    name === 'each copy' ||
    (name === '*' && operands.flatMap(termsIn).some((one) => isWhole(one) && !one.through))
  )
    return [];
  return operands.flatMap((operand) =>
    singleCopiesIn(operand, name === '+' || (isAdded && (name === '*' || name === undefined))),
  );
}
