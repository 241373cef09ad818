/** Twice the number of a variable says that it is true, and one more that it is false. */
export type Literal = number;
/** At least one of its literals holds. */
export type Clause = readonly Literal[];

/** Variable 0 is always true. */
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;

export function opposite(literal: Literal): Literal {
  return literal ^ 1;
}

export function variableOf(literal: Literal): number {
  return literal >> 1;
}

/** Sorted and without repetition or `FALSE`. Nothing, if the clause always holds. */
export function tidied(clause: Clause): Literal[] | undefined {
  const literals = [...new Set(clause)].filter((literal) => literal !== FALSE).sort((a, b) => a - b);
  const isVoid = literals.some((literal, at) => literal === TRUE || opposite(literal) === literals[at + 1]);
  return isVoid ? undefined : literals;
}
