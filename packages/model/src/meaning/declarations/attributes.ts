import type { Entity, EntityOf } from '../../core/entities/entity.js';
import { projectQuery, query } from '../../core/incremental/query.js';
import { keys } from '../../core/name-index.js';
import { BUILT_IN, type ProjectFile } from '../../core/project-file.js';
import { groupBy } from '../../data/multimap.js';
import { ERROR, type Type } from '../types/type.js';
import { writtenType } from '../types/written-type.js';
import { type Kind, resolveKinds, stepsUp } from './kinds.js';

export interface Attribute {
  readonly name: string;
  readonly entity: EntityOf<'attribute'>;
  readonly type: Type;
  readonly on: readonly Kind[];
  /** The kinds it may point to, if it is a link. */
  readonly targets: readonly Kind[] | undefined;
  /** Declarations in other packages that fit as well, which makes a use of it ambiguous. */
  readonly rivals?: readonly EntityOf<'attribute'>[];
}

export const attributeFor = query('declarations', (entity: EntityOf<'attribute'>): Attribute => {
  const { fact, file, name } = entity;
  const on = resolveKinds(fact.on, { file });
  // With an unknown kind after `on`, its uses cannot be judged, and are let through.
  if (on.length < fact.on.length && !file.builtIn) {
    writtenType(fact.type, { file });
    return { name, entity, type: ERROR, on: resolveKinds([], { file }), targets: undefined };
  }
  const type = writtenType(fact.type, { file });
  const element = type.form === 'list' ? type.element : type;
  return { name, entity, type, on, targets: element.form === 'item' ? element.kinds : undefined };
});

export function yields({ file, fact }: Entity): boolean {
  return file.builtIn && file.store.builtIns.attributes.get(fact)?.yields === true;
}

/** Every attribute that a file can use: its library's, those that come with an imported kind, then the built-in ones. */
export function attributesVisibleIn({ store, library }: ProjectFile, kind?: Kind): Attribute[] {
  const libraries = new Set([library]);
  for (let above = kind; above; above = above.parent) libraries.add(above.entity.file.library);
  return [...libraries.add(BUILT_IN)].flatMap((source) =>
    (store.index.inOrder(source, keys.all('attribute')) as EntityOf<'attribute'>[]).map(attributeFor),
  );
}

/** Files of one package share a table for each kind. It is emptied when any attribute or kind changes. */
const tables = projectQuery((store) => {
  for (const library of store.libraries()) {
    for (const entity of store.index.get(library, keys.all('attribute'))) attributeFor(entity as EntityOf<'attribute'>);
  }
  return new WeakMap<Kind, Map<string, Map<string, Attribute>>>();
});

/** The attributes that an item of a kind may have in a file, by name. */
export function attributesOn(kind: Kind, file: ProjectFile): ReadonlyMap<string, Attribute> {
  const byKind = tables(file.store);
  const byPackage = byKind.get(kind) ?? new Map<string, Map<string, Attribute>>();
  byKind.set(kind, byPackage);
  const key = `${file.library}\0${file.package}`;
  let table = byPackage.get(key);
  if (!table) {
    const fitting = attributesVisibleIn(file, kind).filter((attribute) => distance(kind, attribute) < Infinity);
    const byName = groupBy(fitting, ({ name }) => name);
    table = new Map([...byName].map(([name, candidates]) => [name, choose(candidates, kind, file)]));
    byPackage.set(key, table);
  }
  return table;
}

function distance(kind: Kind, { on }: Attribute): number {
  return Math.min(...on.map((ancestor) => stepsUp(kind, ancestor)).filter((steps) => steps >= 0));
}

/** The file's own package comes first, then its project, imports and what is built in; then the declaration for the nearest kind wins. */
function choose(candidates: Attribute[], kind: Kind, from: ProjectFile): Attribute {
  const rank = ({ entity, entity: { file } }: Attribute): number =>
    file.builtIn
      ? 3 + Number(yields(entity))
      : file.library !== from.library
        ? 2
        : file.package === from.package
          ? 0
          : 1;
  const order = (a: Attribute, b: Attribute): number => rank(a) - rank(b) || distance(kind, a) - distance(kind, b);
  const [best, ...rest] = candidates.toSorted(order);
  const rivals = rest.filter((other) => order(best, other) === 0 && other.entity.id !== best.entity.id);
  return rivals.length > 0 ? { ...best, rivals: rivals.map(({ entity }) => entity) } : best;
}
