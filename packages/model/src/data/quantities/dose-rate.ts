import { namedDimension } from './dimension.js';
import { compare, ONE, parseReal } from './real.js';
import { combineUnits, type Unit } from './unit.js';

const [MASS, TIME, FREQUENCY] = (['Mass', 'Time', 'Frequency'] as const).map(namedDimension);
const GRAM = parseReal('0.001');

/** A dose for each kilogram and hour has the dimension of a frequency. Only the units of its figures tell them apart. */
export function doseRateUnit(figures: readonly Unit[]): Unit | undefined {
  if (figures.some(({ dimension }) => dimension === FREQUENCY)) return undefined;
  const parts = figures.flatMap((whole) =>
    (whole.factors ?? [{ unit: whole, power: 1 }]).filter(({ power }) => Math.abs(power) === 1).map(({ unit }) => unit),
  );
  const masses = parts.filter(({ dimension }) => dimension === MASS);
  const body = masses.find(({ scale }) => compare(scale, ONE) === 0);
  // Grams on their own beside kilograms are more often a second mass than a dose.
  const dose = masses.find((unit) => compare(unit.scale, GRAM) < (figures.includes(unit) ? 0 : 1));
  const time = parts.find(({ dimension }) => dimension === TIME);
  if (!body || !dose || !time) return undefined;
  return combineUnits([dose, body, time].map((unit) => ({ unit, power: unit === dose ? 1 : -1 })));
}
