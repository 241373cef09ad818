import type { Entity, Item } from '../../core/entities/entity.js';
import { query } from '../../core/incremental/query.js';
import { type Lookup, lookUp } from '../names/lookup.js';
import { type Attribute, attributesOn } from './attributes.js';
import { A_KIND, builtInKind, type Kind, kindFor } from './kinds.js';

/** What the kind before an item's ID means. All items of a file that spell it alike share one. */
export interface ItemShape {
  lookup: Lookup;
  /** Absent if the kind is unknown or broken. Such an item is given the benefit of every doubt. */
  kind: Kind | undefined;
  attributes: ReadonlyMap<string, Attribute>;
  /** The content of the cell that holds it, which is replaced when the cell is forgotten. */
  tables: unknown;
}

/** Nearly every question about an item starts here, so the item itself remembers the answer while its cell does. */
export function shapeOf(item: Item): ItemShape {
  const { layers, store } = item.file;
  store.engine.read(layers.declarations);
  const known = item.shape as ItemShape | undefined;
  return known?.tables === layers.declarations.tables ? known : (item.shape = shapeFor(item));
}

const shapeFor = query(
  'declarations',
  ({ fact, file }: Item): ItemShape => {
    const kindOfEntity = (entity: Entity | undefined): Kind | undefined =>
      entity?.form === 'kind' ? kindFor(entity) : undefined;
    // A project may have a kind called `test` in its .req files, and still the built-in one in its .tst files.
    const native = lookUp(
      [fact.kind],
      { file },
      (entity) => kindOfEntity(entity)?.language === file.language && entity.form === 'kind',
    );
    const lookup = native.outcome === 'found' ? native : lookUp([fact.kind], { file }, A_KIND.accepts);
    const kind = kindOfEntity(lookup.chain[0]);
    const attributes = attributesOn(kind ?? builtInKind(file.store, 'item')!, file);
    return { lookup, kind, attributes, tables: file.layers.declarations.tables };
  },
  { key: ({ fact }) => fact.kind.text },
);

export function kindOf(item: Item): Kind | undefined {
  return shapeOf(item).kind;
}

/** Whether an entity is an item of a built-in kind, or of one that extends it. */
export function isA(entity: Entity, builtIn: string): boolean {
  return entity.form === 'item' && kindOf(entity)?.builtIns.includes(builtIn) === true;
}

/** Accepts items of these built-in kinds, and items whose kind is unknown. */
export function itemsOf(builtIns: readonly string[]): (entity: Entity) => boolean {
  return (entity) =>
    entity.form === 'item' && (kindOf(entity)?.builtIns.some((name) => builtIns.includes(name)) ?? true);
}
