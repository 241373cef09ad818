import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import { allMembersOf } from '../../meaning/declarations/inheritance.js';
import { specialisationOf } from '../../meaning/declarations/part-bodies.js';
import type { Project } from '../project.js';

const placeOf = ({ form, nameSpan }: Entity): string => `${form} ${nameSpan.start}`;

const byPlace = new WeakMap<ProjectFile, Map<string, Entity>>();

/** A view keeps every place of the whole, so a declaration is known by where its name stands. */
export function counterpartIn<One extends Entity>(project: Project, entity: One): One | undefined {
  if (entity.file.store === project.store) return entity;
  if (entity.origin) return copyIn(project, entity);
  const { path, library, builtIn } = entity.file;
  if (builtIn) {
    const { entities } = project.store.builtIns.file;
    return entities.find(({ form, id }) => form === entity.form && id === entity.id) as One | undefined;
  }
  const file = project.file(path, library);
  if (!file) return undefined;
  if (!byPlace.has(file)) byPlace.set(file, new Map(file.entities.map((one) => [placeOf(one), one])));
  return byPlace.get(file)!.get(placeOf(entity)) as One | undefined;
}

function copyIn<One extends Entity>(project: Project, copy: One): One | undefined {
  const parent = counterpartIn(project, copy.parent!);
  if (parent?.form === 'part') return specialisationOf(parent) as One | undefined;
  return parent && (allMembersOf(parent).find(({ form, name }) => form === copy.form && name === copy.name) as One);
}
