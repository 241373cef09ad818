import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { across, type Curve, type Figure, rangeOf, spanning, type Turns } from '../../data/quantities/range.js';
import { add, multiply, type Real, ZERO } from '../../data/quantities/real.js';
import type { Unit } from '../../data/quantities/unit.js';
import { BUILT_IN_TYPES, numeric, type Type } from '../../meaning/types/type.js';
import { showsShare } from '../values/shares.js';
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
  let shownIn: Unit | undefined;
  for (const operand of operands as NumberValue[]) {
    if (operand.shownIn?.dimension === dimension && operand.point === point) shownIn ??= operand.shownIn;
    const fresh = operand.units.filter(({ symbol }) => !units.some((unit) => unit.symbol === symbol));
    if (fresh.length > 0 && units.length < 6) units = units.length === 0 ? fresh : [...units, ...fresh];
  }
  const value: NumberValue = { form: 'number', real, dimension, point, units };
  if (shownIn) value.shownIn = shownIn;
  if (dimension === DIMENSIONLESS && (operands as NumberValue[]).some(({ isPartOfCount }) => isPartOfCount))
    value.isPartOfCount = true;
  const figures = operands as NumberValue[];
  if (figures.some(({ isPastShare }) => isPastShare) && !figures.some(showsShare)) value.isPastShare = true;
  return value;
}

/** The same for a result that may be a range. */
export function numberFrom({ real, range }: Figure, type: Type, operands: readonly Value[]): NumberValue {
  const value = numberOf(real, type, operands);
  if (range) value.range = range;
  return value;
}

/** Adds up numbers of one type, with their ranges. */
export function sumOf(values: readonly NumberValue[], type: Type): NumberValue {
  const sum = addedUp(values, type);
  const tally = values.find((value) => value.tally?.turns)?.tally;
  return tally ? { ...sum, tally } : sum;
}

function addedUp(values: readonly NumberValue[], type: Type): NumberValue {
  const total = (reals: Real[]): Real => reals.reduce(add, ZERO);
  const real = total(values.map((value) => value.real));
  if (!values.some(({ range }) => range)) return numberOf(real, type, values);
  if (values.some(({ range }) => range?.window))
    return numberFrom(
      values.reduce<Figure>((sum, value) => across(add, sum, value), { real: ZERO }),
      type,
      values,
    );
  const ranges = values.map(rangeOf);
  return numberFrom(
    spanning(real, [total(ranges.map(({ min }) => min)), total(ranges.map(({ max }) => max))]),
    type,
    values,
  );
}

/** A number times a plain one, with their ranges. */
export function scaled(value: NumberValue, factor: Figure): NumberValue {
  return withFigure(value, across(multiply, value, factor));
}

/** Another amount, of the same type and shown in the same way. */
export function withFigure(value: NumberValue, { real, range }: Figure): NumberValue {
  return range || value.range ? { ...value, real, range } : { ...value, real };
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

/** The computation of an overload whose one or two operands are numbers. */
export function along(curve: Curve, turns?: Turns): Overload['compute'] {
  return (values, type) =>
    numberFrom(across(curve, values[0] as NumberValue, values[1] as NumberValue | undefined, turns), type, values);
}
