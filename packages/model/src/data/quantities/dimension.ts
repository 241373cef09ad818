/** Interned: two dimensions are the same exactly when they are `===`. */
export interface Dimension {
  /** The power of each of `baseDimensions`. */
  readonly exponents: readonly number[];
  /** The powers of further bases, by name: that of decibels, and those that a project declares. */
  readonly others?: readonly OtherBase[];
}

interface OtherBase {
  name: string;
  /** Of its unit. */
  symbol: string;
  power: number;
}

/** Angle is a base so that `Hz` and `rad/s`, which differ by 2π, can never be confused. */
export const baseDimensions = [
  { name: 'Mass', symbol: 'kg' },
  { name: 'Length', symbol: 'm' },
  { name: 'Current', symbol: 'A' },
  { name: 'Time', symbol: 's' },
  { name: 'TemperatureDifference', symbol: 'K' },
  { name: 'Amount', symbol: 'mol' },
  { name: 'LuminousIntensity', symbol: 'cd' },
  { name: 'Angle', symbol: 'rad' },
  { name: 'DataSize', symbol: 'bit' },
] as const;

type BasePowers = Partial<Record<(typeof baseDimensions)[number]['symbol'], number>>;

/** A plugin brings its own copy of this package, and its Mass must be ours. */
const INTERNED = Symbol.for('@weft-lang/model dimensions');
const interned = ((globalThis as { [INTERNED]?: Map<string, Dimension> })[INTERNED] ??= new Map<string, Dimension>());

function intern(exponents: readonly number[], others?: readonly OtherBase[]): Dimension {
  const key = others ? exponents.join() + JSON.stringify(others) : exponents.join();
  let dimension = interned.get(key);
  if (!dimension) {
    dimension = { exponents: exponents.map((exponent) => exponent + 0), ...(others && { others }) };
    interned.set(key, dimension);
  }
  return dimension;
}

/** The further bases of `a` times those of `b` to a power. */
function othersOf(a: Dimension, b: Dimension, exponent: number): OtherBase[] | undefined {
  if (!b.others) return a.others?.slice();
  const bases = new Map<string, OtherBase>();
  for (const [{ others = [] }, factor] of [[a, 1] as const, [b, exponent] as const]) {
    for (const { name, symbol, power } of others) {
      const key = `${name} ${symbol}`;
      bases.set(key, { name, symbol, power: (bases.get(key)?.power ?? 0) + Math.round(power * factor) });
    }
  }
  const left = [...bases.keys()].sort().flatMap((key) => (bases.get(key)!.power === 0 ? [] : bases.get(key)!));
  return left.length > 0 ? left : undefined;
}

/** The dimension of a product of base units: `{ m: 1, s: -1 }` is a speed. */
export function dimensionOf(powers: BasePowers): Dimension {
  return intern(baseDimensions.map(({ symbol }) => powers[symbol] ?? 0));
}

export const DIMENSIONLESS = dimensionOf({});

/** A dimension that no other can be converted to, as that of `unit USD`. */
export function newBaseDimension(name: string, symbol = name): Dimension {
  return intern(DIMENSIONLESS.exponents, [{ name, symbol, power: 1 }]);
}

/** Decibels add where ratios multiply, so they must never pass for a plain number. A point on this scale is a level. */
export const GAIN = newBaseDimension('Gain', 'dB');

/** The same in every release and project, for hashes and comparisons. */
export function dimensionKey({ exponents, others }: Dimension): readonly unknown[] {
  return others ? [...exponents, ...others.map(({ name, power }) => [name, power])] : exponents;
}

export function multiplyDimensions(a: Dimension, b: Dimension): Dimension {
  if (a === DIMENSIONLESS || b === DIMENSIONLESS) return a === DIMENSIONLESS ? b : a;
  return intern(
    a.exponents.map((exponent, i) => exponent + b.exponents[i]),
    othersOf(a, b, 1),
  );
}

export function divideDimensions(a: Dimension, b: Dimension): Dimension {
  return b === DIMENSIONLESS
    ? a
    : intern(
        a.exponents.map((exponent, i) => exponent - b.exponents[i]),
        othersOf(a, b, -1),
      );
}

/** Undefined when an exponent of the result would not be a whole number, as for the square root of a mass. */
export function powerDimension(dimension: Dimension, exponent: number): Dimension | undefined {
  if (dimension === DIMENSIONLESS) return dimension;
  const exponents = dimension.exponents.map((base) => base * exponent);
  // A third is not exact as a float.
  const powers = [...exponents, ...(dimension.others ?? []).map(({ power }) => power * exponent)];
  const whole = powers.every((value) => Math.abs(value - Math.round(value)) <= Math.abs(value) * 1e-15);
  return whole ? intern(exponents.map(Math.round), othersOf(DIMENSIONLESS, dimension, exponent)) : undefined;
}

