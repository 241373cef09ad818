import type { Entity, Project } from '@weft-lang/model';
import { groupBy } from '@weft-lang/model/multimap';
import { UniqueNames } from '../delivery/unique-names.js';

/** Names for the items that a merge adds. */
export class NewItemNames {
  private readonly entities: Map<string, Entity[]>;
  private readonly names: UniqueNames;
  private readonly given = new Set<string>();

  constructor(private readonly project: Project) {
    this.entities = groupBy(
      project.files.flatMap(({ entities }) => entities),
      ({ name }) => name,
    );
    this.names = new UniqueNames(this.entities.keys());
  }

  /** With a `scope`, the ID may be that of an item in another package, if no reference would change its meaning. */
  claim(id: string, scope?: string): string {
    if (id === '') return this.names.numbered('NEW-');
    const namesakes = this.entities.get(id);
    const isFree = scope !== undefined && !this.given.has(id) && namesakes?.every((each) => this.isApart(each, scope));
    this.given.add(id);
    return isFree ? id : this.names.claim(id);
  }

  private isApart(namesake: Entity, scope: string): boolean {
    const home = namesake.file.package;
    if (namesake.form !== 'item' || home === scope) return false;
    const isInResults = this.project.files.some(({ results }) =>
      results?.cases.some(({ verifies }) => verifies.some((path) => path.join('.') === namesake.name)),
    );
    if (isInResults && home !== '') return false;
    return this.project
      .occurrences(namesake)
      .every(({ file, start }) => file.package === home || file.text[start - 1] === '.');
  }
}
