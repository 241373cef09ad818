import { type Dimension, DIMENSIONLESS, namedDimension } from '../../data/quantities/dimension.js';
import { compare, integerReal, ONE } from '../../data/quantities/real.js';
import { numeric } from '../../meaning/types/type.js';
import { type Applied, isApplied, sourceOf } from '../checker/sources.js';
import { subterms, type Term } from '../checker/term.js';
import { countsTurns, isTorque } from './rotation.js';
import { isNumber, type Value } from './value.js';

// Radians per second and turns per second are both a frequency. Only the formula and its names tell them apart.

const [ANGLE, FORCE, FREQUENCY, LENGTH, POWER, SPEED] = (
  ['Angle', 'Force', 'Frequency', 'Length', 'Power', 'Speed'] as const
).map(namedDimension);

const has = ({ type }: Term, dimension: Dimension): boolean => numeric(type)?.dimension === dimension;
const valueOf = (part: Term): Value | undefined => (part.op === 'constant' ? part.value : undefined);

function isTwo(part: Term): boolean {
  const value = valueOf(part);
  return isNumber(value) && value.dimension === DIMENSIONLESS && compare(value.real, integerReal(2)) === 0;
}

/** What a length is across a wheel, as far as its name says. A circumference times `rpm` is right as it stands. */
function spanOf(length: Term): 'radius' | 'diameter' | undefined {
  if (!has(length, LENGTH)) return undefined;
  const { at, operands } = length;
  if (isApplied(length, '/')) return isTwo(operands[1]) && spanOf(operands[0]) ? 'radius' : undefined;
  if (isApplied(length, '.min', '.max', '.nominal')) return spanOf(operands[0]);
  const name = 'entity' in length ? length.entity.name : at.form === 'member' ? at.name.text : '';
  if (/circumf|perimeter/i.test(name)) return undefined;
  return /radius/i.test(name) ? 'radius' : /diameter/i.test(name) ? 'diameter' : undefined;
}

function isTorqueFigure(figure: Term): boolean {
  const source = sourceOf(figure);
  if ([figure, source].some(({ type }) => type.form === 'quantity' && type.torque)) return true;
  const value = valueOf(source);
  if (isNumber(value)) return isTorque(value);
  return isApplied(source, '*') && source.operands.some((one) => has(one, FORCE)) && source.operands.some(spanOf);
}

/** `power / torque`, `speed / radius` or `spin / 1 rad`, also through a gear. */
function countsRadians(rate: Term): boolean {
  const seen = new Set<Term>();
  for (let part = sourceOf(rate); isApplied(part, '*', '/') && !seen.has(part);) {
    seen.add(part);
    const [above, below] = part.operands;
    if (has(below, DIMENSIONLESS)) part = sourceOf(above);
    else if (part.name === '*' && has(above, DIMENSIONLESS)) part = sourceOf(below);
    else if (part.name === '*') return false;
    else if (has(above, POWER)) return isTorqueFigure(below);
    else if (has(above, SPEED)) return spanOf(below) !== undefined;
    else {
      const angle = valueOf(sourceOf(below));
      return isNumber(angle) && angle.dimension === ANGLE && compare(angle.real, ONE) === 0;
    }
  }
  return false;
}

/** Whether one side is in `rpm`, and the other counts radians. */
export function mixesTurnsWithRadians({ operands }: Applied, values: Value[]): boolean {
  const isInTurns = (i: number): boolean =>
    isNumber(values[i]) && countsTurns(values[i]) && !countsRadians(operands[i]);
  if (operands.length !== 2 || !has(operands[0], FREQUENCY)) return false;
  return (isInTurns(0) && countsRadians(operands[1])) || (isInTurns(1) && countsRadians(operands[0]));
}

/** Of a product of `rpm` and a length. */
export function spanTimesTurns({ operands }: Applied, values: Value[]): 'radius' | 'diameter' | undefined {
  const speed = values.findIndex((value) => isNumber(value) && countsTurns(value));
  const span = speed < 0 ? undefined : spanOf(operands[1 - speed]);
  return span === 'diameter' && isApplied(operands[speed], '*') ? undefined : span;
}

/** The coefficients of propellers and stirrers are defined with turns times a diameter, among other factors. */
export function hasFurtherFactors(root: Term): boolean {
  const isProduct = (part: Term): boolean => isApplied(part, '*', '/', '^');
  return subterms(root).some(
    (part) =>
      isProduct(part) &&
      !(isApplied(part, '/') && isTwo(part.operands[1])) &&
      part.operands.some((inner) => isApplied(inner, '*') && inner.operands.some(spanOf)),
  );
}

/** `rpm * radius * 1 rev / 1 rad` */
export function bringsItsOwnTurn(root: Term): boolean {
  return subterms(root).some((part) => part.op === 'constant' && has(part, ANGLE));
}
