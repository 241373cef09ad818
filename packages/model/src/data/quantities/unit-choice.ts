import { decimalText, inUnit, shownDecimal } from './decimal.js';
import {
  baseDimensions,
  type Dimension,
  DIMENSIONLESS,
  type DimensionName,
  divideDimensions,
  factorDimension,
  GAIN,
  multiplyDimensions,
  namedDimension,
} from './dimension.js';
import { ArithmeticFault, compare, isZero, ONE, type Real, toNumber } from './real.js';
import { builtInUnit, combineUnits, NO_UNIT, type Unit, type UnitFactor } from './unit.js';

/**
 * Rising units that a person steps through as a value grows. Of several ladders, the one that gives the shortest
 * number wins, which finds the unit that the figures came from: 3.33 Wh, not 11.988 kJ.
 */
const ladderSymbols: Partial<Record<DimensionName, string[]>> = {
  Mass: ['ng ug mg g kg t'],
  Length: ['pm nm um mm m km'],
  Time: ['ps ns us ms s min h', 'ps ns us ms s min', 'ps ns us ms s', 'd', 'yr'],
  Current: ['pA nA uA mA A kA'],
  TemperatureDifference: ['K'],
  Amount: ['nmol umol mmol mol kmol'],
  Energy: ['pJ nJ uJ mJ J kJ MJ GJ TJ', 'uWh mWh Wh kWh MWh GWh TWh'],
  Power: ['pW nW uW mW W kW MW GW TW'],
  Charge: ['uAh mAh Ah kAh', 'pC nC uC mC C'],
  Voltage: ['nV uV mV V kV MV'],
  Force: ['uN mN N kN MN'],
  Area: ['um^2 mm^2 cm^2 m^2 km^2'],
  Volume: ['nL uL mL L m^3'],
  Angle: ['deg', 'urad mrad rad'],
  SolidAngle: ['sr'],
  DataSize: ['B kB MB GB TB PB', 'B KiB MiB GiB TiB PiB', 'bit'],
  DataRate: ['bit/s kbit/s Mbit/s Gbit/s Tbit/s'],
  Pressure: ['mPa Pa kPa MPa GPa'],
  Speed: ['um/s mm/s m/s km/s', 'km/h'],
  Acceleration: ['m/s^2'],
  Frequency: ['Hz kHz MHz GHz THz'],
  Momentum: ['N*s'],
  MomentOfInertia: ['kg*m^2'],
  Density: ['kg/m^3'],
  FlowRate: ['mL/min L/min m^3/s', 'mL/s L/s m^3/s'],
  MassFlowRate: ['mg/s g/s kg/s', 'g/h kg/h'],
  Resistance: ['uohm mohm ohm kohm Mohm Gohm'],
  Conductance: ['nS uS mS S'],
  Capacitance: ['pF nF uF mF F'],
  Inductance: ['nH uH mH H'],
  MagneticFlux: ['uWb mWb Wb'],
  MagneticFluxDensity: ['nT uT mT T'],
  AngularSpeed: ['rad/s', 'deg/s'],
  AngularAcceleration: ['rad/s^2', 'deg/s^2'],
  LuminousFlux: ['lm'],
  Illuminance: ['lx'],
};

/** People say 48 h, not 2 d. */
const smallestCount = new Map([['d', 5]]);
/** Lifetimes are given in hours, however many. */
const UNBOUNDED_SYMBOL = 'h';
/** More figures than this say little about the unit of their result, and pairs of them are tried. */
const MAX_PAIRED_UNITS = 8;

const ladders = new Map(
  Object.entries(ladderSymbols).map(([name, lines]) => [
    namedDimension(name as DimensionName),
    lines.map((line) => line.split(' ').map(readUnit)),
  ]),
);

/** The units in which people give a dimension, products such as `km/h` among them. */
export function usualUnits(dimension: Dimension): Unit[] {
  return ladders.get(dimension)?.flat() ?? [];
}

function readUnit(symbol: string): Unit {
  return combineUnits(
    [...symbol.matchAll(/(\/?)([a-zA-Z]+)(?:\^(\d))?/g)].map(([, slash, name, power = '1']) => ({
      unit: builtInUnit(name)!,
      power: slash ? -Number(power) : Number(power),
    })),
  );
}

