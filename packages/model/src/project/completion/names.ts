import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { membersByName } from '../../meaning/declarations/inheritance.js';
import {
  type Accepts,
  containerOf,
  lookUp,
  type Namespace,
  namespaceOf,
  type Place,
} from '../../meaning/names/lookup.js';
import { type Choice, choiceOf, type Choices, merged, NO_CHOICES, type Trial } from './choice.js';
import { type Found, search } from './search.js';
import { type Shelf, shelvesIn, shelvesOf } from './shelves.js';
import { asNames, reaches, shortestName } from './shortest-name.js';

/** What a name is sought for. */
export interface Demand {
  place: Place;
  accepts: Accepts;
  /** Leaves out what would fit but is of no use here, such as a target that is listed already. */
  skips?: Accepts;
  /** Members of items are left to be found after a dot. */
  shallow?: boolean;
}

/** The members of what encloses a place, nearest first. */
function enclosingMembers({ within }: Place): Entity[] {
  const scopes: Entity[][] = [];
  for (let scope = within; scope; scope = scope.parent) scopes.push(membersIn(scope));
  return scopes.flat();
}

function membersIn(entity: Entity | undefined): Entity[] {
  return [...((entity && membersByName(entity))?.values() ?? [])].flat();
}

/** The edited file first, then the others of its library, those that it imports and what is built in. */
function visibleFiles(file: ProjectFile): ProjectFile[] {
  const libraries = new Set([
    file.library,
    ...[...file.aliases.values()].map(([alias]) => namespaceOf(alias)?.library),
  ]);
  const { files, builtIns } = file.store;
  return [file, ...files.filter((other) => other !== file && libraries.has(other.library)), builtIns.file];
}

function find(shelves: Shelf[], { typed, file }: Trial, demand: Demand, library = file.library): Found {
  const { entities, incomplete } = search(shelves, demand.accepts, typed, file.store.index.get(library, typed));
  return { entities: entities.filter((entity) => !demand.skips?.(entity)), incomplete };
}

/** All that fits where a name has no qualifier yet. */
export function bareChoices(trial: Trial, demand: Demand): Choices {
  const { place, accepts, shallow } = demand;
  const shelves = visibleFiles(trial.file).flatMap((file) => shelvesIn(file, shallow));
  const { entities, incomplete } = find([...shelvesOf(enclosingMembers(place)), ...shelves], trial, demand);
  // Of all types, a kind of item is the least likely.
  const ranked = entities.toSorted((a, b) => Number(a.form === 'kind') - Number(b.form === 'kind'));
  const choices = ranked.flatMap((entity) => {
    const path = shortestName(entity, place, accepts);
    return path ? choiceOf(entity, path) : [];
  });
  return merged({ choices, incomplete });
}

/** All that fits after `qualifier.`, where that is a package, an alias, an item, a part or an enum. */
export function qualifiedChoices(trial: Trial, qualifier: readonly string[], demand: Demand): Choices {
  const { place, accepts } = demand;
  const lookup = lookUp(asNames([...qualifier, trial.placeholder]), place, accepts);
  if (lookup.outcome !== 'missing' || lookup.chain.length < qualifier.length) return NO_CHOICES;
  const { namespace } = lookup;
  const shelves = namespace
    ? filesOf(namespace, trial.file).flatMap((file) => shelvesIn(file, demand.shallow))
    : shelvesOf(membersIn(containerOf(lookup.chain[qualifier.length - 1])));
  const { entities, incomplete } = find(shelves, trial, demand, namespace?.library);
  const choices = entities.flatMap((entity): Choice | [] => {
    const packages = entity.file.facts.package?.map(({ text }) => text) ?? [];
    const owner = entity.parent?.members?.has(entity.name) ? [entity.parent.name] : [];
    const full = [...packages, ...owner, entity.name];
    const tails = full.map((_, i) => full.slice(-i - 1));
    const path = tails.find((tail) => reaches([...qualifier, ...tail], entity, place, accepts));
    return path ? choiceOf(entity, path) : [];
  });
  return merged({ choices, incomplete });
}

function filesOf({ library, package: name }: Namespace, { store }: ProjectFile): ProjectFile[] {
  return store.files.filter((file) => file.library === library && (!name || `${file.package}.`.startsWith(`${name}.`)));
}

/** The next segment of a package's name. */
export function packageChoices({ file, offset }: Trial, qualifier: readonly string[]): Choices {
  const namespace = { library: file.library, package: qualifier.join('.'), whole: false };
  return merged(
    filesOf(namespace, file).flatMap((other): Choice | [] => {
      const segment = other.facts.package?.[qualifier.length];
      const isBeingTyped = other === file && segment && segment.start <= offset && offset <= segment.end;
      return segment && !isBeingTyped ? { path: [segment.text], form: 'package', noun: 'package' } : [];
    }),
  );
}

/** The names that the file's imports give. */
export function aliasChoices({ file }: Trial): Choice[] {
  return [...file.aliases.values()].map(([alias]) => choiceOf(alias));
}
