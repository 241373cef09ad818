import {
  type Assignment,
  type Item,
  isProbability,
  type NumberValue,
  rememberedForProject,
  toolsOf,
  type Value,
} from '@weft-lang/model';
import {
  across,
  compare,
  endsOf,
  isNumber,
  multiply,
  plainNumber,
  type Real,
  toNumber,
  ZERO,
} from '@weft-lang/model/arithmetic';
import { append } from '@weft-lang/model/multimap';
import { failuresUnder, isFailure } from './causes.js';
import { vocabulary } from './vocabulary.js';

/** What a failure would need to have a probability. */
export type Lack = 'probability' | 'missionTime';

export const FIGURES = ['probability', 'rate', 'missionTime'];

/** Whether neither the project nor a plugin has declared an attribute in the place of this language's. */
export function isBuiltIn(item: Item, attribute: string): boolean {
  const entity = toolsOf(item).project.allowedAttributes(item).get(attribute)?.entity;
  return vocabulary.attributes!.some(({ description }) => description === entity?.description);
}

/** A project's own `rate` may be a rate of repair or of demand, so only the built-in one counts. */
export function rateOf(failure: Item): Value {
  return isBuiltIn(failure, 'rate') ? toolsOf(failure).attribute(failure, 'rate') : null;
}

export function writtenAttribute(item: Item, name: string): Assignment | undefined {
  return item.fact.attributes?.find((one) => one.name.text === name && one.value.form !== 'none');
}

/** A named gate takes its figures from its causes. */
export function isMisplaced(gate: Item, figure: string): boolean {
  return writtenAttribute(gate, figure) !== undefined && (figure === 'probability' || isBuiltIn(gate, figure));
}

export function isNegative(value: Value | undefined): boolean {
  return isNumber(value) && compare(endsOf(value)[0], ZERO) < 0;
}

/** Whether all of its range lies between 0 and 1. */
export function isShare(value: Value): boolean {
  return isNumber(value) && endsOf(value).every((real) => isProbability({ ...value, real, range: undefined }));
}

/**
 * The probability of a failure that has no causes. It throws where the failure has an error.
 * @param hazardTime Asked only if the failure has a rate and no `missionTime` of its own.
 */
export function failureProbability(failure: Item, hazardTime: () => Value): NumberValue | Lack {
  const { project, attribute, abandon } = toolsOf(failure);
  const rate = rateOf(failure);
  if (isNumber(rate)) {
    const time = attribute(failure, 'missionTime') ?? hazardTime();
    if (writtenAttribute(failure, 'probability') || isNegative(rate) || isNegative(time)) abandon();
    const cancels = (exponent: number, i: number): boolean => exponent + rate.dimension.exponents[i] === 0;
    if (!isNumber(time) || !time.dimension.exponents.every(cancels)) return 'missionTime';
    // `1 - exp(-x)` would lose the digits of a small x.
    return {
      ...plainNumber(ZERO),
      ...across((often, long) => -Math.expm1(-toNumber(multiply(often, long))), rate, time),
    };
  }
  const value = attribute(failure, 'probability');
  const isPlain = isNumber(value) && value.dimension.exponents.every((exponent) => exponent === 0);
  if (isPlain && isShare(value)) return value;
  return isPlain || failure.fact.broken || !project.kindOf(failure) ? abandon() : 'probability';
}

const hazardsByFailure = rememberedForProject(({ holdersOf }) => {
  const hazards = new Map<Item, Item[]>();
  for (const holder of holdersOf('cause') as Item[])
    if (!isFailure(holder)) for (const failure of failuresUnder(holder)) append(hazards, failure, holder);
  return hazards;
});

export function hazardsOver(failure: Item): Item[] {
  const { project } = toolsOf(failure);
  return (hazardsByFailure(failure).get(failure) ?? []).filter((hazard) => !project.isDropped(hazard));
}

/** That of a hazard. For a failure, that of the hazards which it leads to, if they all have the same. */
export function missionTimeOver(item: Item): Value {
  if (!isFailure(item)) return toolsOf(item).attribute(item, 'missionTime');
  const [first, ...rest] = hazardsOver(item).map(missionTimeOver);
  const figuresOf = (time: Value): Real[] => (isNumber(time) ? [time.real, endsOf(time)[0], endsOf(time).at(-1)!] : []);
  const isSame = (time: Value): boolean =>
    isNumber(time) && figuresOf(first).every((figure, i) => compare(figure, figuresOf(time)[i]) === 0);
  return rest.every(isSame) ? (first ?? null) : null;
}
