import type { Item, Project } from '@weft-lang/model';

// Two ways to a gate that passes, in which nothing gets mended: to delete the policy, and to drop what has failed.

/** Of those that are rated. A policy holds only for the hazards of its own project. */
export function hazardsWithoutPolicy(project: Project, items: Item[]): Item[] {
  const hazards = items.filter((item) => project.isA(item, 'hazard'));
  const files = hazards.length > 0 ? project.files : [];
  const withPolicy = new Set(
    files.flatMap(({ library, entities }) =>
      entities.some((entity) => entity.form === 'policy' && entity.fact.conditions.length > 0) ? library : [],
    ),
  );
  const isRated = (hazard: Item): boolean =>
    ['severity', 'likelihood', 'residual'].some((name) => project.attribute(hazard, name) !== null);
  return hazards.filter((hazard) => !withPolicy.has(hazard.file.library) && isRated(hazard));
}

/** Describes each that is dropped and would fail. One counts for a part of the project if it is linked to that part. */
export function droppedFailures(project: Project, items: Item[]): string[] {
  const judged = new Set(items);
  const isWhole = project.items.every((item) => judged.has(item) || !project.verdict(item));
  const isLinked = (item: Item): boolean =>
    project.linksFrom(item).some(({ target }) => judged.has(target!)) ||
    project.linksTo(item).some(({ source }) => judged.has(source as Item));
  return project.items
    .filter((item) => project.isDropped(item) && (isWhole || isLinked(item)))
    .flatMap((item) => {
      if (project.isA(item, 'hazard'))
        return project.acceptance(item).refusal ? `${item.id} is dropped, and the policy refuses it` : [];
      const failure = project.results(item).find(({ verdict, outcome }) => [verdict, outcome].includes('failed'));
      if (!failure) return [];
      const source = failure.run ? `run ${failure.run.id}` : failure.file.path;
      return `${item.id} is dropped, and its last result, in ${source}, is a failure`;
    });
}
