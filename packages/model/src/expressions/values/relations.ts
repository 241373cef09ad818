import { type Range, rangeOf, windowOf } from '../../data/quantities/range.js';
import { compare } from '../../data/quantities/real.js';
import { forAll, holdsNominally, isUncertain, uncertain } from './truth.js';
import { compareValues, elementsOf, is, type NumberValue, type Value, valuesEqual } from './value.js';
import { lostWindow } from './windows.js';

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

export function isInside(value: NumberValue, limits: NumberValue): Value {
  const covers = (outer: Range, { min, max }: Range): boolean =>
    compare(outer.min, min) <= 0 && compare(max, outer.max) <= 0;
  if (areApart(rangeOf(value), rangeOf(limits))) return false;
  const window = windowOf(limits);
  if (window === 'lost') throw lostWindow();
  return covers(window.narrowest, rangeOf(value)) || uncertain(covers(window.nominally, rangeOf({ real: value.real })));
}

function areApart(a: Range, b: Range): boolean {
  return compare(a.max, b.min) < 0 || compare(b.max, a.min) < 0;
}
