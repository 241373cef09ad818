import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { across } from '../../data/quantities/range.js';
import { add, divide, multiply, type Real, subtract, ZERO } from '../../data/quantities/real.js';
import { INTEGER, numeric } from '../../meaning/types/type.js';
import { unitToShow } from '../values/value-text.js';
import type { NumberValue } from '../values/value.js';
import { numberFrom, type Overload, withFigure } from './operation.js';

/** The overloads of `round`, `floor` and `ceil`. */
export function roundingBy(round: (x: Real, places: Real) => Real, { takesPlaces = false } = {}): Overload[] {
  const toInteger: Overload = {
    result: (types) => (types.length === 1 && numeric(types[0])?.dimension === DIMENSIONLESS ? INTEGER : undefined),
    compute: ([value]) =>
      numberFrom(
        across((x) => round(x, ZERO), value as NumberValue),
        INTEGER,
        [],
      ),
  };
  // Rounds the figure as it is shown, so 78.2 g becomes 78 g and not 0 kg.
  const asShown: Overload = {
    result: ([type, places, extra]) => {
      if (!type || !numeric(type) || extra || (places && (!takesPlaces || places.form !== 'integer'))) return undefined;
      return type;
    },
    compute: (values) => {
      const [value, places] = values as NumberValue[];
      if (places?.range) throw new ArithmeticFault('evaluation', 'The number of decimal places cannot be a range');
      const unit = unitToShow(value);
      const { scale, offset = ZERO } = unit;
      const inUnit = (x: Real): Real =>
        add(multiply(round(divide(subtract(x, offset), scale), places?.real ?? ZERO), scale), offset);
      return { ...withFigure(value, across(inUnit, value)), units: [unit] };
    },
  };
  return [toInteger, asShown];
}
