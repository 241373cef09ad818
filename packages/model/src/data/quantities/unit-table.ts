import { DIMENSIONLESS, dimensionOf, GAIN, namedDimension, type Dimension, type DimensionName } from './dimension.js';

export interface UnitDefinition {
  /** The first spelling is the one offered for completion. */
  symbols: string[];
  name: string;
  dimension: Dimension;
  /** Decimals joined by `*` and `/`, so that definitions stay exact. */
  scale: string;
  offset?: string;
  prefixes: readonly string[];
}

/** Each prefix with its name and factor. */
export const prefixes: ReadonlyMap<string, { name: string; scale: string }> = new Map(
  `q quecto 1e-30, r ronto 1e-27, y yocto 1e-24, z zepto 1e-21, a atto 1e-18, f femto 1e-15, p pico 1e-12,
   n nano 1e-9, u micro 1e-6, \u00b5 micro 1e-6, \u03bc micro 1e-6, m milli 1e-3, c centi 1e-2, d deci 1e-1,
   da deca 1e1, h hecto 1e2, k kilo 1e3, M mega 1e6, G giga 1e9, T tera 1e12, P peta 1e15, E exa 1e18,
   Z zetta 1e21, Y yotta 1e24, R ronna 1e27, Q quetta 1e30, Ki kibi 1024, Mi mebi 1048576, Gi gibi 1073741824,
   Ti tebi 1099511627776, Pi pebi 1125899906842624, Ei exbi 1152921504606846976`
    .split(',')
    .map((entry) => entry.trim().split(' '))
    .map(([symbol, name, scale]) => [symbol, { name, scale }]),
);

const SI = [...prefixes.keys()].filter((prefix) => !prefix.endsWith('i'));
const SMALL = ['p', 'n', 'u', '\u00b5', '\u03bc', 'm'];
const LARGE = ['k', 'M', 'G', 'T', 'P', 'E'];
const USUAL = [...SMALL, ...LARGE];
/** No small prefixes: `dB` must not pass for a tenth of a byte. */
const DATA = [...LARGE, 'Ki', 'Mi', 'Gi', 'Ti', 'Pi', 'Ei'];

/** A rational stand-in for π keeps sums of degrees and turns exact. */
export const PI_DIGITS = '3.14159265358979323846264338328';
const POUND_FORCE = '0.45359237*9.80665';

function unit(
  symbols: string,
  name: string,
  dimension: DimensionName | Dimension,
  scale = '1',
  allowed: readonly string[] = [],
): UnitDefinition {
  return {
    symbols: symbols.split(' '),
    name,
    dimension: typeof dimension === 'string' ? namedDimension(dimension) : dimension,
    scale,
    prefixes: allowed,
  };
}

