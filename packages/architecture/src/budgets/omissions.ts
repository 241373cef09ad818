import { type CopiesTaken, formatType, type Item, toolsOf } from '@weft-lang/model';
import { compare, isNumber, ZERO } from '@weft-lang/model/arithmetic';
import type { Part } from '../parts.js';
import { takenByTotals } from './adding-up.js';
import { termsIn, totalCallsIn } from './calls.js';
import { combinationsIn, countsEachCopy, isAdded, unreadParts } from './combinations.js';
import { outgrownIn } from './counted-by-hand.js';
import { propertiesReadBy } from './hidden-parts.js';
import { type Reading, readingsOf } from './part-readings.js';
import type { Property } from './subtotal.js';
import { contributionOf } from './totals.js';

/** What is left out by a formula that was written to combine a figure of all parts. */
export interface Omission {
  property: Property;
  figure: string;
  isSum: boolean;
  /** The paths to parts that came later. */
  added: Part[][];
  copies?: CopiesTaken;
}

/** One copy is often meant for a delay, a voltage, a length or a loss, and seldom for these. */
const ADDING_UP = new Set(['Mass', 'Current', 'Power', 'Energy', 'Frequency']);

export function omissionsIn(property: Property): Omission[] {
  const written = asWritten(property);
  const combined = written.map(combinationsIn).find((found) => found.length > 0) ?? [];
  if (combined.length === 0) return [];
  const formulas = propertiesReadBy(property, property.parent as Item);
  const now = readingsOf(property);
  return combined.flatMap((before) => {
    const figure = before[0].figure!;
    const readings = now.filter((one) => one.figure === figure);
    if (readings.length === 0 || formulas.some((one) => totalCallsIn(one).has(figure))) return [];
    const isSum = before.every(isAdded);
    const added = unreadParts(property.parent as Item, figure, readings).filter(
      (path) => !(isSum && isZero(path.at(-1)!, figure)),
    );
    const copies = property.origin ? outgrown(property, readings, formulas) : singleCopy(property, readings);
    return added.length > 0 || copies ? [{ property, figure, isSum, added, copies }] : [];
  });
}

/** An inherited property in each base that has the same formula, nearest first. An own one is itself. */
function asWritten(property: Property): Property[] {
  const { inBase } = toolsOf(property);
  const found: Property[] = [];
  for (let one: Property | undefined = property; one?.origin;) if ((one = inBase(one))) found.push(one);
  return property.origin ? found : [property];
}

function isZero(part: Part, figure: string): boolean {
  const each = toolsOf(part).attempt(() => contributionOf(part, figure));
  return isNumber(each) && !each.range && compare(each.real, ZERO) === 0;
}

function outgrown(property: Property, readings: Reading[], formulas: Property[]): CopiesTaken | undefined {
  const { check } = toolsOf(property);
  // In `a.reliability ^ n`, the exponent stands for the copies.
  const raised = formulas
    .flatMap((one) => termsIn(check(one)))
    .filter(({ name, operands }) => name === '^' && operands[1].at.form !== 'number')
    .flatMap(({ operands }) => termsIn(operands[0]));
  const counting = readings.filter(
    ({ term, combinedBy }) => !raised.includes(term) && (!combinedBy || countsEachCopy(combinedBy)),
  );
  const isCombined = (taken: CopiesTaken): boolean => counting.some((one) => one.combinedBy && isAt(one, taken));
  return outgrownIn(property, isCombined).find((taken) => counting.some((one) => isAt(one, taken)));
}

function singleCopy(property: Property, readings: Reading[]): CopiesTaken | undefined {
  const added = readings.filter((one) => one.path.some(({ fact }) => fact.count) && isAdded(one));
  if (added.length === 0) return undefined;
  const addsUp = ({ term, figure }: Reading): boolean =>
    ADDING_UP.has(formatType(term.type)) || takenByTotals(property).names.has(figure!);
  return toolsOf(property)
    .copiesTaken(property)
    .filter(({ copies, factors, addedBy }) => copies > 1 && factors.length === 0 && addedBy !== 'sum')
    .find((taken) => added.some((one) => isAt(one, taken) && addsUp(one)));
}

/** The copies may be taken further out, as in `leds.draw.max`. */
const isAt = ({ term }: Reading, { figure }: CopiesTaken): boolean => termsIn(figure).some(({ at }) => at === term.at);
