import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { abs, compare, divide, integerReal, isZero, ONE } from '../../data/quantities/real.js';
import type { Unit } from '../../data/quantities/unit.js';
import { kindOfUnit } from '../values/ratio-kinds.js';
import { isNumber, type NumberValue } from '../values/value.js';
import type { Checker } from './checker.js';
import type { Misreading } from './misreadings.js';
import { type Applied, isApplied, sourceOf } from './sources.js';
import type { Term } from './term.js';

// People write one unit for two figures: `2.0 ± 0.2 mg/kg`. Where that unit has no dimension, the types still fit.

const figureOf = (part: Term): NumberValue | undefined =>
  part.op === 'constant' && isNumber(part.value) && part.value.dimension === DIMENSIONLESS ? part.value : undefined;

/** Digits without a unit, other than 0, which is the same in any unit. */
export function isBare(part: Term): boolean {
  const figure = figureOf(part);
  return figure !== undefined && figure.units.length === 0 && !isZero(figure.real);
}

function ratioUnitOf(part: Term): Unit | undefined {
  const unit = figureOf(part)?.units[0];
  return unit && kindOfUnit(unit) !== 'plain' && compare(unit.scale, ONE) !== 0 ? unit : undefined;
}

const isOne = (part: Term): boolean => isBare(part) && compare(figureOf(part)!.real, ONE) === 0;

function sideWithoutUnit(operator: '±' | '..', left: Term, right: Term): { bare: Term; unit: Unit } | undefined {
  const [first, second] = [ratioUnitOf(left), ratioUnitOf(right)];
  if (first && isBare(right)) {
    const endsAtWhole = operator === '..' && isOne(right) && kindOfUnit(first) === 'percent';
    return endsAtWhole ? undefined : { bare: right, unit: first };
  }
  if (!isBare(left)) return undefined;
  if (operator === '..') return second && { bare: left, unit: second };
  // `100 ± 5 %` is a share, and `1 ± 20 ppm` a factor.
  const unit = second ?? ratioUnitOf(sourceOf(right));
  if (!unit || kindOfUnit(unit) === 'percent') return undefined;
  const lacksIt = kindOfUnit(unit) === 'quotient' ? second || !isOne(left) : second && !isOne(left);
  return lacksIt ? { bare: left, unit } : undefined;
}

/** Whether it has reported a side that lacks the unit of the other. */
export function refusesLoneUnit(checker: Checker, operator: '±' | '..', left: Term, right: Term): boolean {
  const found = sideWithoutUnit(operator, left, right);
  if (!found) return false;
  const { bare, unit } = found;
  const digits = checker.formula.file.excerpt(bare.at);
  const mayBeShare = operator === '±' && bare === left && kindOfUnit(unit) === 'ppm';
  const share = mayBeShare ? ` For a share of ${digits}, write \`${digits} * (1 ± share)\`.` : '';
  checker.report(
    'type-mismatch',
    bare.at,
    `Each side of \`${operator}\` needs its unit, but ${checker.show(bare.at)} has none`,
    { hint: `Write \`${digits} ${unit.symbol}\`, if that is meant.${share}` },
  );
  return true;
}

/** `50 ± 5 %` is how a humidity is written, and also a gain of 50. `1 ± 0.2 ppm` is surely a factor only in a product. */
export function sharesItsUnit(checker: Checker, { operands: [left, right] }: Applied, parent?: Term): Misreading {
  const unit = ratioUnitOf(right);
  if (!unit || !isBare(left)) return undefined;
  const [size, width] = [abs(figureOf(left)!.real), divide(figureOf(right)!.real, unit.scale)];
  const looksLikeOneUnit = compare(width, size) < 0 && compare(size, integerReal(100)) < 0;
  if (!looksLikeOneUnit || (isOne(left) && isApplied(parent, '*', '/'))) return undefined;
  const digits = checker.formula.file.excerpt(left.at);
  return {
    message: `\`${digits}\` is a plain number here, and not ${digits} ${unit.symbol}`,
    hint: `Write both ends with their unit, as in \`45 % .. 55 %\`. For a share, write \`${digits} * (1 ± share)\`.`,
  };
}