export const unitDefinitions: readonly UnitDefinition[] = [
  unit('m', 'metre', 'Length', '1', SI),
  unit('g', 'gram', 'Mass', '1e-3', SI),
  unit('s', 'second', 'Time', '1', SI),
  unit('A', 'ampere', 'Current', '1', SI),
  unit('K', 'kelvin', 'TemperatureDifference', '1', SI),
  unit('mol', 'mole', 'Amount', '1', SI),
  unit('cd', 'candela', 'LuminousIntensity', '1', SI),
  unit('rad', 'radian', 'Angle', '1', SI),
  unit('sr', 'steradian', 'SolidAngle', '1', SI),
  unit('Hz', 'hertz', 'Frequency', '1', SI),
  unit('N', 'newton', 'Force', '1', SI),
  unit('Pa', 'pascal', 'Pressure', '1', SI),
  unit('J', 'joule', 'Energy', '1', SI),
  unit('W', 'watt', 'Power', '1', SI),
  unit('C', 'coulomb', 'Charge', '1', SI),
  unit('V', 'volt', 'Voltage', '1', SI),
  unit('F', 'farad', 'Capacitance', '1', SI),
  unit('ohm Ohm \u03a9 \u2126', 'ohm', 'Resistance', '1', SI),
  unit('S', 'siemens', 'Conductance', '1', SI),
  unit('Wb', 'weber', 'MagneticFlux', '1', SI),
  unit('T', 'tesla', 'MagneticFluxDensity', '1', SI),
  unit('H', 'henry', 'Inductance', '1', SI),
  unit('lm', 'lumen', 'LuminousFlux', '1', SI),
  unit('lx', 'lux', 'Illuminance', '1', SI),
  unit('Bq', 'becquerel', 'Frequency', '1', SI),
  unit('Gy', 'gray', dimensionOf({ m: 2, s: -2 }), '1', SI),
  unit('Sv', 'sievert', dimensionOf({ m: 2, s: -2 }), '1', SI),
  unit('kat', 'katal', dimensionOf({ mol: 1, s: -1 }), '1', SI),

  { ...unit('degC °C', 'degree Celsius', 'Temperature'), offset: '273.15' },
  { ...unit('degF °F', 'degree Fahrenheit', 'Temperature', '5/9'), offset: '459.67*5/9' },

  unit('%', 'percent', DIMENSIONLESS, '1e-2'),
  unit('ppm', 'part per million', DIMENSIONLESS, '1e-6'),
  unit('ppb', 'part per billion', DIMENSIONLESS, '1e-9'),

  unit('dB', 'decibel', GAIN),
  unit('dBi', 'decibel over an isotropic antenna', GAIN),
  { ...unit('dBW', 'decibel over a watt', GAIN), offset: '0' },
  { ...unit('dBm', 'decibel over a milliwatt', GAIN), offset: '-30' },

  unit('min', 'minute', 'Time', '60'),
  unit('h', 'hour', 'Time', '3600'),
  unit('d', 'day', 'Time', '86400'),
  unit('wk', 'week', 'Time', '7*86400'),
  unit('yr', 'year of 365.25 days', 'Time', '365.25*86400'),
  unit('rpm', 'revolution per minute', 'Frequency', '1/60'),
  unit('FIT', 'failure in a billion hours', 'Frequency', '1e-9/3600'),

  unit('deg °', 'degree of angle', 'Angle', `${PI_DIGITS}/180`),
  unit('arcmin', 'minute of arc', 'Angle', `${PI_DIGITS}/180/60`),
  unit('arcsec', 'second of arc', 'Angle', `${PI_DIGITS}/180/3600`),
  unit('rev', 'full turn', 'Angle', `${PI_DIGITS}*2`),

  unit('Ah', 'ampere-hour', 'Charge', '3600', USUAL),
  unit('Wh', 'watt-hour', 'Energy', '3600', USUAL),
  unit('VA', 'volt-ampere', 'Power', '1', USUAL),
  unit('Nm', 'newton-metre', 'Torque', '1', USUAL),
  unit('eV', 'electronvolt', 'Energy', '1.602176634e-19', USUAL),
  unit('cal', 'calorie', 'Energy', '4.184', ['k']),
  unit('bar', 'bar', 'Pressure', '1e5', USUAL),
  unit('atm', 'standard atmosphere', 'Pressure', '101325'),
  unit('Torr', 'torr', 'Pressure', '101325/760', ['m']),
  unit('mmHg', 'millimetre of mercury', 'Pressure', '133.322387415'),
  unit('L l', 'litre', 'Volume', '1e-3', [...SMALL, 'c', 'd', 'h', 'k', 'M']),
  unit('t', 'tonne', 'Mass', '1000'),
  unit('ha', 'hectare', 'Area', '1e4'),
  unit('gn', 'standard gravity', 'Acceleration', '9.80665'),
  unit('kgf', 'kilogram-force', 'Force', '9.80665'),

  unit('bit', 'bit', 'DataSize', '1', DATA),
  unit('B', 'byte', 'DataSize', '8', DATA),
  unit('bps', 'bit per second', 'DataRate', '1', LARGE),

  unit('mil', 'thousandth of an inch', 'Length', '0.0000254'),
  unit('inch', 'inch', 'Length', '0.0254'),
  unit('ft', 'foot', 'Length', '0.3048'),
  unit('yd', 'yard', 'Length', '0.9144'),
  unit('mi', 'mile', 'Length', '1609.344'),
  unit('nmi', 'nautical mile', 'Length', '1852'),
  unit('mph', 'mile per hour', 'Speed', '1609.344/3600'),
  unit('kn', 'knot', 'Speed', '1852/3600'),
  unit('oz', 'ounce', 'Mass', '0.45359237/16'),
  unit('lb', 'pound', 'Mass', '0.45359237'),
  unit('lbf', 'pound-force', 'Force', POUND_FORCE),
  unit('psi', 'pound-force per square inch', 'Pressure', `${POUND_FORCE}/0.0254/0.0254`),
  unit('gal', 'US gallon', 'Volume', '0.003785411784'),
  unit('hp', 'mechanical horsepower', 'Power', `550*0.3048*${POUND_FORCE}`),
  unit('BTU', 'British thermal unit', 'Energy', '1055.05585262'),
];

/** The prefixed units that are offered beside the plain ones. */
export const commonPrefixedSymbols = `
  nm um mm cm km ug mg kg ns us ms nA uA mA kA mrad kHz MHz GHz mN kN hPa kPa MPa GPa mJ kJ MJ uW mW kW MW
  uV mV kV pF nF uF mF mohm kohm Mohm uT mT nH uH mH mAh mWh kWh MWh kVA mbar uL mL
  kbit Mbit Gbit kB MB GB TB KiB MiB GiB TiB kbps Mbps Gbps`
  .trim()
  .split(/\s+/);
