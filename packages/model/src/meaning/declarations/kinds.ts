import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import type { InstalledLanguage } from '../../core/language.js';
import { BUILT_IN } from '../../core/project-file.js';
import type { Store } from '../../core/store.js';
import { isOwnFact } from '../../data/facts/body.js';
import type { Declaration, MemberFact } from '../../data/facts/declarations.js';
import type { QualifiedName } from '../../data/facts/source.js';
import type { Place } from '../names/lookup.js';
import { resolve, type Wanted } from '../names/resolve.js';

export interface Kind {
  readonly name: string;
  readonly entity: EntityOf<'kind'>;
  /** Absent for `item`. */
  readonly parent: Kind | undefined;
  /** The names of the built-in kinds that it is or extends, nearest first. */
  readonly builtIns: readonly string[];
  /** In whose files its items stand. A kind that extends only `item` may stand in any. */
  readonly language: InstalledLanguage | undefined;
  /** What may stand in the body besides attributes and links. */
  readonly members: readonly Declaration['form'][];
  /** The same, of the forms that languages add. */
  readonly ownMembers: readonly string[];
  readonly contains: readonly string[];
  readonly nestedOnly: boolean;
}

export const A_KIND: Wanted = { accepts: ({ form }) => form === 'kind', noun: 'kind of item' };

export const parentKindOf = query('declarations', (entity: EntityOf<'kind'>): Entity | undefined => {
  const { fact, file, name } = entity;
  // `kind test extends test` narrows the built-in kind of that name.
  const shadows = file.store.builtIns.kinds.has(name);
  const accepts = (other: Entity): boolean => other.form === 'kind' && !(shadows && other === entity);
  return fact.extends && resolve(fact.extends, { file }, { ...A_KIND, accepts });
});

/** Nothing, if the kind extends something unknown or circular. */
export const kindFor = query(
  'declarations',
  (entity: EntityOf<'kind'>): Kind | undefined => {
    const { name, file } = entity;
    const builtIn = file.builtIn ? file.store.builtIns.kinds.get(name) : undefined;
    const above = parentKindOf(entity);
    const parent: Kind | undefined = above?.form === 'kind' ? kindFor(above) : undefined;
    if (!builtIn) return parent && { ...parent, name, entity, parent };
    const { definition, language } = builtIn;
    const ownForms = [...file.store.forms.values()].flatMap(({ form, on }) => (on?.includes(name) ? form : []));
    return {
      name,
      entity,
      parent,
      language,
      builtIns: [name, ...(parent?.builtIns ?? [])],
      members: [...(parent?.members ?? []), ...(definition.members ?? [])],
      ownMembers: [...(parent?.ownMembers ?? []), ...ownForms],
      contains: [...(parent?.contains ?? []), ...(definition.contains ?? [])],
      nestedOnly: definition.nestedOnly ?? parent?.nestedOnly ?? false,
    };
  },
  { onCycle: () => undefined },
);

export function builtInKind(store: Store, name: string): Kind | undefined {
  const entity = store.index.get(BUILT_IN, name).find(({ form }) => form === 'kind');
  return entity?.form === 'kind' ? kindFor(entity) : undefined;
}

/** The kinds after an `on`, or `item` if there are none. Those that are unknown are left out. */
export function resolveKinds(names: QualifiedName[], place: Place): Kind[] {
  if (names.length === 0) return [builtInKind(place.file.store, 'item')!];
  return names.flatMap((name) => {
    const entity = resolve(name, place, A_KIND);
    return (entity?.form === 'kind' && kindFor(entity)) || [];
  });
}

/** Whether a fact may stand in the body of an item of a kind. */
export function mayHold({ members, ownMembers }: Kind, fact: MemberFact): boolean {
  return isOwnFact(fact) ? ownMembers.includes(fact.form) : members.includes(fact.form);
}

/** How many `extends` lead from a kind up to another: 0 if they are the same, -1 if none do. */
export function stepsUp(kind: Kind, ancestor: Kind): number {
  let steps = 0;
  for (let current: Kind | undefined = kind; current; current = current.parent, steps++) {
    if (current.entity === ancestor.entity) return steps;
  }
  return -1;
}

export function extendsKind(kind: Kind, ancestor: Kind): boolean {
  return ancestor.entity.file.builtIn ? kind.builtIns.includes(ancestor.name) : stepsUp(kind, ancestor) >= 0;
}

/** Whether one item could be of both kinds. */
export function overlaps(a: Kind, b: Kind): boolean {
  return extendsKind(a, b) || extendsKind(b, a);
}
