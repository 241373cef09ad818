import { childrenOf, type Item } from '../core/entities/entity.js';
import type { Link } from '../core/entities/link.js';
import { namedItem } from '../meaning/declarations/inheritance.js';
import type { Project } from './project.js';

/** What a gate is over. */
export interface Scope {
  /** The item, set, section or component that was named. Absent for the whole project. */
  part: Item | undefined;
  /** All items in it that are not dropped. */
  members: Item[];
  /** Those of the members that have a verdict. */
  judged: Item[];
}

/** The links along which a set or a component takes other items in. */
export const GATHERING_LINKS = ['includes', 'satisfies'];

export function scopeOf(project: Project, part: Item | undefined): Scope {
  const members = (part ? itemsIn(project, part) : project.items).filter((item) => !project.isDropped(item));
  return { part, members, judged: members.filter((item) => project.verdict(item)) };
}

function itemsIn(project: Project, part: Item): Item[] {
  const reached = new Set([part]);
  for (const item of reached) for (const inner of contentsOf(project, item)) reached.add(inner);
  return [...new Set([...reached].map(namedItem))];
}

/**
 * What is written inside an item, its parts, and what it includes or satisfies.
 * The body of a part has the links and functions of its type, but may have replaced the type's parts.
 */
function contentsOf(project: Project, holder: Item): Item[] {
  const item = namedItem(holder);
  if (project.isDropped(item)) return [];
  const parts = project.featuresOf(holder, 'part').flatMap((part) => {
    const type = project.componentOf(part);
    return type ? (((part.origin ?? part).children[0] as Item | undefined) ?? type) : [];
  });
  const linked = project
    .linksFrom(item)
    .flatMap(({ type, target }) => (GATHERING_LINKS.includes(type) && target) || []);
  return [...childrenOf(item, 'item'), ...parts, ...linked];
}

/** The links from all that is in a scope, and from the evidence on which its verdicts rest. */
export function linksWithin(project: Project, { part, members }: Scope): Link[] {
  if (!part) return project.links.filter(({ source }) => source.form === 'tag' || !project.isDropped(source));
  const sources = new Set<Link['source']>(members);
  for (const source of sources) {
    if (source.form === 'item')
      for (const { link } of project.assessment(source)?.evidence ?? []) sources.add(link.source);
  }
  return [...sources].flatMap((source) => project.linksFrom(source));
}
