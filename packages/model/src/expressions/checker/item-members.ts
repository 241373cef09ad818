import type { Entity, EntityOf, Item } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { query } from '../../core/incremental/query.js';
import { BUILT_IN, type ProjectFile } from '../../core/project-file.js';
import { Slot } from '../../core/slot.js';
import type { Store } from '../../core/store.js';
import { type Attribute, attributesOn, attributesVisibleIn, yields } from '../../meaning/declarations/attributes.js';
import { namedItem } from '../../meaning/declarations/inheritance.js';
import { kindOf, shapeOf } from '../../meaning/declarations/item-shape.js';
import { builtInKind, extendsKind, type Kind, kindFor, overlaps } from '../../meaning/declarations/kinds.js';
import { linksFrom, linksTo } from '../../meaning/trace/graph.js';
import { isSubtype } from '../../meaning/types/relations.js';
import { type ItemType, listOf, TEXT, type Type } from '../../meaning/types/type.js';
import { attributeValue, isDropped, linkedValues, titleValue } from '../values/attribute-values.js';
import { type Computed, Failure, needed, outcomeOf } from '../values/failure.js';
import { is, listValue, type Value } from '../values/value.js';
import { isConditionalLink, needPresent } from '../values/varying.js';
import { addComputedMembers } from './computed-members.js';
import { reversesIn } from './reverse-links.js';

/** Something that can be read from an item: an attribute, a link, or what every item has. */
export interface ItemMember {
  entity: Entity;
  type: Type;
  /** A property or a project's own declaration of the same name comes before it. */
  yields?: boolean;
  /** Set if it lists the targets of a built-in type of link, or the sources of any. */
  link?: { type: string; isReverse?: true };
  /** Throws a `Failure` if the value rests on a fault. */
  read(item: Item, withoutGrounds?: boolean): Value;
}

/** Verdicts rest on the values of constraints, and a constraint may read a verdict. The layer above closes that loop. */
export const verdictReader = new Slot<(item: Item, verdicts: EntityOf<'enum'>, withoutGrounds?: boolean) => Value>();

/** A tag or a JUnit case, as `satisfiedBy` and `verifiedBy` list it. */
export interface Source {
  id: string;
  kind: string | undefined;
  verdict(): string | undefined;
}

/** The layer above knows these too. */
export const sourceReader = new Slot<{ ofTag(link: Link): Source; casesOf(item: Item): Source[] }>();

/** By name, for an item of some kinds as seen from a file. A project's attributes hide built-in members. */
export function itemMembers(type: ItemType, file: ProjectFile): ReadonlyMap<string, ItemMember> {
  return type.item ? membersOfKnownItem(namedItem(type.item)) : membersOfKinds({ file, kinds: type.kinds });
}

const membersOfKnownItem = query(
  'declarations',
  (item: Item) => {
    const { kind = builtInKind(item.file.store, 'item')!, attributes } = shapeOf(item);
    return collect(item.file, [kind], (other) => extendsKind(kind, other), [...attributes.values()]);
  },
  { key: ({ fact }) => fact.kind.text },
);

/** An item known only as a `requirement` may be of any kind that extends it, so those kinds' attributes count too. */
const membersOfKinds = query(
  'declarations',
  ({ file, kinds }: { file: ProjectFile; kinds: readonly Kind[] }) => {
    // The key holds only the kinds' names, so what they extend is read again here.
    for (const { entity } of kinds) kindFor(entity);
    const possible = (other: Kind): boolean => kinds.some((kind) => overlaps(kind, other));
    const certain = kinds.flatMap((kind) => [...attributesOn(kind, file).values()]);
    const builtInLast = certain.toSorted((a, b) => Number(a.entity.file.builtIn) - Number(b.entity.file.builtIn));
    return collect(file, kinds, possible, [
      ...builtInLast,
      ...attributesVisibleIn(file).filter(({ on }) => on.some(possible)),
    ]);
  },
  { key: ({ kinds }) => kinds.map(({ entity }) => `${entity.file.library} ${entity.id}`).join() },
);

