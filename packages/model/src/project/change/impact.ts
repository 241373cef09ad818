import { type Entity, isPartBody } from '../../core/entities/entity.js';
import type { Link } from '../../core/entities/link.js';
import { isDropped } from '../../expressions/values/attribute-values.js';
import type { Project } from '../project.js';
import { type Dependants, dependantsIn, isDeclaration, type Node, type Way } from './dependencies.js';

/** Something that a change reaches, and the last step of a shortest way there. */
export interface Impact {
  /** An item, a constant, a property, another definition, or a tag in a source file. */
  entity: Entity;
  /** What it depends on: one of the origins, or something that was reached earlier. */
  through: Entity;
  way: Way;
  /** The type of the link, if the way is one. Where it is followed to its target, its reverse name, such as `satisfiedBy`. */
  link?: string;
}

/** All that depends on these declarations or on what they contain, nearest first. Dropped items pass nothing on. */
export function impactOf(project: Project, origins: readonly Entity[]): Impact[] {
  const dependants = dependantsIn(project);
  const declared = origins.filter(({ form }) => form !== 'tag');
  const impacts = spread(dependants, declared, { withMembers: true });
  const known = new Set([...origins, ...impacts.map(({ entity }) => entity)]);
  return impacts.concat(impactOfCode(project, dependants, origins).filter(({ entity }) => !known.has(entity)));
}

/**
 * A change to tagged code goes the other way: up to what it satisfies and what that refines, and from there to the
 * tests that must run again. A change to a tagged test reaches only what it verifies.
 */
export function impactOfCode(project: Project, dependants: Dependants, origins: readonly Entity[]): Impact[] {
  const impacts = new Map<Entity, Impact>();
  const reach = (impact: Impact): void => {
    const { entity } = impact;
    if (!impacts.has(entity) && !origins.includes(entity) && !(entity.form === 'item' && isDropped(entity)))
      impacts.set(entity, impact);
  };
  const reachTargets = (through: Link['source'], wanted: string, link: string): void => {
    for (const { type, target } of project.linksFrom(through))
      if (target && type === wanted) reach({ entity: target, through, way: 'link', link });
  };
  const tags = origins.filter((origin) => origin.form === 'tag');
  for (const tag of tags) reachTargets(tag, 'satisfies', 'satisfiedBy');
  for (const through of impacts.keys()) {
    if (through.form !== 'item') continue;
    reachTargets(through, 'refines', 'refinedBy');
    for (const { dependant, way, link } of dependants.get(through) ?? [])
      if (way === 'result' || link === 'verifies')
        reach({ entity: dependant as Entity, through, way, ...(link && { link }) });
  }
  for (const tag of tags) reachTargets(tag, 'verifies', 'verifiedBy');
  return [...impacts.values()];
}

/** It passes a change on, and is not listed itself. */
const isHidden = (entity: Entity): boolean =>
  entity.form === 'part' || isPartBody(entity) || (!!entity.origin && !isDeclaration(entity));

export function spread(
  dependants: Dependants,
  origins: readonly Entity[],
  { withMembers = false, most = Infinity },
): Impact[] {
  const impacts: Impact[] = [];
  /** Each node that is reached, with the declaration that stands for it. */
  const reached = new Map<Node, Entity>(origins.map((origin) => [origin, origin]));
  for (const parent of withMembers ? (reached.keys() as Iterable<Entity>) : []) {
    for (const child of parent.form === 'item' || parent.form === 'part' ? parent.children : []) {
      if (reached.has(child) || !(isDeclaration(child) || child.form === 'part' || isPartBody(child))) continue;
      const isShown = !isHidden(child) && child.name !== '';
      reached.set(child, isShown ? child : reached.get(parent)!);
      if (isShown) impacts.push({ entity: child, through: reached.get(parent)!, way: 'member' });
    }
  }
  for (const [node, through] of reached) {
    for (const { dependant, way, link } of dependants.get(node) ?? []) {
      if (impacts.length >= most) return impacts;
      if (reached.has(dependant) || (dependant.form === 'item' && isDropped(dependant))) continue;
      const shown = dependant.form === 'waypoint' || isHidden(dependant) ? undefined : dependant;
      reached.set(dependant, shown ?? through);
      if (shown) impacts.push({ entity: shown, through, way, ...(link && { link }) });
    }
  }
  return impacts;
}
