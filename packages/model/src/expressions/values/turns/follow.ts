import { toNumber } from '../../../data/quantities/real.js';
import type { Applied } from '../../checker/sources.js';
import type { Slip } from '../slips.js';
import { elementsOf, is, isNumber, listValue, type NumberValue, type Value } from '../value.js';
import { slipAmong, slipInFigure } from './lost-turns.js';
import { tallyOfPower, tallyOfProduct } from './products.js';
import { turnsOf, withoutSpentCircles, withTally } from './tally.js';

// Once turns are reported as lost, the tally is cleared, so that what rests on the figure is not reported again.

export type Report = (slip: Slip) => void;

const JOINING = new Set('+ - ± .. sum min max < <= > >= == != in contains as'.split(' '));
const KEEPING = new Set('abs negate round floor ceil .min .max .nominal'.split(' '));

const hasTally = (value: Value): boolean =>
  is(value, 'list') ? value.elements.some(hasTally) : isNumber(value) && value.tally !== undefined;

/** Gives the result of an operation its tally. */
export function followTurns({ name, operands }: Applied, values: Value[], result: Value, report: Report): Value {
  const [a, b] = values as NumberValue[];
  if (isNumber(result)) {
    if (name === '*' || name === '/') {
      const right = { value: b, term: operands[1], power: name === '*' ? 1 : -1 } as const;
      return withTally(result, tallyOfProduct({ value: a, term: operands[0], power: 1 }, right, result));
    }
    if (name === '^' || name === 'sqrt') return withTally(result, tallyOfPower(a, b ? toNumber(b.real) : 0.5));
  }
  if (!values.some(hasTally)) return result;
  if (KEEPING.has(name)) return isNumber(result) ? withTally(result, a.tally) : result;
  if (!JOINING.has(name) || typeof result === 'string') {
    for (const value of values) finished(value, false, report);
    return isNumber(result) ? withTally(result, undefined) : result;
  }
  const figures = values.flatMap(elementsOf).filter(isNumber);
  const slip = slipAmong(figures);
  if (slip) report(slip);
  if (!isNumber(result)) return result;
  const alike = figures.filter(({ dimension, tally }) => tally && dimension === result.dimension);
  return withTally(result, slip ? undefined : (alike.find(turnsOf) ?? alike.at(0))?.tally);
}

/** A figure that no further factor of its formula can mend. */
export function finished(value: Value, isTyped: boolean, report: Report): Value {
  if (!hasTally(value)) return value;
  if (!isNumber(value)) return listValue(elementsOf(value).map((element) => finished(element, isTyped, report)));
  const slip = slipInFigure(value, isTyped);
  if (slip) report(slip);
  return slip ? withTally(value, undefined) : withoutSpentCircles(value);
}