/**
 * The unit a person would choose. `preferred` holds the units of the figures that the value was computed from.
 * The result is never `degC` or `degF`, because a dimension alone cannot tell a point from a difference:
 * call `choosePointUnit` for a point.
 */
export function chooseUnit(siValue: Real, dimension: Dimension, preferred: readonly Unit[] = []): Unit {
  // What an antenna's `dBi` has gone into is no longer an antenna's gain.
  if (dimension === GAIN && preferred.length > 1) return coherentUnit(GAIN);
  const usable = preferred.filter((unit) => unit.offset === undefined && !isZero(unit.scale));
  const rungs = ladders.get(dimension) ?? [];
  const same = usable.filter((unit) => unit.dimension === dimension);
  const own = same.length > 0 ? same : [...cancelledUnits(dimension, usable), ...pairedUnits(dimension, usable)];
  if (isZero(siValue)) return own[0] ?? coherentUnit(dimension);

  const count = (unit: Unit): number => Math.abs(toNumber(inUnit(siValue, unit)));
  const within = (unit: Unit, low: number, high: number): boolean => count(unit) >= low && count(unit) < high;
  const onLadder = (unit: Unit): boolean => rungs.some((ladder) => ladder.some((rung) => sameSize(rung, unit)));
  const kept =
    own.find((unit) => within(unit, 0.1, unit.symbol === UNBOUNDED_SYMBOL ? 1e12 : 1e4)) ??
    own.find((unit) => !onLadder(unit) && within(unit, 1e-3, 1e7));
  if (kept) return kept;
  if (rungs.length === 0) return own[0] ?? coherentUnit(dimension);

  // A value from joules stays in joules. The units of time are one family, however they are grouped above.
  const related = rungs.filter((ladder) => ladder.some((rung) => own.some((unit) => sameSize(rung, unit))));
  const candidates = (related.length > 0 && dimension !== namedDimension('Time') ? related : rungs).map(
    (ladder) => ladder.findLast((unit) => count(unit) >= 1) ?? ladder[0],
  );
  const comfortable = candidates.filter((unit) => within(unit, smallestCount.get(unit.symbol) ?? 1, 1000));
  const length = (unit: Unit): number => decimalText(shownDecimal(siValue, unit)).length;
  if (comfortable.length > 0) return comfortable.reduce((best, unit) => (length(unit) < length(best) ? unit : best));
  return own[0] && !within(candidates[0], 0.1, 1e4)
    ? own[0]
    : (candidates.find((unit) => within(unit, 1e-3, 1e7)) ?? coherentUnit(dimension));
}

/** The unit for a temperature or a level: the scale that its figures were written in. */
export function choosePointUnit(preferred: readonly Unit[] = [], dimension = namedDimension('Temperature')): Unit {
  const written = preferred.find((unit) => unit.offset !== undefined && unit.dimension === dimension);
  return written ?? builtInUnit(dimension === GAIN ? 'dBW' : 'degC')!;
}

/** Newton metres of about the size of a unit of energy. Nothing, if that is a force times a length already. */
export function torqueUnitFor({ symbol, scale, factors }: Unit): Unit | undefined {
  if (!/^\p{L}?(?:J|Wh|eV|cal|BTU)$/u.test(symbol) && !factors) return undefined;
  if (factors?.some(({ unit }) => unit.dimension === namedDimension('Force'))) return undefined;
  const ladder = 'pN*m nN*m uN*m mN*m N*m kN*m MN*m'.split(' ').map(readUnit);
  return ladder.findLast((unit) => compare(unit.scale, scale) <= 0) ?? ladder[0];
}

/** `s*gn` or `rpm*mm`. Where a dimension has usual units, people multiply two others only with a force, as in `lbf*s`. */
export function isOddProduct({ dimension, factors }: Unit): boolean {
  if (factors?.length !== 2 || !ladders.has(dimension)) return false;
  return factors.every(({ unit, power }) => power === 1 && unit.dimension !== namedDimension('Force'));
}

function sameSize(a: Unit, b: Unit): boolean {
  return compare(a.scale, b.scale) === 0;
}