function collect(
  file: ProjectFile,
  kinds: readonly Kind[],
  mayBe: (other: Kind) => boolean,
  attributes: Attribute[],
): Map<string, ItemMember> {
  const { store } = file;
  const members = new Map<string, ItemMember>();
  const add = (name: string, description: string, type: Type, read: ItemMember['read']): void => {
    if (!members.has(name))
      members.set(name, { entity: store.builtIns.entity('built-in member', name, description), type, read });
  };
  const kindsNamed = (names: readonly string[]): Kind[] =>
    [...new Set(names)].flatMap((name) => builtInKind(store, name) ?? []);
  const listOfKinds = (names: readonly string[]): Type => listOf({ form: 'item', kinds: kindsNamed(names) });

  for (const attribute of attributes.toSorted((a, b) => Number(yields(a.entity)) - Number(yields(b.entity))))
    if (!members.has(attribute.name)) members.set(attribute.name, attributeMember(attribute));
  addComputedMembers(members, kindsNamed([...store.builtIns.kinds.keys()]).filter(mayBe), file);
  const verdict = store.index.get(BUILT_IN, 'Verdict')[0] as EntityOf<'enum'>;
  add('id', "The item's ID, without its package.", TEXT, ({ name }) => name);
  add(
    'kind',
    "The name of the item's kind.",
    { form: 'text', kindName: true },
    (item) => kindOf(item)?.name ?? item.fact.kind.text,
  );
  add('title', "The item's title.", TEXT, (item) => needed(titleValue(item)));
  add(
    'verdict',
    'Whether the item has passed, has failed or is open.',
    { form: 'enum', entity: verdict },
    (item, withoutGrounds) => verdictReader.of(store)(item, verdict, withoutGrounds),
  );
  for (const [type, definitions] of store.builtIns.links) {
    const forward = definitions.filter(({ from }) => kindsNamed(from).some(mayBe));
    if (forward.length > 0) {
      const name = type.replace(/ (.)/g, (_, letter: string) => letter.toUpperCase());
      add(name, forward[0].description, listOfKinds(forward.flatMap(({ to }) => to)), (item) =>
        needed(linkedValues(linksFrom(item), type)),
      );
      if (members.get(name)!.entity.form === 'built-in member') members.get(name)!.link = { type };
    }
  }
  for (const { entity, link: type, from, to, yields } of reversesIn(file, kinds)) {
    if (members.has(entity.name) || !to.some(mayBe)) continue;
    const read = (item: Item): Value =>
      linksTo(item).length > MANY_LINKS
        ? needed(keptSourcesOf({ file: item.file, item, type }))
        : sourcesOf(item, type);
    members.set(entity.name, {
      entity,
      type: listOf({ form: 'item', kinds: from }),
      read,
      yields,
      link: { type, isReverse: true },
    });
  }
  return members;
}

const MANY_LINKS = 32;

/** A rule may ask this of a goal once for each of the thousands that refine it. */
const keptSourcesOf = query(
  'verdicts',
  ({ item, type }: { file: ProjectFile; item: Item; type: string }): Computed =>
    outcomeOf(() => sourcesOf(item, type)) as Computed,
  { key: ({ item, type }) => `${item.fact.start} ${type}`, onCycle: () => Failure.CIRCULAR },
);

function sourcesOf(item: Item, type: string): Value {
  const links = new Map(linksTo(item).flatMap((link) => (link.type === type ? [[link.source, link]] : [])));
  const linked = [...links].flatMap(([source, link]): Value[] => {
    if (isConditionalLink(link)) throw Failure.REPORTED;
    needPresent(source);
    return source.form === 'item' && isDropped(source) ? [] : [valueOfSource(link)];
  });
  return listValue(linked.concat(casesListedBy(item, type)));
}

export function valueOfSource(link: Link): Value {
  const { source } = link;
  const { store } = source.file;
  return source.form === 'tag' ? outside(sourceReader.of(store).ofTag(link), store) : { form: 'item', item: source };
}

/** The JUnit cases that the reverse of a type of link lists. */
export function casesListedBy(item: Item, type: string): Value[] {
  const { store } = item.file;
  return (type === 'verifies' ? sourceReader.of(store).casesOf(item) : []).map((found) => outside(found, store));
}

function outside({ id, kind, verdict }: Source, store: Store): Value {
  const verdicts = store.index.get(BUILT_IN, 'Verdict')[0].members!;
  return {
    form: 'external',
    id,
    member(name) {
      const literal = name === 'verdict' ? verdicts.get(verdict() ?? '')?.[0] : undefined;
      return literal?.form === 'literal' ? { form: 'literal', literal } : name === 'kind' ? (kind ?? null) : null;
    },
  };
}

function attributeMember({ entity, name, type }: Attribute): ItemMember {
  const read = (item: Item): Value => {
    const own = shapeOf(item).attributes.get(name);
    const value = needed(attributeValue(item, name));
    if (!own || own.entity === entity || isSubtype(own.type, type)) return value;
    // The item's kind declares the attribute with another type. Of that, only a literal of the same name carries over.
    const literal =
      type.form === 'enum' && is(value, 'literal') ? type.entity.members?.get(value.literal.name)?.[0] : undefined;
    return literal?.form === 'literal' ? { form: 'literal', literal } : null;
  };
  return { entity, type, read, yields: yields(entity) };
}
