import type { Entity } from '../../core/entities/entity.js';
import type { ProjectFile } from '../../core/project-file.js';
import type { Project } from '../project.js';
import { isDeclaration } from './dependencies.js';

/** Which library of one project is which of another: it comes from the same place, or else has the same alias. */
export function pairLibraries(before: Project, after: Project): [string, string][] {
  const [olds, news] = [aliasesOf(before), aliasesOf(after)];
  const pairs = [...olds.keys()].flatMap((library): [string, string][] =>
    news.has(library) ? [[library, library]] : [],
  );
  const arrivals = new Map([...news].flatMap(([library, alias]) => (olds.has(library) ? [] : [[alias, library]])));
  for (const [library, alias] of olds) {
    if (news.has(library) || !arrivals.has(alias)) continue;
    pairs.push([library, arrivals.get(alias)!]);
    arrivals.delete(alias);
  }
  return pairs;
}

function aliasesOf(project: Project): Map<string, string | undefined> {
  const aliases = new Map<string, string | undefined>();
  for (const { imports, facts } of project.files) {
    for (const [index, outcome] of imports.entries())
      if (outcome && 'library' in outcome && !aliases.has(outcome.library))
        aliases.set(outcome.library, facts.imports[index].alias?.text);
  }
  return aliases;
}

/** The imported declarations that the project's own files name, and all that those name or hold in turn. */
export function importedInUse(project: Project): Set<Entity> {
  const used = new Set<Entity>();
  if (!project.files.some(({ library }) => library)) return used;
  const use = (target: Entity): void => {
    const declaration = isDeclaration(target) ? target : target.parent;
    if (declaration?.file.library && !declaration.file.builtIn) used.add(declaration);
  };
  for (const file of project.files) if (!file.library) for (const { target } of project.references(file)) use(target);
  const namedBy = new Map<ProjectFile, Map<Entity, Entity[]>>();
  // The set grows while it is walked.
  for (const entity of used) {
    const { file } = entity;
    if (!namedBy.has(file)) namedBy.set(file, targetsByHolder(project, file));
    for (const target of [...entity.children, ...(namedBy.get(file)!.get(entity) ?? [])]) use(target);
  }
  return used;
}

function targetsByHolder(project: Project, file: ProjectFile): Map<Entity, Entity[]> {
  const holders = file.entities.filter(isDeclaration);
  const targets = new Map(holders.map((holder): [Entity, Entity[]] => [holder, []]));
  const open: Entity[] = [];
  let next = 0;
  for (const { name, target } of project.references(file)) {
    while (next < holders.length && holders[next].fact.start <= name.start) open.push(holders[next++]);
    while (open.length > 0 && open[open.length - 1].fact.end <= name.start) open.pop();
    if (open.length > 0) targets.get(open[open.length - 1])!.push(target);
  }
  return targets;
}