/** Where a dimension has no unit of its own, the figures supply one: `mi/h`, `Wh/kg`, `ft^2`, and `N*m` for a torque. */
function pairedUnits(dimension: Dimension, preferred: readonly Unit[]): Unit[] {
  if (dimension === DIMENSIONLESS) return [];
  const hasOwnUnit = ladders.get(dimension)?.[0].some(isSimple);
  const simple = preferred.filter((unit) => isSimple(unit) && unit.dimension !== DIMENSIONLESS);
  const units = [...new Map(simple.map((unit) => [unit.symbol, unit])).values()].slice(0, MAX_PAIRED_UNITS);
  const pairs: Unit[] = [];
  const offer = (...factors: [Unit, number][]): void =>
    void pairs.push(...productOf(factors.map(([unit, power]) => ({ unit, power }))));
  for (const a of units) {
    // A rate of failures is given per hour or per year, never in hertz.
    if (multiplyDimensions(a.dimension, dimension) === DIMENSIONLESS && compare(a.scale, ONE) > 0) offer([a, -1]);
    if (hasOwnUnit && a.dimension !== namedDimension('Force')) continue;
    for (const b of units) {
      if (hasOwnUnit && b.dimension !== namedDimension('Length')) continue;
      if (multiplyDimensions(a.dimension, b.dimension) === dimension) {
        if (a === b) offer([a, 2]);
        else if (a.dimension !== b.dimension) offer([a, 1], [b, 1]);
      }
      if (divideDimensions(a.dimension, b.dimension) === dimension) offer([a, 1], [b, -1]);
    }
  }
  return pairs;
}

/** What is left of two figures' units when part of them cancels: `mg/mL` times `mL/h` is `mg/h`. */
function cancelledUnits(dimension: Dimension, preferred: readonly Unit[]): Unit[] {
  const units = dimension === DIMENSIONLESS ? [] : preferred.slice(0, MAX_PAIRED_UNITS);
  const factorsOf = (unit: Unit, sign = 1): UnitFactor[] =>
    (unit.factors ?? [{ unit, power: 1 }]).map((factor) => ({ ...factor, power: factor.power * sign }));
  const cancel = (factors: UnitFactor[]): Unit[] => {
    const powers = new Map<string, UnitFactor>();
    for (const { unit, power } of factors)
      powers.set(unit.symbol, { unit, power: power + (powers.get(unit.symbol)?.power ?? 0) });
    const left = [...powers.values()].filter(({ power }) => power !== 0);
    return left.length < powers.size ? productOf(left).filter(({ offset }) => offset === undefined) : [];
  };
  return units.flatMap((a) =>
    units.flatMap((b) => {
      if (multiplyDimensions(a.dimension, b.dimension) === dimension) return cancel([...factorsOf(a), ...factorsOf(b)]);
      return divideDimensions(a.dimension, b.dimension) === dimension
        ? cancel([...factorsOf(a), ...factorsOf(b, -1)])
        : [];
    }),
  );
}

/** Nothing for a product of extreme units, which may be out of range where the value itself is not. */
function productOf(factors: UnitFactor[]): Unit[] {
  try {
    return [combineUnits(factors)];
  } catch (fault) {
    if (fault instanceof ArithmeticFault) return [];
    throw fault;
  }
}

function isSimple(unit: Unit): boolean {
  return !/[*/^]/.test(unit.symbol);
}

/** The unit whose scale is 1, such as `W`, `J/kg` or `kg*m/s^3`. */
function coherentUnit(dimension: Dimension): Unit {
  if (dimension === DIMENSIONLESS) return NO_UNIT;
  const named = (part: Dimension): Unit | undefined =>
    ladders
      .get(part)
      ?.flat()
      .find((unit) => compare(unit.scale, ONE) === 0);
  const base = (part: Dimension): Unit =>
    part.others
      ? { symbol: part.others[0].symbol, dimension: part, scale: ONE }
      : builtInUnit(baseDimensions[part.exponents.indexOf(1)].symbol)!;
  const clamp = (power: number): number => Math.max(-Number.MAX_SAFE_INTEGER, Math.min(power, Number.MAX_SAFE_INTEGER));
  return (
    named(dimension) ??
    combineUnits(
      factorDimension(dimension).flatMap(({ dimension: part, power }) => {
        const unit = named(part) ?? base(part);
        // Dividing by `m^2` is `m` to the power -2.
        return isSimple(unit)
          ? [{ unit, power: clamp(power) }]
          : [{ unit: readUnit('m'), power: power * part.exponents[1] }];
      }),
    )
  );
}
