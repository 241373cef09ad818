import { DIMENSIONLESS, GAIN, multiplyDimensions, powerDimension, type Dimension } from './dimension.js';
import { ArithmeticFault, divide, integerReal, multiply, ONE, parseReal, power, type Real } from './real.js';
import { commonPrefixedSymbols, prefixes, unitDefinitions, type UnitDefinition } from './unit-table.js';

/** `x` of this unit is `x * scale + offset` in SI base units. */
export interface Unit {
  symbol: string;
  dimension: Dimension;
  scale: Real;
  /** Only on the units of points on a scale: temperatures, and levels such as `dBm`. */
  offset?: Real;
  /** @internal What a product such as `mg/mL` is made of. */
  factors?: readonly UnitFactor[];
  /** @internal A project's own name for a quotient of like units, such as `um/m`. */
  namesQuotient?: true;
}

/** The unit of a plain number. */
export const NO_UNIT: Unit = { symbol: '', dimension: DIMENSIONLESS, scale: ONE };

const definitions = new Map(
  unitDefinitions.flatMap((definition) => definition.symbols.map((symbol) => [symbol, definition] as const)),
);

interface Reading {
  definition: UnitDefinition;
  prefix?: { name: string; scale: string };
}

/** A whole symbol wins over a prefixed reading. */
function readSymbol(symbol: string): Reading | undefined {
  for (const length of [0, 1, 2]) {
    const prefix = symbol.slice(0, length);
    const definition = definitions.get(symbol.slice(length));
    if (definition && (length === 0 || definition.prefixes.includes(prefix))) {
      return { definition, prefix: prefixes.get(prefix) };
    }
  }
  return undefined;
}

function evaluateScale(formula: string): Real {
  return formula
    .split('*')
    .map((term) => term.split('/').map(parseReal).reduce(divide))
    .reduce(multiply);
}

const builtInUnits = new Map<string, Unit>();

/** The unit keeps the spelling it was asked for: `°C` stays `°C`. */
export function builtInUnit(symbol: string): Unit | undefined {
  const known = builtInUnits.get(symbol);
  if (known) return known;
  const reading = readSymbol(symbol);
  if (!reading) return undefined;
  const { dimension, scale, offset } = reading.definition;
  const unit: Unit = { symbol, dimension, scale: evaluateScale(`${reading.prefix?.scale ?? 1}*${scale}`) };
  if (offset) unit.offset = evaluateScale(offset);
  builtInUnits.set(symbol, unit);
  return unit;
}

/** For completion and for suggesting what a mistyped unit meant. */
export const commonUnits: { symbol: string; name: string }[] = [
  ...unitDefinitions.map(({ symbols }) => symbols[0]),
  ...commonPrefixedSymbols,
].map((symbol) => ({ symbol, name: unitName(symbol)! }));

/** `kilometre` */
export function unitName(symbol: string): string | undefined {
  const reading = readSymbol(symbol);
  return reading && (reading.prefix?.name ?? '') + reading.definition.name;
}

export interface UnitFactor {
  unit: Unit;
  power: number;
}

/**
 * The product of units, with a symbol that Weft reads back. Inside a product `degC` and `degF` stand for the size of
 * their degree, as in `degC/W` and `ppm/degC`.
 */
export function combineUnits(factors: readonly UnitFactor[]): Unit {
  if (factors.length === 1 && factors[0].power === 1) return factors[0].unit;
  if (factors.some(({ unit }) => unit.dimension === GAIN)) refuseDensityInDecibels(factors);
  let { dimension, scale } = NO_UNIT;
  for (const factor of factors) {
    if (!Number.isSafeInteger(factor.power)) {
      throw Math.abs(factor.power) > Number.MAX_SAFE_INTEGER
        ? new ArithmeticFault('limit-exceeded', `The power of ${factor.unit.symbol} is too large to compute`)
        : new ArithmeticFault('evaluation', `The power of ${factor.unit.symbol} must be a whole number`);
    }
    dimension = multiplyDimensions(dimension, powerDimension(factor.unit.dimension, factor.power)!);
    scale = multiply(scale, power(factor.unit.scale, integerReal(factor.power)));
  }
  return { symbol: productSymbol(factors), dimension, scale, factors };
}

/** `-174 dBm/Hz` times a bandwidth is not -174 times as many decibels, as it would be for a loss in `dB/km`. */
function refuseDensityInDecibels(factors: readonly UnitFactor[]): void {
  if (!factors.some(({ unit }) => (unit.dimension === GAIN && unit.offset !== undefined) || unit.symbol === 'Hz'))
    return;
  throw new ArithmeticFault(
    'evaluation',
    `Weft has no unit ${productSymbol(factors)}. Give the figure for 1 Hz, and add the bandwidth as a gain: \`-174 dBm + dB(Bandwidth / 1 Hz)\``,
  );
}

function productSymbol(factors: readonly UnitFactor[]): string {
  const term = (unit: Unit, exponent: number): string => (exponent === 1 ? unit.symbol : `${unit.symbol}^${exponent}`);
  const above = factors.filter((factor) => factor.power >= 0);
  const below = factors.filter((factor) => factor.power < 0);
  const product = (above.length > 0 ? above : below).map((factor) => term(factor.unit, factor.power)).join('*');
  return above.length > 0 ? product + below.map((factor) => `/${term(factor.unit, -factor.power)}`).join('') : product;
}
