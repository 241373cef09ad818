import { decimalText, ROUNDED_DIGITS, shownDecimal, type Decimal } from './decimal.js';
import { compare, decimalFraction, MAX_DIGITS, type Real } from './real.js';
import { NO_UNIT, type Unit } from './unit.js';

export { choosePointUnit, chooseUnit } from './unit-choice.js';

/** Exact decimals of up to ten significant digits print in full; other numbers are rounded to six. */
export function formatReal(x: Real): string {
  return formatQuantity(x, NO_UNIT);
}

export function formatQuantity(siValue: Real, unit: Unit): string {
  return withSymbol(shownDecimal(siValue, unit), unit);
}

/** Three digits, or all those of a short exact decimal. A margin needs no more. */
export function formatBriefly(siValue: Real, unit: Unit): string {
  return withSymbol(shownDecimal(siValue, unit, 3), unit);
}

/** Both values in one unit, with as many digits as it takes to show which is the greater. */
export function formatApart(a: Real, b: Real, unit: Unit): [string, string] {
  const order = compare(a, b);
  if (order === 0) return [formatQuantity(a, unit), formatQuantity(a, unit)];
  for (let precision = ROUNDED_DIGITS; ; precision += Math.ceil(precision / 20)) {
    const [x, y] = [shownDecimal(a, unit, precision), shownDecimal(b, unit, precision)];
    const shownOrder = decimalFraction(x.digits, x.shift).compare(decimalFraction(y.digits, y.shift));
    // A unit with a negative scale reverses the order.
    if (shownOrder === order * compare(unit.scale, 0) || precision > 4 * MAX_DIGITS) {
      return [withSymbol(x, unit), withSymbol(y, unit)];
    }
  }
}

function withSymbol(decimal: Decimal, unit: Unit): string {
  return unit.symbol === '' ? decimalText(decimal) : `${decimalText(decimal)} ${unit.symbol}`;
}
