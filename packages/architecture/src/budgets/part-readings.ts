import { type Checked, type Entity, type Item, toolsOf } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import type { Part } from '../parts.js';
import type { Property } from './subtotal.js';

/** A place where a formula reads a part of its component. */
export interface Reading {
  term: Checked;
  /** Empty while it is a parameter, which stands for whatever parts it is given. */
  path: readonly Part[];
  /** Absent while it is the part as a whole. */
  figure?: string;
  /** It is subtracted, divided by, or on the lesser side. Figures on opposite sides are compared, and not combined. */
  isOpposed?: boolean;
  /** Where it first meets the same figure of another part or copy. */
  combinedBy?: Checked;
}

const OPPOSED_OPERAND = new Map<string | undefined, number>([
  ...['negate', '<', '<='].map((name) => [name, 0] as const),
  ...['-', '/', '>', '>=', '==', '!=', '..'].map((name) => [name, 1] as const),
]);
const OVER_COPIES = new Set<string | undefined>(['sum', 'each copy', 'if present']);

export const nameOfPath = (path: readonly Part[]): string => path.map(({ name }) => name).join('.');

/** The figures of parts that a property reads, also through its component's other properties, lists and functions. */
export function readingsOf(property: Property): Reading[] {
  const component = property.parent as Item;
  const { check } = toolsOf(property);
  const followed = new Map<Entity, Reading[]>();

  function behind(entity: Entity | undefined): Reading[] {
    if (!entity) return [];
    if (!followed.has(entity)) {
      followed.set(entity, []);
      if (entity.form === 'function' || (entity.form === 'property' && entity.parent === component))
        followed.set(entity, distinct(within(check(entity))));
    }
    return followed.get(entity)!;
  }

  function within(term: Checked): Reading[] {
    const { through, entity, member, name, operands } = term;
    if (term.type.form === 'error') return [];
    const named = entity ?? member?.entity;
    const figure = named?.form === 'property' || named?.form === 'attribute' ? named.name : undefined;
    if (through && through[0].parent !== component) return [];
    if (through && holdsItems(term)) return [{ term, path: through }];
    if (through && figure) return [{ term, path: through, figure }];
    if (entity?.form === 'parameter') return holdsItems(term) ? [{ term, path: [] }] : [];

    const sides = operands.map((operand, i) =>
      within(operand).map((one) => (i === OPPOSED_OPERAND.get(name) ? { ...one, isOpposed: !one.isOpposed } : one)),
    );
    const all = [...(isChoice(term) ? withoutAlternatives(sides) : sides.flat()), ...behind(entity)];
    const selected = member && figure ? all.map((one) => ({ figure, ...one })) : withPartsGiven(all);
    return combinedAt(
      term,
      selected.filter((one) => one.figure || holdsItems(term)),
    );
  }

  return behind(property).filter(({ path, figure }) => figure && path.length > 0);
}

const holdsItems = ({ type }: Checked): boolean => (type.form === 'list' ? type.element : type).form === 'item';

export const isChoice = ({ at, operands }: Checked): boolean => at.form === 'if' && operands.length === 3;

/** `if spare then b.draw else a.draw` picks a part. */
function withoutAlternatives([condition, ...branches]: Reading[][]): Reading[] {
  const isPicked = ({ figure }: Reading): boolean => {
    const [asked, first, second] = [condition, ...branches].map(
      (side) => new Set(side.filter((one) => one.figure === figure).map(({ path }) => nameOfPath(path))),
    );
    return asked.size === 0 && first.size > 0 && second.size > 0 && ![...first].some((path) => second.has(path));
  };
  return [...condition, ...branches.flat().filter((one) => !one.figure || !isPicked(one))];
}

/** In `map([a, b], x => x.draw)` and `f(a, b)`, what is read of a parameter is read of the parts. */
function withPartsGiven(readings: Reading[]): Reading[] {
  const given = readings.filter(({ path, figure }) => path.length > 0 && !figure);
  if (given.length === 0) return readings;
  return readings.flatMap((one) =>
    one.figure && one.path.length === 0 ? given.map((part) => ({ ...one, ...part })) : one,
  );
}

/** Those of one figure, on one side. */
export const alike = (readings: Reading[]): Reading[][] => [
  ...groupBy(readings, ({ figure, isOpposed }) => `${isOpposed ? '-' : '+'}${figure ?? ''}`).values(),
];

function combinedAt(term: Checked, readings: Reading[]): Reading[] {
  return alike(readings).flatMap((same) => {
    const meet = OVER_COPIES.has(term.name) || same.some(({ path }) => path.at(-1) !== same[0].path.at(-1));
    return meet ? same.map((one) => (one.combinedBy ? one : { ...one, combinedBy: term })) : same;
  });
}

/** Names that each read another name twice would double the list at every step. */
function distinct(readings: Reading[]): Reading[] {
  return alike(readings).flatMap((same) => [...groupBy(same, ({ term }) => term).values()].map(([first]) => first));
}
