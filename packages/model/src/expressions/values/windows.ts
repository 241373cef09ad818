import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import {
  type Figure,
  greatest,
  least,
  type Range,
  rangeOf,
  type Window,
  windowOf,
  withWindow,
} from '../../data/quantities/range.js';
import { isNumber, type Value } from './value.js';

// A window is a range whose ends have tolerances of their own. Only its narrowest span is surely inside.

/** The whole range, if it has no window that is known. */
export function narrowestOf(figure: Figure): Range {
  const window = windowOf(figure);
  return window === 'lost' ? rangeOf(figure) : window.narrowest;
}

/** Of a figure that is one of these two, without telling which. */
export function windowOfEither(usual: Figure, other: Figure): Window | 'lost' {
  const [a, b] = [windowOf(usual), windowOf(other)];
  if (a === 'lost' || b === 'lost') return 'lost';
  const narrowest = { min: greatest(a.narrowest.min, b.narrowest.min), max: least(a.narrowest.max, b.narrowest.max) };
  return { narrowest, nominally: a.nominally };
}

/** A function that knows nothing of windows must not turn one into its widest span. */
export function mindingWindows(operands: readonly Value[], result: Value): Value {
  if (!isNumber(result) || !result.range || result.range.window || operands.includes(result)) return result;
  return operands.some((operand) => isNumber(operand) && operand.range?.window) ? withWindow(result, 'lost') : result;
}

export function lostWindow(): ArithmeticFault {
  return new ArithmeticFault(
    'evaluation',
    'The range after `in` is computed from one whose ends have tolerances, so Weft cannot tell what is surely inside. Compute each end by itself, as in `x in (Low * Gain) .. (High * Gain)`',
  );
}
