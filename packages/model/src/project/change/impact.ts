import { type Entity, isPartBody } from '../../core/entities/entity.js';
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
  /** The type of the link, if the way is one. */
  link?: string;
}

/** All that depends on these declarations or on what they contain, nearest first. Dropped items pass nothing on. */
export function impactOf(project: Project, origins: readonly Entity[]): Impact[] {
  return spread(dependantsIn(project), origins, { withMembers: true });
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
