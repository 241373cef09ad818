import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS, GAIN, namedDimension } from '../../data/quantities/dimension.js';
import { exp, ln, log10 } from '../../data/quantities/logarithms.js';
import { across, type Curve, type Figure, rangeOf } from '../../data/quantities/range.js';
import { ceil, compare, floor, ZERO } from '../../data/quantities/real.js';
import { acos, asin, AT_RIGHT_ANGLES, atan, atan2, cos, sin, tan } from '../../data/quantities/trigonometry.js';
import { builtInUnit } from '../../data/quantities/unit.js';
import { isSubtype } from '../../meaning/types/relations.js';
import { LEVEL, NUMBER, numeric, quantity, type Type } from '../../meaning/types/type.js';
import { inDecibels, linear, POWER } from '../values/decibels.js';
import type { NumberValue } from '../values/value.js';
import type { BuiltInFunction } from './functions.js';
import { numberFrom, type Overload } from './operation.js';
import { roundingBy } from './rounding.js';

export const ANGLE = quantity(namedDimension('Angle'));
const TEMPERATURE = quantity(namedDimension('Temperature'), true);

function from(parameter: Type, result: Type, compute: (value: NumberValue) => NumberValue): Overload {
  return {
    result: (types) => (types.length === 1 && isSubtype(types[0], parameter) ? result : undefined),
    compute: ([value]) => compute(value as NumberValue),
  };
}

const inDegrees = (angle: Figure): NumberValue => ({ ...numberFrom(angle, ANGLE, []), units: [builtInUnit('deg')!] });

function ofNumber(description: string, curve: Curve): BuiltInFunction {
  return {
    description,
    signatures: [['number']],
    overloads: [from(NUMBER, NUMBER, (x) => numberFrom(across(curve, x), NUMBER, []))],
    advice: 'It takes a plain number. Divide a quantity by another of its kind, as in `Elapsed / TimeConstant`.',
  };
}

function ofAngle(name: string, curve: Curve): BuiltInFunction {
  return {
    description: `The ${name} of an angle, such as \`30 deg\` or \`0.5 rad\`.`,
    signatures: [['angle']],
    overloads: [ANGLE, NUMBER].map((type) =>
      from(type, NUMBER, (x) => numberFrom(across(curve, x, undefined, AT_RIGHT_ANGLES), NUMBER, [])),
    ),
  };
}

function toAngle(name: string, curve: Curve): BuiltInFunction {
  return {
    description: `The angle that has this ${name}.`,
    signatures: [['number']],
    overloads: [from(NUMBER, ANGLE, (x) => inDegrees(across(curve, x)))],
  };
}

const direction: Overload = {
  result: ([y, x, extra]) =>
    x && !extra && numeric(y)?.point === false && numeric(x) && isSubtype(y, numeric(x)!) ? ANGLE : undefined,
  compute: ([y, x]) => inDegrees(atan2(y as NumberValue, x as NumberValue)),
};

export const KELVIN = from(TEMPERATURE, quantity(TEMPERATURE.dimension), (temperature) => {
  if (compare(rangeOf(temperature).min, ZERO) < 0)
    throw new ArithmeticFault('evaluation', 'This temperature is below absolute zero');
  return { ...numberFrom(temperature, quantity(TEMPERATURE.dimension), []), units: [builtInUnit('K')!] };
});
export const TO_LEVEL = from(quantity(POWER), LEVEL, inDecibels);
export const TO_POWER = from(LEVEL, quantity(POWER), linear);

export const MATHEMATICS: ReadonlyMap<string, BuiltInFunction> = new Map(
  Object.entries<BuiltInFunction>({
    exp: ofNumber('The number e to a power.', exp),
    ln: ofNumber('The natural logarithm.', ln),
    log10: ofNumber('The logarithm to the base 10.', log10),
    sin: ofAngle('sine', sin),
    cos: ofAngle('cosine', cos),
    tan: ofAngle('tangent', tan),
    asin: toAngle('sine', asin),
    acos: toAngle('cosine', acos),
    atan: toAngle('tangent', atan),
    atan2: {
      description: 'The direction of the point (x, y), from -180 deg to 180 deg. Note that y comes first.',
      signatures: [['y', 'x']],
      overloads: [direction],
    },
    floor: {
      description: 'Rounds down to a whole number, in the unit that the value is shown in.',
      signatures: [['number']],
      overloads: roundingBy(floor),
    },
    ceil: {
      description: 'Rounds up to a whole number, in the unit that the value is shown in.',
      signatures: [['number']],
      overloads: roundingBy(ceil),
    },
    kelvin: {
      description: 'How far a temperature in degC or degF is above absolute zero, for use in a product.',
      signatures: [['temperature']],
      overloads: [KELVIN],
    },
    dB: {
      description: 'A ratio of powers as a gain in dB, or a power as a level in dBm or dBW.',
      signatures: [['ratio'], ['power']],
      overloads: [from(quantity(DIMENSIONLESS), quantity(GAIN), inDecibels), TO_LEVEL],
      advice: 'Divide another quantity by its reference, as in `dB(Bandwidth / 1 Hz)`.',
    },
    linear: {
      description: 'A gain in dB as a ratio of powers, or a level in dBm or dBW as a power.',
      signatures: [['gain'], ['level']],
      overloads: [from(quantity(GAIN), NUMBER, linear), TO_POWER],
    },
  }),
);

/** For functions of other tools, where the nearest spelling would be another function. */
export const OTHER_FUNCTIONS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    log: 'Write `ln` for the natural logarithm, or `log10`',
    log2: 'Write `ln(x) / ln(2)`',
    pow: 'Write `x ^ y`',
    cot: 'Write `1 / tan(x)`',
    sinh: 'Write `(exp(x) - exp(-x)) / 2`',
    cosh: 'Write `(exp(x) + exp(-x)) / 2`',
    tanh: 'Write `1 - 2 / (exp(2 * x) + 1)`',
    pi: 'Write `pi` without brackets',
  }),
);
