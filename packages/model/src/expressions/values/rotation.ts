import { type Dimension, dimensionOf, multiplyDimensions, namedDimension } from '../../data/quantities/dimension.js';
import { toNumber } from '../../data/quantities/real.js';
import { numeric } from '../../meaning/types/type.js';
import { checkDefinition } from '../checker/check.js';
import { subterms, type Term } from '../checker/term.js';
import { is, type NumberValue, type Value } from './value.js';

const [ANGLE, ENERGY, FREQUENCY, INERTIA, POWER, DENSITY, TIME] = (
  ['Angle', 'Energy', 'Frequency', 'MomentOfInertia', 'Power', 'Density', 'Time'] as const
).map(namedDimension);
const PER_SECOND_SQUARED = dimensionOf({ s: -2 });
const SQUARED_SPEEDS = [PER_SECOND_SQUARED, dimensionOf({ kg: 1, s: -2 })];
const FROM_SQUARED_SPEED = [ENERGY, namedDimension('Force'), namedDimension('Acceleration')];

const isFromRpm = ({ units }: NumberValue): boolean => units.some(({ symbol }) => symbol === 'rpm');
/** A turn among its figures has already made radians of it. */
const hasTurn = ({ units }: NumberValue): boolean => units.some(({ symbol }) => symbol === 'rev');
const isFrom = ({ units }: NumberValue, wanted: Dimension): boolean =>
  units.some(({ dimension }) => dimension === wanted);

export const countsTurns = (speed: NumberValue): boolean =>
  speed.dimension === FREQUENCY && isFromRpm(speed) && !hasTurn(speed);
export const isTorque = ({ dimension, units }: NumberValue): boolean =>
  dimension === ENERGY && units.some(({ symbol }) => /N|lbf|kgf/.test(symbol));

/** A torque has the dimension of an energy, so only the units that the figures were written in show this mistake. */
export function omitsRadians(operator: '*' | '/', [a, b]: Value[]): boolean {
  if (!is(a, 'number') || !is(b, 'number')) return false;
  if (operator === '/') return countsTurns(b) && a.dimension === POWER;
  if (hasTurn(a) || hasTurn(b)) return false;
  return needsRadians(a, b) || needsRadians(b, a);
}

function needsRadians(speed: NumberValue, other: NumberValue): boolean {
  if (!isFromRpm(speed)) return false;
  if (speed.dimension === FREQUENCY && other.dimension === ENERGY) return isTorque(other);
  // The coefficients of a propeller are defined for turns, and come with the density of the air.
  if (isFrom(speed, DENSITY) || isFrom(other, DENSITY)) return false;
  if (other.dimension === INERTIA) return speed.dimension === FREQUENCY || speed.dimension === PER_SECOND_SQUARED;
  // `rpm` over a time, times the lead of a screw, is a true acceleration.
  if (!SQUARED_SPEEDS.includes(speed.dimension) || isFrom(speed, TIME)) return false;
  return FROM_SQUARED_SPEED.includes(multiplyDimensions(speed.dimension, other.dimension));
}

const { PI } = Math;
const TURN_FACTORS = [PI, 2 * PI, PI ** 2, 2 * PI ** 2, 4 * PI ** 2, 1 / (2 * PI)];

const isPiFactor = ({ real, units }: NumberValue): boolean =>
  units.length === 0 && TURN_FACTORS.some((factor) => Math.abs(toNumber(real) / factor - 1) < 1e-3);

const isFullTurn = (value: NumberValue): boolean =>
  hasTurn(value) || (value.dimension === ANGLE && Math.abs(toNumber(value.real) - 2 * PI) < 1e-9);

export const bringsItsOwnPi = (root: Term): boolean => hasFigure(root, isPiFactor);

/** Whether a formula says what a turn is, with π or with `1 rev`, wherever that stands among its factors. */
export const convertsTurns = (root: Term): boolean => hasFigure(root, (one) => isPiFactor(one) || isFullTurn(one));

/** In the formula itself, or in a speed or a plain number that it reads. */
function hasFigure(root: Term, isWanted: (figure: NumberValue) => boolean): boolean {
  const formulas = new Set([root]);
  for (const formula of formulas) {
    for (const term of subterms(formula)) {
      const isRate = numeric(term.type)?.dimension.exponents.every(
        (power, i) => power === 0 || TIME.exponents[i] !== 0,
      );
      if (term.op === 'call' || (term.op === 'read' && isRate)) formulas.add(checkDefinition(term.entity));
      if (term.op === 'constant' && is(term.value, 'number') && isWanted(term.value)) return true;
    }
  }
  return false;
}
