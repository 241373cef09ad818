import { isUncertain } from '../values/truth.js';
import { elementsOf, type Value } from '../values/value.js';
import { allOf, anyOf, constant, FALSE, negation, type Residual, TRUE } from './residual.js';

/** A value as far as it is known before the inputs are: `given` says whether it is other than `none`. */
export interface Reduced {
  value: Residual;
  given: Residual;
  /** The parts of a record or list that is written out in the guard. */
  parts?: Map<string, Reduced>;
  /** Of a range that is made from an input. It serves only after `in`. */
  ends?: [Residual, Residual];
  /** Whether it comes about without an error, such as a division by zero. It always does, if this is absent. */
  computable?: Residual;
}

/** Its message completes "The guard ...". */
export class Inexpressible extends Error {}

export const ABOUT_RANGES =
  'computes with a range, so it could be neither true nor false. Use its `.min`, `.max` or `.nominal`, or write `input in range`';

export const NOTHING: Reduced = { value: constant(null), given: FALSE };

export const sure = (value: Residual): Reduced => ({ value, given: TRUE });
export const truth = ({ value, given }: Reduced): Residual => allOf([given, value]);
export const isNothing = ({ given }: Reduced): boolean => given === FALSE;

export const computable = (reduced: Reduced): Residual => reduced.computable ?? TRUE;

/** A value that a name is given. Its errors count where it was computed, and not where the name is used. */
export const bound = (reduced: Reduced): Reduced => ({ ...reduced, computable: TRUE });

/** For conditions that are tried in turn, until one comes out as `deciding`. */
export function computableInTurn(tests: Reduced[], deciding: boolean): Residual {
  const decides = (test: Reduced): Residual => (deciding ? truth(test) : negation(truth(test)));
  return tests.reduceRight((later, test) => allOf([computable(test), anyOf([decides(test), later])]), TRUE);
}

export function literal(value: Value): Reduced {
  if (isUncertain(value)) throw new Inexpressible(ABOUT_RANGES);
  return value === null ? NOTHING : sure(constant(value));
}

export function elementsIn({ value, parts }: Reduced, use: string): Reduced[] {
  if (parts) return [...parts.values()];
  if (value.op === 'constant') return elementsOf(value.value).map(literal);
  throw new Inexpressible(`applies \`${use}\` to a list in an input`);
}
