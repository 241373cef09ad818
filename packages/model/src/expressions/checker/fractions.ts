import { DIMENSIONLESS, namedDimension } from '../../data/quantities/dimension.js';
import { numeric } from '../../meaning/types/type.js';
import type { Checker } from './checker.js';
import type { Misreading } from './misreadings.js';
import { type Applied, isApplied } from './sources.js';

const DENOMINATORS = [2, 3, 4, 8, 10, 16, 32, 64];
/** Sizes in these units are given as fractions, however the formula is spaced. */
const FRACTIONAL_UNITS = ['inch', 'ft', 'yd', 'mi', 'oz', 'lb', 'gal', 'hp', 'W', 'rev'];
/** One over a time, a frequency or a resistance is an everyday figure. One over these is not. */
const SELDOM_INVERTED = [
  DIMENSIONLESS,
  ...(['Length', 'Mass', 'Volume', 'Angle', 'Power', 'Voltage', 'Current'] as const).map(namedDimension),
];

/** `1/4 W` and `3/8 inch` */
export function invertsUnit({ formula }: Checker, { at, operands: [left, right] }: Applied): Misreading {
  const [above, below] = [(isApplied(left, '*') ? left.operands[1] : left).at, right.at];
  const isInBrackets = below.end < at.end;
  if (above.form !== 'number' || above.unit || below.form !== 'number' || !below.unit || isInBrackets) return undefined;
  const [numerator, denominator] = [Number(above.digits), Number(below.digits)];
  if (!Number.isInteger(numerator) || numerator >= denominator || !DENOMINATORS.includes(denominator)) return undefined;
  const isAskedFor = at === formula.expression && formula.expected && numeric(formula.expected.type);
  if (isAskedFor && isAskedFor.dimension !== numeric(right.type)!.dimension) return undefined;
  const unit = formula.file.excerpt(below).replace(/^[\d.]+\s*/, '');
  const looksLikeFraction =
    below.start - above.end === 1
      ? SELDOM_INVERTED.includes(numeric(right.type)!.dimension)
      : above === left.at && FRACTIONAL_UNITS.includes(unit);
  if (!looksLikeFraction) return undefined;
  return {
    message: `The unit belongs to the ${denominator}, so this divides by \`${unit}\``,
    hint: `For the fraction, write \`${numerator} ${unit} / ${denominator}\`. To divide, write \`${numerator} / (${denominator} ${unit})\`.`,
  };
}
