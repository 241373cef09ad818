import { type Dimension, DIMENSIONLESS, namedDimension } from '../../../data/quantities/dimension.js';
import { toNumber } from '../../../data/quantities/real.js';
import type { Unit } from '../../../data/quantities/unit.js';
import type { Term } from '../../checker/term.js';
import { isNumber, type NumberValue, type Tally, type Value } from '../value.js';

// Radians per second and turns per second are both a frequency. So each number carries a tally of the turns in it, as
// it carries its dimension. The tally starts here, at figures and names, and changes no value.

export const [ANGLE, ENERGY, FREQUENCY, LENGTH, MASS, TIME] = (
  ['Angle', 'Energy', 'Frequency', 'Length', 'Mass', 'Time'] as const
).map(namedDimension);

export const BLANK: Tally = { turns: 0, circles: 0 };

export const turnsOf = (value: NumberValue): number => value.tally?.turns ?? 0;

export function withTally(value: NumberValue, tally: Tally | undefined): NumberValue {
  const isBlank = !tally || !Object.values(tally).some(Boolean);
  return isBlank && !value.tally ? value : { ...value, tally: isBlank ? undefined : tally };
}

/** A plain number is a power of any base. */
export function isPowerOf(base: Dimension, { exponents, others }: Dimension): boolean {
  return !others && exponents.every((power, i) => power === 0 || base.exponents[i] !== 0);
}

/** `Hz`, `rpm/s` and the like. */
export const isRate = (dimension: Dimension): boolean =>
  isPowerOf(TIME, dimension) && dimension.exponents.some((power) => power < 0);

function powerIn(unit: Unit, symbol: RegExp): number {
  if (!unit.factors) return unit.dimension === FREQUENCY && symbol.test(unit.symbol) ? 1 : 0;
  return unit.factors.reduce((sum, factor) => sum + factor.power * powerIn(factor.unit, symbol), 0);
}

export const turnsIn = (unit: Unit): number => powerIn(unit, /rpm$/i);

const { PI } = Math;
/** What people write for π and its kin, each with its power of π. */
const CIRCLES = [
  [PI, 1],
  [2 * PI, 1],
  [Math.SQRT2 * PI, 1],
  [PI ** 2, 2],
  [2 * PI ** 2, 2],
  [4 * PI ** 2, 2],
  [1 / PI, -1],
  [1 / (2 * PI), -1],
];

export const isAbout = ({ real }: NumberValue, size: number): boolean => Math.abs(toNumber(real) / size - 1) < 1e-3;

/** A number as it is written, with or without a unit. */
export function talliedAsWritten(figure: NumberValue): NumberValue {
  const [unit] = figure.units;
  if (!unit) {
    const size = toNumber(figure.real);
    const circles = CIRCLES.find(([factor]) => Math.abs(size / factor - 1) < 1e-3)?.[1];
    return circles ? withTally(figure, { turns: 0, circles }) : figure;
  }
  if (figure.dimension === ANGLE) return isAbout(figure, 2 * PI) ? withTally(figure, { turns: 0, circles: 1 }) : figure;
  const [turns, cycles] = [turnsIn(unit), unit.factors ? powerIn(unit, /Hz$/) : 0];
  return turns || cycles ? withTally(figure, { turns, circles: -cycles }) : figure;
}

const PER_TURN = /per_?(rev|turn)/i;
const WAY_OF_A_TURN = /circumf|perimeter|(pitch|lead|stroke|travel|feed)$/i;

/** Only its name tells whether a length goes round a wheel or across it. */
export function talliedAsNamed(term: Term, value: Value): Value {
  if (!isNumber(value) || (value.dimension !== LENGTH && value.dimension !== ENERGY) || turnsOf(value)) return value;
  const name = 'entity' in term ? term.entity.name : term.at.form === 'member' ? term.at.name.text : '';
  const isLength = value.dimension === LENGTH;
  if (PER_TURN.test(name) || (isLength && WAY_OF_A_TURN.test(name))) return withTally(value, { turns: 0, circles: 1 });
  const span = /radius/i.test(name) ? 'radius' : /diameter/i.test(name) ? 'diameter' : undefined;
  return isLength && span ? withTally(value, { ...BLANK, span }) : value;
}

/** The π in a finished area or mass is that of its shape, and makes up for no turn in the next formula. */
export function withoutSpentCircles(value: NumberValue): NumberValue {
  const { tally, dimension } = value;
  if (!tally?.circles || dimension === DIMENSIONLESS || isRate(dimension)) return value;
  const isPerTurn = tally.circles > 0 && [LENGTH, ENERGY, ANGLE, namedDimension('MagneticFlux')].includes(dimension);
  const isPerCycle = value.units.some((unit) => unit.dimension === dimension && powerIn(unit, /Hz$/) !== 0);
  return isPerTurn || isPerCycle ? value : withTally(value, { ...tally, circles: 0 });
}
