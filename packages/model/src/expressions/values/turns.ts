import { type Dimension, DIMENSIONLESS, namedDimension } from '../../data/quantities/dimension.js';
import { compare, integerReal, ONE } from '../../data/quantities/real.js';
import { numeric } from '../../meaning/types/type.js';
import { type Applied, isApplied, multipliersOf, sourceOf } from '../checker/sources.js';
import { subterms, type Term } from '../checker/term.js';
import { bringsItsOwnPi, countsTurns, isTorque } from './rotation.js';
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

const nameOf = (part: Term): string =>
  'entity' in part ? part.entity.name : part.at.form === 'member' ? part.at.name.text : '';

const PER_TURN = /circumf|perimeter|per_?(rev|turn)|(pitch|lead|stroke|travel|feed)$/i;

/** What a length is across a wheel, as far as its name says. */
function spanOf(length: Term): 'radius' | 'diameter' | undefined {
  if (!has(length, LENGTH)) return undefined;
  const { operands } = length;
  if (isApplied(length, '/')) return isTwo(operands[1]) && spanOf(operands[0]) ? 'radius' : undefined;
  if (isApplied(length, '.min', '.max', '.nominal')) return spanOf(operands[0]);
  const name = nameOf(length);
  if (PER_TURN.test(name)) return undefined;
  return /radius/i.test(name) ? 'radius' : /diameter/i.test(name) ? 'diameter' : undefined;
}

/** A figure that has the way of one turn as a factor, such as a circumference or a screw's lead, goes with `rpm` as it is. */
export function isPerTurn(figure: Term): boolean {
  const source = sourceOf(figure);
  const dividesByPi = subterms(source).some((part) => isApplied(part, '/') && bringsItsOwnPi(part.operands[1]));
  if (dividesByPi || spanOf(figure)) return false;
  const factors = [...multipliersOf(figure), ...multipliersOf(source)];
  if (has(figure, LENGTH) && factors.some((one) => has(one, DIMENSIONLESS) && bringsItsOwnPi(one))) return true;
  return factors.some((one) => has(one, LENGTH) && PER_TURN.test(nameOf(isEnd(one) ? one.operands[0] : one)));
}

const isEnd = (part: Term): boolean => isApplied(part, '.min', '.max', '.nominal');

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
    else if (has(above, SPEED)) return has(below, LENGTH) && !isPerTurn(below);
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

/** Of a product of `rpm` and a length that is not known to be the way of one turn. */
export function spanTimesTurns({ operands }: Applied, values: Value[]): 'radius' | 'diameter' | 'unknown' | undefined {
  const speed = values.findIndex((value) => isNumber(value) && countsTurns(value));
  const length = speed < 0 ? undefined : operands[1 - speed];
  if (!length || !has(length, LENGTH) || isPerTurn(length)) return undefined;
  const span = spanOf(length) ?? 'unknown';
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
