import type { EntityOf, Item } from '../../core/entities/entity.js';
import { type Dimension, DIMENSIONLESS } from '../../data/quantities/dimension.js';
import { type Range, rangeOf, windowOf } from '../../data/quantities/range.js';
import { compare, type Real } from '../../data/quantities/real.js';
import type { Unit } from '../../data/quantities/unit.js';

/** `null` is `none`. */
export type Value =
  | null
  | boolean
  | string
  | NumberValue
  | { form: 'date'; iso: string }
  | { form: 'literal'; literal: EntityOf<'literal'> }
  | { form: 'item'; item: Item }
  /** An `external` target; or a tagged source file or a JUnit case, which has a `kind` and a `verdict` as members. */
  | { form: 'external'; id: string; member?(name: string): Value }
  | { form: 'record'; fields: ReadonlyMap<string, Value> }
  | { form: 'list'; elements: readonly Value[] };

/** An Integer, a Number or a quantity. */
export interface NumberValue {
  form: 'number';
  /** In SI base units. Of a range, this is only the nominal value. */
  real: Real;
  /** Set if it has a tolerance, or rests on a figure that has one. */
  range?: Range;
  dimension: Dimension;
  point: boolean;
  /** The units of the figures it was computed from, which guide how it is printed. */
  units: readonly Unit[];
  /** The unit that it must be printed in, as after `as`. */
  shownIn?: Unit;
  /** @internal It is surely a share, as `5 %` or `50 ppm/K * 100 K` is, or a rate of one. `2 * 5 %` may be an amount. */
  isWrittenShare?: true;
  /** @internal It rests on a share of a plain number, as in `4095 * 80 %`. */
  isPartOfCount?: true;
  /** @internal A `%` is among its units, but it is no share itself, as a ratio of two masses with margins is not. */
  isPastShare?: true;
  /** @internal */
  tally?: Tally;
}

/**
 * How a number stands to a full turn, which its dimension does not tell.
 * @internal
 */
export interface Tally {
  /** The power of `rpm` in it for which nothing has made up yet. */
  turns: number;
  /** The power of 2π in it that can still make up for turns: from `pi`, `1 rev` or the way of one turn. */
  circles: number;
  /** It is a rate in radians, as `sqrt(k / m)` is, or the ratio of such a rate and one in turns. */
  inRadians?: boolean;
  /** It is a number of turns, as a speed times a time is. */
  isCount?: boolean;
  /** A density is among its factors. */
  isOfFluid?: boolean;
  /** What the length among its factors is, as far as its name says. */
  span?: 'radius' | 'diameter' | 'unknown';
}

type Structured = Exclude<Value, null | boolean | string>;

export function is<Form extends Structured['form']>(
  value: Value | undefined,
  form: Form,
): value is Structured & { form: Form } {
  return typeof value === 'object' && value?.form === form;
}

export function isNumber(value: Value | undefined): value is NumberValue {
  return is(value, 'number');
}

export function plainNumber(real: Real): NumberValue {
  return { form: 'number', real, dimension: DIMENSIONLESS, point: false, units: [] };
}

export function listValue(elements: readonly Value[]): Value {
  return { form: 'list', elements };
}

/** A list's elements. `none` has none, and anything else stands for a list of one. */
export function elementsOf(value: Value): readonly Value[] {
  return is(value, 'list') ? value.elements : value === null ? [] : [value];
}

/** An empty list equals `none`, so `owner == none` and `refines == none` both ask whether there is any. */
export function valuesEqual(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (is(a, 'list') || is(b, 'list')) {
    const [left, right] = [elementsOf(a), elementsOf(b)];
    return left.length === right.length && left.every((element, i) => valuesEqual(element, right[i]));
  }
  if (is(a, 'record') && is(b, 'record')) {
    const names = new Set([...a.fields.keys(), ...b.fields.keys()]);
    return [...names].every((name) => valuesEqual(a.fields.get(name) ?? null, b.fields.get(name) ?? null));
  }
  if (is(a, 'number') && is(b, 'number') && (a.range || b.range)) {
    const ends = (value: NumberValue): Real[] => {
      const window = windowOf(value);
      const spans = [rangeOf(value), ...(window === 'lost' ? [] : [window.narrowest])];
      return [value.real, ...spans.flatMap(({ min, max }) => [min, max])];
    };
    const [left, right] = [ends(a), ends(b)];
    return left.length === right.length && left.every((end, i) => compare(end, right[i]) === 0);
  }
  if (is(a, 'item') && is(b, 'item')) return a.item === b.item;
  if (is(a, 'external') && is(b, 'external')) return a.id === b.id;
  return compareValues(a, b) === 0;
}

/** Negative if `a` comes first. `none` is neither before nor after anything. */
export function compareValues(a: Value, b: Value): number | undefined {
  if (is(a, 'number') && is(b, 'number')) return compare(a.real, b.real);
  if (is(a, 'literal') && is(b, 'literal')) return rankOf(a.literal) - rankOf(b.literal);
  if (is(a, 'date') && is(b, 'date')) return compareValues(a.iso, b.iso);
  if (typeof a !== 'string' || typeof b !== 'string') return undefined;
  const [left, right] = [a.normalize(), b.normalize()];
  return left < right ? -1 : left > right ? 1 : 0;
}

function rankOf(literal: EntityOf<'literal'>): number {
  return literal.parent!.children.indexOf(literal);
}
