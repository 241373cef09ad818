import { compareEntities, type Entity, type EntityOf } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import { BUILT_IN, type ProjectFile } from '../../core/project-file.js';
import type { Name } from '../../data/facts/source.js';
import { memberNamed, membersByName, nestedItemFor } from '../declarations/inheritance.js';
import { specialisationOf } from '../declarations/part-bodies.js';

/** Where a name is written. */
export interface Place {
  file: ProjectFile;
  within?: Entity;
  /** What takes the place of `within` where the name is inherited. A member of one then means that of the other. */
  heir?: Entity;
}

/** What may stand at a place. */
export type Accepts = (entity: Entity) => boolean;

/** A package of a library. With `whole`, a name not in that package may be the only one of its name in the library. */
export interface Namespace {
  library: string;
  package: string;
  whole: boolean;
}

/** `chain` has an entity for each segment that was understood. After a failure, the next segment is at fault. */
export type Lookup =
  | { outcome: 'found'; chain: Entity[] }
  | { outcome: 'ambiguous'; chain: Entity[]; candidates: Entity[] }
  | { outcome: 'missing'; chain: Entity[]; namespace?: Namespace }
  /** The way leads through something broken, which has its own diagnostic. */
  | { outcome: 'blocked'; chain: Entity[] };

const isQualifier: Accepts = ({ form }) => form === 'item' || form === 'part' || form === 'enum';

/**
 * Finds what a name stands for, reporting nothing.
 * With `open`, as in an expression, it may stop short of the last segment: the rest are members of a value.
 */
export function lookUp(path: readonly Name[], place: Place, accepts: Accepts, open = false): Lookup {
  const head = path[0].text;
  if (path.length > 1) return lookUpQualified(path, place, accepts, open);
  const found = bare(head, place, accepts);
  return found.length === 1 ? { outcome: 'found', chain: [found[0]] } : outcomeOf(found, []);
}

function lookUpQualified(path: readonly Name[], place: Place, accepts: Accepts, open: boolean): Lookup {
  const head = path[0].text;
  const attempts: Lookup[] = [];
  const descendFrom = (find: (accepts: Accepts) => readonly Entity[], chain: Entity[], namespace?: Namespace): void => {
    const last = chain.length === path.length - 1;
    for (const filter of last ? [accepts] : open ? [isQualifier, accepts] : [isQualifier]) {
      const start = outcomeOf(find(filter), chain, namespace);
      attempts.push(start.outcome === 'found' ? descend(path, start.chain, accepts, open) : start);
    }
  };
  const enter = (first: Namespace, start: Entity[]): void => {
    for (let namespace = first, chain = start; chain.length < path.length;) {
      const { text } = path[chain.length];
      descendFrom((filter) => inNamespace(text, namespace, place.file, filter), chain, namespace);
      const inner = findPackage(
        place.file,
        namespace.library,
        namespace.package ? `${namespace.package}.${text}` : text,
      );
      if (!inner || chain.length === path.length - 1) return;
      chain = [...chain, inner];
      namespace = { library: namespace.library, package: inner.id, whole: false };
    }
  };

  const alias = place.file.aliases.get(head)?.[0];
  const aliased = alias && namespaceOf(alias);
  if (aliased) enter(aliased, [alias]);
  else if (alias) return { outcome: 'blocked', chain: [alias] };
  descendFrom((filter) => bare(head, place, filter), []);
  const { library } = place.file;
  const outermost = findPackage(place.file, library, head);
  if (outermost) enter({ library, package: head, whole: false }, [outermost]);
  return attempts.reduce((best, attempt) => (progress(attempt) > progress(best) ? attempt : best));
}

/** The reading that understands most segments wins, and at a tie the one that succeeds. */
function progress({ outcome, chain }: Lookup): number {
  return chain.length * 2 + (outcome === 'missing' ? 0 : 1);
}

