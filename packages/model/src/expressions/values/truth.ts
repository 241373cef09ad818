import { is, type Value } from './value.js';

// A comparison that holds for only a part of a range is neither true nor false. Programs switch over the forms of
// `Value`, so this third answer borrows a form that no Boolean has. It remembers what holds at the nominal values.

const NOMINALLY_TRUE: Value = { form: 'external', id: 'uncertain' };
const NOMINALLY_FALSE: Value = { form: 'external', id: 'uncertain' };

export function uncertain(nominally: boolean): Value {
  return nominally ? NOMINALLY_TRUE : NOMINALLY_FALSE;
}

/** Whether a condition holds for a part of a range, and not for all of it. */
export function isUncertain(value: unknown): boolean {
  return value === NOMINALLY_TRUE || value === NOMINALLY_FALSE;
}

export function holdsNominally(value: Value): boolean {
  return value === true || value === NOMINALLY_TRUE;
}

/** For a condition under which something is refused or demanded: the worst case is that it holds. */
export function mayBeTrue(value: unknown): boolean {
  return value === true || isUncertain(value);
}

export function not(value: Value): Value {
  return isUncertain(value) ? uncertain(!holdsNominally(value)) : value !== true;
}

export function both(a: Value, b: Value): Value {
  if (!mayBeTrue(a) || !mayBeTrue(b)) return false;
  return a === true && b === true ? true : uncertain(holdsNominally(a) && holdsNominally(b));
}

export function either(a: Value, b: Value): Value {
  return not(both(not(a), not(b)));
}

/** Stops at the first element that decides it. */
export function forAll<T>(elements: readonly T[], test: (element: T, index: number) => Value): Value {
  let result: Value = true;
  for (let i = 0; i < elements.length && result !== false; i++) result = both(result, test(elements[i], i));
  return result;
}

export function forAny<T>(elements: readonly T[], test: (element: T) => Value): Value {
  return not(forAll(elements, (element) => not(test(element))));
}

/** Whether a value, or any part of it, is a range or rests on one. */
export function holdsRange(value: Value): boolean {
  if (is(value, 'number')) return value.range !== undefined;
  if (is(value, 'list')) return value.elements.some(holdsRange);
  return is(value, 'record') ? [...value.fields.values()].some(holdsRange) : isUncertain(value);
}
