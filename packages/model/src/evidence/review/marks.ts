import type { Entity, Item } from '../../core/entities/entity.js';
import { fileQuery, projectQuery, query } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { groupBy } from '../../data/multimap.js';
import { typeOfEntity } from '../../expressions/type-of-entity.js';
import { allMembersOf } from '../../meaning/declarations/inheritance.js';
import { copiesIn } from '../../meaning/declarations/part-bodies.js';
import { digest } from './digest.js';
import { type Coverage, meaningOf, typeMeaning } from './meaning.js';
import type { Extent } from './semantics.js';
import { ignoredAttributes, unreviewedAttributes } from './unreviewed-attributes.js';

// A mark is what the lock keeps of one end of a link: `SHAPE`, or `SHAPE+BINDING+REFERENCE+REFERENCE...`.
// The shape is the item's meaning with every name left out, and the binding is the same with the names.
// Each reference is `NAME.CONTENT`, by which a name is known again after a rename. All of these are hashes.

/** Some extent of an item, or else its whole meaning. */
export interface Marked {
  file: ProjectFile;
  item: Item;
  extent?: Extent;
}

export const shapeIn = (mark: string): string => mark.split('+', 1)[0];

const coverageOf = ({ file, extent }: Marked, ignored?: number): Coverage =>
  extent ?? { except: unreviewedAttributes(file.store, ignored) };

const keyOf = ({ item, extent }: Marked): unknown => (extent ? `${item.fact.start} ${JSON.stringify(extent)}` : item);

interface Described {
  shape: string;
  references: Entity[];
}

function describe(item: Item, coverage: Coverage): Described {
  const references = new Set<Entity>();
  const shape = meaningOf(item, coverage, (entity) => (references.add(entity), ''));
  return { shape, references: [...references] };
}

const described = query('verdicts', (marked: Marked): Described => describe(marked.item, coverageOf(marked)), {
  key: keyOf,
  onCycle: () => ({ shape: 'circular', references: [] }),
});

const bindingOf = query('verdicts', (marked: Marked): string => binding(marked.item, coverageOf(marked), nameOf), {
  key: keyOf,
  onCycle: () => 'circular',
});

function binding(item: Item, coverage: Coverage, name: (entity: Entity) => string): string {
  return meaningOf(item, coverage, name).slice(0, 12);
}

export function shapeOfMeaning(marked: Marked): string {
  return described(marked).shape;
}

export function markOf(marked: Marked): string {
  const { shape, references } = described(marked);
  if (references.length === 0) return shape;
  return [shape, bindingOf(marked), ...new Set(references.map(referenceTo))].join('+');
}

/** Whether the item means what it meant when the mark was made, whatever has been renamed since. */
export function agrees(marked: Marked, mark: string): boolean {
  const [shape, bound, ...earlier] = mark.split('+');
  const { item } = marked;
  const isBoundAlike = (coverage: Coverage, references: Entity[]): boolean => {
    const former = formerNames(references, earlier);
    return binding(item, coverage, (entity) => former.get(referenceTo(entity)) ?? nameOf(entity)) === bound;
  };
  const now = described(marked);
  if (now.shape === shape)
    return !bound || bindingOf(marked) === bound || isBoundAlike(coverageOf(marked), now.references);
  // The mark may be from before the last entries were added to `review.ignore`.
  const ignored = marked.extent ? [] : ignoredAttributes.of(item.file.store).get();
  return ignored.some((_, count) => {
    const coverage = coverageOf(marked, count);
    const then = describe(item, coverage);
    return then.shape === shape && (!bound || binding(item, coverage, nameOf) === bound);
  });
}

/**
 * For each new reference, the name of an earlier one that had its content, if nothing has that name and content any
 * more. Where several fit, they are paired in the order in which the item refers to them.
 */
function formerNames(references: Entity[], earlier: string[]): Map<string, string> {
  const unclaimed = new Set(earlier);
  const names = new Map<string, string>();
  for (const entity of references) {
    const reference = referenceTo(entity);
    if (earlier.includes(reference) || names.has(reference)) continue;
    const former = [...unclaimed].find((one) => one.endsWith(contentOf(entity)) && !stillExists(one, entity));
    if (!former) continue;
    unclaimed.delete(former);
    names.set(reference, former.split('.')[0]);
  }
  return names;
}

function stillExists(reference: string, like: Entity): boolean {
  const namesakes =
    like.form === 'item'
      ? itemsByName(like.file.store).get(reference.split('.')[0])
      : like.parent && allMembersOf(like.parent);
  return namesakes?.some((other) => other.form === like.form && referenceTo(other) === reference) ?? false;
}

function referenceTo(entity: Entity): string {
  return `${nameOf(entity)}.${contentOf(entity)}`;
}

function nameOf({ form, id, name, file }: Entity): string {
  return digest(form === 'item' ? [file.library !== '', id] : name, 8);
}

const TITLE_AND_TEXT: Extent = { attributes: ['text'], forms: [] };

const contentOf = query(
  'verdicts',
  (entity: Entity): string =>
    entity.form === 'item'
      ? digest(
          meaningOf(entity, TITLE_AND_TEXT, () => ''),
          6,
        )
      : digest([entity.form, typeMeaning(typeOfEntity(entity))], 6),
  { onCycle: () => 'circular' },
);

const namedItemsIn = fileQuery('declarations', ({ entities }) =>
  entities
    .flatMap((entity) =>
      entity.form === 'item' ? [entity, ...copiesIn(entity).filter(({ form }) => form === 'item')] : [],
    )
    .map((item) => ({ item, name: nameOf(item) })),
);

const itemsByName = projectQuery((store) => {
  const groups = groupBy(store.allFiles.get().flatMap(namedItemsIn), ({ name }) => name);
  return new Map([...groups].map(([name, group]) => [name, group.map(({ item }): Entity => item)]));
});