/** Where several names share a dimension, messages use the first. */
const powersByName = {
  Mass: { kg: 1 },
  Length: { m: 1 },
  Time: { s: 1 },
  Current: { A: 1 },
  TemperatureDifference: { K: 1 },
  Temperature: { K: 1 },
  Energy: { kg: 1, m: 2, s: -2 },
  Power: { kg: 1, m: 2, s: -3 },
  Charge: { A: 1, s: 1 },
  Voltage: { kg: 1, m: 2, s: -3, A: -1 },
  Force: { kg: 1, m: 1, s: -2 },
  Area: { m: 2 },
  Volume: { m: 3 },
  Angle: { rad: 1 },
  DataSize: { bit: 1 },
  Amount: { mol: 1 },
  Pressure: { kg: 1, m: -1, s: -2 },
  Speed: { m: 1, s: -1 },
  Acceleration: { m: 1, s: -2 },
  Frequency: { s: -1 },
  Torque: { kg: 1, m: 2, s: -2 },
  Momentum: { kg: 1, m: 1, s: -1 },
  MomentOfInertia: { kg: 1, m: 2 },
  Density: { kg: 1, m: -3 },
  FlowRate: { m: 3, s: -1 },
  MassFlowRate: { kg: 1, s: -1 },
  Resistance: { kg: 1, m: 2, s: -3, A: -2 },
  Conductance: { kg: -1, m: -2, s: 3, A: 2 },
  Capacitance: { kg: -1, m: -2, s: 4, A: 2 },
  Inductance: { kg: 1, m: 2, s: -2, A: -2 },
  MagneticFlux: { kg: 1, m: 2, s: -2, A: -1 },
  MagneticFluxDensity: { kg: 1, s: -2, A: -1 },
  ThermalResistance: { kg: -1, m: -2, s: 3, K: 1 },
  HeatCapacity: { kg: 1, m: 2, s: -2, K: -1 },
  SolidAngle: { rad: 2 },
  AngularSpeed: { rad: 1, s: -1 },
  AngularAcceleration: { rad: 1, s: -2 },
  DataRate: { bit: 1, s: -1 },
  LuminousIntensity: { cd: 1 },
  LuminousFlux: { cd: 1, rad: 2 },
  Illuminance: { cd: 1, rad: 2, m: -2 },
} satisfies Record<string, BasePowers>;

export type DimensionName = keyof typeof powersByName;

export function namedDimension(name: DimensionName): Dimension {
  return dimensionOf(powersByName[name]);
}

/** `Temperature` and `TemperatureDifference` share a dimension; only the type tells a point from a difference. */
export const namedDimensions: ReadonlyMap<string, Dimension> = new Map(
  Object.entries(powersByName).map(([name, powers]) => [name, dimensionOf(powers)]),
);

const names = new Map([...namedDimensions].reverse().map(([name, dimension]) => [dimension, name]));

/** What people build other dimensions from, the plainest first. */
const buildingBlocks = `Mass Length Time Current TemperatureDifference Angle DataSize Amount
  Area Volume Energy Power Charge Voltage Force Pressure`
  .split(/\s+/)
  .map((name) => namedDimension(name as DimensionName));

export interface DimensionFactor {
  dimension: Dimension;
  power: number;
}

/** Splits a dimension into named ones the way a person would: `Energy / Mass`, not `Length^2 / Time^2`. */
export function factorDimension(dimension: Dimension): DimensionFactor[] {
  if (dimension.others) {
    const others = dimension.others.map(({ name, symbol, power }) => ({
      dimension: newBaseDimension(name, symbol),
      power,
    }));
    const rest = intern(dimension.exponents);
    const blocks = [1, -1].flatMap((power) => {
      const block = powerDimension(rest, power)!;
      return buildingBlocks.includes(block) ? { dimension: block, power } : [];
    });
    return [...others, ...(blocks.length > 0 ? blocks : factorDimension(rest))];
  }
  const bases = baseDimensions
    .map(({ name }, i) => ({ dimension: namedDimension(name), power: dimension.exponents[i] }))
    .filter(({ power }) => power !== 0);
  if (bases.length < 2 || (bases.length === 2 && bases.every(({ power }) => Math.abs(power) === 1))) return bases;
  for (const [power, undo] of [[-1, multiplyDimensions] as const, [1, divideDimensions] as const]) {
    for (const second of buildingBlocks) {
      const first = undo(dimension, second);
      if (!buildingBlocks.includes(first)) continue;
      return [
        { dimension: first, power: 1 },
        { dimension: second, power },
      ];
    }
  }
  const perKelvin = bases.find(
    (base) => base.dimension === namedDimension('TemperatureDifference') && base.power === -1,
  );
  return perKelvin ? [...factorDimension(multiplyDimensions(dimension, perKelvin.dimension)), perKelvin] : bases;
}

/** The dimension's name, else a formula such as `Charge / Mass`. */
export function describeDimension(dimension: Dimension): string {
  if (dimension === DIMENSIONLESS) return 'Number';
  const name = names.get(dimension);
  if (name) return name;
  const factors = factorDimension(dimension);
  const term = (factor: DimensionFactor): string =>
    (factor.dimension.others?.[0].name ?? names.get(factor.dimension)) +
    (Math.abs(factor.power) === 1 ? '' : `^${Math.abs(factor.power)}`);
  const above = factors.filter(({ power }) => power > 0).map(term);
  const below = factors.filter(({ power }) => power < 0).map(term);
  return [above.join(' * ') || '1', ...below].join(' / ');
}

/** What to write when two dimensions differ only by an angle, which textbook formulas leave out. */
export function angleHint(a: Dimension, b: Dimension): string | undefined {
  const angle = namedDimension('Angle');
  if (divideDimensions(a, b) !== angle && divideDimensions(b, a) !== angle) return undefined;
  return a === namedDimension('Frequency') || b === namedDimension('Frequency')
    ? 'Hz and rpm count turns. Multiply by 1 rev to get an angular speed, or divide an angular speed by 1 rev.'
    : 'An angle is not a plain number. Divide by 1 rad where a formula takes the angle in radians.';
}
