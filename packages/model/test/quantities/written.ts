import { add, multiply, parseReal, ZERO } from '../../src/data/quantities/real.js';
import { builtInUnit, combineUnits } from '../../src/data/quantities/unit.js';

/** Reads a unit as it is written in a file, such as `kg*m/s^2`. */
export function unit(text: string) {
  return combineUnits(
    [...text.matchAll(/(\/?)([^*/^]+)(?:\^(-?\d+))?/g)].map(([, slash, symbol, power = '1']) => ({
      unit: builtInUnit(symbol)!,
      power: slash ? -Number(power) : Number(power),
    })),
  );
}

/** Reads a quantity such as `25 km/h` into its SI value and dimension. */
export function quantity(text: string) {
  const [digits, symbol = ''] = text.split(' ');
  const { scale, offset = ZERO, dimension } = unit(symbol);
  return { value: add(multiply(parseReal(digits), scale), offset), dimension };
}
