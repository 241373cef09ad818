import { DIMENSIONLESS, namedDimension } from '../../../data/quantities/dimension.js';
import type { Term } from '../../checker/term.js';
import type { NumberValue, Tally } from '../value.js';
import { ANGLE, BLANK, ENERGY, FREQUENCY, isAbout, isPowerOf, isRate, LENGTH, MASS, TIME, turnsOf } from './tally.js';

/** One side of `*` or `/`. */
export interface Factor {
  value: NumberValue;
  term: Term;
  power: 1 | -1;
}

const DENSITY = namedDimension('Density');
const SWEPT = (['Area', 'Volume'] as const).map(namedDimension);
const DELIVERED = (['Mass', 'Charge', 'Amount', 'DataSize', 'TemperatureDifference'] as const).map(namedDimension);

/** A torque has the dimension of an energy, so only its type or its units show it. */
function isTorque({ value: { dimension, units, shownIn }, term: { type } }: Factor): boolean {
  if (dimension !== ENERGY) return false;
  const hasForce = [...units, ...(shownIn ? [shownIn] : [])].some(({ symbol }) => /N|lbf|kgf|gn|kg\*m\^2/.test(symbol));
  return hasForce || (type.form === 'quantity' && type.torque === true);
}

/** What comes once in each turn, as a pump's volume does. It goes with a count of turns as it is. */
function isAmount(factor: Factor): boolean {
  const { dimension, tally } = factor.value;
  if (tally?.turns || tally?.span === 'radius') return false;
  if (dimension === ENERGY) return !isTorque(factor);
  if (dimension === ANGLE) return !isAbout(factor.value, 1);
  return SWEPT.includes(dimension) || DELIVERED.includes(dimension) || dimension.others !== undefined;
}

/** Whether a factor takes up the turns of the other one, without any 2π. */
function takesUpTurns(factor: Factor, turning: Factor): boolean {
  const { dimension, tally = BLANK } = factor.value;
  if (tally.turns || turnsOf(turning.value) * turning.power !== factor.power) return false;
  if (turning.value.tally!.isCount) return !isPowerOf(TIME, dimension) && !tally.span && !isTorque(factor);
  if (turning.value.dimension === FREQUENCY) return isAmount(factor);
  if (SWEPT.includes(dimension)) return isAmount(factor);
  // `rpm` over a time, times the lead of a screw, is a true acceleration.
  return isRate(turning.value.dimension) && dimension === LENGTH && !tally.span;
}

/** `Hz` counts cycles, so it cancels `rpm` in a ratio, as a division by 2π would. */
const tallyOf = ({ tally, dimension }: NumberValue): Tally =>
  tally ?? (dimension === FREQUENCY ? { turns: 0, circles: -1 } : BLANK);

/** Each power of 2π makes up for one of the turns. */
function cancelled(turns: number, circles: number): Tally {
  const both = turns * circles > 0 ? Math.sign(turns) * Math.min(Math.abs(turns), Math.abs(circles)) : 0;
  return { turns: turns - both, circles: circles - both };
}

export function tallyOfProduct(a: Factor, b: Factor, { dimension }: NumberValue): Tally {
  const [left, right] = [tallyOf(a.value), tallyOf(b.value)];
  if (takesUpTurns(a, b) || takesUpTurns(b, a)) return BLANK;
  const tally = cancelled(left.turns + b.power * right.turns, left.circles + b.power * right.circles);
  const isOfTimes = isPowerOf(TIME, a.value.dimension) && isPowerOf(TIME, b.value.dimension);
  if (isRate(dimension) && !isOfTimes && !tally.turns) return tallyOfNewRate(a, b, tally, dimension === FREQUENCY);
  if (isRate(dimension)) {
    const isTimesCircle = [a, b].some((one) => one.power * tallyOf(one.value).circles > 0 && isPlain(one));
    const isInRadians = [a, b].some((one) => one.value.tally?.inRadians) || (isTimesCircle && tally.circles >= 0);
    return { ...tally, inRadians: isInRadians && !tally.turns };
  }
  if (b.power < 0 && b.value.dimension === FREQUENCY && tally.turns === -1 && !left.inRadians) {
    // What is left of a division by a speed is the time, the way or the amount of one turn.
    if (dimension === TIME) return BLANK;
    if (dimension === LENGTH || SWEPT.includes(dimension) || DELIVERED.includes(dimension) || dimension.others)
      return { turns: 0, circles: 1 };
  }
  const hasDensity = left.isOfFluid || right.isOfFluid || [a, b].some(({ value }) => value.dimension === DENSITY);
  if (hasDensity && (tally.turns || (dimension !== MASS && dimension !== DIMENSIONLESS))) tally.isOfFluid = true;
  if (tally.turns || (isPowerOf(LENGTH, dimension) && dimension !== DIMENSIONLESS)) {
    const isHalved = dimension === LENGTH && b.power < 0 && isPlain(b) && isAbout(b.value, 2);
    tally.span = isHalved && left.span ? 'radius' : (left.span ?? right.span);
    if (tally.turns && [a, b].some(({ value }) => value.dimension === LENGTH)) tally.span ??= 'unknown';
  }
  if (dimension !== DIMENSIONLESS) return tally;
  if (!tally.turns) return [a, b].every((one) => isPlain(one) || one.value.dimension === ANGLE) ? tally : BLANK;
  tally.inRadians = left.inRadians || right.inRadians;
  const isCounted = (one: Factor): boolean => !turnsOf(one.value) || !isPlain(one) || !!one.value.tally?.isCount;
  tally.isCount = isOfTimes && !tally.inRadians && isCounted(a) && isCounted(b);
  return tally;
}

const isPlain = ({ value }: Factor): boolean => value.dimension === DIMENSIONLESS;

/** The laws of motion and of circuits give a rate in radians, as `power / torque` does. A flow over an amount counts. */
function tallyOfNewRate(a: Factor, b: Factor, { circles }: Tally, isFrequency: boolean): Tally {
  const divisor = b.power < 0 ? b.value : undefined;
  if (divisor?.dimension === ANGLE && divisor.tally?.circles === 1) return { turns: 1, circles: 0 };
  const isCounted = divisor
    ? (divisor.tally?.circles ?? 0) > 0 || ((isFrequency || divisor.dimension === ANGLE) && isAmount(b))
    : [a, b].some(({ value }) => [LENGTH, MASS].some((base) => isPowerOf(base, value.dimension)));
  if (isCounted || a.value.tally?.isOfFluid || b.value.tally?.isOfFluid) return { turns: 0, circles: -1 };
  return { turns: 0, circles: Math.min(circles, 0), inRadians: true };
}

export function tallyOfPower(base: NumberValue, exponent: number): Tally {
  const tally = tallyOf(base);
  // A third is not exact as a float.
  const times = (power: number): number => Math.round(power * exponent * 1e6) / 1e6;
  return { ...tally, turns: times(tally.turns), circles: times(tally.circles) };
}
