import { bodyOf } from '../data/facts/body.js';
import { uidOf, withoutRevision } from '../data/facts/uid.js';
import { compareEntities, type Entity, type EntityForm, isProduct } from './entities/entity.js';
import type { Engine } from './incremental/engine.js';
import type { ProjectFile } from './project-file.js';

/** Changes when a name comes or goes. */
const ALL_NAMES = '\0names';

const NOTHING: readonly Entity[] = [];

/** Keys that are not names start with a character that no name has. */
export const keys = {
  inPackage: (packageName: string, name: string): string => `\0in ${packageName}\0${name}`,
  package: (packageName: string): string => `\0package ${packageName}`,
  /** A nested item, a property or an enum literal, which a bare name does not reach but a message can point to. */
  nested: (name: string): string => `\0nested ${name}`,
  /** The items with a `uid`, whatever its revision. */
  uid: (uid: string): string => `\0uid ${uid}`,
  all: (form: EntityForm & ('attribute' | 'rule' | 'package')): string => `\0all ${form}`,
  options: '\0options',
  products: '\0products',
  /** Has no entities, and changes with any file of a library. */
  library: (library: string): string => `\0library ${library}`,
  /** Has no entities, and changes when a name of the file comes to be shared. */
  namesakesIn: ({ path }: ProjectFile): string => `\0namesakes ${path}`,
  /** What is, or has in its body, a fact of a form that its language wants indexed. */
  holding: (form: string): string => `\0holding ${form}`,
};

/** Every entity that another file can find, by library and key. Each look-up is recorded, so that an edit undoes it. */
export class NameIndex {
  private readonly libraries = new Map<string, Map<string, Entity[]>>();
  private readonly sorted = new Map<readonly Entity[], readonly Entity[]>();

  constructor(private readonly engine: Engine) {}

  /** In no particular order. */
  get(library: string, key: string): readonly Entity[] {
    this.engine.watch(key);
    return this.libraries.get(library)?.get(key) ?? NOTHING;
  }

  /** For a caller that is in the middle of an edit. This records and resolves nothing. */
  peek(library: string, key: string): readonly Entity[] {
    return this.libraries.get(library)?.get(key) ?? NOTHING;
  }

  /** Whether one library, or any, has something under a key. Outside a computation, this resolves nothing. */
  has(library: string | undefined, key: string): boolean {
    if (this.engine.isRunning) this.engine.watch(key);
    return [...this.libraries].some(([name, names]) => (library ?? name) === name && names.has(key));
  }

  /** By file and position. Thousands may share a key, and as many ask for it. */
  inOrder(library: string, key: string): readonly Entity[] {
    const entities = this.get(library, key);
    if (entities.length < 2) return entities;
    if (!this.sorted.has(entities)) this.sorted.set(entities, entities.toSorted(compareEntities));
    return this.sorted.get(entities)!;
  }

  /** Everything in a library, for a caller that accepts going stale whenever any name comes or goes. */
  all(library: string): ReadonlyMap<string, readonly Entity[]> {
    this.engine.watch(ALL_NAMES);
    return this.libraries.get(library) ?? new Map();
  }

  /** Swaps one version of a file for the next, and tells `changed` each key concerned. */
  replace(before: ProjectFile | undefined, after: ProjectFile | undefined, changed: (key: string) => void): void {
    const { library } = (before ?? after)!;
    const names = this.libraries.get(library) ?? new Map<string, Entity[]>();
    this.libraries.set(library, names);
    this.sorted.clear();
    const stale = new Set<string>();
    // An entity that the next version has taken over stays where it is.
    const gone = before?.entities.filter(({ file }) => file === before);
    if (before) forEachKey(before, gone!, (key) => stale.add(key));
    for (const key of stale) {
      names.set(
        key,
        names.get(key)!.filter(({ file }) => file !== before),
      );
      changed(key);
    }
    if (after) {
      forEachKey(after, after.freshEntities, (key, entity, isName = true) => {
        const others = names.get(key);
        if (isName && others?.length === 1) {
          others[0].sharesName = true;
          changed(keys.namesakesIn(others[0].file));
        }
        if (others?.length) {
          entity.sharesName ||= isName;
          others.push(entity);
        } else names.set(key, [entity]);
        changed(key);
      });
    }
    // Most keys come straight back. Deleting those too would make the table grow under a series of edits.
    for (const key of stale) if (names.get(key)!.length === 0) names.delete(key);
    if (!before || !after || !declaresSameNames(before, after)) changed(ALL_NAMES);
  }
}

function forEachKey(
  file: ProjectFile,
  entities: readonly Entity[],
  visit: (key: string, entity: Entity, isName?: boolean) => void,
): void {
  const wanted = entities.length < file.entities.length ? new Set(entities) : undefined;
  for (const entity of wanted ? file.topLevel.filter((one) => wanted.has(one)) : file.topLevel) {
    visit(entity.name, entity);
    if (file.package) visit(keys.inPackage(file.package, entity.name), entity);
  }
  const indexed = [...file.store.forms.values()].flatMap(({ form, indexed }) => (indexed ? form : []));
  for (const entity of entities) {
    const { form } = entity;
    if (form === 'package') visit(keys.package(entity.id), entity);
    if (form === 'package' || form === 'attribute' || form === 'rule') visit(keys.all(form), entity);
    else if (form === 'literal' || form === 'property' || (form === 'item' && entity.parent?.members))
      visit(keys.nested(entity.name), entity);
    if (form === 'constant' && entity.fact.option) visit(keys.options, entity, false);
    if (isProduct(entity)) visit(keys.products, entity, false);
    const uid = entity.form === 'item' && entity.name ? uidOf(entity.fact) : undefined;
    if (uid) visit(keys.uid(withoutRevision(uid)), entity, false);
    const body = form === 'item' ? bodyOf(entity.fact) : undefined;
    for (const held of indexed)
      if (form === held || body?.some((member) => member.form === held)) visit(keys.holding(held), entity);
  }
}

function declaresSameNames(a: ProjectFile, b: ProjectFile): boolean {
  return (
    a.entities.length === b.entities.length &&
    a.entities.every(({ id, parent }, i) => id === b.entities[i].id && !parent === !b.entities[i].parent)
  );
}
