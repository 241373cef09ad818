import type { Entity, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { fileQuery } from '../../core/incremental/query.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import { allOf, anyOf, type Condition } from '../../data/condition.js';
import type { LinkFact, MayBeAbsent } from '../../data/facts/declarations.js';
import { conditionsIn } from './conditions.js';

/** What its own `when`s say. One with a fault holds everywhere, so that nothing goes unchecked for it. */
export function ownCondition({ presence }: MayBeAbsent, file: ProjectFile): Condition {
  return presence ? allOf(presence.map((when) => conditionsIn(file).conditions.get(when) ?? true)) : true;
}

/** A document that holds no items stands at the head of those that follow it. These are the heads that have a `when`. */
export const conditionalHeadsIn = fileQuery('declarations', (file): ReadonlyMap<Entity, Item> => {
  const heads = new Map<Entity, Item>();
  if (file.conditionalFacts.length === 0) return heads;
  const headKinds = file.language?.vocabulary.kinds.filter(({ heads }) => heads).map(({ name }) => name) ?? [];
  let head: Item | undefined;
  for (const item of file.items.filter(({ parent }) => !parent)) {
    const { fact, name, children } = item;
    if (!name && headKinds.includes(fact.kind.text)) head = fact.presence && children.length === 0 ? item : undefined;
    else if (head) heads.set(item, head);
  }
  return heads;
});

/** Where a declaration is there: under its own conditions, and under those of all that it stands in. */
export function presenceOf(entity: Entity): Condition {
  const { fact, file, parent, origin } = entity;
  if (origin) return allOf([presenceOf(origin), presenceOf(parent!)]);
  if (file.conditionalFacts.length === 0) return true;
  const outer = parent ?? conditionalHeadsIn(file).get(entity);
  return allOf([outer ? presenceOf(outer) : true, ownCondition(fact as MayBeAbsent, file)]);
}

/** The line that a link is written in, if that has a `when`. */
export function conditionalFactOf({ source, start }: Link): LinkFact | undefined {
  const written = source.form === 'item' ? source.fact.links : undefined;
  return written?.find((one) => one.presence && one.start <= start && start < one.presence[0].start);
}

/** Where it is written. Its target need not be there. */
export function presenceOfLink(link: Link): Condition {
  const [{ source }, fact] = [link, conditionalFactOf(link)];
  return allOf([presenceOf(source), fact ? ownCondition(fact, source.file) : true]);
}

/** The declarations with its full name, itself included, of which each product should have one at most. */
export function alternativesOf(entity: Entity): readonly Entity[] {
  const written = entity.origin ?? entity;
  if (presenceOf(written) === true || !written.name) return [written];
  const { file, name, id, form } = written;
  let owner = written.parent;
  while (owner && !owner.members?.get(name)?.includes(written)) owner = owner.parent;
  const namesakes = owner
    ? alternativesOf(owner).flatMap(({ members }) => members?.get(name) ?? [])
    : file.store.index.inOrder(file.library, file.package ? keys.inPackage(file.package, name) : name);
  return namesakes.filter((other) => other.id === id && other.form === form);
}

/** Where its name means something. */
export function presenceOfName(entity: Entity): Condition {
  return anyOf(alternativesOf(entity).map(presenceOf));
}
