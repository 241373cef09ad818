import type { Entity } from '../../core/entities/entity.js';
import type { Accepts } from '../../meaning/names/lookup.js';
import type { Shelf } from './shelves.js';

/** Nobody reads further down a list, and each entry costs a look-up and a title. */
const MOST_CHOICES = 100;

export interface Found {
  entities: Entity[];
  incomplete: boolean;
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** The ways in which an entity may match what is typed, the best first. */
function matchers(typed: string): ((shelf: Shelf) => Iterable<number>)[] {
  // Each step skips to the next wanted character and has no other way to match, so nothing backtracks.
  const steps = [...typed].map(escaped).map((one, i) => (i === 0 ? one : `[^${one}\\n]*${one}`));
  const [start, loose, anywhere] = [`(?<![^.\\n])${escaped(typed)}`, steps.join(''), escaped(typed)].map(
    (source) => new RegExp(source, 'gi'),
  );
  return [(shelf) => shelf.withId(start), (shelf) => shelf.withId(loose), (shelf) => shelf.withTitle(anywhere)];
}

/**
 * The entities that fit, in the order of the shelves. If they are too many, those that match what is typed.
 * @param exact The entities with just the name that is typed, which longer names must not crowd out.
 */
export function search(shelves: readonly Shelf[], accepts: Accepts, typed: string, exact: readonly Entity[]): Found {
  const fitting = shelves.filter(({ entities: [first] }) => first.form !== 'item' || accepts(first));
  const collect = (found: Set<Entity>, select: (shelf: Shelf) => Iterable<number>): void => {
    for (const shelf of fitting) {
      for (const index of select(shelf)) {
        const entity = shelf.entities[index];
        if (entity.form === 'item' || accepts(entity)) found.add(entity);
        if (found.size > MOST_CHOICES) return;
      }
    }
  };

  const all = new Set<Entity>();
  collect(all, ({ entities }) => entities.keys());
  if (all.size <= MOST_CHOICES) return { entities: [...all], incomplete: false };
  const matching = typed ? new Set(exact.filter(accepts)) : all;
  for (const select of typed ? matchers(typed.slice(0, 200)) : []) {
    if (matching.size <= MOST_CHOICES) collect(matching, select);
  }
  return { entities: [...matching].slice(0, MOST_CHOICES), incomplete: true };
}
