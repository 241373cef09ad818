import { DIMENSIONLESS, dimensionOf, namedDimension, namedDimensions } from '../../../data/quantities/dimension.js';
import { isZero } from '../../../data/quantities/real.js';
import type { Slip } from '../slips.js';
import type { NumberValue } from '../value.js';
import { BLANK, isRate, LENGTH, turnsIn, turnsOf } from './tally.js';

const slip = (message: string, hint: string): Slip => ({ code: 'missing-radians', message, hint });

const RADIANS_FOR_TURNS = slip(
  'This speed counts radians, but `rpm` counts turns, so it is off by 2π',
  'Divide it by `2 * pi`, as in `sqrt(k / m) / (2 * pi)` or `power / torque / (2 * pi)`. Divide an angular speed by `1 rev`, and not by `1 rad`. If a length is the way of one turn, write `speed / (5 mm/rev) / 1 rev`.',
);
const PERHAPS_A_RADIUS = slip(
  '`rpm` counts turns, so this is off by 2π if the length is a radius',
  'For a radius, write `2 * pi * radius * speed`. For the way of one turn, write `5 mm/rev * speed * 1 rev`, or name the length as a circumference, a pitch or a lead.',
);
const A_DIAMETER = slip(
  'One turn covers π times the diameter, so this is too small for the speed of the rim',
  'Write `pi * diameter * speed`.',
);

function turnsForRadians(value: NumberValue): Slip {
  const { turns, span, inRadians } = value.tally!;
  if (inRadians) return RADIANS_FOR_TURNS;
  if (turns === 1 && span === 'unknown') return PERHAPS_A_RADIUS;
  if (turns === 1 && span === 'diameter' && [LENGTH, namedDimension('Speed')].includes(value.dimension))
    return A_DIAMETER;
  const power = Math.abs(turns);
  const factor = power === 1 ? '(2 * pi)' : `(2 * pi) ^ ${power}`;
  return slip(
    `\`rpm\` counts turns, not radians, so this is off by 2π${power === 1 ? '' : ` to the power of ${power}`}: it is too ${turns > 0 ? 'small' : 'large'}`,
    `${turns > 0 ? 'Multiply' : 'Divide'} it by \`${factor}\`. Or write \`(x * 1 rev / 1 rad)\` in place of each figure \`x\` that is in \`rpm\` or \`rpm/V\`.`,
  );
}

/** A speed, a count of turns, or a coefficient of a propeller or a stirrer, which are defined with turns. */
function countsTurns({ dimension, tally = BLANK }: NumberValue): boolean {
  if (isRate(dimension) || tally.isCount) return true;
  return tally.isOfFluid ? tally.span !== 'radius' : dimension === DIMENSIONLESS && tally.span === 'diameter';
}

const [ANGULAR_MOMENTUM, STIFFNESS] = [dimensionOf({ kg: 1, m: 2, s: -1 }), dimensionOf({ kg: 1, s: -2 })];
const QUANTITIES = new Set([DIMENSIONLESS, ...namedDimensions.values()]);
/** These are also the dimensions of a force per `rpm` and of a torque per `rpm^2`. */
const LIKE_COEFFICIENTS = (['Momentum', 'MomentOfInertia'] as const).map(namedDimension);

/** Whether a finished figure is a quantity such as a torque, in which nothing shows its turns as `rpm/V` does. */
export function slipInFigure(value: NumberValue, isTyped: boolean): Slip | undefined {
  const { dimension, units } = value;
  const turns = turnsOf(value);
  if (!turns || countsTurns(value)) return undefined;
  if (units.some((unit) => unit.dimension === dimension && turnsIn(unit) === turns)) return undefined;
  const isCoefficient =
    dimension === namedDimension('MagneticFlux') || (!isTyped && LIKE_COEFFICIENTS.includes(dimension));
  const isQuantity =
    turns > 0
      ? QUANTITIES.has(dimension) || dimension === ANGULAR_MOMENTUM || dimension === STIFFNESS
      : QUANTITIES.has(dimension) && !isCoefficient;
  return isQuantity ? turnsForRadians(value) : undefined;
}

/** Figures that are added, compared or converted must have the same turns. Zero fits any. */
export function slipAmong(figures: readonly NumberValue[]): Slip | undefined {
  const sized = figures.filter(({ real, range }) => range || !isZero(real));
  const turning = sized.find(turnsOf);
  if (!turning) return undefined;
  const turns = turnsOf(turning);
  const others = sized.filter((one) => one.dimension === turning.dimension && turnsOf(one) !== turns);
  if (isRate(turning.dimension))
    return others.some(({ tally }) => tally?.inRadians && tally.circles >= 0) ? RADIANS_FOR_TURNS : undefined;
  const isInCycles = ({ units, tally }: NumberValue): boolean =>
    tally?.circles === -turns && units.some(({ symbol }) => symbol.includes('Hz'));
  if (others.every(isInCycles)) return undefined;
  const lost = [turning, ...others].find((one) => turnsOf(one) && !countsTurns(one));
  return lost && turnsForRadians(lost);
}
