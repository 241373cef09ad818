import type { Entity } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { counterpartInBase } from '../../meaning/declarations/inheritance.js';
import { alternativesOf, conditionalFactOf, presenceOf } from '../../meaning/presence/presence.js';
import { Failure } from './failure.js';

// The whole of a family holds what every product has, which is no product at all. So it gives no value that may differ
// between products. A view has no `when`, and these never stop it.

/** For a list that has it in some products only. */
export function needPresent(entity: Entity): void {
  if (presenceOf(entity) !== true) throw Failure.REPORTED;
}

export function isConditionalLink(link: Link): boolean {
  return link.source.file.conditionalFacts.length > 0 && conditionalFactOf(link) !== undefined;
}

/** Whether its name stands for it in every product in which it stands for anything. */
export function hasOneMeaning(entity: Entity): boolean {
  if (entity.file.conditionalFacts.length === 0) return true;
  const replacesBase = entity.form === 'part' && entity.fact.presence && counterpartInBase(entity.origin ?? entity);
  return !replacesBase && alternativesOf(entity).length < 2;
}

export function needOneMeaning(entity: Entity): void {
  if (!hasOneMeaning(entity)) throw Failure.REPORTED;
}
