import { fileQuery } from '../../core/incremental/query.js';
import type { ProjectFile } from '../../core/project-file.js';
import { type Attribute, attributesOn } from '../../meaning/declarations/attributes.js';
import { type Kind, kindFor } from '../../meaning/declarations/kinds.js';
import { bare } from '../../meaning/names/lookup.js';

export interface KindInFile {
  kind: Kind;
  attributes: ReadonlyMap<string, Attribute>;
}

const kindsDeclaredIn = fileQuery('declarations', ({ topLevel }) =>
  topLevel.filter((entity) => entity.form === 'kind'),
);

/** The built-in ones first. A kind before an ID cannot be qualified, so one that a bare name does not reach is left out. */
export function kindsIn(file: ProjectFile): KindInFile[] {
  const { builtIns, files } = file.store;
  return [builtIns.file, ...files.filter(({ library }) => library === file.library)]
    .flatMap(kindsDeclaredIn)
    .flatMap((entity) => {
      const kind = kindFor(entity);
      const meant = bare(
        entity.name,
        { file },
        (other) => other.form === 'kind' && kindFor(other)?.language === kind?.language,
      );
      return kind && meant.length === 1 && meant[0] === entity ? { kind, attributes: attributesOn(kind, file) } : [];
    });
}
