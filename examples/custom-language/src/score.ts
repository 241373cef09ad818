import {
  BUILT_IN_TYPES,
  type ComputedMember,
  type Dependency,
  type Entity,
  type Item,
  type NumberValue,
  toolsOf,
} from '@weft-lang/model';
import { isNumber, sumOf } from '@weft-lang/model/arithmetic';
import { pointsOf, ratingsOf } from './ratings.js';

/** The sum of an option's ratings, with their tolerances. Nothing if it has none. */
export function scoreOf(option: Item): NumberValue | undefined {
  const tools = toolsOf(option);
  const decision = option.parent;
  if (decision?.form !== 'item') return undefined;
  const ratings = ratingsOf(decision);
  // A rating with a wrong name, or one that a syntax error hides, may be meant for this option.
  if (decision.fact.broken || ratings.some((rating) => !rating.option)) tools.abandon();
  const points = ratings
    .filter((rating) => rating.option === option)
    .map(({ fact }) => tools.value(pointsOf(fact, decision)));
  // A rating that is `none` leaves the sum unknown.
  return points.length > 0 && points.every(isNumber) ? sumOf(points, BUILT_IN_TYPES.get('Number')!) : undefined;
}

export const score: ComputedMember = {
  name: 'score',
  description: "The sum of the option's ratings.",
  type: 'Number',
  on: ['option'],
  read: scoreOf,
};

/** Whatever reads a score names the option, while the ratings stand in its decision. This lets `weft impact` follow. */
export function scoreDependencies(entity: Entity): Dependency[] {
  const { parent } = entity;
  const isRated = parent?.form === 'item' && ratingsOf(parent).some(({ option }) => option === entity);
  return isRated ? [{ dependant: entity, on: parent, way: 'value' }] : [];
}
