import type { EntityOf } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { builtInKind, type Kind } from '../declarations/kinds.js';

export function kindOfTag({ fact, file }: EntityOf<'tag'>): Kind | undefined {
  return plainKindFor(fact.link.type, file);
}

export function kindOfResults(file: ProjectFile): Kind | undefined {
  return plainKindFor('verifies', file);
}

/** What a tag of a type stands for where nothing says more: a function satisfies, and a test verifies. */
function plainKindFor(type: string, { store }: ProjectFile): Kind | undefined {
  const name = store.builtIns.links
    .get(type)
    ?.find(({ fromSource }) => fromSource)
    ?.from.at(-1);
  return name === undefined ? undefined : builtInKind(store, name);
}
