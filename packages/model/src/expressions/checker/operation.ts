import type { Real } from '../../data/quantities/real.js';
import type { Unit } from '../../data/quantities/unit.js';
import { BUILT_IN_TYPES, numeric, type Type } from '../../meaning/types/type.js';
import type { NumberValue, Value } from '../values/value.js';

/** One meaning of an operator or a built-in function. */
export interface Overload {
  /** The result's type, or nothing if this meaning does not apply. `constants` has the operands that are plain literals. */
  result(types: Type[], constants: (number | undefined)[]): Type | undefined;
  compute(values: Value[], type: Type): Value;
  /** Otherwise, an operand that is `none` makes the result `none`. */
  takesNone?: true;
}

/** A result of a numeric type, which inherits its operands' units for printing. */
export function numberOf(real: Real, type: Type, operands: readonly Value[]): NumberValue {
  const { dimension, point } = numeric(type)!;
  let units: readonly Unit[] = [];
  for (const operand of operands as NumberValue[]) {
    const fresh = operand.units.filter(({ symbol }) => !units.some((unit) => unit.symbol === symbol));
    if (fresh.length > 0 && units.length < 6) units = units.length === 0 ? fresh : [...units, ...fresh];
  }
  return { form: 'number', real, dimension, point, units };
}

/**
 * A value of a built-in type such as `Time`.
 * @param real In SI base units.
 * @param shownLike Figures in whose units it is best shown.
 */
export function quantityOf(real: Real, typeName: string, shownLike: readonly NumberValue[] = []): NumberValue {
  const type = BUILT_IN_TYPES.get(typeName);
  if (!type || !numeric(type)) throw new Error(`${typeName} is no built-in type of number.`);
  return numberOf(real, type, shownLike);
}

export function realOf(value: Value): Real {
  return (value as NumberValue).real;
}
