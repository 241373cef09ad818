import type { Entity } from '../../core/entities/entity.js';
import type { Name } from '../../data/facts/source.js';
import { type Accepts, lookUp, namespaceOf, type Place } from '../../meaning/names/lookup.js';

export function asNames(path: readonly string[]): Name[] {
  return path.map((text) => ({ text, start: 0, end: 0 }));
}

/** Its name, after those of the entities that it is named through. */
function pathInPackage(entity: Entity): string[] {
  const path = [entity.name];
  for (let inner = entity, outer = entity.parent; outer; outer = outer.parent) {
    if (!outer.members?.has(inner.name)) continue;
    path.unshift(outer.name);
    inner = outer;
  }
  return path;
}

/** Whether a name means an entity at a place. Of duplicates, one stands for all. */
export function reaches(path: readonly string[], entity: Entity, place: Place, accepts: Accepts): boolean {
  const { outcome, chain } = lookUp(asNames(path), place, accepts);
  const found = chain.at(-1);
  return outcome === 'found' && found?.id === entity.id && found.file.library === entity.file.library;
}

/** The fewest segments that mean an entity at a place. Nothing, if no name does. */
export function shortestName(entity: Entity, place: Place, accepts: Accepts): string[] | undefined {
  const inPackage = pathInPackage(entity);
  const full = [...(entity.file.facts.package?.map(({ text }) => text) ?? []), ...inPackage];
  const aliases = [...place.file.aliases]
    .filter(([, [alias]]) => namespaceOf(alias)?.library === entity.file.library)
    .map(([name]) => name);
  for (let length = 1; length <= full.length; length++) {
    const tail = full.slice(-length);
    const spellings = length < inPackage.length ? [tail] : [tail, ...aliases.map((alias) => [alias, ...tail])];
    const found = spellings.find((path) => reaches(path, entity, place, accepts));
    if (found) return found;
  }
  return undefined;
}
