import { type Entity, isPartBody } from '../../core/entities/entity.js';
import { bodyOf } from '../../data/facts/body.js';
import { groupBy } from '../../data/multimap.js';
import type { Project } from '../project.js';
import { placeInCode } from './code-changes.js';
import { isDeclaration } from './dependencies.js';
import { pairLibraries } from './imported.js';
import { fieldsOf, meaningOf } from './written-fields.js';

/** The declarations of a project's own files, or of one library, by path and position. */
export function declarationsOf(project: Project, wanted = ''): Entity[] {
  return project.files.flatMap(({ library, entities }) => (library === wanted ? entities.filter(isDeclaration) : []));
}

/** Which declaration of one project is which of another. */
export class Counterparts {
  readonly later = new Map<Entity, Entity>();
  readonly earlier = new Map<Entity, Entity>();
  private unpaired: [Entity[], Entity[]] = [[], []];

  constructor(
    private readonly before: Project,
    private readonly after: Project,
  ) {
    for (const [old, fresh] of [['', ''], ...pairLibraries(before, after)]) {
      this.unpaired = [declarationsOf(before, old), declarationsOf(after, fresh)];
      this.pairAll();
    }
  }

  private pairAll(): void {
    this.pairBy((entity, project) => (entity.form === 'item' ? project.text(entity, 'uid') : undefined));
    this.pairMembers();
    this.pairBy(placeInCode, true);
    // Overloads, duplicates and sections of one title are told apart by their file and content, and at last by order.
    this.pairBy(addressOf);
    this.pairBy((entity, project) => `${addressOf(entity, project)}\0${contentOf(entity, project)}`, true);
    this.pairBy(addressOf, true);
    this.pairBy((entity, project) => (isMember(entity) ? undefined : contentOf(entity, project)));
    // Only its package has changed.
    this.pairBy((entity) => (isMember(entity) ? undefined : entity.name || undefined));
    this.pairMembers();
    this.pairBy((entity, project) => (entity.form === 'item' ? contentOf(entity, project) : undefined));
    this.pairRenamedTogether();
    this.pairSections();
  }

  /** What names something that was renamed too. Each pair that is found tells more of the others apart. */
  private pairRenamedTogether(): void {
    for (let known = -1; known < this.later.size;) {
      known = this.later.size;
      const unknown = new Set(this.unpaired.flat());
      const nameOf = (entity: Entity): string => {
        if (unknown.has(entity)) return entity.form;
        const { parent, origin, name } = entity;
        return parent && (origin || !isDeclaration(entity)) ? `${nameOf(parent)} ${name}` : this.identify(entity);
      };
      this.pairBy((entity, project) => (isMember(entity) ? undefined : contentOf(entity, project, nameOf)));
      this.pairMembers();
    }
  }

  /** A name that is the same for a declaration and its counterpart, and for what is declared in them. */
  readonly identify = (entity: Entity): string => {
    if (entity.parent && (!isDeclaration(entity) || entity.origin || isPartBody(entity.parent)))
      return `${this.identify(entity.parent)} ${entity.name}`;
    const { form, id, file } = this.later.get(entity) ?? entity;
    return `${form} ${id} ${file.library}`;
  };

  /** Pairs those whose key is unique on both sides or, with `inOrder`, all that share a key. */
  private pairBy(keyOf: (entity: Entity, project: Project) => string | undefined, inOrder = false): void {
    if (this.unpaired.some(({ length }) => length === 0)) return;
    const [olds, news] = [this.before, this.after].map((project, side) =>
      groupBy(this.unpaired[side], (entity) => {
        const key = keyOf(entity, project);
        return key && `${entity.form}\0${key}`;
      }),
    );
    for (const [key, group] of olds) {
      const others = (key && news.get(key)) || [];
      if (!inOrder && (group.length > 1 || others.length > 1)) continue;
      for (const [index, other] of others.entries()) if (index < group.length) this.pair(group[index], other);
    }
    const [old, fresh] = this.unpaired;
    this.unpaired = [
      old.filter((entity) => !this.later.has(entity)),
      fresh.filter((entity) => !this.earlier.has(entity)),
    ];
  }

  private pair(before: Entity, after: Entity): void {
    this.later.set(before, after);
    this.earlier.set(after, before);
  }

  /** A component's properties and functions follow it when it is renamed. */
  private pairMembers(): void {
    this.pairBy((entity, project) => {
      if (!isMember(entity)) return undefined;
      const owner = project === this.before ? this.later.get(entity.parent!) : entity.parent;
      return owner && `${owner.id}\0${entity.name}`;
    });
  }

  /** A section without an ID that has a new title or file is known by what it holds. Inner ones come first. */
  private pairSections(): void {
    for (const section of this.unpaired[0].filter(({ name }) => name === '').reverse()) {
      const other = section.children
        .map((child) => this.later.get(child)?.parent)
        .find((parent) => parent?.name === '' && !this.earlier.has(parent));
      if (other) this.pair(section, other);
    }
  }
}

/** It is named through the component that holds it. */
export function isMember({ parent, name, id }: Entity): boolean {
  return parent !== undefined && id === `${parent.id}.${name}`;
}

function addressOf(entity: Entity, project: Project): string {
  const { id, file } = entity;
  if (entity.form === 'tag') return `${file.path}\0${entity.fact.link.type}`;
  if (id || entity.form !== 'item') return id || file.path;
  const kind = entity.fact.kind.text;
  return `${file.path}\0${kind}\0${kind === 'document' ? '' : project.title(entity)}`;
}

/** The items that something names may have been renamed along with it. */
const unlessItem = ({ form, name }: Entity): string => (form === 'item' ? '' : name);

/** Nothing for an item that has too little content to be known by it. */
function contentOf(entity: Entity, project: Project, nameOf = unlessItem): string | undefined {
  if (entity.form === 'tag') return entity.file.excerpt(entity.fact);
  const fields = fieldsOf(project, entity);
  if (entity.form === 'item' && !fields.has('title') && !fields.has('text') && bodyOf(entity.fact).length === 0)
    return undefined;
  const meanings = [...fields].map(([name, { facts }]) => `${name} ${meaningOf(project, entity.file, facts, nameOf)}`);
  return meanings.sort().join('\0');
}
