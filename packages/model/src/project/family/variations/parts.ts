import { childrenOf, type EntityOf, isPartBody, type Item } from '../../../core/entities/entity.js';
import { query } from '../../../core/incremental/query.js';
import { allOf, anyOf, type Condition, negation } from '../../../data/condition.js';
import { is } from '../../../expressions/values/value.js';
import { baseOf, copyFor, featuresOf, isHeir } from '../../../meaning/declarations/inheritance.js';
import { specialisationOf } from '../../../meaning/declarations/part-bodies.js';
import { alternativesOf, ownCondition, presenceOf } from '../../../meaning/presence/presence.js';
import { fromEach } from './each-value.js';
import { ABSENT, firstOf, fixed, unknown, type Variation } from './variation.js';

export type Part = EntityOf<'part'>;

/** Each part that an item has in some configuration. An heir that lacks its own part of a name inherits the base's. */
export const possibleParts: (owner: Item) => readonly { when: Condition; part: Part }[] = query(
  'values',
  (owner: Item) => {
    const own = childrenOf(owner, 'part').map((part) => ({ when: ownCondition(part.fact, part.file), part }));
    const source = (owner.origin as Item | undefined) ?? baseOf(owner);
    if (!source) return own;
    const copies = new Map(featuresOf(owner, 'part').map((copy) => [copy.origin, copy]));
    const inherited = possibleParts(source).flatMap(({ when, part }) => {
      const replaced = anyOf(own.flatMap((one) => (one.part.name === part.name ? [one.when] : [])));
      if (replaced === true) return [];
      return { when: allOf([when, negation(replaced)]), part: copies.get(part.origin ?? part) ?? copyFor(owner, part) };
    });
    return [...inherited, ...own];
  },
  { onCycle: () => [] },
);

/** The item that the name of this one means. */
export function itemNamed(item: Item): Variation {
  if (isPartBody(item) || item.origin) return inherited(item);
  const alternatives = alternativesOf(item) as readonly Item[];
  return firstOf(alternatives.map((one) => ({ when: presenceOf(one), value: inherited(one) })));
}

/** In the whole, an heir has the members of only the first base of a name. */
function inherited(item: Item): Variation {
  const present: Condition[] = [];
  for (let heir: Item | undefined = item; heir && isHeir(heir); heir = baseOf(heir)) {
    const base = baseOf(heir);
    if (!base || alternativesOf(base).length > 1) return unknown([item]);
    present.push(presenceOf(base));
  }
  return firstOf([{ when: allOf(present), value: fixed({ form: 'item', item }) }]);
}

/** What holds the figures of a part. */
export function componentOf(part: Part): Variation {
  const component = specialisationOf(part);
  return component ? itemNamed(component) : unknown([part]);
}

export function fromItem(
  node: Variation,
  { file }: { file: Item['file'] },
  next: (item: Item) => Variation,
): Variation {
  if (node.form === 'unknown') return node;
  return fromEach(node, file.store, (value) => (is(value, 'item') ? next(value.item) : ABSENT));
}

export function fromPart(owner: Item, name: string, next: (part: Part) => Variation): Variation {
  const named = possibleParts(owner).filter(({ part }) => part.name === name);
  return firstOf(named.map(({ when, part }) => ({ when, value: next(part) })));
}

/** Follows parts by their names, since another part may have a name in another configuration. */
export function throughParts(path: readonly Part[], next: (part: Part) => Variation): Variation {
  const from = (owner: Item, at: number): Variation =>
    fromPart(owner, path[at].name, (part) =>
      at === path.length - 1 ? next(part) : fromItem(componentOf(part), part, (inner) => from(inner, at + 1)),
    );
  const owner = path[0].parent as Item;
  return fromItem(itemNamed(owner), owner, (item) => from(item, 0));
}