function descend(path: readonly Name[], start: Entity[], accepts: Accepts, open: boolean): Lookup {
  const chain = [...start];
  while (chain.length < path.length) {
    const container = containerOf(chain[chain.length - 1]);
    if (!container) return { outcome: 'blocked', chain };
    const last = chain.length === path.length - 1;
    const member = membersByName(container)
      ?.get(path[chain.length].text)
      ?.find((entity) => ((last || open) && accepts(entity)) || (!last && isQualifier(entity)));
    if (!member) break;
    chain.push(member);
  }
  const complete = chain.length === path.length || (open && accepts(chain[chain.length - 1]));
  return { outcome: complete ? 'found' : 'missing', chain };
}

/** What holds the members that are named through an entity: for a part, its body or the item that it uses. */
export function containerOf(entity: Entity): Entity | undefined {
  return entity.form === 'part' ? specialisationOf(entity) : entity;
}

/** The nearest enclosing declarations of a name. */
export function enclosing(name: string, place: Place, accepts: Accepts): readonly Entity[] {
  for (let { within: scope, heir } = place; scope; scope = scope.parent, heir = heir?.parent) {
    const found = membersByName(scope)?.get(name)?.filter(accepts);
    if (found?.length) return heir && heir !== scope ? [memberOfHeir(heir, found[0])] : found;
  }
  return [];
}

function memberOfHeir(heir: Entity, member: Entity): Entity {
  if (member.form === 'item') return nestedItemFor({ file: heir.home ?? heir.file, heir, item: member });
  return memberNamed(heir, member.name, member.form) ?? member;
}

/** All that a bare name may mean, from the nearest scope that has any. */
export function bare(name: string, place: Place, accepts: Accepts): readonly Entity[] {
  const near = enclosing(name, place, accepts);
  if (near.length > 0) return near;
  const { file } = place;
  const found = inNamespace(name, { library: file.library, package: file.package, whole: true }, file, accepts);
  return found.length > 0 ? found : file.store.index.get(BUILT_IN, name).filter(accepts);
}

export function inNamespace(
  name: string,
  namespace: Namespace,
  from: ProjectFile,
  accepts: Accepts,
): readonly Entity[] {
  const { index } = from.store;
  if (namespace.package) {
    const own = index.get(namespace.library, keys.inPackage(namespace.package, name)).filter(accepts);
    if (own.length > 0 || !namespace.whole) return own;
  }
  const named = index.get(namespace.library, name);
  if (named.length === 1) return accepts(named[0]) ? named : [];
  const all = named.filter(accepts);
  const own = all.length > 1 && !namespace.package ? all.filter(({ file }) => file.package === '') : all;
  return own.length > 0 ? own : all;
}

/** Two declarations in one package are a `duplicate-name`, not also an ambiguity at each use: the first stands for both. */
function outcomeOf(found: readonly Entity[], chain: Entity[], namespace?: Namespace): Lookup {
  if (found.length === 0) return { outcome: 'missing', chain, namespace };
  if (found.length === 1) return { outcome: 'found', chain: [...chain, found[0]] };
  const candidates = found.toSorted(compareEntities);
  return candidates.every(({ id }) => id === candidates[0].id)
    ? { outcome: 'found', chain: [...chain, candidates[0]] }
    : { outcome: 'ambiguous', chain, candidates };
}

/** Many files may declare a package. The first of them stands for it. */
export function findPackage(from: ProjectFile, library: string, name: string): Entity | undefined {
  return from.store.index.inOrder(library, keys.package(name))[0];
}

/** Where an alias leads, unless its import is broken. */
export function namespaceOf({ fact, file }: EntityOf<'alias'>): Namespace | undefined {
  if (Array.isArray(fact.source)) {
    const name = fact.source.map(({ text }) => text).join('.');
    return findPackage(file, file.library, name) && { library: file.library, package: name, whole: false };
  }
  const outcome = file.imports[file.facts.imports.indexOf(fact)];
  return outcome && 'library' in outcome ? { library: outcome.library, package: '', whole: true } : undefined;
}
