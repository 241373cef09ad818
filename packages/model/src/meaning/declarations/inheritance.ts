import { type Entity, type EntityForm, type EntityOf, isPartBody, type Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { groupBy } from '../../data/multimap.js';
import { itemUsedBy, type NamingForm } from './parts.js';

// An item that extends another gets a copy of each member that it does not declare itself. A copy is an entity like
// any other, so its formula is checked and evaluated anew, and reads the members of the item that has the copy.

function extendingForm({ fact, file }: Item): NamingForm | undefined {
  return fact.ownMembers
    ?.map(({ form }): NamingForm | undefined => file.store.forms.get(form))
    .find((one) => one?.base);
}

/** Whether it is written to extend an item, as the body of a part is too. */
export function isHeir(entity: Entity): boolean {
  return entity.form === 'item' && (entity.parent?.form === 'part' || extendingForm(entity) !== undefined);
}

function writtenBase(item: Item): Item | undefined {
  return isPartBody(item) ? itemUsedBy(item.parent) : extendingForm(item)?.base!(item);
}

const hasSoundLineage: (item: Item) => boolean = query(
  'declarations',
  (item: Item) => {
    const base = writtenBase(item);
    return base !== undefined && (!isHeir(base) || hasSoundLineage(base));
  },
  { onCycle: () => false },
);

/** The item that it extends. Nothing either if that leads to a broken name or round in a circle. */
export function baseOf(item: Item): Item | undefined {
  return isHeir(item) && hasSoundLineage(item) ? writtenBase(item) : undefined;
}

/** Whether a fault that is reported elsewhere may hide some of its members. */
export function mayLackMembers(item: Item): boolean {
  return isHeir(item) ? !baseOf(item) || tableOf(item).isBroken : item.fact.broken === true;
}

/** The item whose ID, attributes and links it has: for the body of a part, the part's type. */
export function namedItem(item: Item): Item {
  return isPartBody(item) ? (itemUsedBy(item.parent) ?? item) : ((item.origin as Item | undefined) ?? item);
}

export function copyFor<One extends Entity>(parent: Entity, member: One): One {
  const id = member.name ? `${parent.id}.${member.name}` : parent.id;
  const origin = member.origin ?? member;
  return { ...member, id, parent, origin, home: parent.home ?? parent.file, children: [], members: undefined };
}

interface Table {
  all: readonly Entity[];
  byName: ReadonlyMap<string, readonly Entity[]>;
  isBroken: boolean;
}

const slotOf = ({ form, name }: Entity): string => `${form} ${name}`;

const tableOf: (item: Item) => Table = query(
  'declarations',
  (item: Item): Table => {
    const source = (item.origin as Item | undefined) ?? baseOf(item);
    const own = new Map(item.children.toReversed().map((child) => [slotOf(child), child]));
    const inherited = (source ? allMembersOf(source) : [])
      .filter(({ form }) => form !== 'item')
      .map((member) => own.get(slotOf(member)) ?? copyFor(item, member));
    const all = [...new Set([...inherited, ...item.children])];
    const isBroken = item.fact.broken === true || (source !== undefined && mayLackMembers(source));
    return { all, byName: groupBy(all, ({ name }) => name), isBroken };
  },
  { onCycle: ({ children, members }) => ({ all: children, byName: members ?? new Map(), isBroken: true }) },
);

const inherits = (entity: Entity): entity is Item => entity.form === 'item' && (!!entity.origin || isHeir(entity));

/** Those that it inherits, with its own in the places of those that they replace, and then the rest of its own. */
export function allMembersOf(entity: Entity): readonly Entity[] {
  return inherits(entity) ? tableOf(entity).all : entity.children;
}

export function featuresOf<Form extends EntityForm>(entity: Entity, form: Form): EntityOf<Form>[] {
  return allMembersOf(entity).filter((member) => member.form === form) as EntityOf<Form>[];
}

/** What is named through it, inherited or not. */
export function membersByName(entity: Entity): ReadonlyMap<string, readonly Entity[]> | undefined {
  return inherits(entity) ? tableOf(entity).byName : (entity as Entity).members;
}

export function memberNamed<Form extends EntityForm>(
  owner: Entity,
  name: string,
  form: Form,
): EntityOf<Form> | undefined {
  return membersByName(owner)
    ?.get(name)
    ?.find((member) => member.form === form) as EntityOf<Form> | undefined;
}

/** The member that it is a copy of, or whose place it takes. */
export function counterpartInBase<One extends Entity>({ parent, name, form }: One): One | undefined {
  const source = parent?.form === 'item' && form !== 'item' && (parent.origin ?? baseOf(parent));
  return source ? (memberNamed(source, name, form) as One | undefined) : undefined;
}

/** The written item through which something is inherited, and at which its faults are shown. */
export function heirOf(entity: Entity): Entity {
  let heir = entity;
  while (heir.origin) heir = heir.parent!;
  return heir;
}

/** A function of the base is not inherited, but an inherited formula may read its properties, which then read the heir's. */
export const nestedItemFor = query(
  'declarations',
  ({ heir, item }: { file: Item['file']; heir: Entity; item: Item }): Item => copyFor(heir, item),
  { key: ({ heir, item }) => `${heirOf(heir).fact.start} ${heir.id} ${item.id}` },
);
