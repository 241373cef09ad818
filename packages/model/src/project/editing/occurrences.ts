import { referencesIn } from '../../analysis/analyse-file.js';
import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Span } from '../../data/facts/source.js';
import { groupBy } from '../../data/multimap.js';
import { filesThatMayName, namesakesOf, readingsByName } from './namesakes.js';

export interface Occurrence extends Span {
  file: ProjectFile;
  /** `ignore` is a rule's name in a `weft-ignore` comment. */
  role: 'declaration' | 'reference' | 'ignore';
  /** Another tool's tag names the item here by its `uid`, which a rename leaves as it is. */
  byUid?: true;
}

/** Every place in these files where the name of an entity, or of one of its namesakes, stands. By file and position. */
export function occurrencesOf(entity: Entity, files: readonly ProjectFile[]): Occurrence[] {
  const namesakes = new Set(namesakesOf(entity.origin ?? entity));
  const declaredIn = groupBy([...namesakes], ({ file }) => file);
  const mayName = new Set(filesThatMayName(entity.name, files));
  return files.flatMap((file) => {
    const isForeign = !file.language && file.entities.some((one) => one.form === 'tag' && one.fact.foreign);
    if (!isForeign && !mayName.has(file)) return [];
    const byStart = new Map<number, Occurrence>();
    const add = ({ start, end }: Span, role: Occurrence['role']): unknown =>
      byStart.set(start, { file, start, end, role });
    for (const { name, target } of referencesIn(file)) {
      if (!namesakes.has(target.origin ?? target)) continue;
      add(name, 'reference');
      if (isForeign && name.text !== target.name) byStart.get(name.start)!.byUid = true;
    }
    if (entity.form === 'property' && file.library === entity.file.library)
      for (const name of readingsByName(file, entity.name)) add(name, 'reference');
    for (const declared of declaredIn.get(file) ?? []) {
      // `import supplier.cells` declares an alias, but to a reader it is a use of the package.
      if (declared.form !== 'alias' || !byStart.has(declared.nameSpan.start)) add(declared.nameSpan, 'declaration');
    }
    if (entity.form === 'rule' && file.library === entity.file.library) {
      for (const { code } of file.facts.ignores) if (code.text === entity.name) add(code, 'ignore');
    }
    return [...byStart.values()].sort((a, b) => a.start - b.start);
  });
}
