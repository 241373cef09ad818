import type { MayBeAbsent } from '../../data/facts/declarations.js';
import type { Span } from '../../data/facts/source.js';
import type { ProjectFile } from '../project-file.js';
import type { Entity } from './entity.js';

/** A fact that has a `when`, and the item that it stands in. */
export interface ConditionalFact {
  fact: Span & MayBeAbsent;
  within: Entity | undefined;
}

export function conditionalFactsIn({ text, facts, entities }: ProjectFile): ConditionalFact[] {
  const found: ConditionalFact[] = [];
  if (!text.includes('when')) return found;
  const add = (all: readonly (Span & MayBeAbsent)[] | undefined, within?: Entity): void => {
    if (all) for (const fact of all) if (fact.presence) found.push({ fact, within });
  };
  add(facts.declarations);
  for (const entity of entities) {
    if (entity.form !== 'item') continue;
    add(entity.fact.links, entity);
    add(entity.fact.members, entity);
    add(entity.fact.ownMembers, entity);
  }
  return found;
}
