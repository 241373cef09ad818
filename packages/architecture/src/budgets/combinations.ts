import { type Checked, type Item, toolsOf } from '@weft-lang/model';
import { compare, ZERO } from '@weft-lang/model/arithmetic';
import { componentOf, countOf, type Part, partsOf } from '../parts.js';
import { budgetShape } from './budget-shape.js';
import { namesCountedIn } from './counted-by-hand.js';
import { alike, isChoice, nameOfPath, type Reading, readingsOf } from './part-readings.js';
import { type Property, propertyOf, subtotalIn } from './subtotal.js';

/** The figures that a property combines over all the parts that have them, each with its readings. */
export function combinationsIn(property: Property): Reading[][] {
  return alike(readingsOf(property)).filter((same) => {
    const figure = same[0].figure!;
    const isCombined = same.some(({ combinedBy }) => combinedBy) || namesCountedIn(property).includes(figure);
    return isCombined && unreadParts(property.parent as Item, figure, same).length === 0;
  });
}

/** The paths to the parts that have a figure and that none of the readings takes it from. */
export function unreadParts(component: Item, figure: string, readings: Reading[], above: Part[] = []): Part[][] {
  const read = new Set(readings.map(({ path }) => nameOfPath(path)));
  const entered = new Set(readings.map(({ path }) => nameOfPath(path.slice(0, above.length + 1))));
  return partsOf(component).flatMap((part) => {
    const [path, inner] = [[...above, part], componentOf(part)];
    if (!inner || read.has(nameOfPath(path)) || isAbsent(part)) return [];
    if (entered.has(nameOfPath(path))) return unreadParts(inner, figure, readings, path);
    return hasFigure(inner, figure) ? [path] : [];
  });
}

function isAbsent(part: Part): boolean {
  const count = toolsOf(part).attempt(() => countOf(part));
  return count !== undefined && compare(count.real, ZERO) === 0;
}

function hasFigure(component: Item, name: string): boolean {
  if (propertyOf(component, name)) return true;
  const { attempt, attribute } = toolsOf(component);
  if (attempt(() => attribute(component, name) ?? undefined) !== undefined) return true;
  return partsOf(component).length > 0 && budgetShape(subtotalIn(component, name)).first !== undefined;
}

export const isAdded = ({ combinedBy }: Reading): boolean =>
  ['+', '-', 'sum', 'each copy'].includes(combinedBy?.name ?? '');

/** A second copy changes no `min` and no `and`. Lists and `sum` look after their copies themselves. */
export function countsEachCopy(by: Checked): boolean {
  const isIndifferent = by.type.form === 'boolean' || by.name === 'min' || by.name === 'max' || isChoice(by);
  return !isIndifferent && by.type.form !== 'list' && by.name !== 'sum';
}
