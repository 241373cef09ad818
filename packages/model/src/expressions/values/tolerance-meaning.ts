import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { abs, compare, isZero, ONE } from '../../data/quantities/real.js';
import { kindOfRatio, kindsIn } from './ratio-kinds.js';
import { formatValue } from './value-text.js';
import type { NumberValue } from './value.js';

// The table under "Ratios" in docs/tolerances.md.

/** What the formula shows of a tolerance on a number without a dimension. Without it, the values must show it. */
export type Reading = 'amount' | 'either' | 'on a difference' | undefined;

/** Of a tolerance that could be either, Weft takes the `wider` and warns. */
export type Meaning = 'amount' | 'share' | 'wider';

/** In `%` or `ppm`, with nothing in `mg/kg` or the like. */
export function mayBeShare(width: NumberValue): boolean {
  const kinds = kindsIn(width);
  return width.dimension === DIMENSIONLESS && kinds.size > 0 && !kinds.has('quotient');
}

export function meaningOf(value: NumberValue, width: NumberValue, reading: Reading): Meaning {
  if (width.dimension !== DIMENSIONLESS || reading === 'amount') return 'amount';
  if (value.dimension === DIMENSIONLESS) return meaningOnRatio(value, width, reading);
  if (mayBeShare(width)) return 'share';
  const message = kindsIn(width).has('quotient')
    ? `The tolerance ${formatValue(width)} is an amount that does not fit ${formatValue(value)}. Multiply it by what it refers to, as in \`Span ± (Span * 1 mm/m)\``
    : `The tolerance ${formatValue(width)} has no unit. Give it that of the value, or write a share in \`%\``;
  throw new ArithmeticFault('evaluation', message);
}

function meaningOnRatio(value: NumberValue, width: NumberValue, reading: Reading): Meaning {
  const [kind, widths] = [kindOfRatio(value), kindsIn(width)];
  if (!widths.has('percent') && !widths.has('ppm')) return 'amount';
  // Of 1, a share and an amount are the same.
  if (compare(value.real, ONE) === 0) return 'share';
  if (kind === 'ppm' && widths.size === 1 && widths.has('ppm')) return 'amount';
  // In `Factor ± Factor * 5 %` the tolerance is an amount, and in `Factor ± 2 * 5 %` it is a share.
  const isMixed = widths.has('quotient') || (kind === 'ppm' && widths.size > 1);
  if (isMixed || !width.isWrittenShare || reading === 'either') {
    const message =
      'This tolerance could be an amount or a share. Write `x * (1 ± share)`, or `x - amount .. x + amount`';
    throw new ArithmeticFault('evaluation', message);
  }
  if (kind === 'percent') return isZero(value.real) ? 'amount' : 'wider';
  if (reading === 'on a difference' && kind !== 'ppm' && kind !== 'quotient' && compare(abs(value.real), ONE) < 0)
    return 'wider';
  if (widths.has('percent')) return 'share';
  return kind === 'plain' && (isZero(value.real) || compare(abs(value.real), ONE) > 0) ? 'share' : 'wider';
}
