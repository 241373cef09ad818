import { isUncertain } from '../values/truth.js';
import { elementsOf, type Value } from '../values/value.js';
import { allOf, constant, FALSE, type Residual, TRUE } from './residual.js';

/** A value as far as it is known before the inputs are: `given` says whether it is other than `none`. */
export interface Reduced {
  value: Residual;
  given: Residual;
  /** The parts of a record or list that is written out in the guard. */
  parts?: Map<string, Reduced>;
  /** Of a range that is made from an input. It serves only after `in`. */
  ends?: [Residual, Residual];
}

/** Its message completes "The guard ...". */
export class Inexpressible extends Error {}

export const ABOUT_RANGES =
  'computes with a range, so it could be neither true nor false. Use its `.min`, `.max` or `.nominal`, or write `input in range`';

export const NOTHING: Reduced = { value: constant(null), given: FALSE };

export const sure = (value: Residual): Reduced => ({ value, given: TRUE });
export const truth = ({ value, given }: Reduced): Residual => allOf([given, value]);
export const isNothing = ({ given }: Reduced): boolean => given === FALSE;

export function literal(value: Value): Reduced {
  if (isUncertain(value)) throw new Inexpressible(ABOUT_RANGES);
  return value === null ? NOTHING : sure(constant(value));
}

export function elementsIn({ value, parts }: Reduced, use: string): Reduced[] {
  if (parts) return [...parts.values()];
  if (value.op === 'constant') return elementsOf(value.value).map(literal);
  throw new Inexpressible(`applies \`${use}\` to a list in an input`);
}
