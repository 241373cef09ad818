import { type Range, rangeOf } from '../../data/quantities/range.js';
import { compare, type Real } from '../../data/quantities/real.js';
import { forAll, holdsNominally, isUncertain, uncertain } from './truth.js';
import { compareValues, elementsOf, is, type NumberValue, type Value, valuesEqual } from './value.js';

// Each of these is true or false only if it is so for every value of the ranges in it.

/** @param holds Whether an order, as `compareValues` gives it, is the one asked for. */
export function isOrdered(a: Value, b: Value, holds: (order: number) => boolean): Value {
  const nominally = holds(compareValues(a, b) ?? NaN);
  if (!is(a, 'number') || !is(b, 'number') || (!a.range && !b.range)) return nominally;
  const [left, right] = [rangeOf(a), rangeOf(b)];
  return holds(compare(left.min, right.max)) === holds(compare(left.max, right.min)) ? nominally : uncertain(nominally);
}

export function isEqual(a: Value, b: Value): Value {
  if (is(a, 'number') && is(b, 'number') && (a.range || b.range))
    return areApart(rangeOf(a), rangeOf(b)) ? false : uncertain(compare(a.real, b.real) === 0);
  if (isUncertain(a) || isUncertain(b))
    return a !== null && b !== null && uncertain(holdsNominally(a) === holdsNominally(b));
  if (is(a, 'list') || is(b, 'list')) {
    const [left, right] = [elementsOf(a), elementsOf(b)];
    return left.length === right.length && forAll(left, (element, i) => isEqual(element, right[i]));
  }
  if (!is(a, 'record') || !is(b, 'record')) return valuesEqual(a, b);
  const names = new Set([...a.fields.keys(), ...b.fields.keys()]);
  return forAll([...names], (name) => isEqual(a.fields.get(name) ?? null, b.fields.get(name) ?? null));
}

/** The right side of `in`, whose ends may have tolerances of their own. */
export interface Limits extends NumberValue {
  /** What lies between the ends wherever they are. Its `min` is above its `max` if nothing does. */
  narrowest?: Range;
  nominally?: Range;
}

export function narrowestOf(limits: Limits): Range {
  return limits.narrowest ?? rangeOf(limits);
}

/** What is special to limits, on another scale. */
export function limitsAlong(rising: (x: Real) => Real, { narrowest, nominally }: Limits): Partial<Limits> {
  const moved = ({ min, max }: Range): Range => ({ min: rising(min), max: rising(max) });
  return narrowest && nominally ? { narrowest: moved(narrowest), nominally: moved(nominally) } : {};
}

export function isInside(value: NumberValue, limits: Limits): Value {
  const covers = (outer: Range, { min, max }: Range): boolean =>
    compare(outer.min, min) <= 0 && compare(max, outer.max) <= 0;
  if (covers(narrowestOf(limits), rangeOf(value))) return true;
  if (areApart(rangeOf(value), rangeOf(limits))) return false;
  return uncertain(covers(limits.nominally ?? rangeOf(limits), rangeOf({ real: value.real })));
}

function areApart(a: Range, b: Range): boolean {
  return compare(a.max, b.min) < 0 || compare(b.max, a.min) < 0;
}
