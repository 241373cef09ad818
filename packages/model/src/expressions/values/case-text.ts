import type { Entity } from '../../core/entities/entity.js';
import { groupBy } from '../../data/multimap.js';
import { listed } from '../../data/prose.js';
import { rangeOf } from '../../data/quantities/range.js';
import { compare, negate, type Real } from '../../data/quantities/real.js';
import { type ByCase, differsByCase } from './each-case.js';
import { formatValue } from './value-text.js';
import { isNumber, type NumberValue, type Value } from './value.js';

type Values = ByCase<Value | undefined>;

/** A value that is to be shown. */
export interface Figure {
  /** Absent if it rests on a fault, or differs by case. */
  value: Value | undefined;
  /** In place of `value`, if it depends on the case that an item is in: `2 W (Safe), 5 W (Peak)`. */
  byCase?: string;
}

export function figureOf(values: Values): Figure {
  return differsByCase(values)
    ? { value: undefined, byCase: describeCases(values) }
    : { value: values.cases[0].result };
}

/** Nothing, if it rests on a fault. */
export function formatFigure({ value, byCase }: Figure): string | undefined {
  return value === undefined ? byCase : formatValue(value);
}

const MOST_LISTED = 12;

function ownersIn({ cases }: ByCase<unknown>): Entity[] {
  return [...new Set(cases.flatMap(({ combination }) => combination.chosen.map(({ parent }) => parent!)))];
}

/** A short name for each combination: `Peak`, or `Sat.Peak and Radio.Off` if several items have a say. */
export function caseLabels(values: ByCase<unknown>): string[] {
  const isOfOne = ownersIn(values).length === 1;
  return values.cases.map(({ combination }) =>
    combination.chosen.map(({ name, id }) => (isOfOne ? name : id)).join(' and '),
  );
}

/** The case in which a figure is or least with a `sign` of -1. Nothing, if it is a number in none. */
export function extremeCase<One extends Values['cases'][number]>(cases: readonly One[], sign = 1): One | undefined {
  const sizeOf = ({ result }: One): Real => {
    const { min, max } = rangeOf(result as NumberValue);
    return sign > 0 ? max : negate(min);
  };
  const numbers = cases.filter(({ result }) => isNumber(result));
  return numbers.reduce((most, one) => (compare(sizeOf(one), sizeOf(most)) > 0 ? one : most), numbers[0]);
}

/** `2 W (Safe, Idle), 5 W (Peak)`, or the one value that it has in all. Nothing, if it has a value in no case. */
export function describeCases(values: Values): string | undefined {
  const { cases, tooMany } = values;
  if (tooMany) return `not one value, because ${tooMany}`;
  if (cases.every(({ result }) => result === undefined)) return undefined;
  const texts = cases.map(({ result }) => (result === undefined ? 'unknown' : formatValue(result)));
  if (texts.every((text) => text === texts[0])) return texts[0];
  if (cases.length > MOST_LISTED) return summarise(values);
  const labelled = caseLabels(values).map((label, i) => ({ label, text: texts[i] }));
  return [...groupBy(labelled, ({ text }) => text)]
    .map(([text, group]) => `${text} (${group.map(({ label }) => label).join(', ')})`)
    .join(', ');
}

function summarise(values: Values): string {
  const { cases } = values;
  const owners = ownersIn(values).map(({ id }) => id);
  const cause = `depending on ${listed(owners, 'and', 4)}`;
  if (!cases.every(({ result }) => isNumber(result))) return `several values, ${cause}`;
  const [least, most] = [-1, 1].map((sign) => formatValue(extremeCase(cases, sign)!.result!));
  return `from ${least} to ${most}, ${cause}`;
}
