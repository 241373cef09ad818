import { type DimensionName, namedDimension } from '../../data/quantities/dimension.js';
import { is, type Value } from './value.js';

function isWrittenAs(value: Value, dimension: DimensionName, symbol: RegExp): boolean {
  return (
    is(value, 'number') &&
    value.dimension === namedDimension(dimension) &&
    value.units.some((unit) => symbol.test(unit.symbol))
  );
}

/** A torque has the dimension of an energy, so only the units that the figures were written in show this mistake. */
export function omitsRadians(operator: string, [a, b]: Value[]): boolean {
  const isRpm = (value: Value): boolean => isWrittenAs(value, 'Frequency', /^rpm$/);
  const isTorque = (value: Value): boolean => isWrittenAs(value, 'Energy', /N|lbf|kgf/);
  if (operator === '*') return (isRpm(a) && isTorque(b)) || (isTorque(a) && isRpm(b));
  return operator === '/' && isRpm(b) && isWrittenAs(a, 'Power', /./);
}
