import type { Entity, Item } from '../../core/entities/entity.js';
import { keys } from '../../core/name-index.js';
import type { ProjectFile } from '../../core/project-file.js';
import { ArithmeticFault } from '../../data/quantities/arithmetic-fault.js';
import { memberNamed } from '../../meaning/declarations/inheritance.js';
import { kindOf } from '../../meaning/declarations/item-shape.js';
import { extendsKind } from '../../meaning/declarations/kinds.js';
import { isSubtype } from '../../meaning/types/relations.js';
import { formatType, type ItemType, NUMBER } from '../../meaning/types/type.js';
import { definitionValue } from '../values/evaluate.js';
import { needed } from '../values/failure.js';
import { typeOfDefinition } from './check.js';
import type { ItemMember } from './item-members.js';
import type { Definition } from './term.js';

export function propertyOf(item: Item, name: string): Definition | undefined {
  return memberNamed(item, name, 'property');
}

/**
 * `mass` of a component that is known only when the expression runs, as in `sum(satisfiedBy.mass)`.
 * The first property of that name gives the type; a component that has it with another type counts as having none.
 * @param inList Leaving such a component out would make a sum too small, so it is a fault.
 */
export function propertyMember(
  type: ItemType,
  name: string,
  { store, library }: ProjectFile,
  inList = false,
): ItemMember | undefined {
  const fits = ({ form, parent }: Entity): boolean => {
    const kind = form === 'property' && parent?.form === 'item' ? kindOf(parent) : undefined;
    return kind !== undefined && type.kinds.some((wanted) => extendsKind(kind, wanted));
  };
  const first = type.item ? propertyOf(type.item, name) : store.index.inOrder(library, keys.nested(name)).find(fits);
  if (!first) return undefined;
  const written = typeOfDefinition(first as Definition);
  const memberType = written.form === 'integer' && !type.item ? NUMBER : written;
  return {
    entity: first as Entity,
    type: memberType,
    read: (item) => {
      const property = propertyOf(item, name);
      if (!property) return null;
      const own = typeOfDefinition(property);
      if (isSubtype(own, memberType)) return needed(definitionValue(property));
      if (!inList) return null;
      const types = `${property.id} is ${formatType(own)}, but ${first.id} is ${formatType(written)}`;
      throw new ArithmeticFault('evaluation', `A list's elements must have one type. ${types}`);
    },
  };
}
