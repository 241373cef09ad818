import type { Entity } from '../entities/entity.js';
import type { Accepts } from '../names/lookup.js';
import type { ProjectFile } from '../project-file.js';

/** Nobody reads further down a list, and each entry costs a look-up and a title. */
const MOST_CHOICES = 200;

export interface Found {
  entities: Entity[];
  incomplete: boolean;
}

/** Whether an item fits depends on its kind alone, so that is asked once for each run of items of one kind. */
function byKind(accepts: Accepts): Accepts {
  let last: { file: ProjectFile; kind: string; fits: boolean } | undefined;
  return (entity) => {
    if (entity.form !== 'item') return accepts(entity);
    const kind = entity.fact.kind.text;
    if (last?.file !== entity.file || last.kind !== kind) last = { file: entity.file, kind, fits: accepts(entity) };
    return last.fits;
  };
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');

/** Tells how well an entity matches what is typed: 0 by its beginning, 1 loosely, 2 by its title. */
function matcher(typed: string): (entity: Entity) => number | undefined {
  const start = new RegExp(`^${escaped(typed)}`, 'iu');
  const anywhere = new RegExp(escaped(typed), 'iu');
  // Each step skips to the next wanted character and has no other way to match, so nothing backtracks.
  const steps = [...typed].map((character) => `[^${escaped(character)}]*${escaped(character)}`);
  const loose = new RegExp(`^${steps.join('')}`, 'iu');
  return (entity) => {
    if (loose.test(entity.id)) return start.test(entity.name) || start.test(entity.id) ? 0 : 1;
    const title = entity.form === 'item' ? entity.fact.title?.parts[0] : undefined;
    return typeof title === 'string' && anywhere.test(title) ? 2 : undefined;
  };
}

/**
 * The named entities that fit, in the order of the lists. If they are too many, those that match what is typed.
 * @param exact The entities with just the name that is typed, which longer names must not crowd out.
 */
export function search(
  lists: readonly (readonly Entity[])[],
  accepts: Accepts,
  typed: string,
  exact: readonly Entity[] = [],
): Found {
  const fits = byKind(accepts);
  const collect = (grade: (entity: Entity) => number | undefined): Entity[][] => {
    const grades: Entity[][] = [[], [], []];
    for (const list of lists) {
      for (const entity of list) {
        const found = entity.name ? grade(entity) : undefined;
        if (found === undefined || grades[found].length > MOST_CHOICES || !fits(entity)) continue;
        if (grades[found].push(entity) > MOST_CHOICES && found === 0) return grades;
      }
    }
    return grades;
  };
  const [all] = collect(() => 0);
  if (all.length <= MOST_CHOICES) return { entities: all, incomplete: false };
  const matching = typed ? [...exact.filter(accepts), ...collect(matcher(typed.slice(0, 200))).flat()] : all;
  return { entities: [...new Set(matching)].slice(0, MOST_CHOICES), incomplete: true };
}
