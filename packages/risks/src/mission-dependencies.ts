import { type Dependency, type Entity, type Item, type Project, toolsOf } from '@weft-lang/model';
import { failuresUnder, isFailure } from './causes.js';
import { hazardsOver, writtenAttribute } from './failure-probability.js';

function failuresWhoseProbabilityIsRead(project: Project): Set<Entity> {
  const read = project.files.flatMap((file) =>
    project
      .references(file)
      .flatMap(({ target }, index, all) => (all[index + 1]?.name.text === 'probability' ? target : [])),
  );
  return new Set(read.filter((entity) => entity.form === 'item' && isFailure(entity)));
}

const takesHazardTime = (failure: Item): boolean =>
  writtenAttribute(failure, 'rate') !== undefined && !writtenAttribute(failure, 'missionTime');

/**
 * A failure's probability may rest on the mission time of a hazard above it. That counts only where a formula reads
 * that probability, or a change to any failure would reach all the others of its tree.
 */
export function missionDependencies(): (entity: Entity) => Dependency[] {
  let read: Set<Entity> | undefined;
  return (entity) => {
    if (entity.form !== 'item' || !isFailure(entity)) return [];
    read ??= failuresWhoseProbabilityIsRead(toolsOf(entity).project);
    if (!read.has(entity) || ![entity, ...failuresUnder(entity)].some(takesHazardTime)) return [];
    return hazardsOver(entity).map((hazard) => ({ dependant: entity, on: hazard, way: 'value' }));
  };
}
